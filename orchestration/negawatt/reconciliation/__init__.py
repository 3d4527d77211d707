"""Sets the figures of PJM or a counterparty beside ours."""
