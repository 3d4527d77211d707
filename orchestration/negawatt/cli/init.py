"""`negawatt init`."""

import json
import textwrap
from pathlib import Path

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.feeds import all_feeds
from negawatt.settings import all_settings
from negawatt.workspace import Workspace


def init(folder: Folder = HERE) -> None:
    """Make a workspace: its folders, a commented settings file and a template for each feed."""
    workspace = Workspace(folder.resolve())
    templates = workspace.root / "templates"
    templates.mkdir(parents=True, exist_ok=True)
    for feed in all_feeds().values():
        (workspace.inbox / feed.name).mkdir(parents=True, exist_ok=True)
        example = {column.name: column.example for column in feed.columns}
        rows = [list(example), *(list((example | dict(row)).values()) for row in feed.example_rows)]
        _write_new(templates / f"{feed.name}.csv", "".join(",".join(row) + "\n" for row in rows))
    _write_new(workspace.settings_file, _settings_text())
    say(f"{workspace.root} is ready.")
    say("Put your files in inbox/<feed>/; templates/ shows each feed's columns.")
    say("Then: negawatt run")


def _settings_text() -> str:
    blocks = ["# negawatt settings. Each shows its default; remove the # to change one."]
    for setting in all_settings().values():
        comment = textwrap.fill(
            setting.description, 98, initial_indent="# ", subsequent_indent="# "
        )
        blocks.append(f"{comment}\n# {setting.name} = {json.dumps(setting.default)}")
    return "\n\n".join(blocks) + "\n"


def _write_new(path: Path, text: str) -> None:
    if not path.exists():
        path.write_text(text, encoding="utf-8")


COMMANDS = (init,)
