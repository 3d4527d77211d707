"""`negawatt check`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from negawatt.cli.options import HERE, Folder
from negawatt.cli.output import print_table, say
from negawatt.common.errors import UsageError
from negawatt.feeds import all_feeds, feed_named
from negawatt.ingest.contract import Problem, Refusal, SourceFile

if TYPE_CHECKING:
    from negawatt.ingest.preview import Preview

_MOST_SHOWN = 20


def check(
    file: Annotated[Path, typer.Argument(help="The file to read.")],
    feed: Annotated[
        str | None, typer.Option("--feed", help="Its feed; by default, its folder in the inbox.")
    ] = None,
    rules: Annotated[
        bool, typer.Option(help="Also judge its rows by the submission rules.")
    ] = True,
    folder: Folder = HERE,
) -> None:
    """Say how a file would be read and what is wrong with it. Loads nothing."""
    from negawatt.ingest.options import options_for, own_layouts
    from negawatt.ingest.preview import preview

    path, inbox = _located(file, folder)
    declaration = feed_named(feed.lower() if feed else _feed_of(path, inbox))
    try:
        options = options_for(path, inbox)
        if inbox is None and declaration.name == "meter":
            options |= own_layouts(folder)
        source = SourceFile(path, path.name, options)
        with preview(declaration, source) as read:
            _describe(file, read)
            breaches = read.breaches() if rules else []
            breaches += [("error", problem) for problem in read.conflicts()]
            breaches += [("warning", problem) for problem in read.marks()]
    except Refusal as refusal:
        _list(f"{file} would be refused, and none of it loaded:", "bold red", refusal.problems)
        raise typer.Exit(3) from None
    errors = [problem for severity, problem in breaches if severity == "error"]
    warnings = [problem for severity, problem in breaches if severity != "error"]
    _list("\nNeeds a look:", "bold yellow", [*read.reading.notes, *warnings])
    _list("\nRows that would be set aside:", "bold red", errors)
    reading = read.reading
    is_all_left_out = not reading.row_count and any(
        n.rule == "rows_left_out" for n in reading.notes
    )
    if loses_rows := reading.loses_rows or is_all_left_out:
        say("\nA run would leave out rows that look like data.", "bold red")
    say("\nNothing was loaded.")
    raise typer.Exit(3 if errors or loses_rows else 0)


def _located(file: Path, folder: Path) -> tuple[Path, Path | None]:
    """The file, and the inbox that holds it if one does."""
    candidates = (file, folder / file, folder / "inbox" / file)
    found = next((path for path in candidates if path.is_file()), None)
    if found is None:
        raise UsageError(f"There is no file {file}.")
    # A link is read under the options of the folder that it stands in, as a run reads it.
    path = Path(os.path.abspath(found))  # noqa: PTH100
    inbox = (above for above in path.parents if above.name == "inbox")
    return path, next(inbox, None)


def _feed_of(path: Path, inbox: Path | None) -> str:
    name = (path.relative_to(inbox).parts[0] if inbox else path.parent.name).lower()
    if name not in all_feeds():
        raise UsageError(f"Name the file's feed with --feed: {', '.join(all_feeds())}.")
    return name


def _describe(file: Path, read: "Preview") -> None:
    reading = read.reading
    say(f"{file} reads as {reading.row_count:,} rows of {read.feed.name}.", "bold")
    for what, how in [("layout", reading.layout), *reading.details]:
        say(f"  {what}: {how}")
    if not reading.row_count:
        return
    say()
    print_table(("column", "values", "blank"), read.totals())
    if read.feed.name == "meter":
        say()
        series = read.energy()
        print_table(list(series[0]), [list(row.values()) for row in series[:_MOST_SHOWN]])
        _say_more(len(series))
    if repeated := read.repeated_keys():
        say(f"\n{repeated:,} rows repeat a key. A run counts them once if they agree.")


def _list(title: str, style: str, problems: Sequence[Problem]) -> None:
    if problems:
        say(title, style)
    for problem in sorted(problems, key=lambda problem: problem.line or 0)[:_MOST_SHOWN]:
        line = f"line {problem.line}: " if problem.line else ""
        say(f"  {problem.rule}: {line}{problem.message}")
    _say_more(len(problems))


def _say_more(count: int) -> None:
    if count > _MOST_SHOWN:
        say(f"  and {count - _MOST_SHOWN:,} more")


COMMANDS = (check,)
