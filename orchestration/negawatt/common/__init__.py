"""What every other folder uses, and none of it about demand response."""
