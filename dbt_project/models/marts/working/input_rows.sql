-- The rows of the small feeds that amounts rest on, as they were given, so that a trace can end at
-- a file and line. Readings, prices, locations and nominations have marts of their own.
-- Each feed has: the columns that place a row, then its words, then its numbers.

{% set zone = zone_name('zone') %}
{% set dates = {'start_date': 'start_date', 'end_date': 'end_date'} %}
{% set day = {'start_date': 'operating_date', 'end_date': 'operating_date'} %}
{% set times = {'start_utc': 'start_utc', 'end_utc': 'end_utc'} %}
{% set hour = {'start_utc': 'hour_start_utc', 'end_utc': add_minutes('hour_start_utc', 60)} %}
{% set committed = {'provider': 'provider', 'zone': zone, 'delivery_year': 'delivery_year'} %}
{% set feeds = [
    ('registrations', dict(dates, subject='registration_id', location_id='location_id'),
        ['program', 'cbl_method', 'status'],
        ['minimum_dispatch_price', 'shutdown_cost', 'participants', 'normal_output_kw']),
    ('providers', dict(dates, provider='provider'), ['membership'], []),
    ('dr_offers', dict(day, subject='resource_id'), [], ['mw', 'price', 'shutdown_cost']),
    ('deviation_rates', day, [], ['price']),
    ('nbt_prices', {'start_date': 'month', 'end_date': 'last_day(month)'}, [], ['price']),
    ('loss_derations', dict(hour, subject='edc'), [], ['factor']),
    ('events', dict(times, subject='event_id', zone=zone, registration_id='registration_id'),
        ['kind', 'product', 'is_assessed', 'is_elected_test'], ['lead_minutes']),
    ('assessment_intervals', dict(times, zone=zone), ['pai_description'], ['bonus_rate']),
    ('capacity_commitments', dict(committed, subject='product', **dates),
        ['auction'], ['ucap_mw', 'price']),
    ('capacity_parameters', {'zone': zone, 'delivery_year': 'delivery_year'}, [], [
        'forecast_pool_requirement', 'dr_factor', 'elcc', 'winter_weather_factor', 'net_cone',
        'auction_price', 'non_performance_rate', 'non_curtailment_rate', 'stop_loss',
        'final_zonal_capacity_price', 'third_ia_share', 'final_zonal_scaling_factor',
        'peak_forecast_mw', 'weather_normalized_peak_mw']),
    ('comparison_loads', dict(hour, location_id='location_id'), [], ['kwh']),
    ('dlc_signals', dict(times, subject='registration_id'), [], []),
    ('prd_commitments', committed, ['auction', 'is_frr'], ['nominal_mw']),
    ('prd_transfers', dict(dates, provider='from_provider', subject='to_provider', zone=zone),
        ['from_provider', 'auction'], ['nominal_mw']),
    ('prd_registrations', dict(dates, provider='provider', location_id='location_id'),
        [], ['expected_peak_kw', 'mesl_kw', 'trigger_price']),
    ('prd_tests', dict(times, provider='provider', zone=zone), [], []),
    ('zone_load', dict(hour, zone=zone), ['load_area'], ['mw']),
] %}
{% set places = {
    'provider': 'string', 'zone': 'string', 'subject': 'string', 'registration_id': 'string',
    'location_id': 'string', 'delivery_year': 'string', 'start_date': 'date', 'end_date': 'date',
    'start_utc': 'timestamp', 'end_utc': 'timestamp',
} %}

{% for feed, placed, words, numbers in feeds %}
{{ 'union all' if not loop.first }}
select
    '{{ feed }}' as feed,
    cast(feed_rows.load_id as int) as load_id,
    feed_rows.file,
    cast(feed_rows.line as bigint) as line,
    {% for name, type in places.items() %}
    cast({{ placed.get(name, 'null') }} as {{ type }}) as {{ name }},
    {% endfor %}
    {{ named_values(words, numbers) }} as given,
    feed_rows.refused_by
from ({{ current_rows(feed, ['load_id', 'line']) }}) as feed_rows
{% if feed == 'assessment_intervals' %}
where coalesce(pai_description, '') <> 'no_pai'
{% elif feed == 'zone_load' %}
semi join {{ ref('int_prd_call_hours') }} as calls
    on feed_rows.hour_start_utc = calls.hour_start_utc
{% endif %}
{% endfor %}
