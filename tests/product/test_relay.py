"""A class's several server processes, behind one port."""

import asyncio
import http.client
import os
import signal
import subprocess
import sys
import time
from urllib.parse import urlsplit

import psutil
import pytest

from sinkopt.errors import SinkoptError
from sinkopt.ui.hosting import launch, patches, relay
from tests.browser.driver import SINKOPT, serving

TWO = [*SINKOPT, "--processes=2", "--port"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs several loopback addresses, and POSIX signals")


def eventually(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def ask_from(source, address):
    """An open connection whose first request has been answered."""
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60, source_address=(source, 0))
    connection.request("GET", "/_stcore/health")
    assert connection.getresponse().read() == b"ok"
    return connection


def visits(process):
    return sum(link.status == psutil.CONN_ESTABLISHED for link in psutil.Process(process.pid).net_connections("tcp"))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@on_linux
@pytest.mark.hosting
def test_addresses_are_shared_out_and_each_stays_with_its_process(tmp_path):
    with serving(tmp_path / "log", TWO, env={"DISPLAY": ""}) as (address, process):
        servers = psutil.Process(process.pid).children()
        sources = ["127.0.0.1", "127.0.0.2", "127.0.0.2", "127.0.0.3", "127.0.0.2", "127.0.0.2", "127.0.0.4"]
        connections = [ask_from(source, address) for source in sources]
        assert sorted(map(visits, servers)) == [2, 5]
        for connection in connections:
            connection.close()
        eventually(lambda: visits(process) == 0)
    eventually(lambda: all(map(has_ended, servers)))  # though the relay was killed


@on_linux
@pytest.mark.parametrize("ending", ["SIGINT", "SIGTERM"])
@pytest.mark.hosting
def test_the_browser_is_opened_once_at_the_public_port_and_the_end_is_quiet(tmp_path, ending):
    (browser := tmp_path / "xdg-open").write_text(f'#!/bin/sh\necho "$1" >> {tmp_path}/opened\n', encoding="utf-8")
    browser.chmod(0o755)
    desktop = {"BROWSER": str(browser), "DISPLAY": ":0", "PATH": f"{tmp_path}:{os.environ['PATH']}"}
    with serving(tmp_path / "log", TWO, env=desktop) as (address, process):
        servers, connection = psutil.Process(process.pid).children(), ask_from("127.0.0.2", address)
        eventually((tmp_path / "opened").exists)
        process.send_signal(getattr(signal, ending))
        assert process.wait(60) == 0 and all(map(has_ended, servers))
        connection.close()
    assert (tmp_path / "opened").read_text(encoding="utf-8") == f"{address}\n"
    assert "Traceback" not in (tmp_path / "log").read_text(encoding="utf-8")


@pytest.mark.parametrize(("headless", "opened"), [("True", []), ("0", ["http://127.0.0.1:8765/class"])])
def test_several_processes_heed_streamlit_s_variables_as_one_does(monkeypatch, capsys, headless, opened):
    async def ready_at_once(*arguments):
        arguments[-1]()

    monkeypatch.setenv("STREAMLIT_SERVER_HEADLESS", headless)
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "class")
    monkeypatch.setattr(patches.cli_util, "open_browser", (found := []).append)
    monkeypatch.setattr(launch.signal, "signal", lambda *_: None)
    monkeypatch.setattr(launch, "_free_port", lambda *_: 8765)
    monkeypatch.setattr(launch, "relay", ready_at_once)
    launch.serve(None, "127.0.0.1", None, browser=True, processes=2)
    assert found == opened and "is at http://127.0.0.1:8765/class " in capsys.readouterr().out


def test_a_process_that_cannot_start_is_not_started_for_ever(monkeypatch):
    monkeypatch.setattr(relay, "_COMMAND", [sys.executable, "-c", "raise SystemExit(1)"])
    with pytest.raises(SinkoptError, match="ended as it started"):
        asyncio.run(relay.relay(None, "127.0.0.1", 0, 2, on_ready=pytest.fail))


@pytest.mark.parametrize(
    ("host", "cores", "gigabytes", "expected"),
    [
        ("127.0.0.1", 8, 16, 1),
        ("localhost", 8, 16, 1),
        ("::1", 8, 16, 1),
        ("0.0.0.0", 8, 16, 4),
        ("192.0.2.7", 2, 16, 2),
        ("0.0.0.0", 8, 3.5, 3),
        ("0.0.0.0", 8, 0.4, 1),
    ],
)
def test_only_a_network_gets_several_and_no_more_than_fit(monkeypatch, host, cores, gigabytes, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(cores), raising=False)
    monkeypatch.setattr(launch, "free_memory", lambda: gigabytes * 1e9)
    assert launch.usual_processes(host) == expected


@pytest.mark.slow
def test_a_senseless_number_of_processes_is_refused():
    ended = subprocess.run([*SINKOPT, "--processes", "0"], capture_output=True, text=True)
    assert ended.returncode == 2 and "from 1 to 64, not 0" in ended.stderr
