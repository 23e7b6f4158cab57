"""Long work in the app: it shows progress, can be stopped, gives way to other visitors, and is cached."""

import contextlib
import itertools
import time
from collections.abc import Callable, Hashable, Iterator
from contextvars import ContextVar, copy_context
from typing import TypeVar

import streamlit as st

from sinkopt.errors import Fix, SinkoptError
from sinkopt.figures.gap import gap_panel
from sinkopt.method.results.verdict import Closing
from sinkopt.progress import report, run_watched
from sinkopt.ui.hosting.turns import Turn, others_are_active, queue_length
from sinkopt.ui.state.session import Session
from sinkopt.walk.factor.forecast import hearing_forecasts

T = TypeVar("T")

_PUT_OFF_SECONDS = 0.15

_buttons = itertools.count()
_while_waiting: ContextVar[Callable[[], None]] = ContextVar("while waiting")


def give_way() -> None:
    """End this run of the page if another is waiting. Streamlit looks whenever its state is touched."""
    st.session_state.get("sinkopt")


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
    place = copy_context()
    undone = [draw]

    def draw_if_due() -> None:
        if undone and time.monotonic() > due:
            place.run(undone.pop())  # or Streamlit would take its widgets for the page's, and make them anew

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
    slot: st.delta_generator.DeltaGenerator | None = None,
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
            session.stop_proof()
        else:
            session.stopped = True

    def show(stage: str, fraction: float | None) -> None:
        nonlocal bar, is_proof
        if bar is None:
            box = place.container(horizontal=True, vertical_alignment="center", wrap=False)
            bar = box.empty()
            if slot is None:
                box.button("Stop", key=f"stop {next(_buttons)}", on_click=stop)
        is_proof = optional or isinstance(stage, Closing)
        if isinstance(stage, Closing):
            bar.markdown(
                gap_panel(stage.history, running=True, can_rise=stage.can_rise), unsafe_allow_html=True, width="stretch"
            )
        else:
            words = "  \n".join([f"{stage}… {time.monotonic() - start:.0f} s", *forecasts[-1:]])
            bar.progress(min(max(fraction or 0.0, 0.0), 1.0), words)

    def begin() -> T:
        report("Working")  # work that was abandoned while it waited ends here
        with hearing_forecasts(forecasts.append):
            return work()

    try:
        turn = Turn(session.token, session.asked_at, optional)
        return run_watched(lambda: turn.run(begin), show, pace=turn.offer, poll=_poll, delay=delay, slowing=_slowing)
    finally:
        if bar is not None:
            with contextlib.suppress(Exception):
                place.empty()


def cached(session: Session, key: Hashable, work: Callable[[], T], stoppable: bool = True) -> T:
    """The outcome of `work` for the current walk, be it a value or a refusal."""
    _ = session.study  # a new walk empties the cache
    cache = session.cache
    if key not in cache:
        if session.stopped and stoppable:
            raise SinkoptError("Stopped. Change a setting, or start the work again.", Fix("Start again", {}))
        try:
            cache[key] = watched(session, work)
        except SinkoptError as error:
            cache[key] = SinkoptError(str(error), *error.fixes)  # without the frames, and arrays, behind it
    outcome = cache[key]
    if isinstance(outcome, SinkoptError):
        raise SinkoptError(str(outcome), *outcome.fixes)
    return outcome
