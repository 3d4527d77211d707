-- A long meter file's rows may be kept as Parquet, in `files/<scan>`: load_id, line, location_id,
-- kwh and time_id. What all rows of a time_id share stands here. Where the start is null they do
-- not agree, and are in history.meter instead.
create table history.meter_times (
    load_id integer not null,
    scan varchar not null,
    time_id integer not null,
    interval_start_utc timestamp,
    interval_minutes integer,
    is_export boolean,
    is_estimated boolean,
    is_length_guessed boolean,
    is_power boolean
);
