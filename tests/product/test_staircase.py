"""The staircase beside ν, against every set."""

import json
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

import sinkopt
from sinkopt.figures.scenes.staircase import staircase_scene
from sinkopt.ui import sidebar
from tests.reference import Reference


@pytest.mark.parametrize("seed", range(4))
def test_a_hurried_staircase_proves_less_and_claims_no_more(seed):
    graph = nx.connected_watts_strogatz_graph(13, 4, 0.4, seed=seed)
    result, reference = sinkopt.solve(graph, 4, method="greedy"), Reference(graph)
    hurried, whole, again = (
        staircase_scene(result.findings, result.ranking, 4, 0.9, hurry)["steps"] for hurry in (True, False, True)
    )
    assert [step["proved"] for step in hurried] == [True, True, True, False, False]
    assert again == whole and all(step["proved"] for step in whole)
    for step in hurried + whole:
        top = result.ranking.rank(min(map(reference.cost, combinations(graph, step["m"]))))
        assert step["top"] == pytest.approx(top) if step["proved"] else step["top"] <= top + 1e-9


def test_the_app_proves_a_hurried_staircase_once_others_are_idle(monkeypatch):
    def proved(pressed, active):
        monkeypatch.setattr(sidebar, "is_pressed", lambda: pressed)
        monkeypatch.setattr(sidebar, "others_are_active", lambda _: active)
        return sum(step["proved"] for step in json.loads(shown(app.run())["scene"])["steps"])

    def shown(app):
        (staircase,) = app.sidebar.get("bidi_component")
        return json.loads(staircase.proto.json)

    app = AppTest.from_file(str(Path(__file__).parents[2] / "app.py"), default_timeout=120).run()
    app.session_state["sinkopt"].open_example("karate club", k=4)
    assert proved(pressed=True, active=True) == proved(pressed=False, active=True) == 3
    assert proved(pressed=False, active=False) > 3
