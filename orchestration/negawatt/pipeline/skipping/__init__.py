"""What a run need not do again. None of it changes a result."""
