-- The steps of each case, from the dollars down.

-- A formula with a term that is not known is left out.
with filled as (
    select
        *,
        list_filter(
            list_transform(formulas, lambda formula: [formula, list_reduce(
                regexp_extract_all(formula, '\{(\w+)\}', 1),
                lambda text, term: replace(text, '{' || term || '}', case
                    when (figures ->> term) is null then null
                    when term like '%usd%' then '$' || regexp_replace(
                        format('{:,.8f}', cast(figures ->> term as double)), '0{1,6}$', ''
                    )
                    else regexp_replace(
                        format('{:,.8f}', cast(figures ->> term as double)), '\.?0+$', ''
                    )
                end),
                formula
            )]),
            lambda pair: pair[2] is not null
        ) as worked
    from steps
)

select
    all_cases.provider,
    all_cases.zone,
    all_cases.kind,
    all_cases.subject,
    all_cases.operating_date,
    filled.step,
    filled.about,
    filled.start_utc,
    filled.figures,
    nullif(array_to_string([pair[1] for pair in filled.worked], '; '), '') as formula,
    nullif(replace(array_to_string([pair[2] for pair in filled.worked], '; '), '$-', '-$'), '')
        as arithmetic,
    filled.file,
    filled.line
from filled
inner join all_cases using (case_number)
order by
    case_number, filled.place, filled.about, filled.start_utc, filled.file, filled.line,
    filled.figures;
