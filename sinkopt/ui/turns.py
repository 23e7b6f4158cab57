"""Sharing one interpreter among visitors: their work takes turns, and whoever has had least goes first.

Threads that make many small NumPy calls at the same time spend most of it handing the interpreter over.
"""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_SLICE_SECONDS = 0.03
_PATIENCE_SECONDS = 0.3
_LONG_SECONDS = 2.0

_changed = threading.Condition()
_waiting: dict["Turn", float] = {}
_running: dict["Turn", float] = {}
_last_requests: dict[str, float] = {}


def note_request(visitor: str) -> None:
    """Remember when the two latest visitors last asked for something."""
    with _changed:
        _last_requests.pop(visitor, None)
        _last_requests[visitor] = time.monotonic()
        if len(_last_requests) > 2:
            del _last_requests[next(iter(_last_requests))]


def others_are_active(visitor: str, within: float) -> bool:
    with _changed:
        return any(other != visitor and time.monotonic() - when < within for other, when in _last_requests.items())


class Turn:
    """One piece of work's place in the queue. Its methods are called in the worker's thread.

    Work that is `optional` starts as if it had had a second already, so that pictures go first.
    """

    def __init__(self, visitor: str, optional: bool = False) -> None:
        self.visitor, self._used, self._handicap = visitor, 0.0, float(optional)

    def run(self, work: Callable[[], T]) -> T:
        self._take()
        try:
            return work()
        finally:
            self._leave()

    def offer(self) -> None:
        """Let others go, once a slice is used. Long work also naps, to leave room for Streamlit's own threads."""
        if time.thread_time() - self._used > _SLICE_SECONDS:
            self._leave()
            if self._used > _LONG_SECONDS and others_are_active(self.visitor, 1):
                time.sleep(5 * _SLICE_SECONDS)
            self._take()

    def _take(self) -> None:
        """Work that overstays is inside LAPACK or a file reader, and is not waited for."""

        def free() -> bool:
            idle = all(time.monotonic() - since > _PATIENCE_SECONDS for since in _running.values())
            return idle and min(_waiting, key=_waiting.__getitem__) is self

        with _changed:
            self._used = time.thread_time()
            _waiting[self] = self._used + self._handicap
            while not _changed.wait_for(free, timeout=0.1):
                pass
            del _waiting[self]
            _running[self] = time.monotonic()

    def _leave(self) -> None:
        with _changed:
            _running.pop(self, None)
            _changed.notify_all()
