"""The Data Docs page, from a small stand-in for the published marts."""

from html.parser import HTMLParser

import pyarrow as pa
import pytest

from negawatt.checks.declaration import Check, Rule
from negawatt.checks.judge import judge_rows
from negawatt.common.database import connect
from negawatt.reports import data_docs

HOSTILE = '<img src="x.png"> & $subject id="7"'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def suites():
    """What the library returns for four rows, one of which has a value that it must not."""
    rules = (
        Rule("kept", "", "error", "", "subject", expect="to_not_be_null"),
        Rule(
            "broken", "", "error", "", "subject", "", "to_not_be_in_set", {"value_set": [HOSTILE]}
        ),
    )
    rows = pa.table({"subject": ["a", "b", "c", HOSTILE]})
    return [judge_rows(connect(), Check("marts.t", "", rules), rows).suite_result]


@pytest.fixture
def marts():
    connection = connect()
    connection.execute("""
        create schema marts;
        create table marts.rules as
        select *, 'raw.locations' as judges, 'error' as severity, 'Tariff 8.2' as section,
            'Under $5.' as description, 0 as waived_count, false as is_paperwork,
            7 as not_checked_count
        from (
            values ('kept', 'passed', 3, 0), ('broken', 'failed', 3, 1),
                ('unseen', 'not_checked', 0, 0)
        ) as t (rule, status, passed_count, failed_count)
    """)
    connection.execute(
        "create table marts.findings as "
        "select 'broken' as rule, 'a.csv' as file, 4 as line, ? as subject, 'Mend it.' as message",
        [HOSTILE],
    )
    return connection


def test_the_page_shows_counts_and_users_text_as_text_and_loads_nothing(
    suites, marts, tmp_path, caplog
):
    data_docs.write_data_docs(suites, marts, tmp_path)

    page = Page(tmp_path / data_docs.PAGE)
    judged, _, unchecked = page.text.rpartition("Not checked")
    assert f"a.csv, line 4, {HOSTILE}: Mend it." in judged
    assert "3 passed, 0 waived, 1 failed, 7 not checked" in judged
    assert "25% unexpected" in judged
    assert "expect_column_values_to_not_be_in_set(column=subject" in judged
    assert ("unseen" in judged, "unseen" in unchecked) == (False, True)
    assert "img" not in page.tags
    assert (tmp_path / data_docs.PAGE).read_text().count("<script") == 1  # it sorts the lists
    assert all(address.startswith(("../", "data:")) for address in page.addresses)
    assert [record.message for record in caplog.records if record.levelname == "ERROR"] == []


def test_the_page_is_written_again_only_when_it_would_change(suites, marts, tmp_path):
    def written():
        data_docs.write_data_docs(suites, marts, tmp_path)
        return (tmp_path / data_docs.PAGE).stat().st_mtime_ns

    first = written()
    assert written() == first
    marts.execute("update marts.findings set subject = 'L9'")
    assert written() != first
    assert "L9" in Page(tmp_path / data_docs.PAGE).text
