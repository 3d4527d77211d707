-- Customers' statements. Rows are added when a month closes, and never changed. A customer's
-- versions are numbered apart from the month's, so these rows are hashed as a result, and add
-- nothing to a statement's own hash.
create table kept.customer_details (
    month date not null,
    customer varchar not null,
    version integer not null,
    statement_version integer not null,
    as_of_date date not null,
    provider varchar not null,
    zone varchar not null,
    item varchar not null,
    subject varchar not null,
    operating_date date not null,
    location_id varchar not null,
    registration_id varchar,
    status varchar,
    amount_usd decimal(18, 2),
    customer_share double,
    customer_usd decimal(18, 2),
    previous_usd decimal(18, 2),
    change_usd decimal(18, 2) not null,
    change_kind varchar,
    contract_file varchar,
    contract_line bigint
);
