"""The work behind each Dagster asset.

A relation is rebuilt only when its code or something it reads has changed. Each carries a stamp,
a hash of both, so a run with one new file does only what that file can affect.
"""
