"""Compare: how good is the answer, and what is proved?

The rows that are quick to find go out first, and each later run of the page adds more.
"""

import math
from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.compare_types import CompareScene, TradeOffTab
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.types import Drawing
from sinkopt.method.comparing.comparison import Comparison, check_smaller_sizes, unchecked_sizes
from sinkopt.method.comparing.trade_off import sweep
from sinkopt.method.results.result import Result
from sinkopt.method.search import METHOD_SETTINGS
from sinkopt.ui import own_set
from sinkopt.ui.hosting.turns import is_pressed
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.compare import many_graphs
from sinkopt.ui.proving import add_to_record, prove_or_check
from sinkopt.ui.scenes import baseline, bounds_shown, cached_scene
from sinkopt.ui.sidebar import take_nu
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached, keep_refusal, watched

# Up to so many nodes, so much processor time is spent before anything is shown. A small graph is done by then.
_FIRST_SECONDS = ((120, 0.7), (math.inf, 0.2))
_FIRST_SECONDS_IN_A_QUEUE = 0.015


class _Table:
    """A comparison whose rows are still coming in, and whether the visitor has stopped it."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.is_stopped = False

    def run_the_rest(self, run: bool) -> None:
        self.is_stopped = not run


def draw(session: Session) -> FollowUp | None:
    def take_tab(sent: dict[str, Any]) -> None:
        session.views.hear({**session.views.latest, "compare": {"tab": str(sent.get("tab"))[:20]}})

    if many_graphs.is_on_show(session):
        return many_graphs.draw(session, take_tab)
    greedy = baseline(session)
    greedy.require_search("nothing to compare")
    table = _table(session)
    steps_left = table.comparison.steps_left  # as this run shows it, since abandoned work may still get further
    stage(
        session,
        "compare",
        _scene(session, table, steps_left),
        tab=take_tab,
        rest=lambda sent: table.run_the_rest(bool(sent.get("run"))),
        nu=partial(take_nu, session),
        prove=lambda _: session.graph.ask_for_proof(),
    )
    if steps_left and session.graph.proof != "asked":
        return partial(_add_rows, session, table)
    return partial(_prove_or_check_every_size, session, greedy)


def _key(session: Session) -> Hashable:
    return "comparison", session.graph.settings


def _table(session: Session) -> _Table:
    findings = session.graph.study.findings
    request = session.graph.settings.request()

    def begin() -> _Table:
        comparison = Comparison(findings, request)
        seconds = next(seconds for most, seconds in _FIRST_SECONDS if findings.objective.nodes <= most)
        comparison.begin(_FIRST_SECONDS_IN_A_QUEUE if is_pressed() else seconds)
        return _Table(comparison)

    return cached(session, _key(session), begin)


def _scene(session: Session, table: _Table, steps_left: int) -> str:
    graph = session.graph
    notices = graph.study.notices()
    presenting = session.screen.presenting
    mine = own_set.recorded(session)
    is_on_trade_off = session.views.latest.get("compare", {}).get("tab") == "trade-off"
    trade_off = _trade_off(session) if is_on_trade_off else None
    stopped = steps_left > 0 and (table.is_stopped or graph.is_stopped or session.screen.awaits_dialog)

    def build(picture: Drawing) -> CompareScene:
        scene = compare_scene(table.comparison, picture, notices, presenting, mine)
        return {**scene, "stopped": stopped, "tradeOff": trade_off}

    key = "compare", graph.settings, is_on_trade_off
    return cached_scene(session, key, build, bounds_shown, version=(steps_left, stopped, mine))


def _trade_off(session: Session) -> TradeOffTab:
    findings = session.graph.study.findings
    settings = session.graph.settings
    request = settings.request()
    bands = cached(session, ("bands", replace(settings, nu=None)), lambda: sweep(findings, request))
    key = "trade-off", settings, findings.records.at(settings.size).proved
    return cached(session, key, lambda: trade_off_tab(findings, request, bands))


def _add_rows(session: Session, table: _Table) -> bool:
    """The table itself shows the progress, and has the button that stops it."""
    if table.is_stopped:
        return False
    try:
        watched(session, table.comparison.go_on, delay=math.inf, optional=True)
    except SinkoptError as error:
        keep_refusal(session, _key(session), error)
    return True


def _prove_or_check_every_size(session: Session, greedy: Result) -> bool:
    """K comes first, and then the smaller sizes, for the band under the curves."""
    if prove_or_check(session, greedy, bounds_shown):
        return True
    findings = greedy.findings
    request = session.graph.settings.request()
    if session.graph.shows_proof or not unchecked_sizes(findings, request):
        return False
    return add_to_record(session, lambda: check_smaller_sizes(findings, request), bounds_shown, delay=5)


def _settings(session: Session) -> tuple[str, ...]:
    return () if many_graphs.is_on_show(session) else METHOD_SETTINGS


PAGE = Page("Compare", "balance", draw, settings=_settings, uses_k=lambda session: not many_graphs.is_on_show(session))
