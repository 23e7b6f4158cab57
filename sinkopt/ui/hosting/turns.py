"""Sharing one interpreter among visitors: their work takes turns, in the order asked, and long work drops back.

Threads that make many small NumPy calls at the same time spend most of it handing the interpreter over. Work that
waits costs nothing: only the next in line is ever woken, so a long queue does not slow the server that must clear it.
"""

import gc
import sys
import threading
import time
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from threadpoolctl import threadpool_limits

T = TypeVar("T")

_SLICE_SECONDS = 0.03
_NAP_SECONDS = 0.15
_PATIENCE_SECONDS = 0.3
_LONG_SECONDS = 2.0
_ACTIVE_SECONDS = 3.0
_GRACE_SECONDS = 0.15
_SETBACK = 20
"""Past the grace, each second of work puts it this many seconds back in the queue."""
_OPTIONAL_SETBACK_SECONDS = 10.0

_lock = threading.Lock()
_waiting: dict["Turn", float] = {}
_running: dict["Turn", float] = {}
_last_requests: dict[str, float] = {}


@cache
def suit_many_visitors() -> None:
    """Tune this process, once."""
    threadpool_limits(1)  # visitors already run side by side, and BLAS threads on top spin against each other
    sys.setswitchinterval(0.001)  # the thread that sends messages waits this long for the interpreter after each one
    gc.freeze()  # or every full collection would walk through all the libraries
    gc.set_threshold(10_000)


def note_request(visitor: str) -> None:
    """The times of the two latest visitors' requests are remembered."""
    with _lock:
        _last_requests.pop(visitor, None)
        _last_requests[visitor] = time.monotonic()
        if len(_last_requests) > 2:
            del _last_requests[next(iter(_last_requests))]


def others_are_active(visitor: str, within: float = _ACTIVE_SECONDS) -> bool:
    with _lock:
        return any(other != visitor and time.monotonic() - when < within for other, when in _last_requests.items())


def queue_length() -> int:
    return len(_waiting)


def is_pressed() -> bool:
    """Whether so much is waiting that work which can be spared should be."""
    return queue_length() > 2


class Turn:
    """One piece of work's place in the queue. Its methods are called in the worker's thread.

    All the pieces of one page count from when it was `asked` for, so none goes to the back. Work that is `optional`
    lets pictures go first.
    """

    def __init__(self, visitor: str, asked: float, optional: bool = False) -> None:
        self.visitor = visitor
        self._optional = optional
        self._place = asked + (_OPTIONAL_SETBACK_SECONDS if optional else 0)
        self._used = self._since = 0.0
        self._called = threading.Event()

    def run(self, work: Callable[[], T]) -> T:
        self._take()
        try:
            return work()
        finally:
            self._leave()

    def offer(self) -> None:
        """Let others go, once a slice is used. Long or optional work also naps, to leave time for Streamlit."""
        if time.monotonic() - self._since <= _SLICE_SECONDS:
            return
        self._used = time.thread_time()  # it is slow to read, so not at every report
        if (self._optional or self._used > _LONG_SECONDS) and others_are_active(self.visitor, 1):
            self._leave()
            time.sleep(_NAP_SECONDS)
        self._take()

    def _leave(self) -> None:
        with _lock:
            _running.pop(self, None)
            _call_next()

    def _take(self) -> None:
        with _lock:
            _running.pop(self, None)
            _waiting[self] = self._place + _SETBACK * max(0, self._used - _GRACE_SECONDS)
            _call_next()
        while True:
            with _lock:
                self._called.clear()
                is_next = _next_in_line() is self
                if is_next and _is_free():
                    del _waiting[self]
                    self._since = _running[self] = time.monotonic()
                    _call_next()
                    return
            self._called.wait(_PATIENCE_SECONDS / 3 if is_next else None)


def _next_in_line() -> Turn | None:
    return min(_waiting, key=_waiting.__getitem__, default=None)


def _call_next() -> None:
    if turn := _next_in_line():
        turn._called.set()


def _is_free() -> bool:
    """Work that overstays is inside LAPACK or a file reader, and is not waited for."""
    return all(time.monotonic() - since > _PATIENCE_SECONDS for since in _running.values())
