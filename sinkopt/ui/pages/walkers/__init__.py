"""Walkers: what does F mean, and can I choose better sinks?"""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.figures.scenes import sink_sets as sets
from sinkopt.figures.scenes.consensus import consensus_scene
from sinkopt.figures.scenes.types import Drawing, WalkersScene
from sinkopt.figures.scenes.walkers import walkers_scene
from sinkopt.figures.scenes.working import working_scene
from sinkopt.method.by_hand.working import require_small
from sinkopt.method.comparing.shortcuts import SHORTCUTS
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.search import METHOD_SETTINGS
from sinkopt.ui import own_set
from sinkopt.ui.controls import option
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.walkers import game
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, costs_shown, proofs_shown, searched
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached
from sinkopt.walk.chain import Members


def draw(session: Session) -> FollowUp:
    toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
    chosen = option(session, "view", sets.SIMULATION, sets.PARTS, as_="default")
    part = toolbar.segmented_control("View", sets.PARTS, required=True, label_visibility="collapsed", **chosen)
    if part == sets.GAME:
        return game.draw(session)
    if part == sets.WORKING:
        require_small(len(session.graph.document.nodes))
    result = searched(session)
    if part == sets.WORKING:
        _working(session, result)
    elif part == sets.CONSENSUS:
        _consensus(session, result, toolbar)
    else:
        _simulation(session, result, toolbar)
    return partial(prove_or_check, session, result, costs_shown)


def _simulation(session: Session, result: Result, toolbar: DeltaGenerator) -> None:
    name = _choose_set(session, result, toolbar, "Sinks", sets.instructive(result))
    seed = session.graph.option("seed", 0)
    toolbar.button(
        "New walkers",
        help="Simulate again with other random steps.",
        on_click=session.graph.set_option,
        args=("seed", seed + 1),
    )
    members = _members(session, result, name)
    notices = session.graph.study.notices(*result.chain.notices)

    def build(picture: Drawing) -> WalkersScene:
        at_k = {result.size: known_optima(result)[result.size]}
        return walkers_scene(result.objective, members, at_k, picture, notices, seed)

    key = "walkers", name, members, seed, result.size, *notices
    stage(session, "walkers", cached_scene(session, key, build, proofs_shown))


def _working(session: Session, result: Result) -> None:
    mine = own_set.members(session)
    notices = session.graph.study.notices(*result.chain.notices)
    key = "working", mine, result.size, result.c, *notices
    scene = cached_scene(session, key, lambda picture: working_scene(result, mine, picture, notices), costs_shown)
    stage(session, "working", scene, sinks=partial(own_set.take_choice, session))


def _consensus(session: Session, result: Result, toolbar: DeltaGenerator) -> None:
    left = _choose_set(session, result, toolbar, "Left", sets.ANSWER)
    right = _choose_set(session, result, toolbar, "Right", sets.unlike_the_answer(result))
    leaders = tuple((sets.label(result, name), _members(session, result, name)) for name in (left, right))
    notices = session.graph.study.notices(*result.chain.notices)
    scene = cached_scene(
        session,
        ("consensus", leaders, *notices),
        lambda picture: consensus_scene(result.objective, leaders, picture, notices),
        proofs_shown,
    )
    stage(session, "consensus", scene)


def _choose_set(session: Session, result: Result, toolbar: DeltaGenerator, label: str, default: str) -> str:
    """The option is named after its `label`."""
    chosen = option(session, label.lower(), default, sets.NAMES, among=sets.NAMES)
    labels = {one: f"{label}: {sets.label(result, one)}" for one in sets.NAMES}
    return str(
        toolbar.selectbox(label, format_func=labels.__getitem__, label_visibility="collapsed", width=230, **chosen)
    )


def _members(session: Session, result: Result, name: str) -> Members:
    find = partial(sets.members, result, name, own_set.members(session))
    return cached(session, (name, result.size), find) if name in SHORTCUTS else find()


def _settings(session: Session) -> tuple[str, ...]:
    """Only the game shows the method's own answer, and only the working a rank."""
    shown: dict[str, tuple[str, ...]] = {sets.GAME: METHOD_SETTINGS, sets.WORKING: ("c",)}
    return shown.get(session.graph.option("view", sets.SIMULATION), ())


PAGE = Page("Walkers", "directions_walk", draw, settings=_settings)
