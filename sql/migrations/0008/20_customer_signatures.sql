-- Who closed each customer's statement, and why.
alter table kept.customer_covers add column signed_by varchar;
alter table kept.customer_covers add column note varchar;
