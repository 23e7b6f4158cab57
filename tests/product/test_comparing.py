"""Compare's page as its rows come in."""

import json
import math

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.method.comparing.comparison import Comparison
from sinkopt.ui.pages import compare
from tests.product.app_runs import session_of, start, texts_of, turn_to


@pytest.fixture
def scenes(monkeypatch):
    """Those that the page sends, without the later optimality check."""
    sent = []
    monkeypatch.setattr(compare, "stage", lambda _session, _kind, scene, **_: sent.append(json.loads(scene)))
    monkeypatch.setattr(compare, "_prove_or_check_every_size", lambda *_: False)
    return sent


def compare_page(monkeypatch, seconds):
    monkeypatch.setattr(compare, "_FIRST_SECONDS", [(math.inf, seconds)])
    app = start()
    session_of(app).open_example("karate club")
    session_of(app).change(k=9)
    return turn_to(app, "compare")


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
    assert "no memory for this" in texts_of(app) and "Traceback" not in caplog.text


def test_a_level_f_has_several_ticks():
    result = sinkopt.solve(nx.star_graph(6), 2)
    figure = trade_off_tab(result.findings, result.request)["charts"][0]["figure"]
    assert {y for trace in figure["data"] for y in trace["y"]} == {5}
    axis = figure["layout"]["yaxis"]
    assert len({*axis["ticktext"]}) >= 3 and axis["range"][0] < min(axis["tickvals"]) < 5 < max(axis["tickvals"])
