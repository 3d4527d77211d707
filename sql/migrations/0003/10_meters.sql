-- history.meter gains these columns from the feed's declaration. Readings that were stored before
-- have no meter, and so are of the whole location.
alter table history.meter_times add column meter_id varchar;
alter table history.meter_times add column is_flagged_missing boolean;
alter table history.meter_times add column is_zone_assumed boolean;

-- Loads that were read before a flag such as `Missing` was heeded. The next run looks for such
-- flags in their kept files, and then takes them off this list.
create table ledger.loads_to_review as
select load_id from ledger.loads
where feed = 'meter';
