- judges: staging.stg_events
  holds: reused_id
  query: |
    select
        coalesce(event_id, held_id) as subject, feed, file, min(line) as line, cause as other_file,
        false as is_one_thing
    from run.doubtful_rows where rule = 'id_reused' and (feed <> 'registrations' or held_kind = 'registration')
    group by all
    union all by name
    select true as is_one_thing from staging.stg_events
  rules:
    - code: id_reused
      section: Input format
      severity: error
      description: No two files give one id to different events, locations or terms of a registration.
      column: is_one_thing
      message: >
        {other_file} gives this id to something else, so what rests on either is held. Give each its
        own id, put both terms of a registration in one file, or retract the wrong file.

- judges: staging.stg_dispatch
  holds: feed_rows
  query: |
    select
        coalesce(event_id, nullif(held_id, ''), zone, feed) as subject,
        feed, file, line, other_file, doubted, seen, start_date, end_date,
        held_kind, held_id, zone as held_zone, event_id as held_event_id,
        -- An hour that both files dispatch makes a curtailment day either way.
        case when feed = 'dispatch' and not cancels then 'resource' end as holds,
        case when reason = 'disagree' then false end as is_agreed,
        case when reason = 'left_behind' then false end as is_repeated
    from run.contested_rows
    where held_kind <> 'registrant' and reason <> 'replaced'
    union all by name
    select true as is_agreed, true as is_repeated from run.loads
    where state = 'current' and load_id not in (
        select load_id from run.loads semi join run.contested_rows using (file)
    )
  rules:
    - code: files_disagree
      section: Input format
      severity: doubt
      description: Files that first load in one run agree within 1%, since neither is known to be the later.
      column: is_agreed
      message: >
        {other_file} came in the same run, and differs. {seen}. This file's row is shown, only because its
        path sorts later. Retract the wrong file, or load the right rows again in a new one.
    - code: rows_left_behind
      section: Input format
      severity: doubt
      description: A file that is saved again repeats its earlier rows for the days that it covers.
      column: is_repeated
      message: >
        Rows for {subject} from {start_date} to {end_date} are only in an earlier version of this file. If they
        were wrong, cancel a dispatch with 0 mw, or retract the file and load its right rows under a new name.
