"""The default baseline as it is usually written: a frame for each site, a loop over its events.

It covers what the benchmark's data needs: no gaps, no clock change, no event near midnight.
"""

import pandas as pd

_HOLIDAYS = pd.to_datetime(["2025-05-26", "2025-07-04"])


def _day_type(days: pd.DatetimeIndex) -> "pd.Series[int]":
    weekday = pd.Series(days.dayofweek, days)
    return weekday.where(weekday >= 5, 0).mask(days.isin(_HOLIDAYS), 6)


def reductions(meter: pd.DataFrame, dispatch: pd.DataFrame) -> dict[tuple[str, str], float]:
    """Each event day's reduction in kWh, by location and day, where there is a baseline."""
    meter = meter.assign(day=meter.interval_start.dt.normalize(), hour=meter.interval_start.dt.hour)
    dispatch = dispatch.assign(day=dispatch.hour_start.dt.normalize())
    by_site = dict(list(dispatch.groupby("location_id")))
    found = {}
    for site, readings in meter.groupby("location_id"):
        load = readings.pivot(index="day", columns="hour", values="kwh")
        days = pd.DatetimeIndex(load.index)
        types, events = _day_type(days), by_site[site]
        is_curtailed = days.isin(events.day)
        for day in events.day.unique():
            hours = events.hour_start[events.day == day].dt.hour.tolist()
            window = (days < day) & (days >= day - pd.Timedelta(days=45)) & (types == types[day])
            wanted = 5 if types[day] == 0 else 3
            usage = load.loc[window & ~is_curtailed, hours].mean(axis=1).iloc[::-1]
            while (low := usage.head(wanted) < 0.25 * usage.head(wanted).mean()).any():
                usage = usage.drop(low.index[low])
            basis = usage.head(wanted).nlargest(wanted - 1)
            if len(basis) < wanted - 1:
                spare = load.loc[window & is_curtailed, hours].mean(axis=1)
                basis = pd.concat([basis, spare.nlargest(wanted - 1 - len(basis))])
            if len(basis) == wanted - 1:
                baseline, actual = load.loc[basis.index].mean(), load.loc[day]
                before = list(range(hours[0] - 4, hours[0] - 1))
                adjustment = (actual[before] - baseline[before]).mean()
                reduction = (baseline[hours] + adjustment - actual[hours]).sum()
                found[str(site), f"{day:%Y-%m-%d}"] = float(reduction)
    return found
