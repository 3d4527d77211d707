-- Every result of `negawatt certify`. A later number stands over an earlier one for the same date.
create table kept.certifications (
    certification_number integer not null,
    registration_id varchar not null,
    cbl_method varchar not null,
    as_of_date date not null,
    status varchar not null,
    review_reason varchar,
    rrmse double,
    bias double,
    mean_load_kwh double,
    first_date date,
    last_date date,
    data_day_count integer not null,
    tested_day_count integer not null,
    left_out_day_count integer not null,
    first_hour_ending integer not null,
    last_hour_ending integer not null
);
