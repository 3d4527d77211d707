"""The figures that are shipped are those of PJM's workbooks."""

import csv
import re

import openpyxl
import pytest

from negawatt import bundle

NAMES = {"PS": "PSEG", "PSNORTH": "PSEGNORTH", "PL": "PPL", "DAYTON": "DAY"}


def seed(name):
    with (bundle.DBT_PROJECT / "seeds" / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


def key(name):
    letters = re.sub("[^A-Z]", "", str(name).upper())
    return NAMES.get(letters, letters)


def rows_of(path, sheet):
    """Each row's cells that are not blank."""
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    rows = (book[sheet] if isinstance(sheet, str) else book.worksheets[sheet]).iter_rows(
        values_only=True, max_row=70, max_col=30
    )
    return [kept for row in rows if (kept := [c for c in row if str(c or "").strip()])]


@pytest.mark.parametrize("year", sorted({r["delivery_year"] for r in seed("posted_parameters")}))
def test_parameters_are_pjms(shared_data, year):
    ours = {key(r["lda"]): r for r in seed("posted_parameters") if r["delivery_year"] == year}
    folder, prefix = shared_data / "pjm-posted", year.replace("/", "-")
    [parameters] = folder.glob(f"{prefix}*parameters*.xlsx")
    front = rows_of(parameters, 0)
    # A row ends with Net CONE in ICAP terms, then in UCAP terms, then the LDAs that it stands for.
    cones = {}
    for row in rows_of(parameters, "Net CONE"):
        numbers = [cell for cell in row if isinstance(cell, int | float)]
        names = [row[0], *(row[-1].split(",") if isinstance(row[-1], str) else [])]
        cones |= {key(name): numbers[-2] for name in names if len(numbers) > 2}

    assert ours.keys() == {key(name) for name in next(row for row in front if "MAAC" in row)}
    assert {lda: float(row["net_cone"]) for lda, row in ours.items()} == pytest.approx(
        {lda: cones[lda] for lda in ours}
    )
    fpr = next(row[1] for row in front if str(row[0]).startswith("Forecast Pool Requirement"))
    assert float(ours["RTO"]["forecast_pool_requirement"]) == fpr
    prices = {}
    for results in folder.glob(f"{prefix}*results.xlsx"):
        for row in rows_of(results, 0):
            if key(row[0]) in ours and len(row) > 1:
                prices.setdefault(key(row[0]), row[2 if year == "2021/2022" else 1])
    shipped = {lda: float(r["auction_price"]) for lda, r in ours.items() if r["auction_price"]}
    assert shipped == pytest.approx(prices)


def test_peaks_are_pjms(shared_data):
    lines = (shared_data / "pjm-posted" / "fivecp_peaks.csv").read_text().splitlines()
    posted = csv.DictReader(line for line in lines if not line.startswith("#"))

    assert [list(row.values())[:3] for row in seed("posted_summer_peaks")] == [
        [row["peak_date"], row["hour_ending_ept"], row["mw_unrestricted"]]
        for row in posted
        if row["zone"] == "RTO"
    ]
