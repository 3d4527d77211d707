-- A batch is the loads that one run made. Its files have no order among themselves, so where they
-- disagree neither is the correction. A load from before this table is in no batch.
create table ledger.batches (first_load_id integer primary key);
