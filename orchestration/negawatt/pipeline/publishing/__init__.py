"""Swaps the new warehouse in, and writes its reports."""
