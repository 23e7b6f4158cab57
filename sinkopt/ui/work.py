"""Long work in the app: it shows progress, can be stopped, gives way to other visitors, and is cached."""

import contextlib
import itertools
import threading
import time
from collections.abc import Callable, Hashable
from typing import TypeVar

import streamlit as st

from sinkopt.errors import Fix, SinkoptError
from sinkopt.progress import run_watched
from sinkopt.ui.session import Session

T = TypeVar("T")

_CACHED_ITEMS, _CACHED_CHARACTERS = 12, 20_000_000
_LONG_SECONDS = 1.5

_last_request: dict[str, float] = {}
_requests_lock = threading.Lock()
_buttons = itertools.count()
_worker = threading.local()


def note_request(session: Session) -> None:
    """Remember when the two latest visitors last asked for something."""
    with _requests_lock:
        _last_request.pop(session.token, None)
        _last_request[session.token] = time.monotonic()
        if len(_last_request) > 2:
            del _last_request[next(iter(_last_request))]


def others_are_active(session: Session, within: float) -> bool:
    with _requests_lock:
        return any(token != session.token and time.monotonic() - when < within for token, when in _last_request.items())


def _give_way(session: Session) -> None:
    """Threads share one interpreter, so work that has had its turn naps while others are asking for theirs."""
    used = time.thread_time()
    if used > max(_LONG_SECONDS, getattr(_worker, "napped_at", 0) + 0.004) and others_are_active(session, 1):
        time.sleep(0.04)
        _worker.napped_at = used


def watched(session: Session, work: Callable[[], T], slot: st.delta_generator.DeltaGenerator | None = None) -> T:
    """Any use of a control interrupts the wait, and the work is then abandoned.

    Progress goes in the page's floating slot, or in `slot` inside a dialog, which has its own way out.
    """
    place, bar, start = slot or st.session_state["progress slot"], None, time.monotonic()

    def show(stage: str, fraction: float | None) -> None:
        nonlocal bar
        if bar is None:
            box = place.container(horizontal=True, vertical_alignment="center")
            bar = box.empty()
            if slot is None:
                box.button("Stop", key=f"stop {next(_buttons)}", on_click=setattr, args=(session, "stopped", True))
        bar.progress(min(max(fraction or 0.0, 0.0), 1.0), f"{stage}… {time.monotonic() - start:.0f} s")

    try:
        return run_watched(work, show, pace=lambda: _give_way(session))
    finally:
        if bar is not None:
            with contextlib.suppress(Exception):
                place.empty()


def cached(session: Session, key: Hashable, work: Callable[[], T]) -> T:
    """The outcome of `work` for the current walk, be it a value or a refusal."""
    _ = session.study  # a new walk empties the cache
    cache = session.cache
    if key not in cache:
        if session.stopped:
            raise SinkoptError("Stopped. Change a setting, or start the work again.", Fix("Start again", {}))
        try:
            cache[key] = watched(session, work)
        except SinkoptError as error:
            cache[key] = error.with_traceback(None)
    cache.move_to_end(key)
    outcome = cache[key]
    while len(cache) > _CACHED_ITEMS or (
        len(cache) > 4 and sum(len(item) for item in cache.values() if isinstance(item, str)) > _CACHED_CHARACTERS
    ):
        cache.popitem(last=False)
    if isinstance(outcome, SinkoptError):
        raise SinkoptError(str(outcome), *outcome.fixes)
    return outcome
