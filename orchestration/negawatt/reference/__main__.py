from negawatt.common import bundle
from negawatt.reference import reference_pages

for name, text in reference_pages(bundle.ROOT / "docs").items():
    (bundle.ROOT / "docs" / name).write_text(text, encoding="utf-8")
    print(f"Wrote docs/{name}")
