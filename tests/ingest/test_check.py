"""`negawatt check`."""

import pytest
from typer.testing import CliRunner

from negawatt.cli import build_app
from support.desk import negawatt


def check(*arguments):
    return CliRunner().invoke(build_app(), ["check", *map(str, arguments)])


def test_it_says_how_a_file_is_read_and_writes_nothing(tmp_path):
    folder = tmp_path / "inbox" / "meter" / "utility"
    folder.mkdir(parents=True)
    (folder.parent / "format.toml").write_text('unit = "kW"\nstandard_time = true')
    text = "time;Café\n2025-07-02 00:00;4,5\n2025-07-02 00:30;\n2025-07-02 01:00;6,5\n"
    (folder / "a.csv").write_text(text, encoding="utf-16")
    before = sorted(tmp_path.rglob("*"))

    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = negawatt("check", "a.csv", "--no-rules", cwd=folder, env=ascii_only)

    assert (result.returncode, result.stderr) == (0, "")
    shown = " ".join(result.stdout.split())
    for fact in ("3 rows of meter", "UTF-16 text with semicolons", "UTC-5 all year", "unit: kW "):
        assert fact in shown
    assert "2025-07-02 05:00:00 to 2025-07-02 06:00:00" in shown
    assert "2.25 to 3.25, sum 5.5" in shown
    assert sorted(tmp_path.rglob("*")) == before


def test_a_refused_file_gives_status_3_and_each_cause(tmp_path):
    (path := tmp_path / "a.csv").write_text("month,price\n2025-13,1\n2025-07,[red]x\n")
    result = check(path, "--feed", "nbt_prices")
    assert result.exit_code == 3
    assert "line 2: month is '2025-13'" in result.stdout
    assert "line 3: price is '[red]x'" in result.stdout


@pytest.mark.long
def test_rows_that_break_a_rule_give_status_3(tmp_path):
    (path := tmp_path / "a.csv").write_text("month,price\n2025-06,1\n2025-06,1\n2025-07,-5\n")
    result = check(path, "--feed", "nbt_prices")
    assert result.exit_code == 3
    assert "nbt_price: line 4: price is -5" in result.stdout
    assert "1 rows repeat a key" in result.stdout
    assert check(path, "--feed", "nbt_prices", "--no-rules").exit_code == 0


def test_a_missing_file_or_feed_is_a_wrong_call(tmp_path):
    (path := tmp_path / "a.csv").write_text("month,price\n")
    for arguments in ([tmp_path / "b.csv", "--feed", "lmp"], [path], [path, "--feed", "x"]):
        assert check(*arguments).exception.exit_status == 2


def test_it_says_what_became_of_each_column_title_and_option(tmp_path):
    (tmp_path / "format.toml").write_text('location = "X"')
    text = "Usage report\naccount,start,kwh,Cost,Sign\nL1,2025-07-02 12:00,99999,2,+\n"
    (path := tmp_path / "a.csv").write_text(text)
    result = check(path, "--feed", "meter", "--no-rules")
    shown = " ".join(result.stdout.split())
    assert result.exit_code == 0
    for fact in ("not needed: 'Cost'", "not read: 'Sign'", "'Usage report' is a title"):
        assert fact in shown
    assert "location gives way" in shown
    assert "meter_reading_not_real: line 3" in shown


@pytest.mark.parametrize(
    "text",
    [
        "account,start,kwh\nL1,2025-07-02 12:00,1\nL1,2025-07-02 12:00,2\n",
        "L1,2025-07-02 11:00,1,a\naccount,start,kwh,note\nL1,2025-07-02 12:00,2,a\n",
        "account,start,value,unit\nL1,2025-07-02 12:00,1,therms\n",
    ],
)
def test_rows_that_a_run_would_lose_give_status_3(tmp_path, text):
    (path := tmp_path / "a.csv").write_text(text)
    assert check(path, "--feed", "meter", "--no-rules").exit_code == 3


def test_it_applies_the_rules_that_need_a_limit_of_the_products_own(tmp_path):
    text = "pnode_id,market,interval_start,lmp\n1,rt,2025-07-02 14:00,3700\n"
    (path := tmp_path / "a.csv").write_text(text + "1,rt,2025-07-02 15:00,99999\n")
    result = check(path, "--feed", "lmp")
    assert (result.exit_code, result.stdout.count("lmp_impossible")) == (3, 1)
    assert "lmp_impossible: line 3" in result.stdout
