{# What identifies an amount, within a statement and between its versions. #}
{% macro amount_key() -%}
    {{ return(['provider', 'zone', 'item', 'subject', 'operating_date']) }}
{%- endmacro %}

{% macro same_amount(one, other) -%}
    {% for column in amount_key() -%}
        {{ one }}.{{ column }} = {{ other }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# What an economic day is worked out from: each column, and its name in a restatement. #}
{% macro statement_quantities() -%}
    {{ return([
        ('dispatched_mwh', 'dispatch'),
        ('cbl_kwh', 'baseline'),
        ('metered_kwh', 'meter'),
        ('loss_factor', 'loss factor'),
        ('da_lmp_usd_per_mwh', 'price'),
        ('rt_lmp_usd_per_mwh', 'price'),
        ('nbt_usd_per_mwh', 'threshold'),
    ]) }}
{%- endmacro %}

{# The rows of int_registration_locations, under each name that an amount's subject can have. #}
{% macro subject_locations() -%}
    {% for name in ['registration_id', 'dispatch_group'] %}
    select
        {{ name }} as subject,
        located.*
    from {{ ref('int_registration_locations') }} as located
    where {{ name }} is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The rows that are kept already and those that this run will keep, as a mart shows them. #}
{% macro kept_and_new(table, new, columns) -%}
    {% for relation in [source('kept', table), ref(new)] %}
    select {% for column in columns -%}
        {{ 'cast(' ~ column ~ ' as decimal(18, 2)) as ' if column.endswith('_usd') }}{{ column }}
        {{- ', ' if not loop.last }}
    {%- endfor %}
    from {{ relation }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The registration or group that an amount is for. An emergency's subject also names its event. #}
{% macro resource_of(amount) -%}
    case
        when {{ amount }}.item like 'emergency%' then split_part({{ amount }}.subject, ' in ', 1)
        else {{ amount }}.subject
    end
{%- endmacro %}

{% macro amount_columns(alias) -%}
    {{ alias }}.{{ amount_key() | join(', ' ~ alias ~ '.') }}
{%- endmacro %}

{# How today's row differs from the stated one, with which it is fully joined; null if it does not. #}
{% macro change_kind(today, frozen, amount) -%}
    case
        when {{ frozen }}.item is null then 'new'
        when {{ today }}.item is null then 'removed'
        when ({{ today }}.{{ amount }} is not distinct from {{ frozen }}.{{ amount }}) then null
        when {{ today }}.{{ amount }} is null then 'held'
        when {{ frozen }}.{{ amount }} is null then 'released'
        else 'changed'
    end
{%- endmacro %}

{# Whether an amount of that status has yet to be confirmed by PJM. #}
{% macro is_unconfirmed(status) -%}
    coalesce({{ status }} in ('estimated', 'submitted', 'under_review', 'disputed'), false)
{%- endmacro %}

{# The marks of a stated row. A statement from before they were kept has only its status to go by. #}
{% macro stated_marks(details, amount) -%}
    coalesce({{ details }}.is_carried, false) as is_carried,
    coalesce(
        {{ details }}.is_estimate,
        {{ details }}.{{ amount }} is not null and {{ is_unconfirmed(details ~ '.status') }}
    ) as is_estimate
{%- endmacro %}

{# Which kind of filing an energy amount rests on, as int_claims names it. #}
{% macro claim_kind(amounts) -%}
    case
        when {{ amounts }}.item like 'emergency%' then 'emergency'
        when {{ amounts }}.item like 'economic%' or {{ amounts }}.item = 'special_member_payment_fee'
            then 'economic'
    end
{%- endmacro %}

{#
    One doubt for each month and subject, `about`, that has money among the `gaps` that are dropped, with the
    acceptance that covers it. The id is made here, since a statement must know what is accepted before
    the checks of the marts are judged. It lasts while the same money is missing.
#}
{% macro removal_doubts(gaps, rule) -%}
    select
        doubts.*,
        given.load_id as acceptance_load_id,
        given.line as acceptance_line
    from (
        select
            month,
            about,
            '{{ rule }}' as rule,
            'f' || substring(md5({{ joined([
                "'" ~ rule ~ "'", 'about', 'min(operating_date)', 'max(operating_date)', 'count(*)', "' '",
                'cast(sum(stated_usd) as decimal(18, 2))',
            ]) }}), 1, 12) as finding_id
        from {{ gaps }}
        where is_dropped
        group by month, about
        having sum(abs(stated_usd)) > 0
    ) as doubts
    left join {{ ref('stg_acceptances') }} as given
        on
            doubts.finding_id = given.finding_id
            or (given.is_standing and doubts.rule = given.rule and doubts.about = given.subject)
    qualify row_number() over (
        partition by doubts.finding_id order by given.accepted_on, given.load_id, given.line
    ) = 1
{%- endmacro %}

{# Whether two rows are one customer's part of one amount at one location. #}
{% macro same_part(one, other) -%}
    {{ same_amount(one, other) }}
    and {{ one }}.customer = {{ other }}.customer
    and {{ one }}.location_id = {{ other }}.location_id
    and coalesce({{ one }}.registration_id, '') = coalesce({{ other }}.registration_id, '')
{%- endmacro %}
