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
