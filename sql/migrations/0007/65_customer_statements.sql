-- What a customer's statement shows besides its amounts. One that an earlier release closed has no
-- row in either table.
create table kept.customer_covers (
    month date not null,
    customer varchar not null,
    version integer not null,
    sender varchar,
    other_months_usd decimal(18, 2) not null,
    paid_usd decimal(18, 2),
    last_paid_on date,
    due_usd decimal(18, 2),
    balance_status varchar not null
);

create table kept.customer_events (
    month date not null,
    customer varchar not null,
    version integer not null,
    operating_date date not null,
    location_id varchar not null,
    registration_id varchar,
    kind varchar,
    event_id varchar,
    status varchar,
    target_load_kw double,
    expected_kw double,
    delivered_kw double,
    delivered_mwh double
);
