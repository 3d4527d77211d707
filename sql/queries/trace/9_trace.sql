-- The steps of each case, from the dollars down.

with formulas as (
    select
        rowid as step_id,
        figures,
        unnest(formulas) as formula,
        generate_subscripts(formulas, 1) as formula_number
    from steps
),

-- Cut at its braces, every second piece of a formula is a term.
pieces as (
    select
        *,
        unnest(regexp_split_to_array(formula, '[{}]')) as piece,
        generate_subscripts(regexp_split_to_array(formula, '[{}]'), 1) as piece_number
    from formulas
),

valued as (
    select
        *,
        case
            when piece_number % 2 = 0
                then format('{:,.8f}', cast(json_extract_string(figures, piece) as double))
        end as digits
    from pieces
),

written as (
    select
        *,
        case
            when piece_number % 2 = 1 then piece
            when piece like '%usd%' then '$' || regexp_replace(digits, '0{1,6}$', '')
            else regexp_replace(digits, '[.]?0+$', '')
        end as words
    from valued
),

-- A formula with a term that is not known is left out.
filled as (
    select
        step_id,
        formula_number,
        formula,
        replace(string_agg(words, '' order by piece_number), '$-', '-$') as arithmetic
    from written
    group by step_id, formula_number, formula
    having count(words) = count(*)
),

worked as (
    select
        step_id,
        string_agg(formula, '; ' order by formula_number) as formula,
        string_agg(arithmetic, '; ' order by formula_number) as arithmetic
    from filled
    group by step_id
)

select
    all_cases.provider,
    all_cases.zone,
    all_cases.kind,
    all_cases.subject,
    all_cases.operating_date,
    steps.step,
    steps.about,
    steps.start_utc,
    steps.figures,
    worked.formula,
    worked.arithmetic,
    steps.file,
    steps.line
from steps
inner join all_cases using (case_number)
left join worked on steps.rowid = worked.step_id
order by
    all_cases.case_number, steps.place, steps.step, steps.about, steps.start_utc, steps.file,
    steps.line, steps.figures;
