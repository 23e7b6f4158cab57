"""The app's marks, what they cost, and results as files."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from sinkopt import SinkoptError, figures
from sinkopt.figures.scenes.answer import alternatives
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs import writing
from sinkopt.graphs.examples import example_document
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import find_optima
from sinkopt.saved import export
from sinkopt.settings import Settings
from sinkopt.study import Study
from sinkopt.ui import what_if
from sinkopt.ui.state.session import Session
from tests.reference import Reference

PEOPLE = (("people", (5, None, 0, 2.5, 1, 1, 9)), ("share", ("=a", "b", "b", None, "c", "c", "c")))
HUBS = replace(example_document("two-hubs"), name="hubs", attributes=PEOPLE)
WALKERS = {node: people for node, people in zip(HUBS.nodes, PEOPLE[0][1], strict=True) if people}


def solved(document, settings):
    study = Study(document, scenario=settings.scenario())
    return study, study.solve(settings)


def test_a_sink_keeps_its_number_from_step_to_step_in_the_order_of_the_result():
    document, settings = example_document("Florentine families"), Settings(4, keep=("Pazzi",), forbid=("Strozzi",))
    result = solved(document, settings)[1]
    scene = Watch(result, find_optima(result)).scene(drawing(document, scenario=settings.scenario()))
    *frames, last = (frame["highlights"]["sinks"] for frame in scene["tracks"][1]["frames"][2:])
    assert tuple(scene["graph"]["labels"][node] for node in last) == result.sinks
    assert len(frames) > 1 and all(sinks == last[: len(sinks)] for sinks in frames)
    assert scene["headline"][0]["mean"] == number(result.cost / 15, 3)


@pytest.mark.parametrize(
    ("marks", "plainer"),
    [
        ({"keep": ("2", "3")}, {}),
        ({"keep": ("2",), "forbid": ("1",)}, {}),
        ({"sources": ("2", "7"), "forbid": ("2",)}, {"sources": ("2", "7")}),
        ({"sources": ("2", "7")}, {}),
    ],
)
def test_the_answer_without_marks_is_costed_for_the_same_walkers(marks, plainer):
    settings = Settings(2, **marks)
    study, result = solved(HUBS, settings)
    *_, unmarked = alternatives(result, study.unmarked(settings))
    sinks = set(result.chain.named(unmarked["sinks"]))
    assert unmarked["name"] == "unmarked" and sinks in Reference(HUBS.graph(), **plainer).optima(2)
    assert unmarked["cost"] == pytest.approx(Reference(HUBS.graph(), sources=marks.get("sources")).cost(sinks))


def test_marks_that_steer_a_search_to_a_better_set_are_not_said_to_save_anything():
    settings = Settings(2, method="greedy", keep=("1",))
    study, result = solved(HUBS, settings)
    assert result.cost == study.unmarked(settings).cost == 5 < solved(HUBS, Settings(2, method="greedy"))[1].cost


def test_an_attribute_gives_the_walkers():
    study, result = solved(HUBS, Settings(2, method="exact", sources="people"))
    ref = Reference(HUBS.graph(), sources=WALKERS)
    assert set(result.sinks) in ref.optima(2) and result.cost == pytest.approx(ref.cost(result.sinks))
    assert "No walker starts at the 1 node without a value for 'people'." in study.notices()
    with pytest.raises(SinkoptError, match=r"no numeric node attribute 'share'.*are 'people'"):
        solved(HUBS, Settings(2, sources="share"))


def test_the_curve_runs_past_k_and_counts_the_kept_sinks():
    document = example_document("Florentine families")
    result, ref = solved(document, Settings(3, keep=("Pazzi",)))[1], Reference(document.graph(), keep=["Pazzi"])
    (line,) = (trace for trace in figures.cost_figure(result).data if trace.name == "adding more")
    picks = [*result.sinks[1:], *ref.extend(result.sinks[1:], 5)]
    assert line.x == (3, 4, 5, 6) and line.y == pytest.approx([ref.cost(picks[: k - 1]) for k in line.x])


def marks_of(session):
    return session.graph.settings.keep, session.graph.settings.forbid, session.graph.settings.sources


def test_marks_exclude_each_other_and_ignore_nonsense():
    session = Session()
    for name, node, on in [("keep", "1", 1), ("forbid", "2", 1), ("forbid", "1", 1), ("sources", "3", 1)]:
        what_if.mark(session, {"list": name, "node": node, "on": on})
    for nonsense in {"list": "k", "node": "1"}, {"list": "keep", "node": ["1"], "on": True}, {}:
        what_if.mark(session, nonsense)
    what_if.take_sources(session, {"attribute": "none such"})
    assert marks_of(session) == ((), ("2", "1"), ("3",))
    what_if.mark(session, {"list": "sources", "node": "3", "on": False})
    assert session.graph.settings.sources is None


def test_marks_follow_a_renamed_node_and_go_with_a_deleted_one():
    session = Session()
    session.open_graph(HUBS)
    session.change(keep=("1",), forbid=("7",), sources=("7",))
    session.edit(replace(HUBS, nodes=("hub", *HUBS.nodes[1:])))
    assert marks_of(session) == (("hub",), ("7",), ("7",))
    arcs = tuple(arc for arc in HUBS.arcs if 6 not in arc[:2])
    session.edit(replace(HUBS, nodes=HUBS.nodes[:6], arcs=arcs, positions=HUBS.positions[:6], attributes=()))
    assert marks_of(session) == (("1",), (), None)


def test_clearing_the_marks_returns_to_what_was_worked_out():
    session = Session()
    plain = session.graph.study
    for marks in {"keep": ("1",)}, {"forbid": ("2",)}:
        session.change(**marks)
        assert (
            session.graph.study is not plain
            and session.graph.study.unmarked(session.graph.settings).findings is plain.findings
        )
    session.change(keep=(), forbid=())
    assert session.graph.study is plain


@pytest.mark.parametrize("document", [HUBS, example_document("karate club")], ids=["written out", "from a file"])
@pytest.mark.parametrize("sources", [("3", "7"), "people"])
def test_the_snippet_carries_the_marks(document, sources, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    people = tuple(None if at == 1 else at % 4 for at in range(len(document.nodes)))
    document = replace(document, attributes=(("people", people),))
    settings, names = Settings(2, keep=("2",), forbid=("1",), sources=sources), {}
    Path(export.SNIPPET_FILE).write_text(writing.graphml(document, False), encoding="utf-8")
    exec(export.snippet(document, settings), names)
    ours, theirs = solved(document, settings)[1], names["result"]
    assert (theirs.sinks, theirs.forbidden, theirs.sources) == (ours.sinks, ("1",), ours.sources)


def test_results_go_out_beside_the_files_attributes():
    result = solved(HUBS, Settings(2))[1]
    rows = list(csv.DictReader(io.StringIO(export.result_csv(result, HUBS).removeprefix("\ufeff"))))
    assert list(rows[0])[:4] == ["node", "sink", "greedy_sink", "hitting_time"]
    assert [(row["node"], row["share (file)"]) for row in rows[:3]] == [("1", "'=a"), ("5", "c"), ("2", "b")]
    assert float(rows[0]["share"]) == pytest.approx(0.5) and rows[2]["people"] == ""
    graph = nx.parse_graphml(export.result_graphml(result, HUBS))
    assert nx.utils.edges_equal(graph.edges, HUBS.graph().edges) and {"x", "y"} <= set(graph.nodes["7"])
    for node, row in result.to_frame().iterrows():
        assert row.to_dict().items() <= graph.nodes[node].items()
