"""Where the product's own SQL, expectations and demo data are: in the wheel, or in a checkout."""

import hashlib
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]

DBT_PROJECT = ROOT / "dbt_project"
EXPECTATIONS = ROOT / "expectations"
SQL = ROOT / "sql"
MIGRATIONS = SQL / "migrations"
QUERIES = SQL / "queries"
DATA = ROOT / "data"


def saved_queries() -> dict[str, str]:
    """Each one's SQL by name. A long one is a folder, whose files follow one another."""
    parts = {
        path.stem: sorted(path.glob("*.sql")) if path.is_dir() else [path]
        for path in sorted(QUERIES.iterdir())
        if path.is_dir() or path.suffix == ".sql"
    }
    return {
        name: "\n".join(path.read_text(encoding="utf-8") for path in paths)
        for name, paths in parts.items()
    }


def digest(*parts: object) -> str:
    """A short, stable hash of values that have a stable `repr`."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


@cache
def folder_fingerprint(folder: Path) -> str:
    """A hash of the source files under `folder`, the same wherever it is installed."""
    files = sorted((path.relative_to(folder).as_posix(), path) for path in folder.rglob("*"))
    return digest(
        [
            (name, hashlib.sha256(path.read_bytes()).hexdigest())
            for name, path in files
            if path.suffix in (".py", ".sql", ".yml", ".csv", ".html", ".css", ".js", ".md")
            and not name.startswith("bundled/")
        ]
    )


def code_fingerprint() -> str:
    """Changes whenever any code that can change a result does."""
    return digest([folder_fingerprint(path) for path in (PACKAGE, DBT_PROJECT, EXPECTATIONS, SQL)])


def seed_file(name: str) -> Path:
    return DBT_PROJECT / "seeds" / f"{name}.csv"
