import os
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

import dagster as dg
import pytest

from support.desk import REPOSITORY, Desk, negawatt


def test_a_port_in_use_is_a_plain_message(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = negawatt("serve", "-w", Desk(tmp_path).root, "--port", port, timeout=60)
    assert result.returncode == 1
    assert result.stderr == (
        f"Error: Port {port} cannot be used: address already in use. Choose another with --port.\n"
    )


def _wait_for(condition, what, server):
    deadline = time.monotonic() + 500
    while not condition():
        assert server.poll() is None, f"The server ended before {what}."
        assert time.monotonic() < deadline, f"Gave up waiting until {what}."
        time.sleep(1)


def _text(path):
    return path.read_text() if path.exists() else ""


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def _family(root):
    """A process and its descendants."""
    found = [root]
    for pid in found:
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            with suppress(OSError):
                found += map(int, children.read_text().split())
    return found


def _is_alive(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    return False


def _listening(pids):
    """The addresses, in the kernel's hexadecimal, at which those processes take connections."""
    held = set()
    for link in (link for pid in pids for link in Path(f"/proc/{pid}/fd").glob("*")):
        with suppress(OSError):
            held.add(str(link.readlink()))
    tables = [path.read_text() for path in Path("/proc/net").glob("tcp*")]
    rows = [line.split() for text in tables for line in text.splitlines()[1:]]
    return {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in held}


@pytest.mark.long
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_dropped_file_is_published_trouble_is_told_and_ctrl_c_leaves_nothing(desk):
    port, said, told = _free_port(), desk.root / "said.txt", desk.root / "told.txt"
    desk.set(notify_command=["tee", "-a", str(told)])
    with said.open("w") as output:
        server = subprocess.Popen(
            [sys.executable, "-m", "negawatt", "serve", "-w", desk.root, "--port", str(port)],
            env=os.environ | {"PYTHONPATH": str(REPOSITORY / "orchestration")},
            stdout=output,
            stderr=output,
        )
    try:
        desk.write("nbt_prices", "month,price\n2025-06,28\n", "june.csv")
        _wait_for(lambda: "Serving on" in said.read_text(), "it was serving", server)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"dagster" in direct.open(f"http://127.0.0.1:{port}/server_info").read()
        second = negawatt("serve", "-w", desk.root, "--port", _free_port(), timeout=120)
        assert "Another `negawatt serve`" in second.stderr

        desk.write("nbt_prices", "month,price\n2025-07,30\n", "july.csv")
        desk.write("nbt_prices", "month,price\n2025-08,lots\n", "august.csv")
        _wait_for(
            lambda: (
                desk.workspace.warehouse.exists()
                and len(desk.published("from marts.loads")) == 2
                and desk.workspace.receipt.exists()
            ),
            "both files were published",
            server,
        )
        assert (desk.workspace.reports / "index.html").exists()
        _wait_for(lambda: "august.csv" in _text(told), "the refusal was told of", server)
        with dg.DagsterInstance.from_config(str(desk.workspace.private / "dagster")) as instance:
            key = dg.AssetCheckKey(dg.AssetKey(["marts", "findings"]), "nothing_refused")
            checks = instance.event_log_storage.get_asset_check_execution_history(key, 5)
        assert any(
            check.status.value == "FAILED" and "august.csv" in str(check.evaluation.metadata)
            for check in checks
        )
        assert negawatt("backup", desk.root / "copy", "-w", desk.root, timeout=300).returncode == 0

        desk.set(notify_command=["tee", "-a", str(told)], no_such_setting=1)
        _wait_for(lambda: "no_such_setting" in _text(told), "the failure was told of", server)
        assert "no_such_setting" in _text(desk.workspace.reports / "index.html")
        assert "Launching Dagster" in _text(desk.workspace.logs / "serve.log")
        family = _family(server.pid)
        assert len(family) >= 4
        assert _listening(family) == {f"0100007F:{port:04X}"}
    finally:
        server.send_signal(signal.SIGINT)
        status = server.wait(60)
    time.sleep(1)
    assert (status, [pid for pid in family if _is_alive(pid)]) == (0, [])
