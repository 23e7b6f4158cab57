"""Marks, proofs and a chain's loops are never lost to another tab, a link, another graph or an edit."""

import random
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from sinkopt.graphs import writing
from sinkopt.graphs.reading import load
from sinkopt.method.results.optimality import check_optimality
from sinkopt.saved import export
from sinkopt.saved.workspace import from_link
from sinkopt.ui.state.graph_state import GraphState
from sinkopt.ui.state.session import Session
from tests.reference import Reference
from tests.workspaces import grid, workspace

RING = workspace("a b\nb c\nc d\nd e\ne f\nf a", k=2)
CHAIN = Path(__file__).parents[1] / "data" / "faults" / "chain-diagonal-dropped-a.csv"


def opened(saved, is_edited=False):
    session = Session()
    session.open(saved)
    if is_edited:
        session.edit(replace(saved.document, positions=saved.document.positions[::-1]))
    return session


def names(session):
    return [graph.document.name for graph in session.graphs]


def answer(session):
    return session.graph.study.solve(session.graph.settings)


@pytest.mark.parametrize(("saved", "is_edited"), [(RING, False), (RING, True), (workspace("twelve-nodes"), False)])
def test_an_older_link_opens_beside_the_marks_and_says_so(saved, is_edited):
    session = opened(saved, is_edited)
    mine, name, older = session.graph, session.graph.document.name, session.workspace()
    session.change(keep=mine.document.nodes[:1], k=3)
    marked = mine.settings
    session.open(older)
    assert (session.graph.settings, mine.settings) == (older.settings, marked)
    assert session.screen.complaint == f"You have other marks on “{name}”, so this opens as “{name} (2)”."
    session.open(replace(older, settings=replace(older.settings, k=1)))
    assert names(session).count(f"{name} (2)") == 1 and f"{name} (3)" not in names(session)
    assert mine is (session.graphs.marked_example(name) or session.graphs.get(mine.id))


def test_links_with_marks_of_their_own_take_turns_on_one_graph():
    session = Session()
    for node in "abc":
        session.open(replace(RING, settings=replace(RING.settings, keep=(node,))))
        assert (session.graph.settings.keep, names(session), session.screen.complaint) == ((node,), ["typed.txt"], "")


def test_the_same_file_again_keeps_its_marks():
    session = Session()
    session.open_graph(RING.document)
    session.change(forbid=("a",), k=3)
    session.open_example("broom")
    session.open_graph(RING.document)
    assert (session.graph.settings.forbid, session.graph.settings.k, names(session)) == (("a",), 3, ["typed.txt"])


def test_an_example_comes_back_with_its_marks_and_without_any_as_it_was_given():
    session = Session()
    given = session.graph.settings
    for changes, is_kept in ({"keep": ("1",), "k": 5}, True), ({"keep": ()}, False):
        session.change(**changes)
        left = session.graph.settings
        session.open_example("broom")
        session.open_example("twelve-nodes")
        assert (session.graph.settings, session.graph.example) == (left if is_kept else given, "twelve-nodes")
    assert names(session) == []


def test_a_full_list_lets_go_of_graphs_without_marks_first_and_names_one_with_marks():
    session = Session()
    for number in range(10):
        session.open_graph(replace(RING.document, name=f"file {number}"))
        if number != 1:
            session.change(keep=("a",))
        assert ("file 0, with your marks" in session.screen.complaint) == (number == 9)
        assert ("file 1" in names(session)) == (1 <= number < 8)


@pytest.mark.parametrize("seed", range(20))
def test_two_tabs_end_with_the_last_value_that_either_gave_each_setting(seed, monkeypatch):
    dice, clock = random.Random(seed), iter(range(10**15, 10**16, 10**6))
    monkeypatch.setattr("time.time_ns", lambda: next(clock))
    first = opened(RING, is_edited=True)
    second = Session()
    second.restore(GraphState.of_saved(first.workspace(), first.graph.id, 1, first.graph.changed), [], {})
    wanted = {}

    def tell(tab, other):
        other.take_drawing(tab.workspace(), tab.graph.id, tab.graph.stamp, dict(tab.graph.changed), 0)

    for _ in range(12):
        tab, other = dice.sample([first, second], 2)
        name, values = dice.choice([("k", [1, 2, 3]), ("weighted", [True, False]), ("keep", [(), ("a",), ("b",)])])
        wanted[name] = dice.choice([value for value in values if value != getattr(tab.graph.settings, name)])
        tab.change(**{name: wanted[name]})
        if dice.random() < 0.3:
            tell(*dice.sample([tab, other], 2))
    tell(first, second)
    tell(second, first)
    assert first.graph.settings == second.graph.settings == replace(RING.settings, **wanted)


@pytest.mark.slow
def test_a_proof_outlasts_other_marks_other_walks_and_other_graphs_but_not_an_edit(monkeypatch):
    session = opened(workspace(grid(5), k=5, method="exact"))
    graph, best = session.graph, answer(session)
    session.change(method="greedy")
    monkeypatch.setattr("sinkopt.method.bounds.proof.Proof.check", lambda *_, **__: None)  # so only memory can prove
    detours = [{"forbid": ("3",)}, {"sources": ("7", "9")}, {"forbid": (), "sources": None}]
    for changes in *detours, {"directed": True}, {"directed": False}:
        session.change(**changes)
        is_plain = session.graph.settings == replace(workspace(grid(5), k=5).settings, method="greedy")
        assert answer(session).findings.records.at(5).proved == (is_plain or bool(graph.settings.sources))
    session.open_example("broom")
    answer(session)
    session.switch_to(graph)
    recalled = check_optimality(answer(session))
    assert recalled.record.proved and recalled.record.sets == best.optimum.sets
    assert recalled.best_cost == pytest.approx(best.cost)
    session.edit(replace(graph.document, arcs=graph.document.arcs[1:]))
    assert not answer(session).findings.records.at(5).proved


@pytest.mark.parametrize("is_typed", [False, True])
def test_a_chain_keeps_its_loops_when_a_probability_is_changed(is_typed, capsys):
    saved = workspace(CHAIN, k=1)
    document = replace(saved.document, read_as_chain=not is_typed)
    session = opened(replace(saved, document=document))
    for more in 0.1, 0.3:  # the browser's own copy never learns that it is a chain
        (tail, head, weight), *others = document.arcs
        session.edit(replace(document, arcs=((tail, head, weight + more), *others)))
    session.open(from_link(session.workspace().link("")))
    result, graph = answer(session), session.graph.document.graph(directed=True, loops=True)
    assert nx.number_of_selfloops(graph) == 4
    assert result.cost == pytest.approx(Reference(graph, "weight").cost(result.sinks))
    first, *_ = session.graph.study.notices(*result.notices)
    assert "sum to 1.3, so they are scaled to sum to 1. This is still walked as a Markov chain" in first
    exec(export.snippet(session.graph.document, session.graph.settings), {})
    assert capsys.readouterr().out.split()[-1] == str(result.cost)


@pytest.mark.parametrize("goes_first", [False, True])
def test_a_state_that_is_renamed_key_by_key_keeps_its_marks(goes_first):
    session = opened(replace(RING, settings=replace(RING.settings, keep=("a",))))
    session.graph.set_option("mine", ["a"])
    ring = RING.document
    session.edit(replace(ring, nodes=(*ring.nodes, "z"), positions=(*ring.positions, (999, 999))))
    if goes_first:  # as when the old name's last line is typed over
        session.edit(
            replace(ring, nodes=("y", *ring.nodes[1:], "z"), positions=((5, 5), *ring.positions[1:], (999, 999)))
        )
    session.edit(replace(ring, nodes=("z", *ring.nodes[1:])))
    assert (session.graph.settings.keep, session.graph.options["mine"]) == (("z",), ["z"])


def test_the_edge_list_tells_excel_that_it_is_utf_8_and_still_reads_back():
    document = load("Zoë,Łódź\nŁódź,東京\n東京,Åsa".encode(), "names.csv")
    data = writing.edge_list(document, directed=False).encode()
    assert data.startswith(b"\xef\xbb\xbfsource,") and load(data, "again.csv").nodes == document.nodes
