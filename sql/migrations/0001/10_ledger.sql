-- Each feed's rows are in history.<feed>. Those tables follow the feed's declaration: a new feed
-- or optional column is added when the store opens, and anything else needs a migration.
create schema history;

-- Results that must outlive the inputs they came from.
create schema kept;

create schema ledger;

-- One row for each distinct content that was read. A load exists once its row is here.
create table ledger.loads (
    load_id integer primary key,
    feed varchar not null,
    sha256 varchar not null,
    format_options varchar not null,
    size_bytes bigint not null,
    layout varchar not null,
    row_count bigint not null,
    notes varchar not null
);

-- What happened at each inbox path, in order. Replaying it gives the loads that count.
create table ledger.entries (
    entry_id integer primary key,
    recorded_at_utc timestamp not null,
    action varchar not null,
    file varchar not null,
    load_id integer not null
);
