"""The game: choosing sinks by hand, on the graph on show or on a fresh puzzle."""

import secrets
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.puzzles import puzzle
from sinkopt.saved.workspace import Workspace
from sinkopt.ui import scenes
from sinkopt.ui.dialogs.sharing import show_link
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session

_SEEDS = 100_000


def enter(session: Session, _: object = None) -> None:
    session.options["view"] = scenes.GAME
    session.heading_for = "walkers"


def game(session: Session) -> None:
    listeners = {"choice": _take_choice, "puzzle": _new_puzzle, "invite": _invite}
    stage(
        session,
        "challenge",
        scenes.challenge(session),
        prove=session.ask_for_proof,
        **{name: partial(hear, session) for name, hear in listeners.items()},
    )


def _take_choice(session: Session, sent: dict[str, Any]) -> None:
    if isinstance(sent.get("nodes"), list):
        session.options["mine"] = [name for name in sent["nodes"] if isinstance(name, str)]


def _new_puzzle(session: Session, _: object) -> None:
    """It takes the last puzzle's place in the Graph list, where a run of them would push out the visitor's files."""
    if st.session_state.get("puzzle") == session.graph.id and not session.graph.stamp:
        session.shelf.forget(session.graph.id)
    document, settings = puzzle(secrets.randbelow(_SEEDS))
    session.open(Workspace(document, settings, options={**session.options, "mine": []}))
    st.session_state["puzzle"] = session.graph.id


def _invite(session: Session, _: object) -> None:
    st.session_state["dialog"] = "invite"


@st.dialog("Challenge a friend", width="medium")
def invite_dialog(session: Session) -> None:
    fresh = Workspace(session.document, session.settings, "walkers", options={"view": scenes.GAME})
    show_link(session, fresh, "this graph and K, but not your sinks")
