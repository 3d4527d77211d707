-- What today's inputs give for each month that has offers or was asked for: a threshold to the
-- cent, or the reason for none. Assumed: it is provisional while the reference month lacks a day
-- or over 5% of its hours, while a fuel has neither a monthly mean nor 15 daily quotes or has moved
-- too far to be in one unit, and while what may be among its inputs is refused or in doubt.
-- Two results with one `fingerprint` rest on the same curve, coverage and fuel prices.

with owed as (
    select
        month,
        bool_or(is_requested) as is_requested,
        {{ add_months('month', -12) }} as reference_month
    from (
        select
            month,
            false as is_requested
        from {{ ref('int_nbt_study_months') }}
        union all
        select
            cast(argument || '-01' as date) as month,
            true as is_requested
        from {{ source('run', 'task_nbt') }}
    ) as sources
    group by month
),

refusals as (
    select
        owed.month,
        {{ listed('refused.file') }} as files
    from owed
    inner join {{ source('run', 'doubtful_rows') }} as refused
        on case
                when refused.held_kind is null
                    then refused.cause not in ('missing_column', 'empty_file')
                when refused.feed = 'fuel_prices' and {{ is_doubted_on('refused', 'owed.month') }}
                    then true
                else
                    refused.start_date < {{ add_months('owed.reference_month', 1) }}
                    and owed.reference_month <= refused.end_date
            end
    where refused.feed in ('generator_offers', 'generator_fuels', 'fuel_prices')
    group by owed.month
),

doubts as (
    select
        month,
        {{ listed('coalesce(file, feed)') }} as files
    from {{ ref('int_threshold_doubts') }}
    group by month
),

shortcomings as (
    select
        months.month,
        nullif(concat_ws(
            ' ',
            case
                when 100 * months.hour_count < 95 * 24 * months.day_count
                    then {{ joined([
                        "'Offers cover '", 'months.hour_count', "' hours of their '",
                        'months.day_count', "' days.'"
                    ]) }}
            end,
            months.thin_series || ' has under 15 spot quotes and no monthly mean.',
            months.far_series || ' has forward and spot prices too far apart to be in one unit.',
            doubts.files || ' is in doubt.',
            refusals.files || ' stands refused.',
            'The fuel of ' || months.refused_units || ' stands refused.'
        ), '') as shortcoming
    from {{ ref('int_nbt_study_months') }} as months
    left join refusals on months.month = refusals.month
    left join doubts on months.month = doubts.month
),

assessed as (
    select
        owed.month as study_month,
        owed.is_requested,
        owed.reference_month,
        months.*,
        shortcomings.shortcoming,
        {% for name in ['threshold_mw', 'k', 'm', 'd', 'r_squared', 'rmse_usd_per_mwh'] %}
        fits.{{ name }},
        {% endfor %}
        fits.failure,
        fits.points_sha256,
        fits.windows_json,
        cast({{ cents('fits.threshold_usd_per_mwh') }} as double) as computed_usd_per_mwh,
        substring(cast(owed.reference_month as string), 1, 7) as reference_name,
        case
            when coalesce(months.offered_mw, 0) = 0 then 'missing_offers'
            when months.missing_prices is not null then 'missing_fuel_price'
            when fits.threshold_usd_per_mwh is null then 'no_unit_elasticity'
            when months.day_count < months.days_in_month then 'provisional'
            when shortcomings.shortcoming is not null then 'provisional'
            else 'final'
        end as status
    from owed
    left join {{ ref('int_nbt_study_months') }} as months on owed.month = months.month
    left join shortcomings on owed.month = shortcomings.month
    left join {{ source('computed', 'nbt_fits') }} as fits
        on owed.month = fits.month and fits.is_chosen
),

explained as (
    select
        *,
        case status
            when 'missing_offers'
                then 'generator_offers has no usable offers for ' || reference_name || '.'
            when 'missing_fuel_price'
                then
                    'In fuel_prices, ' || missing_prices || '. The test needs spot prices for '
                    || reference_name || ' and forward prices for the month itself.'
            when 'no_unit_elasticity'
                then
                    'There is no point of unit elasticity: '
                    || coalesce(failure, 'nbt_window_low is not below nbt_window_high') || '.'
            when 'provisional'
                then concat_ws(' ', case when day_count < days_in_month then {{ joined([
                    "'Offers cover '", 'day_count', "' of the '", 'days_in_month', "' days of '",
                    'reference_name', "'.'"
                ]) }} end, shortcoming)
        end as reason,
        md5(concat_ws(
            '|', points_sha256, day_count, hour_count, unit_count, offer_count, set_aside_count,
            {% for name in [
                'window_low', 'window_high', 'offered_mw', 'assumed_fuel_share', 'gas_spot',
                'gas_forward', 'oil_spot', 'oil_forward', 'coal_spot', 'coal_forward'
            ] %}
            cast(round({{ name }} * 1000000) as bigint),
            {% endfor %}
            cost_based_count, case when shortcoming is not null then 'provisional' end
        )) as fingerprint
    from assessed
)

select
    explained.study_month as month,
    explained.is_requested,
    explained.reason,
    {{ nbt_version_columns('explained') }}
from explained
