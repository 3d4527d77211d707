"""Runs the dbt models on Spark, over Parquet. Files are still read, checked and published here."""

import os
import shutil
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from negawatt.common.errors import NegawattError


def require_spark() -> None:
    try:
        version("pyspark"), version("dbt-spark")
    except PackageNotFoundError:
        raise NegawattError(
            'The Spark engine is not installed. From the checkout: pip install ".[spark]"'
        ) from None
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=Path(home, "bin") if home else None):
        raise NegawattError("Spark needs Java 17 or later. Install it, or set JAVA_HOME to it.")
