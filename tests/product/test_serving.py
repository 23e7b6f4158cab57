"""What the server holds for a visitor, the address that it prints, and the versions that it runs on."""

import gc
import os
import signal
import socket
import subprocess
import time
import tomllib
import weakref
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest
from packaging.requirements import Requirement
from starlette.formparsers import MultiPartParser

import sinkopt
from sinkopt.figures.report import report_html
from sinkopt.graphs.generators import generate
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load
from sinkopt.saved.workspace import Workspace, from_link
from sinkopt.settings import Settings
from sinkopt.study import Study
from sinkopt.ui.hosting import addresses, sweeper
from sinkopt.ui.state import cache
from sinkopt.ui.state.graph_state import GraphState
from sinkopt.ui.state.session import Session
from tests.browser.driver import SINKOPT, serving
from tests.files import scenes_in
from tests.product.app_runs import scenes_of, session_of, start, turn_to

ROOT = Path(__file__).parents[2]


def test_the_cache_is_bounded_in_bytes_and_in_number(monkeypatch):
    result = sinkopt.solve(nx.complete_graph(60), 6)
    monkeypatch.setattr(cache, "MOST_BYTES", 3.5 * result.nbytes)
    kept = cache.Cache()
    for key in "abc":
        kept[key] = result
    assert kept["a"] is result
    kept["scene"] = {"arrays": ["x" * result.nbytes]}
    assert [key in kept for key in "abc"] == [True, False, True] and kept.nbytes <= cache.MOST_BYTES
    kept["huge"] = "x" * 4 * result.nbytes
    assert "huge" in kept and not any(key in kept for key in [*"abc", "scene"])
    for key in range(20):
        kept[key] = key
    assert [key for key in range(20) if key in kept] == list(range(20 - cache.MOST_ITEMS, 20))


@pytest.fixture
def interfaces(monkeypatch):
    def give(**named):
        entries = {name: [SimpleNamespace(family=socket.AF_INET, address=ip)] for name, ip in named.items()}
        states = {name: SimpleNamespace(isup=name != "unplugged") for name in named}
        monkeypatch.setattr(addresses.psutil, "net_if_addrs", lambda: entries)
        monkeypatch.setattr(addresses.psutil, "net_if_stats", lambda: states)

    monkeypatch.delattr(socket, "socket")  # nothing may be sent
    return give


def test_the_printed_address_is_one_that_students_can_type(interfaces):
    interfaces(lo="127.0.0.1", docker0="172.17.0.1", unplugged="10.0.0.2", usb0="169.254.1.1", wlan0="192.0.2.7")
    assert addresses.announcement("0.0.0.0", 8501).splitlines() == [
        "sinkopt is at http://127.0.0.1:8501  (Ctrl-C stops it)",
        "Others on wlan0 can open http://192.0.2.7:8501",
    ]
    assert addresses.announcement("::1", 80) == "sinkopt is at http://[::1]:80  (Ctrl-C stops it)"
    assert addresses.announcement("0.0.0.0", 8501, "/class/").count(":8501/class") == 2
    assert "any made at http://127.0.0.1:8501 are not here" in addresses.announcement("192.0.2.7", 8501)
    interfaces(lo="127.0.0.1")
    assert "on no network" in addresses.announcement("0.0.0.0", 8501)


@pytest.mark.skipif(os.name == "nt", reason="uses POSIX signals and a shell script")
@pytest.mark.slow
def test_the_command_opens_a_browser_and_ends_quietly_on_ctrl_c(tmp_path):
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n', encoding="utf-8")
    browser.chmod(0o755)
    desktop = {"BROWSER": str(browser), "STREAMLIT_SERVER_HEADLESS": "false"}
    with serving(tmp_path / "log", [*SINKOPT, "--port"], env=desktop) as (address, process):
        for _ in range(300):
            if (tmp_path / "opened").exists():
                break
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    assert (tmp_path / "opened").read_text(encoding="utf-8") == f"{address}\n"
    assert (tmp_path / "log").read_text(encoding="utf-8").startswith(f"sinkopt is at {address}  (Ctrl-C stops it)\n")


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_each_python_has_one_pin_for_each_library_inside_the_packages_range(python):
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    pins = [pin for pin in pins if not pin.marker or pin.marker.evaluate({"python_full_version": f"{python}.0"})]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for needed in map(Requirement, [*project["dependencies"], *project["optional-dependencies"]["dev"]]):
        (version,) = (exactly.version for pin in pins if pin.name == needed.name for exactly in pin.specifier)
        assert version in needed.specifier


@pytest.mark.parametrize(("flags", "is_pinned"), [([], True), (["PINS="], False)])
def test_make_run_installs_wheels_that_are_pinned_unless_told_otherwise(flags, is_pinned):
    alone = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "PINS")}
    plan = subprocess.check_output(["make", "-nB", "run", *flags], cwd=ROOT, env=alone, text=True)
    install = next(line for line in plan.splitlines() if "pip install" in line)
    assert "--only-binary :all:" in install and ("--constraint constraints.txt" in install) == is_pinned


def test_an_edit_that_arrives_after_its_example_was_left_is_still_a_copy():
    session = Session()
    example = session.graph
    session.open_example("broom")
    grown = placed(load(b"1 2\n2 3", example.document.name))
    session.take_drawing(Workspace(grown, example.settings), example.id, 5, changed={}, weighed=0)
    (copy,) = session.graphs
    assert (session.graph.example, copy.document.name) == ("broom", "twelve-nodes (edited)")
    assert (copy.settings.nu, copy.settings.c, copy.settings.cover) == (None, None, None)


def test_restoring_the_file_that_the_server_opens_with_makes_no_second_copy():
    opening = Workspace(placed(load(b"a b\nb c", "ours.txt")), Settings(1))
    session = Session(opening)
    session.restore(GraphState.of_saved(opening, "from the tab"), [], {})
    assert [graph.document.name for graph in session.graphs] == ["ours.txt"]


def test_a_plain_list_is_still_plain_after_saving():
    saved = Workspace(placed(load(b"a b\nb c", "plain")), Settings(1))
    assert from_link(saved.link("")) == saved and Study(saved.document).notices() == []


def test_every_tab_of_a_report_has_the_notices():
    document = placed(load(b"a b 2\nb c 1\nc d 5", "weighted"))
    scenes = scenes_in(report_html(Study(document), document, Settings(2))).values()
    assert ["weights, but they are not used" in str(scene["notices"]) for scene in scenes] == [True] * 5


def test_the_game_is_redrawn_for_a_better_set_that_is_not_proved():
    app = start()
    session = session_of(app)
    session.open_graph(placed(generate("Grid", 100, 0)), Settings(10))
    session.graph.set_option("view", "Beat the algorithm")
    before = scenes_of(turn_to(app, "walkers"))["challenge"]
    records = session.graph.study.findings.records
    known = records.at(10)
    records.add(known.sets[0], 0.999 * known.cost)
    assert not records.at(10).proved and scenes_of(app.run())["challenge"] != before


def test_a_sweep_frees_a_session_that_has_ended_even_if_it_was_frozen(monkeypatch):
    held = {"left": Session()}
    held["left"].itself = held["left"]  # as Streamlit's objects refer to each other
    alive = weakref.ref(held["left"])
    gc.freeze()
    monkeypatch.setattr(sweeper, "expire_sessions", lambda: {"stays"})
    monkeypatch.setattr(sweeper, "empty_session", held.pop)
    monkeypatch.setattr(sweeper, "_SECONDS_TO_RECONNECT", 0)
    with monkeypatch.context() as reconnecting:
        reconnecting.setattr(sweeper, "expire_sessions", iter([set(), {"left"}]).__next__)
        assert sweeper.sweep({"left"}) == {"left"} and alive()
    assert sweeper.sweep({"stays", "left"}) == {"stays"} and not alive()


def test_the_manual_says_what_goes_to_disk_and_that_a_browser_may_forget():
    manual = " ".join((ROOT / "docs" / "app.md").read_text(encoding="utf-8").split())
    assert f"upload of over {MultiPartParser.spool_max_size // 2**20} MB" in manual and "nothing to disk" not in manual
    assert "Safari may delete" in manual
