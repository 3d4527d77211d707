"""A batch warehouse that settles demand response in the PJM power market."""

import os

__version__ = "0.1.0"

# Dagster, dbt and Great Expectations report usage unless told otherwise before they are imported.
os.environ.update(
    DAGSTER_DISABLE_TELEMETRY="1",
    DBT_SEND_ANONYMOUS_USAGE_STATS="false",
    DO_NOT_TRACK="1",
    GX_ANALYTICS_ENABLED="false",
)

# DuckDB's allocator would give freed memory back at once, and pay to have it cleared for the next
# query. It reads this when it is imported.
os.environ.setdefault(
    "DUCKDB_JE_MALLOC_CONF", f"dirty_decay_ms:10000,narenas:{max(1, (os.cpu_count() or 1) // 2)}"
)
