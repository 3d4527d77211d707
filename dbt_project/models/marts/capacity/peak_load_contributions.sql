-- Next year's PLC: the mean of load x loss factor + add-back over the summer's five coincident
-- peaks, times the scaling factor of the zone for the year that it is for. (An assumption: each
-- EDC has its own method.) A sample meter takes its own share of its program's add-back. A PLC
-- is held by any doubt about those hours, their load, their add-backs or that factor.

with parameters as (
    {{ current_rows('capacity_parameters', ['delivery_year', 'zone']) }}
),

refused as (
    select
        delivery_year,
        {{ zone_name('zone') }} as zone,
        refused_by
    from parameters
    where refused_by is not null and plc_scaling_factor is not null
    union all
    select
        days.delivery_year,
        coalesce(doubts.zone, 'RTO') as zone,
        doubts.rule as refused_by
    from {{ ref('int_doubts') }} as doubts
    inner join {{ ref('int_calendar_days') }} as days on doubts.start_date = days.operating_date
    where doubts.feed = 'capacity_parameters' and doubts.capacity_items = 'charges'
),

doubted as (
    select
        holds.location_id,
        peaks.summer,
        min(case when holds.reach = 'load' then holds.rule end) as load_rule,
        min(case when holds.reach = 'call' then holds.rule end) as call_rule
    from {{ ref('coincident_peaks') }} as peaks
    inner join {{ ref('int_add_back_holds') }} as holds
        on {{ is_doubted_on('holds', 'peaks.operating_date') }}
    group by holds.location_id, peaks.summer
),

readings as (
    select * from {{ ref('meter_hours') }}
    where operating_date in (select days.operating_date from {{ ref('coincident_peaks') }} as days)
),

at_peaks as (
    select
        locations.location_id,
        locations.zone,
        locations.sub_zone,
        locations.refused_by,
        locations.start_date,
        peaks.summer,
        {{ joined(['peaks.summer + 1', "'/'", 'peaks.summer + 2']) }} as delivery_year,
        peaks.status = 'provisional' as is_provisional,
        peaks.is_shipped,
        case when peaks.status not in ('posted', 'computed', 'provisional') then peaks.status end
            as peaks_held_by,
        meter.kwh is not null as is_read,
        {{ load_kwh('meter.kwh') }} * locations.loss_factor as load_kw,
        case
            when add_backs.location_id is not null
                then add_backs.add_back_kw / add_backs.sample_weight
            else 0
        end as add_back_kw
    from {{ ref('stg_location_periods') }} as locations
    inner join {{ ref('coincident_peaks') }} as peaks
        on peaks.operating_date between locations.start_date and locations.end_date
    left join readings as meter
        on locations.location_id = meter.location_id and peaks.hour_start_utc = meter.hour_start_utc
    left join {{ ref('add_back_hours') }} as add_backs
        on
            locations.location_id = add_backs.location_id
            and peaks.hour_start_utc = add_backs.hour_start_utc
),

means as (
    select
        location_id,
        max_by(zone, start_date) as zone,
        max_by(sub_zone, start_date) as sub_zone,
        min(refused_by) as refused_by,
        summer,
        delivery_year,
        count(*) as peak_count,
        bool_or(is_provisional) as is_provisional,
        min(peaks_held_by) as peaks_held_by,
        {{ total_if_whole('load_kw') }} / count(*) as load_kw,
        {{ total_if_whole('add_back_kw') }} / count(*) as add_back_kw
    from at_peaks
    group by location_id, summer, delivery_year
    -- Nobody asked about a summer whose peaks are shipped, unless its readings are here.
    having bool_or(is_read) or not bool_or(is_shipped)
),

scaled as (
    select
        means.*,
        coalesce({{ capacity_parameter('plc_scaling_factor') }}, 1) as scaling_factor,
        coalesce(
            means.refused_by,
            refused.refused_by,
            means.peaks_held_by,
            doubted.load_rule,
            case when means.peak_count < limits.peak_count then 'too_few_peaks' end,
            case when means.load_kw is null then 'missing_meter_data' end
        ) as blocked_by,
        doubted.call_rule
    from means
    cross join {{ ref('capacity_limits') }} as limits
    {{ join_capacity_parameters('means.delivery_year', 'means.zone', 'means.sub_zone') }}
    left join doubted on means.location_id = doubted.location_id and means.summer = doubted.summer
    left join refused
        on
            means.delivery_year = refused.delivery_year
            and refused.zone in ('RTO', means.zone, means.sub_zone)
    qualify row_number() over (
            partition by means.location_id, means.summer order by refused.refused_by
        ) = 1
)

select
    location_id,
    delivery_year,
    summer,
    zone,
    case
        when blocked_by is not null then blocked_by
        when call_rule is not null then call_rule
        when add_back_kw is null then 'missing_add_back'
        when is_provisional then 'provisional'
        else 'ok'
    end as status,
    scaling_factor,
    case
        when coalesce(blocked_by, call_rule) is null then (load_kw + add_back_kw) * scaling_factor
    end as plc_kw,
    case when blocked_by is null then load_kw * scaling_factor end as plc_without_add_backs_kw
from scaled
