"""Compare's page as its rows come in."""

import json
import math
from pathlib import Path

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

import sinkopt
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.method.comparing.comparison import Comparison
from sinkopt.ui import comparing, proving


@pytest.fixture
def scenes(monkeypatch):
    """Those that the page sends, without the later look at the optimum."""
    sent, scene = [], comparing.scene
    monkeypatch.setattr(comparing, "scene", lambda session: sent.append(json.loads(text := scene(session))) or text)
    monkeypatch.setattr(proving, "_look", lambda *_: False)
    return sent


def compare_page(monkeypatch, seconds):
    monkeypatch.setattr(comparing, "_FIRST_SECONDS", [(math.inf, seconds)])
    app = AppTest.from_file(str(Path(__file__).parents[2] / "app.py"), default_timeout=120).run()
    app.session_state["sinkopt"].open_example("karate club", k=9)
    return app.switch_page("pages/compare.py").run()


def table(scene):
    return [(row["entries"], row["members"], row["cost"], row["gap"]) for row in scene["rows"]]


def test_rows_come_in_one_run_or_in_several_and_none_is_called_best_too_soon(scenes, monkeypatch):
    compare_page(monkeypatch, math.inf)
    (whole,) = scenes
    compare_page(monkeypatch, 0)
    first, *between, last = scenes[1:]
    assert table(last) == table(whole) and last["guarantees"] == whole["guarantees"] and not last["pending"]
    assert "Extension" in first["pending"] and "to come" in first["guarantees"]["lead"]
    assert [scene["pending"] for scene in between] == [["Backward", "Exchange"], ["Exchange"]]
    for scene in first, *between:
        assert scene["rows"][0]["gap"] == "best yet" and scene["headline"][0]["name"] == "Best yet for K = 9"
    assert (last["rows"][0]["gap"], last["headline"][0]["name"]) == ("best", "Best for K = 9")


def test_a_refusal_while_filling_in_is_shown_as_one(scenes, monkeypatch, caplog):
    def refuse(_):
        raise sinkopt.SinkoptError("There is no memory for this.")

    monkeypatch.setattr(Comparison, "_measure_guarantees", refuse)
    app = compare_page(monkeypatch, 0)
    assert any("no memory for this" in html.proto.body for html in app.get("html")) and "Traceback" not in caplog.text


def test_a_level_f_has_several_ticks():
    result = sinkopt.solve(nx.star_graph(6), 2)
    figure = trade_off_tab(result.findings, result.request)["charts"][0]["figure"]
    assert {y for trace in figure["data"] for y in trace["y"]} == {5}
    axis = figure["layout"]["yaxis"]
    assert len({*axis["ticktext"]}) >= 3 and axis["range"][0] < min(axis["tickvals"]) < 5 < max(axis["tickvals"])
