"""Sheds load in the study whenever the price reached the strike, and reads what that settled at."""

from typing import Any

from negawatt.assessment.files import some_of, write_feed
from negawatt.assessment.portfolio import AS_METERED, EXACT, SHEDDING
from negawatt.assessment.terms import Terms, seed
from negawatt.common.database import Connection, literal, records, scalar
from negawatt.common.errors import UsageError
from negawatt.workspace import Workspace

Row = dict[str, Any]

_UTC = "strftime(hour_start_utc, '%Y-%m-%dT%H:%M:%SZ')"
_DAYS = f"""
    with hours as (
        select resource_id, operating_date, count(*) as hours, sum(shed_kwh) as shed_kwh,
            count(*) filter (shed_kwh < $1) as short_hours,
            count(*) filter (not is_in_band) as out_of_band_hours
        from priced_hours
        join marts.economic_settlement_hours using (hour_start_utc, operating_date)
        where resource_id = {literal(SHEDDING)}
        group by resource_id, operating_date
    ),
    exact as (
        select operating_date, rt_credit_usd as exact_usd
        from marts.economic_settlement_days where resource_id = {literal(EXACT)}
    )
    select *, operating_date in (
        select operating_date from marts.cbl_days where reason = 'used_curtailment_day'
    ) as is_on_shed_days
    from marts.economic_settlement_days
    join hours using (resource_id, operating_date) join exact using (operating_date)
"""
_TOTALS = f"""
    select count(*) as days, coalesce(sum(hours), 0)::int as hours,
        count(*) - count(rt_credit_usd) as held_days,
        sum(rt_credit_usd) as credit_usd,
        sum(exact_usd) filter (rt_credit_usd is not null) as exact_usd,
        round(sum(shed_kwh) filter (rt_credit_usd is not null) / 1000, 6) as shed_mwh,
        coalesce(sum(short_hours), 0)::int as short_hours,
        coalesce(sum(out_of_band_hours), 0)::int as out_of_band_hours,
        round(coalesce(fsum(deviation_mwh), 0), 6) as deviation_mwh,
        count(*) filter (is_on_shed_days and rt_credit_usd is not null) as days_on_shed_days
    from ({_DAYS})
"""


def choose_node(connection: Connection, terms: Terms) -> str | None:
    """The one asked for, or the zone's, or the only one. None if no real-time price is on file."""
    listed = "select distinct pnode_id from marts.lmp_hours where market = 'rt' order by pnode_id"
    nodes = [node for (node,) in connection.execute(listed).fetchall()]
    wanted = terms.pnode_id or terms.zone.pnode_id
    if not nodes or wanted in nodes:
        return wanted if nodes else None
    zones = {row["pnode_id"]: row["zone"] for row in seed("zones")}
    if len(nodes) == 1 and not terms.pnode_id and nodes[0] not in zones:
        return str(nodes[0])
    whose = "" if terms.pnode_id else f", which is {terms.zone.name}'s"
    named = [f"{node} ({zones[node]})" if node in zones else node for node in nodes]
    raise UsageError(
        f"The real-time prices have no node {wanted}{whose}. Name one with --pnode: "
        f"{some_of(named)}."
    )


def shed(connection: Connection, workspace: Workspace, terms: Terms, pnode_id: str | None) -> None:
    """Writes the study's readings, its dispatch and the thresholds."""
    connection.execute(
        """
        create temp table priced_hours as
        select hour_start_utc, prices.operating_date, lmp_usd_per_mwh as lmp,
            case when lmp >= $1 and kwh is not null then least(kwh, $2::decimal(24, 9)) end
                as shed_kwh,
            kwh is not null as is_read
        from marts.lmp_hours as prices left join site_hours using (hour_start_utc)
        where market = 'rt' and pnode_id = $3 and hour_start_utc
            between (select min(hour_start_utc) from site_hours)
            and (select max(hour_start_utc) from site_hours)
        """,
        [terms.strike_used, terms.shed_kw, pnode_id],
    )
    readings = f"""
        select location_id, {_UTC} as interval_start, 60 as interval_minutes,
            kwh - if(sheds, coalesce(shed_kwh, 0), 0) as kwh,
            is_estimated and not (sheds and coalesce(shed_kwh > 0, false)) as is_estimated
        from site_hours left join priced_hours using (hour_start_utc), (
            values ({literal(AS_METERED)}, false), ({literal(SHEDDING)}, true)
        ) as sites (location_id, sheds)
        union all
        select {literal(EXACT)}, {_UTC}, 60, coalesce(shed_kwh, 0), false
        from site_hours left join priced_hours using (hour_start_utc)
        order by all"""
    folder = workspace.inbox / "meter" / "study"
    folder.mkdir()
    connection.execute(f"copy ({readings}) to {literal(folder / '(hours).csv')} (header)")
    called = f"select {_UTC} as hour_start from priced_hours where lmp >= ? order by all"
    dispatch = {"market": "rt", "mw": f"{terms.shed_kw / 1000:.9f}"}
    hours = records(connection, called, [terms.strike_used])
    rows = ({"resource_id": name} | dispatch | h for name in (SHEDDING, EXACT) for h in hours)
    write_feed(workspace, "dispatch", rows)
    months = "select distinct strftime(operating_date, '%Y-%m') as month from priced_hours"
    threshold = {"price": f"{terms.threshold_used:f}"}
    write_feed(workspace, "nbt_prices", (m | threshold for m in records(connection, months)))


def results(connection: Connection, terms: Terms, pnode_id: str | None) -> Row:
    """`credit_usd` is that of the days that settle. It is None if nothing can be said."""
    given = [terms.shed_kw]
    (totals,) = records(connection, _TOTALS, given)
    priced = scalar(connection, "select count(*) from priced_hours where is_read")
    if not priced:
        status = "no_prices" if terms.prices is None else "no_real_time_prices"
        status = "prices_of_other_days" if pnode_id else status
    elif totals["days"] and totals["days"] == totals["held_days"]:
        status = "all_days_held"
    else:
        status = "estimated"
        totals |= {name: totals[name] or 0 for name in ("credit_usd", "exact_usd", "shed_mwh")}
    by_month = f"""
        select strftime(operating_date, '%Y-%m') as month, count(*) as days,
            sum(hours)::int as hours, count(*) - count(rt_credit_usd) as held_days,
            sum(rt_credit_usd) as credit_usd,
            sum(exact_usd) filter (rt_credit_usd is not null) as exact_usd
        from ({_DAYS}) group by month order by month"""
    held = f"""
        select status, count(*) from ({_DAYS})
        where rt_credit_usd is null group by status order by status"""
    return {
        "status": status,
        "cbl_method": terms.method_used,
        "pnode_id": pnode_id,
        "priced_hours": priced,
        **totals,
        "held_by": dict(connection.execute(held, given).fetchall()),
        "months": records(connection, by_month, given),
    }
