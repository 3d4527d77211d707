"""Tells people how a run ended, and what needs them."""
