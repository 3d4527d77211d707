"""Closing again never takes back sound money, and never pays it twice.

Each site sheds 500 kW for four hours at $1,000/MWh on 16 July, which is $2,000, and is its own
customer at 80%. July is closed, each site's inputs meet with what its name says, and July is closed
again.
"""

import shutil
from datetime import date
from types import SimpleNamespace

import openpyxl
import pyarrow.parquet as parquet
import pytest

from negawatt.common.database import connect
from negawatt.reports import customers, workbook
from negawatt.reports.statements import write_statements
from negawatt.reports.trace import read_trace
from negawatt.store.comparison import CUSTOMER_DIFFERENCES, DIFFERENCES, NOW_HELD
from negawatt.store.ledger import Ledger
from support.desk import Desk, negawatt
from support.performance import PARAMETERS
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

JULY, DAY, AFTERNOON, LATER = date(2025, 7, 1), "2025-07-16", (15, 16, 17, 18), "2025-09-20"
EVE = "2025-06-30"
ECONOMIC = (
    *("SOUND", "REFUSED_READING", "REFUSED_CONTRACT", "NO_CONTRACT", "CONTRACT_ENDED", "SOLD"),
    *("NEW_PROVIDER", "NEW_ID", "GROUPED", "CANCELLED", "UNFILED", "DENIED", "DISPUTED"),
    *("UNVERIFIED", "DOUBTED", "ACCEPTED", "RETRACTED"),
)
EMERGENCY = ("UNLISTED", "REMOVED", "UNITED", "TWICE", "OVERNIGHT")
OWN_RULE = """
- judges: staging.stg_locations
  holds: location
  query: select location_id as subject, capability_kw from staging.stg_locations
  rules:
    - {code: desk_size, severity: doubt, description: It is small., column: capability_kw,
       expect: to_be_between, arguments: {max_value: 500}}
"""
NOTE = "SOUND's owner says so"


def _write_lists(desk, is_later):
    def then(name, **changes):
        return changes if is_later and site == name else {}

    places, terms, deals = [], [], []
    for site in (*ECONOMIC, *EMERGENCY):
        place = {"pnode_id": "N2" if site == "UNVERIFIED" else "N1"}
        place |= then("DOUBTED", capability_kw=501) | then("ACCEPTED", capability_kw=501)
        places.append(location(site, **place))
        term = then("NEW_PROVIDER", provider="CSP2") | then("GROUPED", dispatch_group="G")
        term |= {"program": "emergency_energy_only"} if site in EMERGENCY else {}
        if not (is_later and site in ("UNLISTED", "REMOVED")):
            terms.append(registration(site, site, **term) | then("NEW_ID", registration_id="R9"))
        deal = {"location_id": site, "customer": site, "revenue_share": 0.8}
        deal |= {"start_date": "2025-06-01", "end_date": "2026-05-31"}
        deal |= then("SOLD", customer="BUYER") | then("CONTRACT_ENDED", end_date="2025-06-30")
        if site == "REFUSED_CONTRACT":
            next_year = {
                "start_date": "2026-06-01",
                "end_date": "2027-05-31",
                "revenue_share": "TBD",
            }
            desk.write("contracts", [deal, *[deal | next_year] * is_later], "own.csv")
        elif not (is_later and site == "NO_CONTRACT"):
            deals.append(deal)
    desk.write("locations", places)
    desk.write("registrations", terms)
    desk.write("contracts", deals)

    calls = [(site, site, 14, 18) for site in ("UNLISTED", "REMOVED")]
    calls += [("E1", "UNITED", 14, 18)] if is_later else []
    calls += [] if is_later else [("E1", "UNITED", 14, 16), ("E2", "UNITED", 16, 18)]
    calls += [("EARLY", "TWICE", 14, 15)] * (not is_later) + [("LATE", "TWICE", 20, 21)]
    desk.write(
        "events",
        [
            {"event_id": name, "kind": "emergency", "zone": "DOM", "registration_id": site}
            | {"start": f"{DAY} {start}:00", "end": f"{DAY} {end}:00"}
            for name, site, start, end in calls
        ]
        + [
            {"event_id": "JUNE", "kind": "emergency", "zone": "DOM", "registration_id": "OVERNIGHT"}
            | {"start": f"{EVE} 23:00", "end": f"{JULY} 02:00"}
        ],
    )
    sold = [("KEPT", "DOM", 2), ("MOVED", "AEP" if is_later else "DOM", 3)]
    desk.write(
        "capacity_commitments",
        [
            {"provider": provider, "zone": zone, "delivery_year": "2025/2026", "ucap_mw": mw}
            | {"product": "capacity_performance", "auction": "bra", "price": 100}
            for provider, zone, mw in sold + [("LOST", "DOM", 1)] * (not is_later)
        ],
    )


def _filing(site, **columns):
    filed = {"submitted_on": "2025-07-18", "status": "confirmed"}
    return {"registration_id": site, "operating_date": DAY} | filed | columns


def _fill(desk):
    def kwh(hour):
        return 1000 - 500 * (str(hour.date()) == DAY and hour.hour + 1 in AFTERNOON)

    _write_lists(desk, is_later=False)
    sites = (*ECONOMIC, *EMERGENCY)
    desk.write("meter", [row for site in sites for row in readings(site, "2025-07-07", DAY, kwh)])
    overnight = readings("OVERNIGHT", "2025-06-16", JULY, _overnight)
    desk.write("meter", overnight, "june.csv")
    called = {site: dispatch(site, DAY, AFTERNOON, 0.5) for site in ECONOMIC}
    desk.write("dispatch", called.pop("RETRACTED"), "retracted.csv")
    uncleared = dispatch("RETRACTED", DAY, AFTERNOON, 0, "da")
    desk.write("dispatch", [row for rows in called.values() for row in rows] + uncleared)
    desk.write("lmp", prices(EVE, DAY, lambda *_: 1000, "N1"))
    desk.write(
        "lmp",
        "datetime_beginning_utc,pnode_id,total_lmp_rt,is_verified\n"
        + "".join(f"{DAY} {hour}:00,N2,1000,false\n" for hour in range(18, 22)),
        "unverified.csv",
    )
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    years = [{"delivery_year": "2025/2026", "zone": zone} | PARAMETERS for zone in ("DOM", "AEP")]
    desk.write("capacity_parameters", years)
    unfiled = ("UNFILED", "DENIED", "DISPUTED")
    filings = [_filing(site) for site in sites if site not in (*unfiled, "OVERNIGHT")]
    desk.write("submissions", [*filings, _filing("OVERNIGHT", operating_date=EVE)])
    rule = desk.root / "extensions/expectations/staging/size.yml"
    rule.parent.mkdir(parents=True)
    rule.write_text(OWN_RULE)


def _overnight(hour):
    return 500 if (hour.day, hour.hour) in ((30, 23), (1, 0), (1, 1)) else 1000


def _corrected(hour):
    return 400 if hour.hour == 20 else 1000 - 500 * (hour.hour + 1 in AFTERNOON)


def _damage(desk):
    _write_lists(desk, is_later=True)
    hours = f"REFUSED_READING,{DAY} 00:00,1000\nREFUSED_READING,{DAY} 01:00,#VALUE!\n"
    desk.write("meter", f"location_id,interval_start,kwh\n{hours}", "again.csv")
    desk.write("meter", readings("TWICE", DAY, DAY, _corrected), "corrected.csv")
    orders = {"CANCELLED": 0, "R9": 0.5, "G": 0.5}
    rows = [row for name, mw in orders.items() for row in dispatch(name, DAY, AFTERNOON, mw)]
    desk.write("dispatch", rows + dispatch("GROUPED", DAY, AFTERNOON, 0), "again.csv")
    filings = [_filing("R9"), _filing("DENIED", status="denied")]
    filings += [_filing("DISPUTED", status="pending", disputed_on="2025-07-22")]
    filings += [_filing("OVERNIGHT", operating_date=EVE, status="denied")]
    desk.write("submissions", filings, "again.csv")
    with desk.session() as session:
        Ledger.open(session.connection).retract("dispatch/retracted.csv")
    accepted = [("desk_size", "ACCEPTED"), ("stated_amount_dropped", "REMOVED")]
    desk.write(
        "acceptances",
        [
            {"rule": rule, "subject": subject, "accepted_on": "2025-09-01", "note": NOTE}
            for rule, subject in [*accepted, ("stated_part_dropped", "CONTRACT_ENDED")]
        ],
    )


@pytest.fixture(scope="module")
def july(new_desk):
    desk = new_desk()
    _fill(desk)
    desk.build(as_of="2025-08-05", close="2025-07")
    _damage(desk)
    desk.build(as_of=LATER, close="2025-07")
    with connect(desk.workspace.warehouse, read_only=True) as connection:
        write_statements(connection, desk.workspace.reports)
    return SimpleNamespace(desk=desk, reports=desk.workspace.reports)


def _stated(desk, table, who, where="true"):
    """Each one's changes over all versions, and whether any of its money is carried."""
    amount = "customer_usd" if "customer" in table else "amount_usd"
    return {
        name: (total, is_carried)
        for name, total, is_carried in desk.tuples(
            f"select {who}, sum(change_usd), bool_or(is_carried and {amount} <> 0) "
            f"from marts.{table} where {where} group by all"
        )
    }


def _energy(desk):
    who = "split_part(subject, ' in ', 1)"
    return _stated(desk, "statement_details", who, "area = 'energy'")


def _customers(desk):
    return _stated(desk, "customer_statement_details", "customer")


@pytest.mark.parametrize(
    ("subject", "total", "is_carried"),
    [
        *((name, 2000, False) for name in ("SOUND", "ACCEPTED", "NEW_PROVIDER", "UNITED")),
        *((name, 2000, False) for name in ("R9", "G", "REFUSED_CONTRACT", "SOLD")),
        *((name, 2000, True) for name in ("REFUSED_READING", "DOUBTED", "DISPUTED", "UNLISTED")),
        # Its second event of the day is corrected from nothing to $600, and its first drops out.
        ("TWICE", 500 + 600, True),
        *((name, 0, False) for name in ("NEW_ID", "GROUPED", "CANCELLED", "REMOVED")),
        *((name, 0, False) for name in ("DENIED", "UNFILED")),
        # Its real-time dispatch drops out, and a day-ahead 0 MW that was always there remains.
        ("RETRACTED", 2000, True),
        # Its event began in June, and is denied under that day.
        ("OVERNIGHT", 0, False),
    ],
)
def test_a_stated_amount_stands_until_another_is_known(july, subject, total, is_carried):
    assert _energy(july.desk)[subject] == (total, is_carried)


def test_an_emergencys_hours_after_the_end_of_june_were_on_julys_statement(july):
    first = _stated(july.desk, "statement_details", "subject", "version = 1")
    assert first["OVERNIGHT in JUNE"] == (1000, False)


def test_a_commitment_that_dropped_out_is_carried_and_one_that_moved_is_paid_once(july):
    assert _stated(july.desk, "statement_details", "provider", "item = 'capacity_credit'") == {
        "KEPT": (31 * 200, False),
        "MOVED": (31 * 300, False),
        "LOST": (31 * 100, True),
    }


def test_a_customers_part_stands_in_the_same_way(july):
    lost = ("SOLD", "CONTRACT_ENDED", "CANCELLED", "REMOVED", "DENIED", "UNFILED", "OVERNIGHT")
    expected = dict.fromkeys((*ECONOMIC, *EMERGENCY, "BUYER"), 1600) | dict.fromkeys(lost, 0)
    expected["TWICE"] = 400 + 480
    assert {name: total for name, (total, _) in _customers(july.desk).items()} == expected


def test_what_is_carried_is_no_drift_and_restates_no_customer(july):
    drift = "select rule from findings where rule like '%drifted'"
    assert july.desk.tuples(drift) == july.desk.tuples("from statement_drift") == []
    restated = july.desk.tuples("select customer from customer_statement_details where version = 2")
    carried = {"REFUSED_READING", "REFUSED_CONTRACT", "NO_CONTRACT", "DOUBTED", "UNLISTED"}
    assert carried & {name for (name,) in restated} == set()


def test_money_that_dropped_out_is_a_doubt_that_gives_its_dollars(july):
    found = july.desk.rows("from findings where rule like 'stated%dropped' and severity = 'doubt'")
    doubts = {row["subject"]: row for row in found}

    assert {name: row["is_accepted"] for name, row in doubts.items()} == dict.fromkeys(
        ("UNLISTED", "TWICE", "LOST", "NO_CONTRACT", "RETRACTED"), False
    ) | dict.fromkeys(("REMOVED", "CONTRACT_ENDED"), True)
    assert (doubts["UNLISTED"]["held_usd"], doubts["NO_CONTRACT"]["held_usd"]) == (2000, 1600)
    unlisted = doubts["UNLISTED"]
    assert "$2,000.00" in unlisted["message"]
    assert f"negawatt accept {unlisted['finding_id']}" in unlisted["message"]
    carried = "select distinct finding_id from statement_carried where subject like 'UNLISTED%'"
    assert july.desk.tuples(carried) == [(unlisted["finding_id"],)]


def test_a_statement_says_how_much_is_an_estimate(july):
    estimates = july.desk.tuples(
        "select subject from statement_details "
        "where version = 1 and area = 'energy' and is_estimate and amount_usd <> 0 order by all"
    )
    assert estimates == [("DENIED",), ("DISPUTED",), ("UNFILED",), ("UNVERIFIED",)]
    assert july.desk.tuples(
        "select version, estimated_usd, carried_usd from statement_lines "
        "where provider = 'CSP1' and item = 'economic_rt_credit' order by all"
    ) == [(1, 8000, 0), (2, 4000, 8000)]
    for name, estimated in (("UNVERIFIED", 1600), ("SOUND", 0)):
        book = openpyxl.load_workbook(july.reports / f"customers/{name}/2025-07-v1.xlsx")
        assert dict(book["Statement"].values).get("Of your part, an estimate", 0) == estimated


def test_a_statement_lists_its_acceptances_and_a_customer_only_its_own(july):
    listed = "select version, rule, subject, note from statement_acceptances order by all"
    assert july.desk.tuples(listed) == [
        (2, "desk_size", "ACCEPTED", NOTE),
        (2, "stated_amount_dropped", "REMOVED", NOTE),
    ]
    assert "desk_size" in (july.reports / "statements/2025-07-v2.html").read_text()
    assert july.desk.tuples(
        "select customer, rule from customer_statement_acceptances order by all"
    ) == [("CONTRACT_ENDED", "stated_part_dropped"), ("REMOVED", "stated_amount_dropped")]
    page = (july.reports / "customers/REMOVED/2025-07-v2.html").read_text()
    assert "The removal of an amount stated before" in page
    assert "SOUND" not in page


def test_the_trace_names_the_doubt_or_the_acceptance(july):
    ids = dict(
        july.desk.tuples("select subject, finding_id from findings where rule = 'desk_size'")
    )
    with connect(july.desk.workspace.warehouse, read_only=True) as connection:
        (held,), (accepted,) = (
            read_trace(connection, {"name": name, "day": date.fromisoformat(DAY)})
            for name in ("DOUBTED", "ACCEPTED")
        )
    assert [step.figures["finding_id"] for step in held.named("hold")] == [ids["DOUBTED"]]
    assert sum(step.figures["stated_usd"] for step in held.named("carried")) == 2000
    (step,) = accepted.named("acceptance")
    assert (step.figures["finding_id"], step.figures["note"]) == (ids["ACCEPTED"], NOTE)


def test_a_long_sheet_is_written_beside_its_workbook(july, tmp_path, monkeypatch):
    for module in (workbook, customers):
        monkeypatch.setattr(module, "MOST_SHEET_ROWS", 3)
    with connect(july.desk.workspace.warehouse, read_only=True) as connection:
        write_statements(connection, tmp_path)
    ((count,),) = july.desk.tuples("select count(*) from statement_details where version = 1")

    for name, sheet, rows in (("statements", "Details", count), ("customers/SOUND", "Days", 4)):
        beside = tmp_path / name / f"2025-07-v1-{sheet.lower()}.parquet"
        _, (note,) = openpyxl.load_workbook(tmp_path / name / "2025-07-v1.xlsx")[sheet].values
        assert beside.name in note
        assert parquet.read_table(beside).num_rows == rows


def test_a_rebuild_compares_carried_amounts_and_customers(july, tmp_path):
    """The warehouse is still that of version 2, so it stands for the rebuilt one."""
    copy = shutil.copyfile(july.desk.workspace.warehouse, tmp_path / "warehouse.duckdb")
    with connect(copy) as connection:

        def differing(sql, column=3):
            return {row[column] for row in connection.execute(sql, [JULY, 2]).fetchall()}

        assert differing(DIFFERENCES) == differing(CUSTOMER_DIFFERENCES) == set()
        connection.execute(
            "update marts.statement_details set amount_usd = 1 where subject like 'UNLISTED%' "
            "and version = 1;"
            "update marts.site_amounts set customer_usd = 1 where customer = 'SOUND';"
            "update marts.amounts set amount_usd = null where subject = 'ACCEPTED'"
        )
        assert differing(DIFFERENCES) == {"UNLISTED in UNLISTED", "ACCEPTED"}
        assert differing(CUSTOMER_DIFFERENCES, 0) == {"SOUND"}

        connection.execute("update marts.statements set code_fingerprint = 'another release'")
        assert differing(DIFFERENCES) == {"UNLISTED in UNLISTED"}
        assert differing(NOW_HELD) == {"ACCEPTED"}


@pytest.mark.long
def test_an_accepted_removal_restates_and_the_version_before_still_rebuilds(july, tmp_path):
    desk = Desk(shutil.copytree(july.desk.root, tmp_path / "copy"))
    dropped = "select finding_id from findings where rule like 'stated%' and subject in ?"
    ids = [name for (name,) in desk.tuples(dropped, ["UNLISTED", "NO_CONTRACT"])]
    accepted = negawatt("accept", *ids, "--note", "Gone", "--no-run", "-w", desk.root)
    assert accepted.returncode == 0, accepted.stderr

    closed = negawatt("close", "2025-07", "--as-of", LATER, "-w", desk.root)

    assert "a change of -$2,000.00" in closed.stdout, closed.stdout + closed.stderr
    assert "NO_CONTRACT" in closed.stdout.partition("Customers' statements made")[2]
    assert [_customers(desk)[name][0] for name in ("UNLISTED", "NO_CONTRACT")] == [0, 0]
    rebuilt = negawatt("rebuild", "2025-07", "--version", 2, "-w", desk.root)
    assert rebuilt.returncode == 0, rebuilt.stdout + rebuilt.stderr
