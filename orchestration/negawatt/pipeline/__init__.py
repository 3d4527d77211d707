"""The work behind each Dagster asset.

A run goes through `reading`, then `building` and `checking` in turn for each layer, then
`publishing` and `notifying`. `plan.py` gives the order, and `skipping` says what can be left out.
"""
