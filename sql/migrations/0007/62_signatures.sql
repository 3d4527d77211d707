-- Null in the rows of earlier statements, so no hash changes.
alter table kept.closed_statements add column signed_by varchar;
alter table kept.closed_statements add column note varchar;
