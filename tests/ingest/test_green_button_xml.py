"""ESPI documents, with made-up readings."""

import pytest

LOCATION = 'location = "L1"'
START = 1751479200  # 2025-07-02 18:00 UTC


def entry(path, content, related=""):
    links = f'<link rel="self" href="{path}"/>'
    links += f'<link rel="related" href="{related}"/>' if related else ""
    return f"<entry>{links}<content>{content}</content></entry>\n"


def tags(**values):
    return "".join(f"<e:{name}>{value}</e:{name}>" for name, value in values.items())


def channel(point, number, value, seconds=900, quality=0, **meaning):
    """A block of one reading, and after it the entries that say what it measures."""
    meter, kind = f"UsagePoint/{point}/MeterReading/{number}", f"ReadingType/{point}{number}"
    reading = tags(
        ReadingQuality=tags(quality=quality),
        timePeriod=tags(duration=seconds, start=START),
        value=value,
    )
    return (
        entry(f"{meter}/IntervalBlock/1", tags(IntervalBlock=tags(IntervalReading=reading)))
        + entry(meter, "<e:MeterReading/>", kind)
        + entry(kind, tags(ReadingType=tags(**{"uom": 72} | meaning)))
    )


def usage_point(point, kind=0):
    return entry(f"UsagePoint/{point}", tags(UsagePoint=tags(ServiceCategory=tags(kind=kind))))


def document(*entries):
    namespaces = 'xmlns="http://www.w3.org/2005/Atom" xmlns:e="http://naesb.org/espi"'
    return f'<?xml version="1.0"?>\n<feed {namespaces}>\n{"".join(entries)}</feed>'


def test_each_channel_has_its_own_multiplier_and_gas_is_left_out(read):
    text = document(
        usage_point(1),
        channel(1, 1, 5, powerOfTenMultiplier=3, quality=8),
        channel(1, 10, 2500000, powerOfTenMultiplier=-3, flowDirection=19),
        channel(1, 2, 900, uom=38),
        channel(1, 3, 77777, accumulationBehaviour=1),
        channel(1, 4, 88888, seconds=86400),
        usage_point(2, kind=1),
        channel(2, 1, 7),
    )
    loaded = read("meter", text, LOCATION)
    assert loaded.pick("line", "interval_start_utc", "kwh", "is_export", "is_estimated") == [
        (4, "07-02 18:00", 5, False, True),
        (7, "07-02 18:00", 2.5, True, False),
    ]
    assert (loaded.column("interval_minutes"), loaded.notes) == ([15, 15], ["rows_left_out"])


def test_watts_become_energy(read):
    text = document(usage_point(1), channel(1, 1, 8000, uom=38))
    assert read("meter", text.encode("utf-16"), LOCATION).column("kwh") == [2]


def test_two_usage_points_are_not_merged_into_one_location(read):
    text = document(usage_point(1), channel(1, 1, 1000), usage_point(2), channel(2, 1, 2000))
    assert 'usage_points = { "1" =' in read.refusal("meter", text, LOCATION).message
    loaded = read("meter", text, 'usage_points = { "1" = "A", "2" = "B" }')
    assert loaded.pick("location_id", "kwh") == [("A", 1), ("B", 2)]


def test_readings_of_no_known_unit_are_refused(read):
    text = document(usage_point(1), channel(1, 1, 1000, uom=""))
    assert read.refusal("meter", text, LOCATION).rule == "unknown_unit"


def test_a_document_cut_short_is_refused(read):
    text = document(usage_point(1), channel(1, 1, 1000))
    assert read.refusal("meter", text[:-20], LOCATION).rule == "unreadable_file"


@pytest.mark.parametrize("definition", ['"1000"', 'SYSTEM "format.toml"'])
def test_entities_are_never_expanded(read, definition):
    text = document(usage_point(1), channel(1, 1, "&n;"))
    text = text.replace("<feed", f"<!DOCTYPE feed [<!ENTITY n {definition}>]><feed")
    assert "DOCTYPE" in read.refusal("meter", text, LOCATION).message


@pytest.mark.parametrize(
    ("channels", "rows"),
    [
        ([(1000, {"commodity": 26})], [(False, 1)]),
        ([(8000, {"uom": 38, "dataQualifier": 8})], []),
        ([(1000, {}), (9000, {"kind": 8})], [(False, 1)]),
        ([(1000, {"phase": 128}), (1000, {"phase": 64}), (500, {"phase": 32})], [(False, 2.5)]),
        ([(1000, {"phase": 528}), (500, {"phase": 272})], [(False, 1.5)]),
        ([(1000, {"phase": 528}), (500, {"phase": 272}), (1600, {"phase": 784})], [(False, 1.6)]),
        ([(1000, {"phase": 136}), (500, {"phase": 72}), (9, {"phase": 16})], [(False, 1.5)]),
        ([(1000, {"phase": 128}), ("", {"phase": 64})], [(False, None)]),
        ([(1000, {"phase": 128}), (3000, {"phase": 224})], [(False, 3)]),
        ([(-500, {"flowDirection": 4}), (1000, {})], [(False, 1)]),
        ([(-500, {"flowDirection": 4})], [(False, -0.5)]),
        ([(1000, {}), (1500, {"flowDirection": 20})], [(False, 1)]),
        ([(8000, {"uom": 38}), (500, {"flowDirection": 19})], [(False, 2), (True, 0.5)]),
    ],
)
def test_what_a_reading_type_says_is_heeded(read, channels, rows):
    blocks = (channel(1, n, value, **meaning) for n, (value, meaning) in enumerate(channels))
    loaded = read("meter", document(usage_point(1), *blocks), LOCATION)
    assert loaded.pick("is_export", "kwh") == rows


@pytest.mark.parametrize(
    ("quality", "is_flagged"), [(7, True), (10, True), (15, True), (17, False)]
)
def test_a_doubtful_quality_is_flagged(read, quality, is_flagged):
    text = document(usage_point(1), channel(1, 1, 1000, quality=quality))
    assert read("meter", text, LOCATION).column("is_estimated") == [is_flagged]


def test_usage_points_of_one_location_are_its_meters(read):
    text = document(usage_point(1), channel(1, 1, 1000), usage_point(2), channel(2, 1, 2000))
    loaded = read("meter", text, 'usage_points = { "1" = "A", "2" = "A" }')
    assert loaded.pick("location_id", "meter_id", "kwh") == [("A", "1", 1), ("A", "2", 2)]


def test_two_customers_first_usage_points_are_told_apart(read):
    own = usage_point(1) + channel(1, 1, 1000)
    text = document(*(own.replace('href="', f'href="Customer/{n}/') for n in "AB"))
    assert '"Customer/B/UsagePoint/1" = "its id"' in read.refusal("meter", text, LOCATION).message
    points = 'usage_points = { "Customer/A/UsagePoint/1" = "A", "Customer/B/UsagePoint/1" = "B" }'
    assert read("meter", text, points).column("location_id") == ["A", "B"]


def test_daily_totals_are_named_as_such(read):
    loaded = read("meter", document(usage_point(1), channel(1, 1, 5, seconds=86400)), LOCATION)
    assert (loaded.rows, "daily" in loaded.reading.notes[0].message) == ([], True)


def test_duke_gives_the_unit_and_length_in_the_block(read):
    about = tags(
        servicePointId=61, serviceType="ELECTRIC", unitOfMeasure="kWH", secondsPerInterval=900
    )
    readings = (
        tags(
            IntervalReading=tags(timePeriod=tags(start=START + at), readingQuality=flag, value=2.5)
        )
        for at, flag in ((0, "ACTUAL"), (900, "ESTIMATED"))
    )
    text = document(entry("", tags(IntervalBlock=tags(interval=about) + "".join(readings))))
    loaded = read("meter", text, LOCATION)
    assert loaded.pick("meter_id", "interval_start_utc", "kwh", "is_estimated") == [
        ("61", "07-02 18:00", 2.5, False),
        ("61", "07-02 18:15", 2.5, True),
    ]
    assert (loaded.column("interval_minutes"), loaded.notes) == ([15, 15], [])


def test_a_phase_that_is_a_mark_leaves_its_interval_missing(read):
    phases = channel(1, 1, 900000, phase=128) + channel(1, 2, -9999, phase=64)
    assert read("meter", document(usage_point(1), phases), LOCATION).column("kwh") == [None]


def block(*readings, start=START, duration=2700, **meaning):
    """A feed of one block. A reading is its elements, or only its value."""
    inner = (each if isinstance(each, str) else tags(value=each) for each in readings)
    content = tags(interval=tags(duration=duration, start=start))
    content += "".join(tags(IntervalReading=each) for each in inner)
    return (
        usage_point(1)
        + entry("UsagePoint/1/MeterReading/1", "<e:MeterReading/>", "ReadingType/1")
        + entry("ReadingType/1", tags(ReadingType=tags(**{"uom": 72} | meaning)))
        + entry("UsagePoint/1/MeterReading/1/IntervalBlock/1", tags(IntervalBlock=content))
    )


def test_readings_with_no_time_period_follow_their_blocks_start(read):
    timed = tags(timePeriod=tags(duration=900, start=START + 900), value=2000)
    text = document(block(1000, timed, 3000, intervalLength=900))
    expected = [("07-02 18:00", 1), ("07-02 18:15", 2), ("07-02 18:30", 3)]
    assert read("meter", text, LOCATION).series == expected


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({}, "no intervalLength"),
        ({"intervalLength": 900, "start": ""}, "no start"),
        ({"intervalLength": 900, "duration": 3600}, "do not add up"),
    ],
)
def test_readings_that_cannot_be_timed_are_refused(read, given, cause):
    assert cause in read.refusal("meter", document(block(1, 2, 3, **given)), LOCATION).message


def test_forecasts_are_left_out_whatever_else_their_quality_says(read):
    def of(*codes):
        return "".join(tags(ReadingQuality=tags(quality=c)) for c in codes) + tags(value=1000)

    text = document(block(of(0), of(8, 12), of(), intervalLength=900, defaultQuality=12))
    loaded = read("meter", text, LOCATION)
    assert (loaded.series, loaded.notes) == ([("07-02 18:00", 1)], ["rows_left_out"])


def test_entries_may_be_repeated_but_must_not_disagree(read):
    first, later = (
        {"start": START + at, "duration": 900, "intervalLength": 900} for at in (0, 900)
    )
    text = document(block(1000, **first), block(2000, **later))
    assert read("meter", text, LOCATION).series == [("07-02 18:00", 1), ("07-02 18:15", 2)]
    text = document(block(1000, **first), block(2, **later, powerOfTenMultiplier=3))
    told = "two ReadingType entries, on lines 5 and 9, which differ in powerOfTenMultiplier"
    assert told in read.refusal("meter", text, LOCATION).message


def test_a_zero_offset_beside_daylight_saving_leaves_the_clock_open(read):
    def feed(offset, start):
        clock = entry("Clock/1", tags(LocalTimeParameters=tags(dstOffset=3600, tzOffset=offset)))
        return document(clock, block(1000, start=start, duration=900, intervalLength=900))

    midnight = START - 18 * 3600
    eastern = f'{LOCATION}\ntime_zone = "Eastern"\n'
    message = read.refusal("meter", feed(0, midnight), eastern).message
    assert message.endswith('epochs = "local" or epochs = "UTC"')
    for text, option, start in [
        (feed(0, midnight), 'epochs = "local"', "07-02 04:00"),
        (feed(0, midnight), 'epochs = "UTC"', "07-02 00:00"),
        (feed(0, midnight + 4 * 3600), "", "07-02 04:00"),
        (feed(-18000, midnight), 'epochs = "local"', "07-02 00:00"),
    ]:
        assert read("meter", text, eastern + option).series == [(start, 1)]


def test_a_quality_that_the_schema_lacks_is_named(read):
    loaded = read("meter", document(usage_point(1), channel(1, 1, 1000, quality=3)), LOCATION)
    assert "quality 3" in loaded.reading.notes[0].message
