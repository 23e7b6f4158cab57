"""Resumed controls and repeated messages. A browser meets these orders of events only by chance."""

from types import SimpleNamespace

import pytest

from sinkopt.graphs.document import Document
from sinkopt.study import Study
from sinkopt.ui import controls, keeper
from sinkopt.ui.state.session import Session


@pytest.fixture
def tab(monkeypatch):
    """A new session that has resumed K = 3, an automatic ν and Weights off, and has drawn nothing yet."""
    settings, moved = {"k": 3, "nu": None, "weighted": False}, set()

    def new_session(state):
        monkeypatch.setattr(controls, "st", SimpleNamespace(session_state=state, rerun=lambda: None))

    def draw(name):
        automatic = settings[name] is None
        shown = {3: 0.9, 1: 0.7}[settings["k"]] if automatic else settings[name]
        return controls.bound(name, shown, lambda value: settings.update({name: value}), automatic=automatic)

    def finish():
        drawn = [draw(name)["value"] for name in settings]
        controls.catch_up(finished=True)
        return drawn

    new_session({})
    old = {name: draw(name) for name in settings}
    new_session(state := {widget["key"]: widget["value"] for widget in old.values()})
    controls.resume(list(state), lambda: moved)
    keys = {name: widget["key"] for name, widget in old.items()}
    return SimpleNamespace(settings=settings, moved=moved, state=state, keys=keys, draw=draw, finish=finish)


def test_changes_made_while_the_connection_was_dead_count(tab):
    tab.state.update({tab.keys["k"]: 1, tab.keys["nu"]: 0.5})
    tab.finish()
    assert tab.settings == {"k": 1, "nu": 0.5, "weighted": False}


def test_a_change_during_the_first_run_does_not_fix_an_automatic_setting(tab):
    interrupt = tab.draw("k")["on_change"]  # the run gets no further than this
    tab.state[tab.keys["k"]] = 1
    interrupt()
    assert tab.finish() == [1, 0.7, False] and tab.settings["nu"] is None


def test_an_old_widget_does_not_undo_what_an_edit_has_set(tab):
    tab.settings["weighted"] = True
    tab.moved.add("weighted")
    assert tab.finish() == [3, 0.9, True] and tab.settings["weighted"]


def test_a_repeated_message_leaves_the_share_dialog_open():
    session = Session()
    session.screen.ask_to_share()
    asked, kept = session.screen.sharing, keeper.Keeper(session)
    for sharing, opens in (asked, True), (asked, True), (None, False), ("another", False):
        kept._hear({"session": session.token, "sharing": sharing, "views": {}})
        assert (session.screen.take_dialog() is not None) == opens


@pytest.mark.parametrize("two_way", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_the_sidebar_counts_edges_as_they_are_walked(two_way, directed):
    arcs = ((0, 1, None), (1, 2, None), (2, 0, None), *(() if two_way else ((1, 0, None),)))
    study = Study(Document("triangle", ("a", "b", "c"), arcs, two_way), directed=directed)
    assert study.edges == study.graph().number_of_edges()
