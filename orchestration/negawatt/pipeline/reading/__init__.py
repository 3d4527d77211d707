"""Loads the inbox, and presents what is stored as dbt's sources."""
