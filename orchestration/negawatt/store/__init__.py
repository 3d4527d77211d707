"""The workspace's stored state: loaded rows, the ledger of loads, and kept results."""
