-- The rows of `int_provider_holds` that leave a whole resource's performance unknown. The others
-- are followed more closely: a location's evidence in `int_evidence_holds`, calls and tests in
-- `int_doubtful_calls`, and filings where they keep missing data from counting as zero.

with evidence as (
    select distinct
        rule,
        coalesce(file, '') as file
    from {{ ref('int_evidence_holds') }}
)

select
    holds.area as program,
    holds.items,
    holds.provider,
    holds.zone,
    holds.start_date,
    holds.end_date,
    holds.rule,
    holds.rule = 'base_auction_factor_used' as is_of_factor,
    coalesce(holds.feed, '') not in ('assessment_intervals', 'lmp') as reaches_tests
from {{ ref('int_provider_holds') }} as holds
left join evidence on holds.rule = evidence.rule and coalesce(holds.file, '') = evidence.file
where
    holds.rule <> 'after_as_of'
    and case
        when holds.items not in ('performance', 'tests') then holds.items in ('all', 'charges')
        when holds.feed in ('events', 'prd_tests', 'compliance_filings', 'zone_load') then false
        when holds.feed in ('assessment_intervals', 'lmp') then holds.items = 'performance'
        else evidence.rule is null
    end
