select
    as_of.as_of_date,
    release.code_version,
    release.code_fingerprint,
    release.settings_json
from {{ source('run', 'as_of') }} as as_of
cross join {{ source('run', 'release') }} as release
