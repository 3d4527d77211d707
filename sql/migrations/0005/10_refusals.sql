-- The files that stood refused when a statement was made, with each subject and run of days that
-- they named. A file that named nothing has one row, with no subject.
create table kept.closed_refusals (
    month date not null,
    version integer not null,
    rule varchar not null,
    feed varchar,
    file varchar not null,
    cause varchar,
    message varchar,
    held_kind varchar,
    held_id varchar,
    zone varchar,
    event_id varchar,
    event_kind varchar,
    start_date date,
    end_date date,
    line bigint
);

-- Empty, except in the copy of a store in which a statement is rebuilt: that has no inbox, so the
-- statement's refusals stand here.
create table ledger.replayed_refusals as
select * exclude (month, version) from kept.closed_refusals;
