"""What goes wrong on a machine over months, each case without a build."""

import errno
import json
import os
import shutil
import signal
import socket
import sqlite3
import stat
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import dagster as dg
import pytest

from negawatt.common import durable
from negawatt.common.database import connect, scalar
from negawatt.common.errors import NegawattError, UsageError
from negawatt.defs import execute, history
from negawatt.defs.steps import Step
from negawatt.pipeline import logs
from negawatt.pipeline.building import user_cache
from negawatt.pipeline.building.dbt import Dbt
from negawatt.pipeline.building.dbt_command import run_command
from negawatt.pipeline.building.manifest import Manifest, load_manifest
from negawatt.pipeline.publishing.marts_file import hand_over
from negawatt.pipeline.request import Request, today
from negawatt.pipeline.spark.storage import storage_folder, written_files
from negawatt.pipeline.upkeep.backup import back_up
from negawatt.store.opening import attach_store
from support.desk import REPOSITORY, Desk


def quiet(_):
    pass


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def command_after(setup, *arguments):
    """The real command, in a process that has first run `setup`."""
    script = f"{setup}\nfrom negawatt.cli import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": str(REPOSITORY / "orchestration")},
    )


def test_the_server_keeps_nothing_of_an_old_run(tmp_path, monkeypatch):
    @dg.asset(check_specs=[dg.AssetCheckSpec("sound", asset="table")])
    def table():
        return dg.MaterializeResult(check_results=[dg.AssetCheckResult(passed=True)])

    (tmp_path / "dagster.yaml").write_text("telemetry: {enabled: false}")
    monkeypatch.setattr(history, "KEPT_RUNS", 1)
    with dg.DagsterInstance.from_config(str(tmp_path)) as instance:
        old, new = (dg.materialize([table], instance=instance).run_id for _ in range(2))
        history.forget_old_runs(instance, tmp_path)
        assert len(instance.get_runs()) == 2, "the sensors may not have seen it yet"
        assert list(tmp_path.rglob(f"{old}*"))

        monkeypatch.setattr(history, "time", SimpleNamespace(time=lambda: time.time() + 3700))
        history.forget_old_runs(instance, tmp_path)

        assert [run.run_id for run in instance.get_runs()] == [new]
    assert list(tmp_path.rglob(f"{old}*")) == []
    with closing(sqlite3.connect(tmp_path / "history/runs/index.db")) as index:
        for name in ("event_logs", "asset_check_executions"):
            assert index.execute(f"select distinct run_id from {name}").fetchall() == [(new,)]


def test_the_servers_log_keeps_only_its_end(tmp_path, monkeypatch):
    monkeypatch.setattr(logs, "_FILE_BYTES", 100)

    logs.copy_to_log((b"%d is 100%%s \xff\n" % n for n in range(500)), tmp_path / "serve.log")

    assert [path.stat().st_size < 120 for path in tmp_path.iterdir()] == [True] * 4
    assert (tmp_path / "serve.log").read_text("utf-8").endswith("499 is 100%s \ufffd\n")


@pytest.mark.parametrize("content", [None, b"", b'{"nodes": {', b"{}", b"[]", b"\xff\0"])
@pytest.mark.parametrize("name", ["manifest.json", "version", "static_index.html"])
def test_a_damaged_cache_is_made_again(tmp_path, name, content):
    class StandIn(Dbt):
        def quietly(self, arguments, manifest=None):
            (tmp_path / "manifest.json").write_text(json.dumps({"nodes": {"a": 1}}))
            if "docs" in arguments:
                (tmp_path / "static_index.html").write_text("<html></html>")

    kept = Manifest(StandIn(tmp_path, "", tmp_path, tmp_path, {}), "1")
    kept.lineage_site()
    (tmp_path / name).unlink()
    if content is not None:
        (tmp_path / name).write_bytes(content)

    assert replace(kept).document == {"nodes": {"a": 1}}
    assert replace(kept).lineage_site() == b"<html></html>"


def test_another_accounts_cache_is_left_alone(tmp_path, monkeypatch):
    assert user_cache.own_folder(tmp_path / "parsed") == tmp_path / "parsed"
    monkeypatch.setenv("NEGAWATT_CACHE", str(tmp_path))
    monkeypatch.setattr(os, "geteuid", lambda: tmp_path.stat().st_uid + 1)

    used = [user_cache.own_folder(tmp_path / "parsed"), user_cache.cache_folder.__wrapped__()]

    assert [(f.is_dir(), f.is_relative_to(tmp_path)) for f in used] == [(True, False)] * 2


def test_a_backup_has_the_users_own_files_and_their_modes(tmp_path):
    desk = Desk(tmp_path / "desk")
    desk.set(notify_command=["./bin/tell.py"])
    desk.workspace.logs.mkdir(parents=True)
    (desk.root / "bin").mkdir()
    (desk.root / "bin/tell.py").write_text("print()")
    modes = {"": 0o700, ".negawatt": 0o700, "bin": 0o750, "inbox": 0o700}
    modes |= {"bin/tell.py": 0o700, "negawatt.toml": 0o600}
    for name, wanted in modes.items():
        (desk.root / name).chmod(wanted)
    first, second = desk.root / "backups/1", desk.root / "backups/2"

    back_up(desk.workspace, first, quiet)
    _, left_out = back_up(desk.workspace, second, quiet)

    assert {name: mode(second / name) for name in modes} == modes
    assert (second / "bin/tell.py").read_text() == "print()"
    assert (left_out, list((second / "backups").iterdir())) == ([first], [])
    assert not (second / ".negawatt/logs").exists()


@pytest.mark.parametrize("how", ["SIGTERM", "SIGKILL"])
def test_a_stopped_backup_leaves_no_copy_for_long(tmp_path, how):
    desk, folder = Desk(tmp_path / "desk"), tmp_path / "backups"
    stop = "import signal, negawatt.pipeline.upkeep.backup as backup\n"
    stop += "signal.signal(signal.SIGTERM, signal.SIG_DFL)\n"  # the tests' own may ignore it
    stop += f"backup.verify = lambda _: signal.raise_signal(signal.{how})"

    result = command_after(stop, "backup", folder / "monday", "-w", desk.root)

    left = [path.suffix for path in folder.iterdir()]
    assert left == ([".unfinished-backup"] if how == "SIGKILL" else [])
    assert ("The backup was stopped" in result.stderr) == (how == "SIGTERM")
    back_up(desk.workspace, folder / "tuesday", quiet)
    assert list(folder.iterdir()) == [folder / "tuesday"]


def test_publishing_keeps_the_warehouses_mode(tmp_path):
    workspace = Desk(tmp_path).workspace
    workspace.build.mkdir(parents=True)
    workspace.warehouse.touch(0o600)
    workspace.built_marts.write_text("new")

    hand_over(workspace)

    assert (workspace.warehouse.read_text(), mode(workspace.warehouse)) == ("new", 0o600)


def test_no_copy_of_a_workspace_shares_its_spark_folder(tmp_path):
    live, settings = Desk(tmp_path / "desk").workspace, {"spark_storage": str(tmp_path / "share")}
    live.private.mkdir()
    own = storage_folder(live, settings)
    assert (own.parent, storage_folder(live, settings)) == (tmp_path / "share", own)

    copied = Desk(shutil.copytree(live.root, tmp_path / "copied")).workspace
    back_up(live, tmp_path / "backup", quiet)
    shutil.rmtree(live.root)
    restored = Desk(shutil.copytree(tmp_path / "backup", live.root)).workspace

    assert own not in (storage_folder(copied, settings), storage_folder(restored, settings))


def test_sparks_tables_are_found_without_a_marker_and_never_passed_over(tmp_path):
    (folder := tmp_path / "marts.db" / "amounts").mkdir(parents=True)
    (folder / "_SUCCESS").touch()
    with pytest.raises(NegawattError, match="has no Parquet file"):
        written_files(tmp_path, "marts.amounts")

    (folder / "_SUCCESS").rename(folder / "part-0.parquet")

    assert written_files(tmp_path, "marts.amounts") == [folder / "part-0.parquet"]


def test_a_folder_that_cannot_be_synced_is_no_failure_but_a_failing_disk_is(tmp_path, monkeypatch):
    def refuse(_):
        raise OSError(code, "refused")

    monkeypatch.setattr(os, "fsync", refuse)
    (tmp_path / "draft").write_text("x")
    code = errno.EINVAL

    durable.move(tmp_path / "draft", tmp_path / "final")

    with pytest.raises(OSError, match="refused"):
        durable.sync(tmp_path / "final")
    code = errno.EIO
    with pytest.raises(OSError, match="refused"):
        durable.sync(tmp_path)


def test_the_stores_file_format_does_not_follow_duckdbs_default(tmp_path):
    workspace = Desk(tmp_path).workspace
    workspace.private.mkdir()
    with connect() as connection:
        connection.execute("set storage_compatibility_version = 'v1.2.0'")
        attach_store(connection, workspace)
        tags = scalar(connection, "select tags from duckdb_databases() where path is not null")

    assert tags["storage_version"] == "v2.0.0+"


@pytest.fixture
def no_network(monkeypatch):
    """Gives the attempts, none of which leaves this process."""
    attempts = []

    def refuse(*arguments, **_):
        attempts.append(arguments)
        raise AssertionError("a network call")

    monkeypatch.setattr("requests.Session.send", refuse)
    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    return attempts


@pytest.mark.parametrize("words", ["--version", "-V", "-v", "-qV", "run --version"])
def test_dbts_version_is_told_without_the_network(tmp_path, capsys, no_network, words):
    assert run_command(Desk(tmp_path).workspace, words.split(), quiet) == 0

    assert (f"dbt-core {version('dbt-core')}" in capsys.readouterr().out, no_network) == (True, [])


def test_dbt_downloads_no_package(tmp_path, no_network):
    with pytest.raises(UsageError, match="downloads nothing"):
        run_command(Desk(tmp_path).workspace, ["-q", "deps", "--add-package", "a/b@1"], quiet)


def test_ctrl_c_within_dbt_is_told_as_such(tmp_path, monkeypatch):
    def invoke(*_):
        try:
            signal.raise_signal(signal.SIGINT)
        except BaseException as error:  # as dbt does
            return SimpleNamespace(exception=error)

    dbt = load_manifest().dbt
    step = Step("build", {}, lambda *_: dbt.quietly(["run"]))
    monkeypatch.setattr(execute, "load_plan", lambda *_: None)
    monkeypatch.setattr(execute, "steps_of", lambda _: [step])
    monkeypatch.setattr("dbt.cli.main.dbtRunner.invoke", invoke)

    with pytest.raises(NegawattError, match=r"^The run was stopped by Ctrl-C\.$"):
        execute.run_job(Desk(tmp_path).workspace, Request(today()))


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_gives_one_message_and_no_traceback(tmp_path):
    desk = Desk(tmp_path)
    desk.workspace.logs.mkdir(parents=True)
    (desk.workspace.logs / "negawatt.log").symlink_to("/dev/full")
    fill = """
import logging, zipfile, negawatt.cli.run as run
def work(workspace, _):
    with run.logging_to_file(workspace):
        logging.getLogger().error("A line")
        zipfile.ZipFile(open("/dev/full", "wb", 0), "w").writestr("sheet", "x")
run._bring_up_to_date = work
"""

    result = command_after(fill, "run", "-w", desk.root)

    assert (result.returncode, result.stderr.count("\n")) == (1, 1), result.stderr
    assert result.stderr.startswith("Error: The disk is full.")
