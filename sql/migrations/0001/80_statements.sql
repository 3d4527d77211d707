-- Closed statements. Rows are added when a month closes, and never changed.
create table kept.closed_statements (
    month date not null,
    version integer not null,
    as_of_date date not null,
    code_version varchar not null,
    code_fingerprint varchar not null,
    settings_json varchar not null,
    primary key (month, version)
);

create table kept.closed_details (
    month date not null,
    version integer not null,
    area varchar not null,
    provider varchar not null,
    zone varchar not null,
    program varchar,
    item varchar not null,
    subject varchar not null,
    operating_date date not null,
    status varchar,
    amount_usd decimal(18, 2),
    previous_amount_usd decimal(18, 2),
    change_usd decimal(18, 2) not null,
    change_kind varchar,
    changed_quantities varchar,
    cause varchar,
    dispatched_mwh double,
    cbl_kwh double,
    metered_kwh double,
    loss_factor double,
    da_lmp_usd_per_mwh double,
    rt_lmp_usd_per_mwh double,
    nbt_usd_per_mwh double,
    location_terms varchar,
    registration_terms varchar
);

create table kept.closed_inputs (
    month date not null,
    version integer not null,
    load_id integer not null,
    feed varchar not null,
    file varchar not null,
    sha256 varchar not null,
    format_options varchar not null,
    precedence integer not null
);
