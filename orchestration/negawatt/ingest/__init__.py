"""Turns a file's bytes into typed rows, each with its line."""
