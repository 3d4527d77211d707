-- A dispatch group is final when all its settlements are confirmed, when the provider marks it
-- ready before day 60, from day 61 if all are confirmed, withdrawn or expired, or on day 75
-- (Manual 11, 10.4.3). Nothing can be filed after that, so what is left out counts as 0 kW.
-- A group with an estimated member is itself only an estimate, and never final. (An assumption.)

with marks as (
    {{ current_rows('group_readiness', ['dispatch_group', 'operating_date']) }}
),

marked as (
    select
        reviews.*,
        reviews.resource_id <> reviews.registration_id as is_in_group,
        coalesce(reviews.refused_by, marks.refused_by) as held_by,
        case
            when marks.ready_on <= reviews.as_of_date
                and marks.ready_on < reviews.submission_due_date
                then marks.ready_on
        end as ready_on
    from {{ ref('int_claim_reviews') }} as reviews
    left join marks
        on
            reviews.resource_id = marks.dispatch_group
            and reviews.operating_date = marks.operating_date
            and reviews.resource_id <> reviews.registration_id
),

flagged as (
    select
        *,
        ready_on is not null and coalesce(
            coalesce(resubmitted_on, submitted_on) > ready_on
            or review_status in ('denied', 'withdrawn'),
            true
        ) as is_left_out
    from marked
),

closed as (
    select
        *,
        case
            when count(held_by) over by_day > 0 then null
            when
                bool_and(review_status = 'confirmed' and lapse is null and not is_left_out)
                    over by_day
                then 'all_confirmed'
            when ready_on is not null then 'marked_ready'
            when bool_or(review_status = 'estimated' and lapse is null) over by_day then null
            when not is_in_group then case when lapse is not null then 'all_closed' end
            when
                as_of_date > submission_due_date
                and bool_and(review_status in ('confirmed', 'withdrawn') or lapse is not null)
                    over by_day
                then 'all_closed'
            when as_of_date >= confirmation_due_date then 'last_day'
        end as final_reason
    from flagged
    window by_day as (partition by kind, resource_id, operating_date)
),

forfeits as (
    select
        *,
        case
            when held_by is not null then null
            when is_left_out then 'group_marked_ready'
            when lapse is not null then lapse
            when final_reason in ('all_closed', 'last_day') and review_status <> 'confirmed'
                then 'group_final'
        end as forfeit_reason
    from closed
),

states as (
    select
        *,
        case
            when held_by is not null then held_by
            when forfeit_reason is null or review_status in ('denied', 'withdrawn')
                then review_status
            else 'expired'
        end as status
    from forfeits
)

select
    kind,
    resource_id,
    registration_id,
    operating_date,
    provider,
    is_in_group,
    status,
    review_status,
    lapse,
    forfeit_reason,
    final_reason,
    {% for step in ['submitted', 'disputed', 'resubmitted', 'decided', 'accepted', 'confirmed'] %}
    {{ step }}_on,
    {% endfor %}
    ready_on,
    -- The last day on which it was pending or estimated, if it no longer is.
    case
        when status in ('denied', 'withdrawn', 'expired')
            then least(
                    case
                        when review_status in ('denied', 'withdrawn')
                            then greatest(submitted_on, disputed_on, resubmitted_on, decided_on)
                    end,
                    case forfeit_reason
                        when 'group_marked_ready' then ready_on
                        when 'not_submitted' then submission_due_date
                        when 'submitted_late' then submission_due_date
                    end,
                    confirmation_due_date
                )
    end as stood_until,
    {% for clock in ['submission', 'review', 'refiling', 'second_review', 'confirmation'] %}
    {{ clock }}_due_date,
    {% endfor %}
    file,
    line,
    -- A group is as far along as the least advanced member that still counts.
    first_value(status) over (
        partition by kind, resource_id, operating_date
        order by
            forfeit_reason is not null,
            case status
                {% for state in [
                    'expired', 'denied', 'withdrawn', 'disputed', 'estimated', 'under_review',
                    'submitted', 'confirmed'
                ] %}
                when '{{ state }}' then {{ loop.index }}
                {% endfor %}
                else 0
            end,
            status
    ) as resource_status
from states
