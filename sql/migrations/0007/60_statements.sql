-- The new columns are null in the rows of earlier statements, so no hash changes.
alter table kept.closed_details add column is_carried boolean;
alter table kept.closed_details add column is_estimate boolean;
alter table kept.customer_details add column is_carried boolean;
alter table kept.customer_details add column is_estimate boolean;
-- The same close made a version of the month's own statement, whose inputs are kept.
alter table kept.customer_details add column is_closed_with_month boolean;

-- The locations that a statement's amounts were for, by which an amount is known under a new name.
-- Only an emergency has hours.
create table kept.closed_sites (
    month date not null,
    version integer not null,
    provider varchar not null,
    zone varchar not null,
    subject varchar not null,
    location_id varchar not null,
    start_date date not null,
    end_date date not null,
    first_hour_utc timestamp,
    last_hour_utc timestamp
);

create table kept.closed_acceptances (
    month date not null,
    version integer not null,
    finding_id varchar not null,
    rule varchar not null,
    subject varchar,
    start_date date,
    end_date date,
    accepted_on date,
    accepted_by varchar,
    note varchar,
    file varchar not null,
    line bigint not null
);

create table kept.customer_acceptances (
    month date not null,
    customer varchar not null,
    version integer not null,
    location_id varchar not null,
    finding_id varchar not null,
    rule varchar not null,
    start_date date,
    end_date date,
    accepted_on date
);
