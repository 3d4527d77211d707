"""The figures that are shipped, and the PRD credit, are those of PJM's workbooks."""

import csv
import re

import openpyxl
import pytest

from negawatt.common import bundle
from support.performance import Cases, year_of

NAMES = {"PS": "PSEG", "PSNORTH": "PSEGNORTH", "PL": "PPL", "DAYTON": "DAY"}
# From the sheet "BRA Load Pricing Results" of PJM's base residual auction results for each year.
# Year, zone, nominal MW, FPR, zonal price, scaling factor, forecast, normalized peak, daily credit.
PRD_CREDITS = [
    (2021, "BGE", 240, 1.0898, 203.18757461, 1.1184258466, 6386, 6100, 56775.81),
    (2021, "DPL", 75, 1.0898, 166.31462251, 1.0993622877, 3756, 3650, 14522.67),
    (2021, "PEPCO", 195, 1.0898, 140.53287237, 1.1161834923, 6112, 5850, 31905.64),
    (2022, "BGE", 80, 1.0868, 127.06960503, 1.1063803511, 6411, 6330, 12068.79),
    (2022, "DPL", 40, 1.0868, 98.04433471, 1.0811010427, 3731, 3770, 4656.02),
    (2022, "PEPCO", 110, 1.0868, 95.97154627, 1.0927891270, 5642, 5640, 12533.35),
    (2023, "BGE", 87, 1.0901, 71.61887305, 1.1032681804, 6204, 6180, 7464.67),
    (2023, "DPL", 38, 1.0901, 56.56639812, 1.0995847929, 3762, 3760, 2575.17),
    (2023, "PEPCO", 110, 1.0901, 49.69878902, 1.0944130870, 5726, 5750, 6549.42),
    (2024, "BGE", 160, 1.0894, 73.87209408, 1.1223842046, 6211, 6180, 14452.05),
    (2024, "DPL", 35, 1.0894, 165.61482189, 1.1248016694, 3787, 3760, 7102.82),
    (2024, "PEPCO", 110, 1.0894, 49.67896177, 1.1136746547, 5734, 5750, 6629.96),
    (2025, "BGE", 135, 0.9387, 471.20463672, 1.0255421682, 6259, 6200, 61238.38),
    (2025, "DPL", 14, 0.9387, 270.34597037, 1.0194832700, 3673, 3660, 3622.05),
    (2025, "PEPCO", 75, 0.9387, 270.34597037, 1.0172737660, 5818, 5810, 19361.80),
    (2026, "BGE", 115, 0.917, 329.42796474, 0.9965575319, 6323, 6310, 34620.24),
    (2027, "BGE", 115, 0.926, 333.69147996, 0.9517020268, 6328, 6310, 33818.55),
]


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


def test_daily_prd_credits_are_pjms(desk):
    p = Cases()
    for year, zone, mw, fpr, price, scaling, forecast, normalized, _ in PRD_CREDITS:
        p.prd(zone, 1000 * mw, 0, year=year, mw=mw, zone=zone, sub_zone=None)
        p.add(
            "capacity_parameters",
            delivery_year=year_of(year),
            zone=zone,
            forecast_pool_requirement=fpr,
            final_zonal_capacity_price=price,
            final_zonal_scaling_factor=scaling,
            peak_forecast_mw=forecast,
            weather_normalized_peak_mw=normalized,
        )
    p.write(desk)

    desk.build("marts.prd_days", as_of="2027-06-01")

    assert desk.tuples(
        "select distinct delivery_year, zone, credit_usd::double from prd_days order by all"
    ) == [(year_of(year), zone, usd) for year, zone, *_, usd in PRD_CREDITS]
