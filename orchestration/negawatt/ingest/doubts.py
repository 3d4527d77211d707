"""Which of the reader's notes are doubts. Every other note on a file that loads is a warning."""

from enum import Enum


class Reach(Enum):
    """The rows that a doubt is about. It holds the subjects and days that they name."""

    FILE = "the rows on the note's `lines`, or all of the file's if it lists none"
    LINE = "the rows on the note's line"


DOUBTS: dict[str, Reach] = {
    "error_read_as_blank": Reach.LINE,
    "export_cut_off": Reach.LINE,
    "channel_assumed": Reach.FILE,
    "column_misspelt": Reach.FILE,
    "date_order_assumed": Reach.FILE,
    "decimal_comma": Reach.FILE,
    "decimal_point": Reach.FILE,
    "hour_25_assumed": Reach.FILE,
    "id_rounded": Reach.FILE,
    "interval_assumed": Reach.FILE,
    "last_row_cut": Reach.LINE,
    "location_assumed": Reach.FILE,
    "meter_assumed": Reach.FILE,
    "refused_since_upgrade": Reach.FILE,
    "timestamps_assumed": Reach.FILE,
    "title_not_read": Reach.FILE,
    "unit_assumed": Reach.FILE,
    "unknown_value": Reach.FILE,
}
"""By the note's rule. It also applies to the notes of files that an earlier release loaded."""
