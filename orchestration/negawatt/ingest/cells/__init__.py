"""SQL that reads text cells as typed values. An unreadable cell becomes null."""
