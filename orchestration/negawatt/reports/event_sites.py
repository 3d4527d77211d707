"""An event's sites against their targets, for its page and for `explain`."""

from negawatt.common.database import Connection, records
from negawatt.reports.site import Row

SITE_COLUMNS = {
    "location_id": "Site",
    "customer": "Customer",
    "result_status": "Result",
    "target_load_kw": "Target load, kW",
    "load_kw": "Metered load, kW",
    "expected_kw": "Expected, kW",
    "delivered_kw": "Delivered, kW",
    "under_delivery_kw": "Short by, kW",
    "amount_usd": "Amount",
    "status": "Status",
}
RESULT = """case
    when expected_kw is null or expected_kw = 0 and is_assessed is not true then 'no_target'
    when delivered_kw is null then 'not_measured'
    when round(expected_kw - delivered_kw, 1) <= 0 then 'met'
    when kind like '%test' then 'failed'
    else 'short'
end"""
"""How a site or a provider did, in a word. It says nothing of what is charged."""
# What is not measured comes first, and then what fell furthest short.
WEAKEST_FIRST = """
    expected_kw is not null and delivered_kw is null desc, under_delivery_kw desc nulls last,
    location_id, registration_id, provider, zone, program
"""


def sites_of(connection: Connection, event_id: str) -> list[Row]:
    sql = f"""
        select *, {RESULT} as result_status from marts.site_events
        where event_id = ? order by {WEAKEST_FIRST}"""
    return records(connection, sql, [event_id])
