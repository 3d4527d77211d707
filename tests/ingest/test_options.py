"""format.toml, and the files that are passed over."""

from pathlib import Path

import pytest

from negawatt.ingest.contract import Refusal
from negawatt.ingest.options import is_passed_over, options_for


def test_the_nearest_folder_and_then_a_files_own_section_win(tmp_path):
    inbox = tmp_path / "inbox"
    folder = inbox / "meter" / "utility"
    folder.mkdir(parents=True)
    (tmp_path / "format.toml").write_text('decimal = ","')
    (folder.parent / "format.toml").write_text('unit = "kW"\nstandard_time = true')
    text = 'unit = "Wh"\nlocation = "A"\n[files."b*.CSV"]\nlocation = "B"'
    (folder / "format.toml").write_text(text, encoding="utf-16")
    shared = {"unit": "wh", "standard_time": True}
    assert options_for(folder / "a.csv", inbox) == shared | {"location_id": "A"}
    assert options_for(folder / "B1.csv", inbox) == shared | {"location_id": "B"}
    assert options_for(folder / "a.csv", None) == {"unit": "wh", "location_id": "A"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("unit = kW", "line 1"),
        ('units = "kW"', "Is it `unit`?"),
        ('unit = "kVA"', '"kWh"'),
        ('time_zone = "EST"', "standard_time = true"),
        ('standard_time = "no"', "true or false"),
        ('encoding = "base64"', "an encoding"),
        ('files = "a.csv"', "[files."),
        ('[files."other.csv"]\ntimestamps = "middle"', '"start", "end"'),
    ],
)
def test_a_bad_format_file_refuses_the_files_it_applies_to(tmp_path, text, cause):
    (tmp_path / "format.toml").write_text(text)
    with pytest.raises(Refusal, match=r"^format\.toml: ") as caught:
        options_for(tmp_path / "a.csv", tmp_path)
    assert cause in caught.value.problems[0].message


def test_what_is_passed_over():
    passed = [".DS_Store", ".git/a.csv", "~$book.xlsx", ".~lock.a.csv#", "a.csv.crdownload"]
    passed += ["a.csv.part", "a.csv~", "x/Thumbs.db", "x/format.toml"]
    read = ["a.csv", "2025/part/a.csv.gz", "format.csv", "tmp.xlsx"]
    assert [name for name in passed + read if is_passed_over(Path("meter", name))] == passed
