"""What belongs to one graph, what passes to the next, and that a busy server says the same as an idle one."""

from dataclasses import replace

import pytest

from sinkopt.graphs.generators import generate
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.ui.hosting import turns
from sinkopt.ui.state import graph_list
from sinkopt.ui.state.session import Session
from sinkopt.ui.state.sources import Source
from tests.product.app_runs import scenes_of, session_of, start, turn_to


def path(name, nodes=3):
    return placed(load("\n".join(f"{node} {node + 1}" for node in range(1, nodes)).encode(), name))


def names(session):
    return [graph.document.name for graph in session.graphs]


def test_settings_and_own_sinks_stay_with_their_graph_and_the_pages_keep_their_options():
    session = Session()
    session.open_graph(path("first", 6))
    first = session.graph
    session.change(k=3, keep=("1",))
    first.set_option("mine", ["2"])
    first.set_option("view", "Consensus")
    session.open_graph(path("second", 6))
    assert (session.graph.settings, session.graph.options) == (Settings(3), {"view": "Consensus"})
    session.graph.set_option("view", "Walkers")
    session.switch_to(first)
    assert (first.settings, first.options) == (Settings(3, keep=("1",)), {"mine": ["2"], "view": "Walkers"})


def test_a_workspace_brings_its_own_options_views_and_page():
    session = Session()
    session.graph.set_option("whole", True)
    saved = Workspace(path("sent"), Settings(1), "lattice", {"lattice": {"step": 2}}, {"by_rank": True})
    session.open(saved)
    session.begin_run(session.screen.heading_for)
    assert session.workspace() == saved and session.views.opened == saved.views


def test_only_a_k_that_was_chosen_passes_to_the_next_graph():
    session = Session()
    session.new_drawing()
    found = [session.graph.settings.k]
    for nodes, chosen in (6, 5), (2, None), (7, None):
        session.open_graph(path(f"{nodes} nodes", nodes))
        found.append(session.graph.settings.k)
        if chosen:
            session.change(k=chosen)
    assert found == [2, 4, 1, 5]


def test_a_drawing_outlasts_many_graphs_that_were_only_opened():
    session = Session()
    session.new_drawing()
    session.edit(path("Drawing"))
    for number in range(9):
        session.open_graph(path(f"file {number}"))
    assert names(session) == [*(f"file {number}" for number in range(8, 0, -1)), "Drawing"]


def test_the_same_graph_is_listed_once_and_another_of_its_name_gets_a_number():
    session = Session()
    for document in path("same"), path("same", 4), path("same", 4), path("broom"):
        session.open_graph(document)
    assert names(session) == ["broom (2)", "same (2)", "same"] and session.graph.example is None


def test_only_the_latest_tables_are_kept_to_be_read_another_way(monkeypatch):
    monkeypatch.setattr(graph_list, "MAX_BYTES", 10)
    session = Session()
    twice = Source([("twice", b"1234")])
    for name, source in ("a", Source([("a", b"123")])), ("b", Source([("b", b"12345")])), ("c", twice), ("d", twice):
        session.open_graph(path(name))
        session.graph.set_source(source)
        session.graphs.trim_sources()
    assert [graph.document.name for graph in session.graphs if graph.source] == ["d", "c", "b"]


def test_only_the_graph_on_show_holds_a_factorisation_and_moving_a_node_keeps_it():
    session = Session()
    session.open_graph(path("first"))
    first, study = session.graph, session.graph.study
    session.edit(replace(first.document, positions=first.document.positions[::-1]))
    assert first.study is study
    session.open_graph(path("second", 4))
    assert session.graph.study is not study and first._study is None


def test_a_stop_and_a_proof_end_with_their_question_and_the_outcome_stays_on_its_page():
    session = Session()
    graph = session.graph
    graph.ask_for_proof()
    graph.end_proof(stopped=True)
    session.begin_run("watch")
    assert graph.shows_proof
    session.begin_run("compare")
    assert (graph.proof, graph.shows_proof) == ("stopped", False)
    graph.stop()
    session.change(k=3)
    assert (graph.proof, graph.is_stopped) == (None, False)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["watch", "compare"])
def test_a_busy_server_says_the_same_as_an_idle_one(page, monkeypatch):
    def said():
        app = start()
        session_of(app).open_graph(placed(generate("Grid", 49, 0)), Settings(6))
        scenes = scenes_of(turn_to(app, page))
        records = session_of(app).graph.study.findings.records.up_to(6)
        assert records[6].checked or records[6].proved
        return scenes["staircase"], scenes[page]["headline"], records

    monkeypatch.setattr(turns, "_NAP_SECONDS", 0)
    monkeypatch.setattr(turns, "_last_requests", {})
    idle = said()
    monkeypatch.setattr(turns, "_last_requests", {"another visitor": float("inf")})
    monkeypatch.setattr("sinkopt.ui.shell.note_request", lambda _: None)
    monkeypatch.setattr(turns, "queue_length", lambda: 50)
    assert turns.is_pressed() and turns.others_are_active("me") and said() == idle
