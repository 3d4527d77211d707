"""`negawatt init`."""

import json
import shlex
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import say
from negawatt.feeds import all_feeds
from negawatt.feeds.roles import ROLES, role_named
from negawatt.settings import all_settings
from negawatt.workspace import Workspace

Roles = Annotated[
    list[str] | None,
    typer.Option("--role", metavar="ROLE", help=f"Only its feeds: {', '.join(ROLES)}. Repeatable."),
]


def init(folder: Folder = HERE, roles: Roles = None) -> None:
    """Make a workspace: its folders, a commented settings file and a template for each feed."""
    workspace, named = Workspace(folder.resolve()), [role_named(role) for role in roles or ()]
    make_workspace(workspace, named)
    say(f"{workspace.root} is ready.")
    say("Put your files in inbox/<feed>/; templates/ shows each feed's columns.")
    say("A feed that few desks need has no folder yet: make it when you do.")
    if first := dict.fromkeys(feed for role in named for feed in ROLES[role].first):
        say(f"Start with: {', '.join(first)}. The others can wait.")
    option = "" if folder == HERE else f" -w {shlex.quote(str(folder))}"
    say(f"Then: negawatt run{option}")


def make_workspace(workspace: Workspace, roles: Sequence[str]) -> None:
    """Gives a template for each of the roles' feeds, and a folder for each that they nearly
    always need. No role stands for all. Nothing that is there already is changed."""
    chosen = [ROLES[role] for role in roles or ROLES]
    templates = workspace.root / "templates"
    templates.mkdir(parents=True, exist_ok=True)
    for feed in all_feeds().values():
        if roles and not any(feed.name in role.feeds for role in chosen):
            continue
        if any(feed.name in (*role.first, *role.usual) for role in chosen):
            (workspace.inbox / feed.name).mkdir(parents=True, exist_ok=True)
        example = {column.name: column.example for column in feed.columns}
        rows = [list(example), *(list((example | dict(row)).values()) for row in feed.example_rows)]
        _write_new(templates / f"{feed.name}.csv", "".join(",".join(row) + "\n" for row in rows))
    _write_new(workspace.settings_file, _settings_text())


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
