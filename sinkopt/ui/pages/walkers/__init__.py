"""Walkers: what does F mean, and can I choose better sinks?"""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.figures.scenes.consensus import consensus_scene
from sinkopt.figures.scenes.types import Drawing, WalkersScene
from sinkopt.figures.scenes.walkers import walkers_scene
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.search import METHOD_SETTINGS
from sinkopt.ui.controls import option
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.walkers import game, sets
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, costs_shown, proofs_shown, searched
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session

SIMULATION = "Walkers"
_CONSENSUS = "Consensus"
_VIEWS = (SIMULATION, _CONSENSUS, game.VIEW)


def draw(session: Session) -> FollowUp:
    toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
    chosen = option(session, "view", SIMULATION, _VIEWS, as_="default")
    view = toolbar.segmented_control("View", _VIEWS, required=True, label_visibility="collapsed", **chosen)
    if view == game.VIEW:
        return game.draw(session)
    if view == _CONSENSUS:
        _consensus(session, toolbar)
    else:
        _simulation(session, toolbar)
    return partial(prove_or_check, session, searched(session), costs_shown)


def _simulation(session: Session, toolbar: DeltaGenerator) -> None:
    name = _choose_set(session, toolbar, "Sinks", "sinks", sets.instructive(session))
    seed = session.graph.option("seed", 0)
    toolbar.button(
        "New walkers",
        help="Simulate again with other random steps.",
        on_click=session.graph.set_option,
        args=("seed", seed + 1),
    )
    members = sets.members(session, name)
    result = searched(session)
    notices = sets.notices(session)

    def build(picture: Drawing) -> WalkersScene:
        at_k = {result.size: known_optima(result)[result.size]}
        return walkers_scene(result.objective, members, at_k, picture, notices, seed)

    key = "walkers", name, members, seed, result.size, *notices
    stage(session, "walkers", cached_scene(session, key, build, proofs_shown))


def _consensus(session: Session, toolbar: DeltaGenerator) -> None:
    left = _choose_set(session, toolbar, "Left", "left", sets.ANSWER)
    right = _choose_set(session, toolbar, "Right", "right", sets.unlike_the_answer(session))
    leaders = tuple((sets.label(session, name), sets.members(session, name)) for name in (left, right))
    objective = searched(session).objective
    notices = sets.notices(session)
    scene = cached_scene(
        session,
        ("consensus", leaders, *notices),
        lambda picture: consensus_scene(objective, leaders, picture, notices),
        proofs_shown,
    )
    stage(session, "consensus", scene)


def _choose_set(session: Session, toolbar: DeltaGenerator, label: str, name: str, default: str) -> str:
    chosen = option(session, name, default, sets.NAMES, among=sets.NAMES)
    labels = {one: f"{label}: {sets.label(session, one)}" for one in sets.NAMES}
    return str(
        toolbar.selectbox(label, format_func=labels.__getitem__, label_visibility="collapsed", width=230, **chosen)
    )


def _settings(session: Session) -> tuple[str, ...]:
    """Only the game shows the method's own answer."""
    return METHOD_SETTINGS if session.graph.option("view", SIMULATION) == game.VIEW else ()


PAGE = Page("Walkers", "directions_walk", draw, settings=_settings)
