"""`notify_command`, on a copy of the demo's warehouse."""

import json
import re
import shutil
import subprocess
import sys
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from negawatt.common import bundle
from negawatt.common.database import connect
from negawatt.pipeline.notifying.failed_run import record_failure
from negawatt.pipeline.notifying.notify_command import notify
from support.desk import Desk


@pytest.fixture
def told(demo, tmp_path):
    """A workspace, and a function that notifies and gives the new matters that were told of."""
    desk = Desk(tmp_path)
    shutil.copyfile(demo.workspace.warehouse, desk.workspace.warehouse)
    desk.set(notify_command=["tee", "told; $(not a shell).json"])
    path = tmp_path / "told; $(not a shell).json"

    def tell(failure=None):
        path.unlink(missing_ok=True)
        assert notify(desk.workspace, failure) is None
        return (
            [tuple(m.values()) for m in json.loads(path.read_text())["new"]]
            if path.exists()
            else []
        )

    tell()
    return desk, tell


def _publish(desk, sql):
    with closing(connect(desk.workspace.warehouse)) as connection:
        connection.execute(sql)


def _list(desk, kind, action, item_ids, due=None):
    """Adds a row to the to-do list, which is as of 15 October."""
    alike = f"'{kind}' as kind, 'a' as rule, {due is not None and due < '2025-10-15'} as is_overdue"
    _publish(
        desk,
        f"""
        insert into marts.todo by name select {alike}, '{action}' as action,
            '{item_ids[0]}' as item_id, {len(item_ids)} as item_count, count(*) as priority
        from marts.todo;
        insert into marts.todo_items by name
        select {alike}, unnest({item_ids}) as item_id, try_cast('{due}' as date) as due_date""",
    )


def test_each_matter_is_told_of_once_and_again_if_it_comes_back(told):
    desk, tell = told
    assert tell() == []

    _publish(desk, "delete from marts.todo; delete from marts.todo_items")
    _list(desk, "refusal", "Mend it.", ["r"])
    _list(desk, "doubt", "Check them.", ["d1", "d2"])
    _list(desk, "deadline", "File R1.", ["near"], "2025-10-18")
    _list(desk, "deadline", "File R2.", ["far"], "2025-10-19")
    _list(desk, "warning", "Look.", ["w"])
    assert tell() == [
        ("refusal", "Mend it."),
        ("hold", "Check them."),
        ("near_deadline", "File R1."),
    ]
    assert [tell("It broke."), tell("It broke."), tell()] == [[("failure", "It broke.")], [], []]
    assert tell("It broke.") == [("failure", "It broke.")]

    _publish(desk, "update marts.todo_items set item_id = 'd1' where kind = 'doubt'")
    assert tell() == []
    _list(desk, "deadline", "File R1 now.", ["late"], "2025-10-14")
    _publish(desk, "update marts.todo_items set item_id = 'd2' where kind = 'doubt'")
    assert tell() == [("hold", "Check them."), ("overdue_deadline", "File R1 now.")]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["false"], "exited with 1"),
        (["no-such-program"], "not be run"),
        (["sleep", "600"], "stopped"),
    ],
)
def test_a_command_that_fails_is_reported_and_its_matters_stay_new(told, words, said):
    desk, tell = told
    working = desk.workspace.settings_file.read_text()
    desk.set(notify_command=words, notify_timeout_seconds=1)

    assert said in notify(desk.workspace, "It broke.")

    desk.workspace.settings_file.write_text(working + "misspelt = 1\n")
    assert tell("It broke.") == [("failure", "It broke.")]


def test_the_first_page_shows_only_the_last_failure_as_text(demo, told):
    desk, _ = told
    desk.workspace.reports.mkdir()
    page = shutil.copyfile(
        demo.workspace.reports / "index.html", desk.workspace.reports / "index.html"
    )

    for message in ("The first.", "<img src=x> </section>"):
        record_failure(desk.workspace, message)

    text = page.read_text()
    assert (text.count("The last run failed"), "The first." in text) == (1, False)
    assert "&lt;img src=x&gt;" in text
    assert "0 days and 0 hours old" in text
    assert "Net credits" in text


def test_the_manuals_webhook_example_posts_the_text():
    manual = (bundle.ROOT / "docs" / "unattended.md").read_text(encoding="utf-8")
    example, posted = re.findall(r"```python\n(.*?)```", manual, re.S)[1], []

    class Webhook(BaseHTTPRequestHandler):
        def do_POST(self):
            posted.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(204)
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Webhook) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        variables = {"WEBHOOK": f"http://127.0.0.1:{server.server_port}/"}
        command = [sys.executable, "-c", example]
        subprocess.run(command, input=b'{"text": "Look."}', env=variables, check=True)

    assert posted == [{"text": "Look."}]
