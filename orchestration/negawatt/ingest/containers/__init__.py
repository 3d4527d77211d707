"""Ways in which rows are stored. Each yields sheets of text cells."""
