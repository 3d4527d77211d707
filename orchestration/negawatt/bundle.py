"""Where the product's own SQL, expectations and demo data are: in the wheel, or in a checkout."""

import hashlib
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]

DBT_PROJECT = ROOT / "dbt_project"
EXPECTATIONS = ROOT / "expectations"
MIGRATIONS = ROOT / "sql" / "migrations"
QUERIES = ROOT / "sql" / "queries"
DATA = ROOT / "data"


def digest(*parts: object) -> str:
    """A short, stable hash of values that have a stable `repr`."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


@cache
def code_fingerprint() -> str:
    """Changes whenever any code that can change a result does."""
    sources = (".py", ".sql", ".yml", ".csv", ".html")
    return digest(
        [
            hashlib.sha256(path.read_bytes()).hexdigest()
            for folder in (PACKAGE, DBT_PROJECT, EXPECTATIONS, MIGRATIONS)
            for path in sorted(folder.rglob("*"))
            if path.suffix in sources and "bundled" not in path.relative_to(folder).parts
        ]
    )
