"""The game: choosing sinks by hand, on the graph on show or on a fresh puzzle."""

import secrets
from functools import partial

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.challenge import ChallengeScene, challenge_scene
from sinkopt.figures.scenes.sink_sets import GAME
from sinkopt.figures.scenes.types import Drawing
from sinkopt.method.results.result import Result
from sinkopt.puzzles import puzzle
from sinkopt.saved.workspace import Workspace
from sinkopt.ui import own_set
from sinkopt.ui.dialogs.links import show_link
from sinkopt.ui.page import FollowUp
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import baseline, bounds_shown, cached_scene, solved
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session

_SEEDS = 100_000


def enter(session: Session) -> None:
    session.graph.set_option("view", GAME)
    session.screen.head_for("walkers")


def draw(session: Session) -> FollowUp:
    greedy = baseline(session)
    greedy.require_search("nothing to choose")
    stage(
        session,
        "challenge",
        _scene(session, greedy),
        prove=lambda _: session.graph.ask_for_proof(),
        choice=partial(own_set.take_choice, session),
        puzzle=lambda _: session.open_in_passing(*puzzle(secrets.randbelow(_SEEDS))),
        invite=lambda _: session.screen.ask_for_dialog(partial(_invite_dialog, session)),
    )
    return partial(prove_or_check, session, greedy, bounds_shown)


def _scene(session: Session, greedy: Result) -> str:
    graph = session.graph
    own = tuple(sorted(own_set.members(session)))
    method = None
    try:
        method = solved(session, method="extension")
    except SinkoptError:
        if graph.is_stopped:
            raise
    notices = graph.study.notices(*(method or greedy).notices)

    def build(picture: Drawing) -> ChallengeScene:
        return challenge_scene(greedy, method, picture, notices, own)

    return cached_scene(session, ("challenge", graph.settings, own), build, bounds_shown)


@st.dialog("Challenge a friend", width="medium")
def _invite_dialog(session: Session) -> None:
    fresh = Workspace(session.graph.document, session.graph.settings, "walkers", options={"view": GAME})
    show_link(session, fresh, "this graph and K, but not your sinks")
