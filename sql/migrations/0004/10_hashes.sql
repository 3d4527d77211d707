-- What each load left in the store: a kept Parquet file, or its rows in a table of `history`.
-- A kept source file needs no row here, since it is named by its hash.
create table ledger.load_hashes (
    load_id integer not null,
    place varchar not null,
    made_by varchar not null,
    content_hash varchar not null
);

-- Each statement's hash covers its rows and the hash before it, so that no edit goes unseen.
create table ledger.statement_hashes (
    link_number integer primary key,
    month date not null,
    version integer not null,
    sha256 varchar not null
);

-- The other tables of `kept`, each as it last stood. With no row here, the store has never been
-- hashed, and the next run does that.
create table ledger.result_hashes (
    table_name varchar not null,
    sha256 varchar not null
);
