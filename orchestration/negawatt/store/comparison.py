"""Holds a closed statement against the warehouse that was rebuilt from its inputs.

In each query $1 is the statement's month, and $2 its version.
"""

_AMOUNT = "provider, zone, item, subject, operating_date"
_STANDS = "month = $1 and change_kind is distinct from 'removed'"
# A carried amount must have no value of its own, and be that of the version before. Other code may
# have paid what today's doubts hold: that is the same amount if it is so once they are accepted.
_COMPARED = f"""
    select {_AMOUNT}, stated.amount_usd as stated_usd, rebuilt.status,
        rebuilt.amount_usd is null and not stated.is_carried
            and rebuilt.provisional_usd = stated.amount_usd
            and closed.code_fingerprint <> today.code_fingerprint as is_now_held,
        coalesce(
            rebuilt.amount_usd,
            case when stated.is_carried then earlier.amount_usd
                when is_now_held then rebuilt.provisional_usd end
        ) as rebuilt_usd
    from (from marts.statement_details where {_STANDS} and version = $2) as stated
    full join (from marts.amounts where month = $1) as rebuilt using ({_AMOUNT})
    left join (from marts.statement_details where {_STANDS} and version = $2 - 1) as earlier
        using ({_AMOUNT})
    cross join (select code_fingerprint from marts.publication) as today
    left join (
        select code_fingerprint from marts.statements where month = $1 and version = $2
    ) as closed on true
"""
DIFFERENCES = f"""
    select {_AMOUNT}, stated_usd, rebuilt_usd from ({_COMPARED})
    where stated_usd is distinct from rebuilt_usd order by all
"""
NOW_HELD = f"""
    select {_AMOUNT}, stated_usd, status from ({_COMPARED})
    where is_now_held and stated_usd <> 0 order by all
"""

# A customer's version can be made by a later close that changed nothing with PJM, and whose inputs
# are not this statement's. Where that was not recorded, only its date and order tell.
_VERSIONS = """
    select customer, version, statement_version < $2 as is_earlier,
        statement_version = $2 and coalesce(
            is_closed_with_month,
            as_of_date = (select as_of_date from marts.statements where month = $1 and version = $2)
                and version = min(version) over (partition by customer, statement_version)
        ) as is_with_month
    from (
        select distinct customer, version, statement_version, as_of_date, is_closed_with_month
        from marts.customer_statement_details where month = $1 and statement_version <= $2
    )
"""
LATER_VERSIONS = f"""
    select customer, version from ({_VERSIONS}) where not (is_earlier or is_with_month) order by all
"""
# A part with no value of its own was carried: from the version before if this close made one, and
# otherwise by leaving the customer's statement as it stood.
CUSTOMER_DIFFERENCES = f"""
    with standing as (
        from ({_VERSIONS}) where is_earlier or is_with_month
        qualify version = max(version) over (partition by customer)
    ),
    parts as (
        select * replace (coalesce(registration_id, '') as registration_id)
        from marts.customer_statement_details where {_STANDS}
    ),
    rebuilt as (
        select * replace (coalesce(registration_id, '') as registration_id)
        from marts.site_amounts where month = $1 and customer is not null
    )
    select customer, location_id, item, operating_date, stated.customer_usd as stated_usd,
        coalesce(
            rebuilt.customer_usd,
            case when stated.is_earlier or amounts.is_now_held then stated.customer_usd
                when stated.is_carried then earlier.customer_usd end
        ) as rebuilt_usd
    from (from parts join standing using (customer, version)) as stated
    full join rebuilt using (customer, location_id, registration_id, {_AMOUNT})
    left join (
        select parts.* from parts join standing
            on parts.customer = standing.customer and parts.version = standing.version - 1
    ) as earlier using (customer, location_id, registration_id, {_AMOUNT})
    left join (select {_AMOUNT}, is_now_held from ({_COMPARED})) as amounts using ({_AMOUNT})
    where stated.customer_usd is distinct from rebuilt_usd
    order by all
"""
