"""Long work in the app: it shows progress, can be stopped, gives way to other visitors, and is cached."""

import contextlib
import itertools
import time
from collections.abc import Callable, Hashable, Iterator
from contextvars import ContextVar
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.errors import Fix, SinkoptError
from sinkopt.figures.gap import gap_panel
from sinkopt.method.results.verdict import Closing
from sinkopt.progress import report, run_watched
from sinkopt.ui.hosting.patches import drawn_here, give_way
from sinkopt.ui.hosting.turns import Turn, others_are_active, queue_length
from sinkopt.ui.state.session import Session
from sinkopt.walk.factor.forecast import hearing_forecasts

T = TypeVar("T")

_PUT_OFF_SECONDS = 0.15

_buttons = itertools.count()
_while_waiting: ContextVar[Callable[[], None]] = ContextVar("while waiting")


def place_progress() -> None:
    """Have this run's long work show its progress here."""
    st.session_state["progress slot"] = st.container(key="progress").empty()


def let_the_picture_be_drawn(session: Session, seconds: float) -> None:
    """A lone visitor's browser is likely on this machine, and needs the processor first."""
    until = time.monotonic() + seconds
    while time.monotonic() < until and not others_are_active(session.token):
        time.sleep(0.01)
        give_way()


@contextlib.contextmanager
def putting_off(draw: Callable[[], None]) -> Iterator[None]:
    """Call `draw` when the block ends, or from inside it if its work is long."""
    due = time.monotonic() + _PUT_OFF_SECONDS
    undone = [drawn_here(draw)]

    def draw_if_due() -> None:
        if undone and time.monotonic() > due:
            undone.pop()()

    token = _while_waiting.set(draw_if_due)
    try:
        yield
    finally:
        _while_waiting.reset(token)
    if undone:
        draw()


def _poll() -> None:
    give_way()
    _while_waiting.get(lambda: None)()


def _slowing() -> float:
    """Every visitor who waits is watched and shown progress, which must not take the time that they are waiting for."""
    return 1 + queue_length() / 4


def watched(
    session: Session,
    work: Callable[[], T],
    slot: DeltaGenerator | None = None,
    delay: float = 0.5,
    optional: bool = False,
) -> T:
    """Any use of a control interrupts the wait, and the work is then abandoned.

    Progress goes in the page's floating slot, or in `slot` inside a dialog, which has its own way out. Stopping a
    proof, or other work that is `optional`, leaves the page as it is.
    """
    place = slot or st.session_state["progress slot"]
    bar = None
    start = time.monotonic()
    is_proof = optional
    forecasts = list[str]()

    def stop() -> None:
        if is_proof:
            session.graph.end_proof(stopped=True)
        else:
            session.graph.stop()

    def show(phase: str, fraction: float | None) -> None:
        nonlocal bar, is_proof
        if bar is None:
            box = place.container(horizontal=True, vertical_alignment="center", wrap=False)
            bar = box.empty()
            if slot is None:
                box.button("Stop", key=f"stop {next(_buttons)}", on_click=stop)
        is_proof = optional or isinstance(phase, Closing)
        if isinstance(phase, Closing):
            panel = gap_panel(phase.history, running=True, can_rise=phase.can_rise, words=phase.words)
            bar.markdown(panel, unsafe_allow_html=True, width="stretch")
        else:
            words = "  \n".join([f"{phase}… {time.monotonic() - start:.0f} s", *forecasts[-1:]])
            bar.progress(min(max(fraction or 0.0, 0.0), 1.0), words)

    def begin() -> T:
        report("Working")  # work that was abandoned while it waited ends here
        with hearing_forecasts(forecasts.append):
            return work()

    try:
        turn = Turn(session.token, session.screen.run_began, optional)
        return run_watched(lambda: turn.run(begin), show, pace=turn.offer, poll=_poll, delay=delay, slowing=_slowing)
    finally:
        if bar is not None:
            with contextlib.suppress(Exception):
                place.empty()


def cached(session: Session, key: Hashable, work: Callable[[], T], stoppable: bool = True) -> T:
    """The outcome of `work` for the current walk, be it a value or a refusal."""
    cache = session.graph.cache
    if key not in cache:
        if session.graph.is_stopped and stoppable:
            raise SinkoptError("Stopped. Change a setting, or start the work again.", Fix("Start again", {}))
        try:
            cache[key] = watched(session, work)
        except SinkoptError as error:
            keep_refusal(session, key, error)
    outcome = cache[key]
    if isinstance(outcome, SinkoptError):
        raise SinkoptError(str(outcome), *outcome.fixes)
    return outcome


def keep_refusal(session: Session, key: Hashable, error: SinkoptError) -> None:
    """`cached` raises it from now on. It is kept without the frames, and so the arrays, behind it."""
    session.graph.cache[key] = SinkoptError(str(error), *error.fixes)
