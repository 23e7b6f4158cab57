"""Compare's last tab: does the method win in general? Each run of the page adds the graphs of a moment's work."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.experiments import Experiment, settings_of
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.experiment import FIELDS, TAB, asked_in, experiment_scene, is_on_its_tab, unstarted_scene
from sinkopt.graphs.layout import placed
from sinkopt.method.comparing.case import COLUMNS, Case
from sinkopt.ui.page import FollowUp
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_FIRST_SECONDS = 0.15
_SECONDS_FOR_A_RUN = 0.5


class _Progress:
    """An experiment with its cases so far. One that would take minutes waits until the visitor has agreed to that."""

    def __init__(self, experiment: Experiment, earlier: "_Progress | None") -> None:
        self.experiment = experiment
        self.cases: dict[int, Case] = {}  # by run, since abandoned work may still finish one
        if earlier and replace(earlier.experiment, runs=experiment.runs) == experiment:
            self.cases = dict(list(earlier.cases.items())[: experiment.runs])
        self.is_stopped = self.awaits_consent = bool(experiment.forecast)

    def run(self, is_wanted: bool) -> None:
        self.is_stopped = not is_wanted
        self.awaits_consent = False

    def go_on(self, seconds: float) -> None:
        until = time.thread_time() + seconds
        first = len(self.cases)
        for run, case in enumerate(self.experiment.cases(first), first):
            self.cases[run] = case
            if time.thread_time() > until:
                return


def is_on_show(session: Session) -> bool:
    return is_on_its_tab(session.views.latest)


def draw(session: Session, take_tab: Callable[[dict[str, Any]], None]) -> FollowUp | None:
    asked = asked_in(session.graph.options)
    show = partial(stage, session, "experiment", tab=take_tab, ask=partial(_take_fields, session))
    try:
        experiment = Experiment(**asked)
    except SinkoptError as error:
        show(to_json(unstarted_scene(asked, "refused", str(error))))
        return None
    progress: _Progress | None = st.session_state.get("many graphs")
    if progress is None or progress.experiment != experiment:
        progress = st.session_state["many graphs"] = _Progress(experiment, progress)
    cases = list(progress.cases.values())
    if progress.awaits_consent:
        scene = unstarted_scene(asked, "long", experiment.forecast)
    else:
        scene = experiment_scene(experiment, cases, progress.is_stopped or session.screen.awaits_dialog)
    show(to_json(scene), run=lambda sent: progress.run(sent.get("on") is True), case=partial(_open, session, progress))
    return partial(_add_cases, session, progress) if scene["state"] == "running" else None


def _add_cases(session: Session, progress: _Progress) -> bool:
    """A long table takes longer to send, so it is sent less often."""
    done = len(progress.cases)
    seconds = _SECONDS_FOR_A_RUN + done / 500 if done else _FIRST_SECONDS
    watched(session, partial(progress.go_on, seconds), delay=math.inf, optional=True)
    return True


def _take_fields(session: Session, sent: dict[str, Any]) -> None:
    for name, option in FIELDS.items():
        if type(sent.get(name)) is type(getattr(Experiment, name)) and len(str(sent[name])) < 40:
            session.graph.set_option(option, sent[name] if name == "family" else max(-1, min(sent[name], 10**9)))


def _open(session: Session, progress: _Progress, sent: dict[str, Any]) -> None:
    """On Watch, with the search whose dot was clicked. Compare is still on this tab afterwards."""
    if type(sent.get("id")) is not int or sent["id"] // len(COLUMNS) not in progress.cases:
        return
    run, column = divmod(sent["id"], len(COLUMNS))
    settings = settings_of(COLUMNS[column], progress.experiment.k)
    session.open_in_passing(placed(progress.experiment.graph(run)), settings)
    session.graph.change(k=settings.k, method=settings.method, starters=settings.starters)
    session.views.start_afresh({"compare": {"tab": TAB}})
    session.screen.head_for("watch")
