from datetime import UTC, date

import holidays
import pytest

from support.desk import eastern_hours


@pytest.fixture(scope="module")
def built(new_desk):
    return new_desk()


def test_hours_agree_with_the_time_zone_database(built):
    expected = [
        (hour.astimezone(UTC).replace(tzinfo=None), hour.date(), hour.hour + 1)
        for hour in eastern_hours("2005-01-01", "2008-12-31")
    ]
    assert expected == built.tuples(
        "select hour_start_utc, operating_date, hour_ending from intermediate.int_calendar_hours "
        "where year(operating_date) between 2005 and 2008 order by 1"
    )


def test_nerc_holidays_agree_with_an_independent_calendar(built):
    names = ("New Year's", "Memorial", "Independence Day", "Labor", "Thanksgiving", "Christmas Day")
    federal = holidays.US(years=range(2000, 2060), observed=False)
    expected = [
        date.fromordinal(day.toordinal() + (day.isoweekday() == 7))
        for day, name in sorted(federal.items())
        if name.startswith(names)
    ]
    rows = built.tuples(
        "select operating_date from intermediate.int_calendar_days "
        "where is_nerc_holiday and year(operating_date) between 2000 and 2059 order by 1"
    )
    assert [day for (day,) in rows] == expected


@pytest.mark.parametrize(
    ("day", "day_type", "is_business_day", "delivery_year"),
    [
        ("2015-07-03", "weekday", True, "2015/2016"),
        ("2015-07-04", "sunday_holiday", False, "2015/2016"),
        ("2016-12-26", "sunday_holiday", False, "2016/2017"),
        ("2024-11-29", "weekday", False, "2024/2025"),
        ("2025-01-20", "weekday", False, "2024/2025"),
        ("2025-02-17", "weekday", False, "2024/2025"),
        ("2025-05-31", "saturday", False, "2024/2025"),
        ("2025-06-01", "sunday_holiday", False, "2025/2026"),
    ],
)
def test_day_types(built, day, day_type, is_business_day, delivery_year):
    assert built.tuples(
        "select day_type, is_business_day, delivery_year from intermediate.int_calendar_days "
        "where operating_date = ?",
        day,
    ) == [(day_type, is_business_day, delivery_year)]
