"""The words that the reader knows in any file, by their table and key in `data/words.toml`."""

import re
import tomllib
import unicodedata
from functools import lru_cache

from negawatt.common import bundle

WORDS = tomllib.loads((bundle.DATA / "words.toml").read_text(encoding="utf-8"))


@lru_cache(10_000)
def key_of(text: str) -> str:
    """A header with its case, spacing and punctuation taken away."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())
