"""Judges data against the rules in `expectations/`, with Great Expectations."""
