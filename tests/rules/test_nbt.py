"""The Net Benefits Test, from files to thresholds. Each month of one workspace is a case."""

import csv
import hashlib
import json
import math
import shutil
from datetime import date, timedelta

import numpy as np
import pytest
from scipy.special import lambertw

from negawatt.common.database import connect
from negawatt.common.errors import NegawattError
from negawatt.fitting.nbt import find_threshold
from negawatt.reports.nbt import write_publications
from support.desk import negawatt

K, M, D = 5e-5, 2.0, 20.0
ANALYTIC = math.exp(1 + lambertw(D * math.exp(M - 1)).real - M) + D
MARTS = (
    "intermediate.int_nbt_thresholds",
    "marts.nbt_daily_curves",
    "marts.loads",
    "marts.nbt_backtest",
)


def offer(unit, day, points, hour=12, sloped=False, cap=None, **more):
    row = {"unit_code": unit, "hour_start": f"{day} {hour:02}:00", "bid_slope_flag": sloped}
    pairs = {"mw1": None, "bid1": None}
    for number, (mw, price) in enumerate(points, 1):
        pairs |= {f"mw{number}": mw, f"bid{number}": price}
    return row | {"max_ecomax": cap} | pairs | more


def days(first, count):
    return [date.fromisoformat(first) + timedelta(n) for n in range(count)]


def known_curve(first, count, prefix="K"):
    """Eight sloped units that lie end to end along P = exp(K MW - M) + D."""
    return [
        offer(
            f"{prefix}{unit}",
            day,
            [(mw, math.exp(K * (19e3 * unit + mw) - M) + D) for mw in range(0, 19_001, 1000)],
            hour,
            sloped=True,
        )
        for day in days(first, count)
        for hour in range(24)
        for unit in range(8)
    ]


def quotes(series, month, spots, forward):
    year, number = map(int, month.split("-"))
    rows = [("spot", date(year - 1, number, day), price) for day, price in enumerate(spots, 1)]
    rows.append(("forward", date(year, number, 1), forward))
    return [{"series": series, "kind": k, "date": d, "price": p} for k, d, p in rows]


def shapes():
    """March: the first day has two hours on file, and the second has one."""
    first, second, blank = "2024-03-01", "2024-03-02", (None, None)
    return [
        offer("step", first, [blank, (10, 5), blank, (30, 8)]),
        offer("step", first, [(10, 5), (30, 8)], hour=13),
        offer("step", second, [(100, 5)]),
        offer("slope", first, [(20, 10), (60, 20)], sloped=True, cap=50),
        offer("off", first, [(500, 1)], cap=0),
        offer("both", first, [(2, 30)]),
        offer("both", first, [(800, 29)], offer_type="cost"),
        offer("both", first, [(4, 31)], hour=13, offer_type="cost"),
        offer("mw_falls", first, [(90, 1), blank, (80, 2)]),
        offer("price_falls", first, [(80, 2), (90, 1)]),
        offer("price_falls", first, [(6, 40)], offer_type="cost"),
        offer("twice", first, [(700, 3)]),
        offer("twice", first, [(700, 4)]),
        offer("replaced", first, [(900, 3)]),
    ]


@pytest.fixture(scope="module")
def market(new_desk):
    desk = new_desk()
    burners = [offer(fuel, "2024-04-01", [(10, 100)]) for fuel in ("gas", "oil", "coal", "nuclear")]
    newcomers = [
        offer(unit, day, [(60 if day >= date(2025, 4, 1) else 900, 7)])
        for unit, first, count in [("new", "2025-03-31", 31), ("newer", "2025-04-02", 29)]
        for day in days(first, count)
    ]
    offers = [
        *known_curve("2024-02-01", 29),
        *shapes(),
        *burners,
        offer("masked", "2024-04-01", [(60, 200)]),
        offer("coal", "2024-05-01", [(10, 100)]),
        offer("flat", "2024-06-01", [(10, 7)]),
        *newcomers,
        *known_curve("2024-07-01", 30),
        *known_curve("2024-08-01", 31),
        *known_curve("2024-12-01", 1),
    ]
    desk.write("generator_offers", offers, "a.csv")
    desk.write("generator_offers", [offer("replaced", "2024-03-01", [(8, 50)])], "b.csv")
    fuels = dict.fromkeys({row["unit_code"] for row in offers} - {"masked"}, "none")
    fuels |= {row["unit_code"]: row["unit_code"] for row in burners}
    joined = {"new": "2025-03-31", "newer": "2025-04-02"}
    desk.write(
        "generator_fuels",
        [{"unit_code": u, "fuel": fuel, "joined_on": joined.get(u)} for u, fuel in fuels.items()],
    )
    desk.write(
        "fuel_prices",
        quotes("henry_hub", "2025-04", [4.0, None, 4.2], 4.51)
        + quotes("ny_harbor_no2", "2025-04", [2], 1)
        + quotes("coal_prb", "2025-04", [10], 30)
        + quotes("coal_napp", "2025-04", [60], 60)
        + quotes("coal_capp", "2025-04", [60], 80)
        + quotes("coal_prb", "2025-05", [10], 30)
        + quotes("coal_napp", "2025-05", [60], None),
    )
    desk.write("nbt_prices", "month,price\n2025-08,31.5\n2025-09,29\n")
    desk.build(*MARTS)
    return desk


def curve(desk, table, where):
    return dict(desk.tuples(f"select price_usd_per_mwh, mw from marts.{table} where {where}"))


def result(desk, month, table="intermediate.int_nbt_results"):
    [row] = desk.rows(f"from {table} where month = ?", f"{month}-01")
    return row


def test_a_curve_from_known_parameters_gives_back_its_analytic_threshold(market):
    row = result(market, "2025-02", "marts.nbt_versions")

    assert (row["status"], row["day_count"], row["unit_count"]) == ("final", 29, 8)
    assert row["computed_usd_per_mwh"] == pytest.approx(ANALYTIC, abs=0.1)
    [from_twenty] = [w for w in json.loads(row["windows_json"]) if w["window_low"] == 20]
    assert from_twenty["threshold_usd_per_mwh"] == pytest.approx(ANALYTIC, abs=0.02)


def test_a_days_curve_has_steps_slopes_caps_and_fallbacks(market):
    first = curve(market, "nbt_daily_curves", "reference_date = '2024-03-01'")

    assert [first[price] for price in (4, 5, 7, 8, 9)] == [0, 10, 10, 30, 30]
    assert [first[price] - 30 for price in (10, 15, 17, 18, 29)] == [10, 20, 24, 25, 25]
    assert [first[price] - 55 for price in (30, 31, 40, 50, 300)] == [1, 3, 6, 10, 10]


def test_the_months_curve_is_the_mean_of_its_days_not_of_its_hours(market):
    month = curve(market, "nbt_monthly_curves", "month = '2025-03-01'")

    assert [month[price] for price in (4.99, 5, 17.49, 17.5)] == [0, 55, 77.49, 77.5]


def test_offers_that_fall_or_disagree_are_set_aside_and_counted(market):
    row = result(market, "2025-03")

    assert (row["set_aside_count"], row["cost_based_count"], row["hour_count"]) == (4, 2, 3)


def test_85_percent_of_each_price_follows_its_fuel(market):
    row = result(market, "2025-04")
    month = curve(market, "nbt_monthly_curves", "month = '2025-04-01'")
    first_at = {mw: min(p for p in month if month[p] == mw) for mw in set(month.values())}

    assert [row[f"{fuel}_ratio"] for fuel in ("gas", "oil", "coal")] == pytest.approx(
        [1.1, 0.5, (6 + 30 + 24) / (2 + 30 + 18)]
    )
    assert first_at == {0: 0, 10: 57.5, 20: 100, 30: 108.5, 40: 117, 100: 217}
    assert row["assumed_fuel_share"] == 0.6


def test_a_new_zones_unit_takes_part_with_30_days_and_not_with_29(market):
    june = curve(market, "nbt_monthly_curves", "month = '2025-06-01'")

    assert (june[6.99], june[7]) == (0, 10 + 60)
    assert result(market, "2025-06")["new_zone_unit_count"] == 1


def test_each_month_has_a_threshold_to_settle_on_or_a_reason(market):
    rows = market.rows("from marts.nbt_months where month between '2025-05-01' and '2025-12-01'")
    months = {row["month"].month: row for row in rows}

    assert {n: (r["status"], r["computed_usd_per_mwh"] is not None) for n, r in months.items()} == {
        5: ("missing_fuel_price", False),
        6: ("no_unit_elasticity", False),
        7: ("provisional", True),
        8: ("final", True),
        9: ("posted", False),
        12: ("not_due", False),
    }
    assert "coal_capp has no spot or forward price, coal_napp has no forward" in months[5]["reason"]
    assert market.tuples(
        "select month(month), nbt_source, nbt_usd_per_mwh from intermediate.int_nbt_thresholds "
        "where month(month) not in (3, 4) order by 1"
    ) == [
        (2, "computed", result(market, "2025-02")["computed_usd_per_mwh"]),
        (8, "posted", 31.5),
        (9, "posted", 29),
    ]


def test_the_back_test_names_the_window_that_is_nearest_to_what_was_posted(market, tmp_path):
    """August has both. The curve starts above $20, so each window gives about the analytic one."""
    rows = market.rows("from marts.nbt_backtest order by window_low")
    windows = json.loads(result(market, "2025-08")["windows_json"])
    errors = [round(round(w["threshold_usd_per_mwh"], 2) - 31.5, 2) for w in windows]
    best = min((0, 10, 20), key=lambda low: abs(errors[low // 10]))

    assert [(str(r["month"]), r["window_low"], r["error_usd_per_mwh"]) for r in rows] == [
        ("2025-08-01", low, error) for low, error in zip((0, 10, 20), errors, strict=True)
    ]
    assert errors == pytest.approx([ANALYTIC - 31.5] * 3, abs=0.1)
    assert [row["window_low"] for row in rows if row["is_best"]] == [best]
    with connect(market.workspace.build / "warehouse.duckdb", read_only=True) as connection:
        write_publications(connection, tmp_path)
    assert f"The window ${best}.00 to $300.00 fits" in (tmp_path / "nbt.html").read_text()


@pytest.mark.slow
def test_a_final_threshold_changes_only_on_request_and_as_a_new_version(desk):
    def state():
        row = result(desk, "2025-02", "marts.nbt_months")
        return row["version"], row["nbt_source"], row["has_new_inputs"]

    def build(**tasks):
        desk.build("marts.nbt_months", **tasks)
        with desk.session() as session:
            session.connection.execute(
                "insert into kept.nbt_versions by name from intermediate.int_nbt_new_versions"
            )

    desk.set(allow_provisional_nbt=True)
    desk.write("fuel_prices", quotes("henry_hub", "2025-02", [4] * 15, 4))
    desk.write("generator_offers", known_curve("2024-02-01", 28))
    build()
    assert state() == (1, "provisional", False)

    desk.write("generator_offers", known_curve("2024-02-29", 1), "last.csv")
    build()
    assert state() == (2, "computed", False)
    before = result(desk, "2025-02", "marts.nbt_months")["nbt_usd_per_mwh"]

    desk.write("fuel_prices", quotes("henry_hub", "2025-02", [4] * 15, 4.4))
    build()
    assert state() == (2, "computed", True)
    assert result(desk, "2025-02", "marts.nbt_months")["nbt_usd_per_mwh"] == before

    with pytest.raises(NegawattError, match=r"was due on 2025-01-15.*--revise"):
        desk.build(nbt="2025-02", nbt_signer="A")

    build(nbt="2025-02", nbt_signer="A", nbt_sign_off="Dearer gas.", nbt_revision="")
    assert state() == (3, "computed", False)
    build(nbt="2025-02", nbt_signer="B", nbt_sign_off="")
    versions = (
        "select computed_usd_per_mwh, signed_by, note from kept.nbt_versions order by version"
    )
    assert desk.tuples(versions)[1:] == [
        (before, None, None),
        (pytest.approx(before * 1.085, abs=0.05), "A", "Dearer gas."),
    ]


@pytest.mark.slow
def test_a_run_cut_short_after_keeping_a_threshold_publishes_it_once(desk, monkeypatch):
    desk.write("fuel_prices", quotes("henry_hub", "2025-02", [4] * 15, 4))
    desk.write("generator_offers", known_curve("2024-02-01", 29))
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr("negawatt.pipeline.publishing.publish.hand_over", lambda _: 1 / 0)
        desk.build(nbt="2025-02")
    assert desk.tuples("select version from kept.nbt_versions") == [(1,)]

    desk.build(nbt="2025-02")

    assert desk.published("select version from marts.nbt_versions") == [{"version": 1}]


def test_the_publication_is_enough_to_repeat_the_result(market, tmp_path):
    with connect(market.workspace.build / "warehouse.duckdb", read_only=True) as connection:
        write_publications(connection, tmp_path)
    document = json.loads((tmp_path / "nbt/2025-02-v1.json").read_text())
    with (tmp_path / "nbt/2025-02-v1.csv").open() as file:
        points = np.array([(r["mw"], r["price_usd_per_mwh"]) for r in csv.DictReader(file)], float)
    page = (tmp_path / "nbt/2025-02-v1.html").read_text()
    hashes = {
        name: hashlib.sha256((market.workspace.inbox / name).read_bytes()).hexdigest()
        for name in ("generator_offers/a.csv", "generator_fuels/rows.csv")
    }

    again = find_threshold(*points.T).threshold_usd_per_mwh

    assert len(points) == 500
    assert round(again, 2) == document["computed_usd_per_mwh"]
    assert {row["file"]: row["sha256"] for row in document["input_files"]} == hashes
    assert all(text in page for text in (f"${again:.2f}", "<svg", "29 of 29", *hashes.values()))


@pytest.mark.slow
def test_the_command_fails_with_the_reason_and_publishes_nothing(desk):
    failed = negawatt("nbt", "2025-07", "-w", desk.root, "--as-of", "2025-10-01")

    assert failed.returncode == 1
    assert "no usable offers for 2024-07" in failed.stderr
    assert not desk.workspace.warehouse.exists()


def test_the_demo_publishes_next_months_threshold(demo):
    [row] = demo.published("from marts.nbt_months where month = '2025-11-01'")

    assert (row["status"], row["nbt_source"]) == ("final", "computed")
    assert (row["signed_by"], row["note"]) == ("DEMO-OPERATOR", "Offers are whole.")
    assert "fits PJM" in (demo.workspace.reports / "nbt.html").read_text()
    assert (demo.workspace.reports / "nbt/2025-11-v1.html").exists()


def test_real_offers_and_the_eias_downloads(desk, shared_data):
    shutil.copytree(shared_data / "offers", desk.workspace.inbox / "generator_offers")
    shutil.copytree(shared_data / "fuel", desk.workspace.inbox / "fuel_prices")
    desk.set(default_fuel="none")

    desk.build("marts.nbt_versions")

    row = result(desk, "2024-02", "marts.nbt_versions")
    windows = json.loads(row["windows_json"])
    assert (row["status"], row["unit_count"]) == ("provisional", 457)
    assert [round(w["threshold_usd_per_mwh"], 2) for w in windows] == [19.87, 23.60, 29.69]
    means = desk.tuples(
        "select series, is_monthly_mean, round(avg(price), 2) from raw.fuel_prices "
        "where date_trunc('month', date) = '2023-02-01' group by all order by all"
    )
    assert means[:2] == [("henry_hub", True, 2.38), ("henry_hub", None, 2.38)]
    assert [series for series, *_ in means[2:]] == ["ny_harbor_no2"]
