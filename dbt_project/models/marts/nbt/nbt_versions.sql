{% for relation in [source('kept', 'nbt_versions'), ref('int_nbt_new_versions')] %}
select
    published.month,
    published.version,
    published.published_on,
    {{ nbt_version_columns('published') }},
    published.signed_by,
    published.note
from {{ relation }} as published
{% if not loop.last %}union all{% endif %}
{% endfor %}
