"""No page, figure, report or command claims more for a set than is so."""

import re

import networkx as nx
import pytest

import sinkopt
from sinkopt.cli import main
from sinkopt.figures import report
from sinkopt.figures.gap import gap_panel
from sinkopt.method.results.verdict import wording
from sinkopt.method.searches import SEARCHES
from tests.files import scenes_in
from tests.product.app_runs import scenes_of, session_of, start, turn_to
from tests.reference import Reference, at_most, random_graph, seeds
from tests.workspaces import workspace

# "Near-optimal" is the paper's word for a rank of ν, and one guarantee says what it would need of a cover.
UNQUALIFIED = re.compile(r"(?<!near-)(?<!cover being )\boptim(al|um)\b|best possible|\bno set\b", re.IGNORECASE)
NO_WORDS = ("tone", "symbol")


def sentences(data):
    """All the text in a scene."""
    if isinstance(data, dict):
        return [text for name, value in data.items() if name not in NO_WORDS for text in sentences(value)]
    if isinstance(data, list | tuple):
        return [text for value in data for text in sentences(value)]
    return [data] if isinstance(data, str) else []


def unqualified(data):
    return {text for text in sentences(data) if UNQUALIFIED.search(text.replace("No set here breaks", ""))}


def report_of(saved):
    return scenes_in(report.report_of(saved))


@pytest.mark.parametrize("marks", [{"keep": ("1",)}, {"forbid": ("7",), "method": "greedy"}, {"keep": ("5",), "k": 9}])
@pytest.mark.slow
def test_with_marks_no_part_of_a_report_says_optimal(marks):
    scenes = report_of(workspace("twelve-nodes", **marks))
    assert not unqualified(scenes) and "the best, given these" in str(scenes)


def test_without_marks_it_does():
    assert len(unqualified(report_of(workspace("twelve-nodes")))) > 5


@pytest.mark.slow
def test_with_marks_no_page_of_the_app_says_optimal():
    app = start()
    session = session_of(app)
    session.change(keep=("1",), method="exact")
    best = list(session.graph.study.solve(session.graph.settings).sinks[1:])
    for view, own_sinks in ("Walkers", []), ("Beat the algorithm", best), ("Beat the algorithm", ["2", "3", "4"]):
        session.graph.set_option("view", view)
        session.graph.set_option("mine", own_sinks)
        scenes = [scenes_of(turn_to(app, page)) for page in ("answer", "graph", "walkers")]
        assert not unqualified([scene for one in scenes for kind, scene in one.items() if kind != "keeper"])


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.slow
def test_with_marks_neither_the_command_nor_python_says_optimal(method, tmp_path, capsys):
    graph = nx.cycle_graph(12)
    nx.write_edgelist(graph, tmp_path / "ring.txt", data=False)
    main(["solve", str(tmp_path / "ring.txt"), "-k", "5", "--keep", "0,1", "--method", method, "--guarantees"])
    result = sinkopt.solve(graph, 5, keep=[0, 1], method=method)
    said = [*capsys.readouterr(), result._repr_html_().replace("No other set of 5 nodes that", ""), result.verdict]
    assert not unqualified([text.replace("No set of 5 nodes that holds", "") for text in said])
    assert (result.verdict == "the best, given these") == result.proved


def test_a_proof_with_marks_speaks_of_allowed_sets():
    heard = []

    def stop(phase, _):
        if phase == "Proving the optimum":
            heard.append(phase)
            raise sinkopt.Stop

    result = sinkopt.solve(nx.grid_2d_graph(9, 9), 8, method="exact", forbid=[(4, 4)], progress=stop)
    panels = [gap_panel(heard[0].history, running, True, heard[0].words) for running in (True, False)]
    assert heard[0].words == wording(result.objective) and not unqualified([*panels, *result.notices])


def test_a_set_that_nobody_searched_for_has_no_verdict_and_still_has_its_report(tmp_path, capsys):
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\nd e", encoding="utf-8")
    main(["solve", str(tmp_path / "path.txt"), "-k", "2", "--keep", "a,b"])
    result = sinkopt.solve(nx.path_graph(5), 2, keep=[0, 1])
    answer, watch = report_of(workspace(tmp_path / "path.txt", k=2, keep=("a", "b"))).values()
    said = [*capsys.readouterr(), result._repr_html_(), *sentences([watch, answer])]
    assert result.verdict == "" and not [text for text in said if re.search("optimal|the best,|★|No other set", text)]
    assert not watch["tracks"][0]["frames"][-1]["highlights"]["optimal"] and watch["headline"][0]["tone"] != "optimal"


def test_a_search_that_misses_a_sink_at_every_source_says_so():
    missed, found = (sinkopt.solve(nx.star_graph(4), 3, sources=[1, 2, 3], method=name) for name in ("greedy", "exact"))
    assert (missed.cost, found.cost) == (1, 0)
    assert missed.notices[0].endswith("gives F = 0. This search has missed that set, and the exact search finds it.")
    assert found.notices[0].endswith("gives F = 0.")


@pytest.mark.parametrize("seed", seeds(12, 200))
def test_a_notice_of_an_easy_case_is_true_of_the_answer_and_the_optima_are_all_listed_or_said_not_to_be(seed):
    graph = nx.star_graph(11) if seed % 4 == 3 else random_graph(seed, 12, extra=seed % 3)
    k, sources = 4 + seed % 2, [None, [0], [1, 2, 3], [2, 5, 7, 9]][seed // 2 % 4]
    ref = Reference(graph, sources=sources)
    optima = ref.optima(k)
    for method in "extension", "exact":
        result = sinkopt.solve(graph, k, sources=sources, method=method)
        for notice in (notice for notice in result.notices if notice.kind == "trivial"):
            assert ("has missed" in notice) != at_most(result.cost, ref.cost(optima[0]))
    is_cut = any("More sets may tie" in notice for notice in result.notices)
    assert len(result.optima) == min(len(optima), 100) and is_cut == (len(optima) > 100)
    assert ("of those that tie" in result._repr_html_()) == is_cut


def test_a_hundred_optima_of_969_are_not_passed_off_as_all():
    result = sinkopt.solve(nx.path_graph(20), 4, method="exact", sources=[0])
    assert len(result.optima) == 100 and "More sets may tie" in result.notices[-1]


def test_the_picture_of_a_losing_starter_says_that_it_is_not_the_answer():
    titles = {track["name"]: track["title"] for track in report_of(workspace("twelve-nodes"))["watch"]["tracks"]}
    assert titles["Follow {3, 10}"] == "Not the answer: this path ends at F = 19.4, 58% worse"
    assert titles["Follow {7, 8}"] == titles["Race with greedy"] == ""
