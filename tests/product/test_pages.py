"""What the pages and the dialogs say, checked in their scenes and without a browser."""

import json
import threading
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import networkx as nx
import pytest

from sinkopt.cli import main
from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.saved.workspace import from_link
from sinkopt.ui import keeper, work
from sinkopt.ui.dialogs import reporting
from sinkopt.ui.dialogs.sharing import share_dialog
from sinkopt.ui.pages import learn
from sinkopt.ui.state.session import Session
from sinkopt.walk.factor.forecast import foretell
from tests.product.app_runs import scenes_of, session_of, start, texts_of, turn_to
from tests.product.test_saved_work import wordy
from tests.workspaces import workspace

FAULTS = Path(__file__).parents[1] / "data" / "faults"
STAGES = {page: page for page in ("watch", "answer", "lattice", "compare", "walkers")} | {"graph": "editor"}


@pytest.fixture(scope="module")
def app():
    return start()


def show(app, saved):
    session_of(app).open(saved)
    return app.run()


def share(app):
    session = session_of(app)
    session.screen.ask_for_dialog(partial(share_dialog, session))
    return app.run()


def answer(app):
    scene = scenes_of(app)["watch"]
    frame = scene["tracks"][0]["frames"][-1]
    return frame["text"], [scene["graph"]["labels"][node] for node in frame["highlights"]["sinks"]]


def test_each_file_shows_its_own_notices_on_every_page(app):
    ring = "a b 2\nb c 2\nc d 2\nd e 2\ne f 2\nf a 3\n"
    assert "dropped at 1 node: “a”" in " ".join(scenes_of(show(app, workspace(f"{ring}a a 1")))["watch"]["notices"])
    show(app, workspace(f"{ring}c c 1"))
    views = [("walkers", "consensus", "Consensus"), ("walkers", "challenge", "Beat the algorithm")]
    for page, kind, view in [*((page, kind, "Walkers") for page, kind in STAGES.items()), *views]:
        session_of(app).graph.set_option("view", view)
        notices = " ".join(scenes_of(turn_to(app, page))[kind]["notices"])
        assert "dropped at 1 node: “c”" in notices and "weights, but they are not used" in notices, kind
        assert "“a”" not in notices, kind


def test_a_refusal_shows_no_c_that_was_not_worked_out(app):
    show(app, workspace("a b\nb c\nd e\ne f\nf g", k=3))
    assert "not connected" in texts_of(app)
    assert {field.label: field.value for field in app.sidebar.number_input}["Cover C (auto)"] is None


def test_one_sink_only_is_not_what_two_sinks_are_called(app):
    options = {"view": "Consensus", "left": "One sink only"}
    for keep, title in ((), "One sink only"), (("1",), "The kept and one more"):
        left, _ = scenes_of(show(app, workspace(page="walkers", options=options, keep=keep)))["consensus"]["sides"]
        assert left["title"].startswith(title) and len(left["sinks"]) == 1 + len(keep)
        assert f"Left: {title}" in app.main.selectbox[0].options


def test_a_report_that_is_refused_leaves_the_downloads(app, monkeypatch):
    def refuse(*_):
        raise SinkoptError("It is too large.")

    monkeypatch.setattr(reporting, "report_of", refuse)
    share(show(app, workspace(FAULTS / "chain-absorbing-a.csv", k=1)))
    next(button for button in app.button if button.label == "Make the report").click()
    assert "could not be made. It is too large." in texts_of(share(app))
    assert "Results as CSV" in [button.proto.label for button in app.get("download_button")]


def test_wide_weights_do_not_hold_up_watch(app):
    show(app, workspace(FAULTS / "wide-weights-never-ends.csv", k=2, weighted=True))
    assert "optimal" in scenes_of(app)["watch"]["headline"][0]["note"]


def test_a_chain_is_walked_with_its_loops_only_while_its_weights_count(app):
    show(app, workspace(FAULTS / "chain-diagonal-dropped-a.csv", k=1))
    weights = next(toggle for toggle in app.sidebar.toggle if toggle.label == "Weights")
    assert "walked as a Markov chain" in " ".join(scenes_of(app)["watch"]["notices"])
    assert "{snow} in F = 30 steps" in answer(app)[0]
    assert "Self-loops were dropped at 4 nodes" in " ".join(
        scenes_of(weights.set_value(False).run())["watch"]["notices"]
    )


def test_an_absorbing_state_that_is_no_longer_kept_is_offered_again(app):
    def press(words):
        next(button for button in app.button if button.label.startswith(words)).click().run()

    show(app, workspace(FAULTS / "chain-absorbing-a.csv", k=1))
    press("Clear marks")
    assert "absorbing state exit" in texts_of(app)
    press("Keep the absorbing")
    assert answer(app)[1] == ["exit"] and scenes_of(app)["watch"]["headline"][0]["value"].startswith("F = 5.69")


def test_the_app_gives_the_commands_answer(app, shared, capsys):
    main(["solve", str(shared / "dolphins.gml"), "-k", "5", "--json"])
    printed = json.loads(capsys.readouterr().out)
    text, sinks = answer(show(app, workspace(shared / "dolphins.gml", k=5)))
    assert sinks == printed["sinks"] and f"F = {printed['cost']:.1f} steps" in text


@pytest.mark.slow
def test_the_lattice_hears_of_a_better_set_that_is_found_after_it_was_drawn(app, shared):
    scene = scenes_of(show(app, workspace(shared / "football.gml", "lattice", k=10)))["lattice"]
    assert any("A drawn set beats the method's set: F = 1,034" in miss["text"] for miss in scene["misses"])


@pytest.mark.parametrize("number", range(len(PARTS)))
def test_each_part_of_the_lesson_opens_its_example_and_is_returned_to(app, number):
    way, session = PARTS[number].way, session_of(app)
    for name, value in {"view": "Consensus", "sinks": "Your own", "whole": True}.items():
        session.graph.set_option(name, value)
    learn._open_in_app(session, {"part": number})
    assert session.graph.options == {**way.options, "part": number} and session.views.staying == ("learn",)
    session.graph.set_option("graphs", 2)
    assert scenes_of(app.run())[
        {0: "working", 9: "experiment"}.get(number, STAGES[way.page])
    ] and session.views.opened == {way.page: way.view}
    assert (session.screen.page, session.graph.example, session.graph.settings.method) == (
        way.page,
        way.example,
        way.method,
    )
    assert scenes_of(turn_to(app, "learn"))["lesson"]["part"] == number


def test_both_ends_of_a_link_hear_of_attributes_left_out(app):
    words = "no room for these node attributes: “essay”"
    assert words in texts_of(share(show(app, wordy())))
    link = next(code.value for code in app.code if "#w=" in code.value)
    assert words in " ".join(scenes_of(show(app, from_link(link)))["watch"]["notices"])


@pytest.mark.slow
def test_too_large_for_a_link_offers_the_file(app):
    share(show(app, workspace(nx.barabasi_albert_graph(1600, 2, seed=1), k=1, method="greedy")))
    assert "the limit is 16,000" in texts_of(app)
    assert "Workspace file" in [button.proto.label for button in app.get("download_button")]


def test_work_of_hours_is_announced_beside_a_button_that_stops_it(monkeypatch):
    session, box, is_shown = Session(), MagicMock(), threading.Event()
    slot = MagicMock(container=lambda **_: box)
    monkeypatch.setattr(work, "st", SimpleNamespace(session_state={"progress slot": slot}))
    box.empty().progress.side_effect = lambda _, words: "roughly 3 hours" in words and is_shown.set()

    def long_work():
        foretell(3 * 3600, "This", "Do less.")
        return is_shown.wait(60)

    assert work.watched(session, long_work, delay=0)
    box.button.call_args.kwargs["on_click"]()
    with pytest.raises(SinkoptError, match="Stopped"):
        work.cached(session, "anything", long_work)


def test_the_keeper_says_nothing_from_a_page_that_is_being_left(monkeypatch):
    app = start()
    app.session_state["keeper's state"].greeted = True
    pages = []
    monkeypatch.setattr(keeper, "stage", lambda session, *_, **__: pages.append(session.screen.page))
    turn_to(app, "answer")
    assert set(pages) == {"answer"}
