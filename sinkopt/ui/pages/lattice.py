"""Lattice: which sets are feasible, and how do they lead to each other?"""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.figures.charts.lattice_room import room_for
from sinkopt.figures.scenes.lattice import ITS_OWN_SEARCH, lattice_scene
from sinkopt.figures.scenes.lattice_types import LatticeScene, Switch
from sinkopt.figures.scenes.types import Drawing
from sinkopt.method.comparing.trade_off import first_culling_nu
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.search import METHOD_SETTINGS
from sinkopt.method.starters.lattice import FROM_ALL, WITH_GREEDOID
from sinkopt.saved.options import lattice_options
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, costs_shown, solved
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_RAISE_NU = "raise ν"

# Each of the `LatticeOptions`, with its label and its help.
_SWITCHES = {
    "ghosts": ("Sets left out", "Show the possible starters that the greedoid leaves out. Click one to see why."),
    "greedy": ("Greedy's path", "Overlay classic greedy's sets, even those outside the greedoid."),
    "up_to_c": ("Up to C", "Draw the rows above K too."),
    "by_rank": ("Rank as height", "Draw better sets higher, from rank 0 to 1, with ν as a line."),
    "whole": ("All that reach ν", "Show all sets of rank at least ν. The rules say why they are no greedoid."),
    "scale": ("Whole colour scale", "Give the legend every shade of F, and not only the two ends."),
}


def draw(session: Session) -> FollowUp:
    result = solved(session, **WITH_GREEDOID)
    result.require_search("no lattice")
    if st.session_state.pop(_RAISE_NU, False):
        _raise_nu(session, result)
    stage(
        session,
        "lattice",
        _scene(session, result),
        starters=partial(_take_starters, session),
        switch=partial(_take_switch, session),
        nu=lambda _: st.session_state.update({_RAISE_NU: True}),
        width=lambda sent: session.screen.set_narrow(sent.get("narrow") is True),
    )
    return partial(prove_or_check, session, result, costs_shown)


def _raise_nu(session: Session, result: Result) -> None:
    nu = watched(session, lambda: first_culling_nu(result.findings, result.request))
    if nu is None:
        st.toast("At no ν within quick reach does the greedoid leave a set out, on this graph with this K.")
    else:
        session.change(nu=nu)
        st.rerun()


def _take_switch(session: Session, sent: dict[str, Any]) -> None:
    for name in _SWITCHES:
        if isinstance(sent.get(name), bool):
            session.graph.set_option(name, sent[name])


def _take_starters(session: Session, sent: dict[str, Any]) -> None:
    if sent.get("value") in ("all", "greedoid"):
        session.change(starters=sent["value"])


def _scene(session: Session, result: Result) -> str:
    settings = session.graph.settings
    options = lattice_options(session.graph.options)
    notices = session.graph.study.notices(*result.notices)
    if replace(settings, **WITH_GREEDOID) != settings:
        notices.insert(0, ITS_OWN_SEARCH)
    from_all = solved(session, **FROM_ALL) if settings.starters == "all" else None
    is_narrow = session.screen.is_narrow
    room = room_for(session.screen.presenting, is_narrow)

    def build(picture: Drawing) -> LatticeScene:
        scene = lattice_scene(result, known_optima(result), picture, options, notices, from_all, room)
        scene["narrow"] = is_narrow
        scene["switches"] = [Switch(name, *words, getattr(options, name)) for name, words in _SWITCHES.items()]
        return scene

    return cached_scene(session, ("lattice", settings, options, room), build, costs_shown)


PAGE = Page("Lattice", "account_tree", draw, settings=lambda _: METHOD_SETTINGS)
