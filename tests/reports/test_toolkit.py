import re
from decimal import Decimal

import pytest

from negawatt.reports.charts import Mark, Series, Shade, bar_chart, line_chart, named_bars
from negawatt.reports.page import (
    Link,
    Status,
    facts,
    file_name,
    heading,
    money,
    paragraph,
    replacing,
    table,
    write_page,
)

TAG = '<b x="1">{{ 7 * 7 }}'


def test_text_is_never_markup(tmp_path):
    blocks = [
        heading(TAG),
        paragraph(TAG, Link(TAG, TAG)),
        facts({TAG: Status(TAG)}),
        table([{"status": TAG, "name": TAG}], {"status": TAG, "name": TAG}),
        bar_chart([TAG], {TAG: [1]}, x_title=TAG, y_title=TAG),
        named_bars([TAG], {TAG: [1]}, TAG),
        line_chart([Series(TAG, [(0, 1)])], shades=[Shade(0, 1, TAG)], marks=[Mark(0, 1, TAG)]),
    ]
    text = write_page(tmp_path, "a/b.html", TAG, blocks, TAG).read_text()
    assert "<b " not in text
    assert 'x="1"' not in text
    assert "&lt;b x=&#34;1&#34;&gt;{{ 7 * 7 }}" in text
    assert 'href="../index.html"' in text


@pytest.mark.parametrize(
    ("amount", "text"),
    [(Decimal("1234.5"), "$1,234.50"), (-0.004, "$0.00"), (-7, "-$7.00"), (None, "\N{EN DASH}")],
)
def test_money(amount, text):
    assert money(amount) == text


def test_identifiers_never_share_a_file_or_leave_the_folder():
    texts = ["ECO-PLANT", "eco-plant", "a/b", "a_b", "../../x", "CON", "", "é" * 300]
    names = [file_name(text).lower() for text in texts]
    assert len(set(names)) == len(texts)
    assert all(re.fullmatch(r"[\w~-]{5,60}", name, re.ASCII) for name in names)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "page.html"
    path.write_text("old")
    with pytest.raises(OSError, match="full"), replacing(path) as draft:
        draft.write_text("half")
        raise OSError("The disk is full")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_long_table_says_that_it_is_cut():
    text = table([{"n": n} for n in range(5)], most=3)
    assert text.count("<td") == 3
    assert "Only the first 3 rows" in text


def test_a_gap_breaks_the_line():
    text = line_chart([Series("Load", [(1, 5), (2, 6), (3, None), (4, 7), (5, 8)])])
    assert text.count("<polyline") == 2


def test_bars_stack_away_from_zero_in_proportion():
    text = bar_chart(["June"], {"a": [30], "b": [-20], "c": [10], "d": [None]}, stacked=True)
    found = re.findall(r'<rect x="\S+" y="(\S+)" width="\S+" height="(\S+)"', text)
    (a_top, a), (b_top, b), (c_top, c) = [(float(y), float(height)) for y, height in found]
    assert (a, b) == pytest.approx((3 * c, 2 * c), abs=0.5)
    assert (c_top + c, a_top + a) == pytest.approx((a_top, b_top), abs=0.2)
