"""What the Answer page says, and what other pages and Share make of its sets, checked without a browser."""

import json
import math
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes import answer as answer_module
from sinkopt.figures.scenes.compare import OWN_ROW
from sinkopt.graphs.examples import example_document
from sinkopt.method.results.best import best_known
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import check_optimality
from sinkopt.saved import export
from sinkopt.saved.options import OUR_LAYOUT
from sinkopt.saved.workspace import from_file, from_link
from sinkopt.settings import Settings
from sinkopt.study import Study
from tests.method.test_assessment import literally
from tests.product.app_runs import scenes_of, session_of, start, turn_to
from tests.product.test_coastlines import INLAND, PORTS, mapped
from tests.product.test_pages import share, show
from tests.product.test_wording import report_of
from tests.reference import Reference
from tests.workspaces import workspace

FLORENCE = example_document("Florentine families")
MINE = ["Pazzi", "Medici", "Strozzi"]


@pytest.fixture(scope="module")
def app():
    return start()


def answer(app, graph, **changes):
    return scenes_of(show(app, workspace(graph, "answer", **changes)))["answer"]


def names(scene, nodes):
    return [scene["graph"]["labels"][node] for node in nodes]


def topic(assessed, name):
    return next(topic for topic in assessed["topics"] if topic["name"] == name)


def test_the_sentence_says_who_how_soon_how_much_better_and_how_sure(app):
    scene = answer(app, FLORENCE, k=2)
    ref = Reference(FLORENCE.graph())
    first, second = sinks = names(scene, scene["answer"]["sinks"])
    hubs = ref.cost(["Medici", "Guadagni"])
    assert set(sinks) in ref.optima(2) and hubs > ref.cost(sinks)
    saving = math.floor(1000 * (1 - ref.cost(sinks) / hubs)) / 10
    assert scene["text"] == (
        f"Choose {first} and {second}: a walker arrives in {ref.cost(sinks) / 15:.3g} steps on average, "
        f"{saving if saving < 10 else int(saving)}% fewer than with the best-connected nodes, "
        "and this set is proved optimal."
    )
    assert scene["answer"]["shares"] == pytest.approx(ref.chances(sinks).mean(axis=0))
    for other in scene["alternatives"]:
        assert other["cost"] == pytest.approx(ref.cost(names(scene, other["sinks"])))


def test_it_shows_the_best_set_whichever_search_is_chosen_and_so_does_the_report(app):
    saved = workspace("two-hubs", "answer", method="greedy")
    for scenes in scenes_of(show(app, saved)), report_of(saved):
        scene = scenes["answer"]
        assert scene["answer"]["cost"] == 5 and scene["proved"]
        assert [other["cost"] for other in scene["alternatives"] if other["name"] == "greedy"] == [pytest.approx(19)]
    assert scenes_of(turn_to(app, "watch"))["watch"]["headline"][0]["value"] == "F = 19"


def test_a_threshold_that_is_refused_elsewhere_does_not_stop_it(app):
    assert answer(app, "eight-nodes", k=2)["proved"]
    assert "watch" not in scenes_of(turn_to(app, "watch"))


def test_a_set_of_the_visitors_that_beats_every_search_becomes_the_answer(app, monkeypatch):
    monkeypatch.setattr("sinkopt.ui.scenes.find_optima", lambda *_, **__: None)
    monkeypatch.setattr("sinkopt.ui.pages.answer.prove_or_check", lambda *_: False)
    graph = nx.relabel_nodes(nx.path_graph(16), str)
    before = answer(app, graph, k=2, method="greedy")
    session_of(app).graph.set_option("mine", ["3", "12"])
    after = scenes_of(app.run())["answer"]
    assert after["answer"]["cost"] == after["own"]["cost"] < before["answer"]["cost"]


def test_every_listed_risk_is_that_of_the_link_sink_or_swap_that_it_marks(app):
    scene = answer(app, FLORENCE, k=3, options={"mine": MINE})
    graph = FLORENCE.graph()
    ref = Reference(graph)
    own = scene["own"]
    assert names(scene, own["sinks"]) == MINE
    for row in topic(own, "links")["rows"] + topic(own, "cut-off")["rows"]:
        (link,) = [names(scene, ends) for ends in row["highlights"]["lost"]]
        cost, stranded = literally(nx.restricted_view(graph, [], [tuple(link)]).copy(), MINE, None)
        assert row["name"] == " – ".join(sorted(link)) and len(row["highlights"].get("affected", ())) == stranded
        assert (f"cut {stranded} node" if stranded else f"F = {number(cost, 4)} (") in row["text"]
    for row in topic(own, "sinks")["rows"] + topic(own, "swaps")["rows"]:
        gone, substitute = names(scene, [*row["highlights"]["gone"], row["highlights"]["pick"]])
        assert f"F = {number(ref.cost({*MINE, substitute} - {gone}), 4)} (" in row["text"]
    worst = topic(own, "worst-off")["rows"][0]["name"]
    assert worst == ref.nodes[ref.times(MINE).argmax()]
    assert [one["name"] for one in own["topics"] if one["leads"]] == ["cut-off", "links", "sinks"]


def test_six_monitors_on_a_real_network(app, shared):
    scene = answer(app, shared / "Cogentco.gml", k=6)
    said = " ".join(topic["text"] for topic in scene["answer"]["topics"])
    assert round(scene["answer"]["cost"]) == 6694 and scene["graph"]["coast"]
    for finding in "32 links each cut", "37% longer", "95% arrive within 114 steps", "El Paso would serve":
        assert finding in said


def test_your_set_is_the_same_in_the_game_the_simulation_and_on_compare(app):
    cost = Reference(FLORENCE.graph()).cost(MINE)
    assert answer(app, FLORENCE, k=3, options={"mine": MINE, "sinks": "Your own"})["own"]["cost"] == pytest.approx(cost)
    scene = scenes_of(turn_to(app, "walkers"))["walkers"]
    assert sorted(names(scene, scene["marks"]["sinks"])) == sorted(MINE)
    session_of(app).graph.set_option("view", "Beat the algorithm")
    scene = scenes_of(app.run())["challenge"]
    assert sorted(names(scene, scene["mine"])) == sorted(MINE)
    for k, gap in (3, "+"), (2, "3 sinks"):
        session_of(app).change(k=k)
        scene = scenes_of(turn_to(app, "compare"))["compare"]
        (row,) = [row for row in scene["rows"] if OWN_ROW in row["entries"]]
        assert names(scene, row["members"]) == MINE and row["gap"].startswith(gap) and not row["best"]
        assert float(row["cost"]) == pytest.approx(cost, rel=1e-3)


def test_your_set_holds_the_kept_sinks_and_no_forbidden_or_unknown_node(app):
    scene = answer(app, FLORENCE, k=3, keep=("Ginori",), forbid=("Medici",), options={"mine": [*MINE, "nobody"]})
    assert names(scene, scene["own"]["sinks"]) == ["Ginori", "Pazzi", "Strozzi"]
    assert "Medici" not in json.dumps([row["text"] for row in topic(scene["own"], "swaps")["rows"]])
    assert scene["leftOut"] == "Your set is without the forbidden Medici."
    assert "Your set's links as CSV" in [button.proto.label for button in share(app).get("download_button")]
    assert session_of(app).graph.study.assess_own(MINE).sinks == ("Ginori", "Pazzi", "Strozzi")


def test_the_kept_sinks_alone_are_a_set_of_yours(app):
    scene = answer(app, replace(FLORENCE, name="kept"), k=3, keep=("Ginori", "Pazzi"))
    assert scene["own"]["cost"] == pytest.approx(Reference(FLORENCE.graph()).cost(["Ginori", "Pazzi"]))


def test_swaps_that_help_are_not_counted_as_merely_cheap(app):
    ref = Reference(FLORENCE.graph())
    swapped = [ref.cost({*MINE, node} - {sink}) for sink in MINE for node in ref.nodes if node not in MINE]
    own = answer(app, FLORENCE, k=3, options={"mine": MINE})["own"]
    assert f"{sum(cost < ref.cost(MINE) for cost in swapped)} swaps would lower F." in topic(own, "swaps")["text"]


def test_a_graph_too_large_for_the_browser_still_has_your_set_worked_out(app, monkeypatch):
    monkeypatch.setattr(answer_module, "BROWSER_NODES", 14)
    scene = answer(app, replace(FLORENCE, name="large"), k=2, options={"mine": MINE})
    assert scene["walk"] is None and scene["own"]["cost"] == pytest.approx(Reference(FLORENCE.graph()).cost(MINE))


def test_our_layout_holds_on_every_page_and_in_a_link_and_edits_nothing(app):
    document = mapped(PORTS | INLAND)
    own = answer(app, document, k=2)
    session = session_of(app)
    session.graph.set_option(OUR_LAYOUT, True)
    ours = scenes_of(app.run())["answer"]
    assert (own["layout"], ours["layout"]) == ("file", "ours") and own["graph"]["points"] != ours["graph"]["points"]
    assert own["graph"]["coast"] and not ours["graph"].get("coast")
    assert scenes_of(turn_to(app, "watch"))["watch"]["graph"]["points"] == ours["graph"]["points"]
    sent = from_link(session.workspace().link(""))
    assert sent.document == document and sent.options[OUR_LAYOUT] and not session.graph.stamp

    show(app, workspace(nx.disjoint_union(nx.karate_club_graph(), nx.path_graph(3)), "answer"))
    next(button for button in app.button if "largest" in button.label).click().run()
    assert scenes_of(app)["answer"]["layout"] is None


@pytest.mark.parametrize(
    ("page", "changes", "shown"),
    [
        ("watch", {}, "CνSM"),
        ("watch", {"method": "greedy"}, "M"),
        ("answer", {}, ""),
        ("lattice", {"method": "greedy"}, "CνS"),
        ("compare", {}, "CνS"),
        ("walkers", {}, ""),
        ("walkers", {"options": {"view": "Beat the algorithm"}}, "CνS"),
    ],
)
def test_the_sidebar_has_only_what_changes_the_page(app, page, changes, shown):
    sidebar = show(app, workspace(page=page, **changes)).sidebar
    controls = {
        "C": [box for box in sidebar.number_input if "Cover" in box.label],
        "ν": sidebar.slider,
        "S": sidebar.get("button_group"),
        "M": [box for box in sidebar.selectbox if box.label == "Search"],
    }
    assert "".join(letter for letter, found in controls.items() if found) == shown


def test_the_button_and_the_trade_off_both_give_the_best_nu(app):
    graph = nx.karate_club_graph()
    best = sinkopt.solve(graph, 8, nu="best")
    saved = workspace(graph, "compare", {"compare": {"tab": "trade-off"}}, k=8)
    trade_off = scenes_of(show(app, saved))["compare"]["tradeOff"]
    assert trade_off["better"] == best.nu and f"At ν = {best.nu} it reaches" in trade_off["text"]
    next(button for button in app.button if button.label == "Best ν").click().run()
    assert session_of(app).graph.settings.nu == best.nu and scenes_of(app)["compare"]["tradeOff"]["better"] is None


def test_share_gives_the_best_set_unless_the_searchs_own_is_asked_for(app):
    def printed():
        names = {}
        exec(next(code.value for code in app.code if "import sinkopt" in code.value), names)
        return names["result"].cost

    share(show(app, workspace("two-hubs", method="greedy")))
    assert app.radio[0].options[0] == "The best set known, F = 5" and printed() == 5
    app.radio[0].set_value(False)
    share(app)
    assert [radio.value for radio in app.radio] == [False, False] and printed() == pytest.approx(19)
    assert not share(show(app, workspace("two-hubs", method="exact"))).radio


def test_every_download_can_hold_the_best_set():
    document = example_document("two-hubs")
    result = Study(document).solve(Settings(2, method="greedy"))
    optimality = check_optimality(result)
    best = best_known(result)
    data = export.result_data(best, check_optimality(best), [])
    graph = nx.parse_graphml(export.result_graphml(best, document))
    rows = export.result_csv(best, document).splitlines()[1:3]
    assert (data["cost"], data["proved"], data["method"]) == (optimality.best_cost, True, "best known")
    assert sorted(data["sinks"]) == [node for node, sink in graph.nodes(data="sink") if sink] == ["1", "5"]
    assert sorted(row.split(",")[0] for row in rows) == ["1", "5"]


@pytest.mark.parametrize("version", [1, 2])
def test_released_work_opens_on_its_own_page_and_has_an_answer_with_its_marks(app, version):
    saved = from_file((Path(__file__).parents[1] / "data" / f"version-{version}.sinkopt.json").read_bytes())
    session = session_of(show(app, saved))
    assert (session.screen.page, session.views.opened) == (saved.page, saved.views)
    scene = scenes_of(turn_to(app, "answer"))["answer"]
    marked = scene["graph"]["marked"]
    assert (*names(scene, marked["kept"]),) == saved.settings.keep
    assert (*names(scene, marked["forbidden"]),) == saved.settings.forbid
