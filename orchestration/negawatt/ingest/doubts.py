"""Which of the reader's notes are doubts. Every other note on a file that loads is a warning."""

from enum import Enum


class Reach(Enum):
    """The rows that a doubt is about. It holds the subjects and days that they name."""

    FILE = "all of the file's rows"
    LINE = "the rows on the note's line"


DOUBTS: dict[str, Reach] = {}
"""By the note's rule. It also applies to the notes of files that an earlier release loaded."""
