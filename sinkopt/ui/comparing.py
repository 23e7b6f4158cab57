"""Compare in the app: the rows that are quick to find go out first, and each later run of the page adds more."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.compare_types import CompareScene, TradeOffTab
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.types import Drawing
from sinkopt.method.comparing.comparison import Comparison
from sinkopt.method.comparing.trade_off import sweep
from sinkopt.ui.hosting.turns import is_pressed
from sinkopt.ui.scenes import baseline, cached_scene
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached, watched

# Up to so many nodes, so much processor time is spent before anything is shown. A small graph is done by then.
_FIRST_SECONDS = ((120, 0.7), (math.inf, 0.2))
_FIRST_SECONDS_IN_A_QUEUE = 0.015


@dataclass
class _Filling:
    """`steps_left` is as the page last showed it. Abandoned work may have got further since."""

    comparison: Comparison
    steps_left: int = 0
    stopped: bool = False


def scene(session: Session) -> str:
    baseline(session).require_search("nothing to compare")
    findings = session.study.findings
    request = session.settings.request()

    def begin() -> _Filling:
        comparison = Comparison(findings, request)
        seconds = next(seconds for most, seconds in _FIRST_SECONDS if findings.objective.nodes <= most)
        comparison.begin(_FIRST_SECONDS_IN_A_QUEUE if is_pressed() else seconds)
        return _Filling(comparison)

    filling = cached(session, _key(session), begin)
    comparison = filling.comparison
    notices = session.study.notices()
    presenting = session.presenting
    trade_off = _trade_off(session) if session.views.get("compare", {}).get("tab") == "trade-off" else None
    # A dialog halts the work too, and nothing starts it again when the dialog closes.
    is_halted = filling.stopped or session.stopped or session.sharing or st.session_state.get("dialog")
    filling.steps_left = comparison.steps_left
    stopped = bool(filling.steps_left and is_halted)

    def build(graph: Drawing) -> CompareScene:
        return {**compare_scene(comparison, graph, notices, presenting), "stopped": stopped, "tradeOff": trade_off}

    key = "compare", session.settings, trade_off is None
    return cached_scene(session, key, build, version=(filling.steps_left, stopped))


def is_unfinished(session: Session) -> bool:
    filling = _filling(session)
    return filling is not None and filling.steps_left > 0


def go_on(session: Session) -> bool:
    """Returns whether the page must be drawn again. The table shows the progress, and has the button that stops it."""
    filling = _filling(session)
    if filling is None or filling.stopped:
        return False
    try:
        watched(session, filling.comparison.go_on, delay=math.inf, optional=True)
    except SinkoptError as error:
        session.cache[_key(session)] = SinkoptError(str(error), *error.fixes)
    return True


def run_the_rest(session: Session, run: bool) -> None:
    if filling := _filling(session):
        filling.stopped = not run


def _key(session: Session) -> Hashable:
    return "comparison", session.settings


def _filling(session: Session) -> _Filling | None:
    if _key(session) in session.cache and isinstance(kept := session.cache[_key(session)], _Filling):
        return kept
    return None


def _trade_off(session: Session) -> TradeOffTab:
    findings = session.study.findings
    settings = session.settings
    request = session.settings.request()
    bands = cached(session, ("bands", replace(settings, nu=None)), lambda: sweep(findings, request))
    key = "trade-off", settings, findings.records.at(settings.size).proved
    return cached(session, key, lambda: trade_off_tab(findings, request, bands))
