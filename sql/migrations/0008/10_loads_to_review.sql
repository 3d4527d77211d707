-- Earlier releases misread some files. The next run reads each of these loads' kept files again,
-- and takes the load off this list.
delete from ledger.loads_to_review;
insert into ledger.loads_to_review select load_id from ledger.loads;
