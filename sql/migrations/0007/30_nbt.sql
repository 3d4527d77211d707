-- Who asked for a threshold, and why. Nulls are not hashed, so earlier versions keep their hash.
alter table kept.nbt_versions add column signed_by varchar;
alter table kept.nbt_versions add column note varchar;
