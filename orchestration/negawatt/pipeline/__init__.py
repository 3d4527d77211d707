"""The work behind each Dagster asset.

A relation is rebuilt only when its code or something it reads has changed. Each carries a *stamp*:
a hash of its code and of its inputs' stamps, which Dagster shows as its data version.
"""
