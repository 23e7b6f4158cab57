"""Progress reports from long work, and the way to stop it.

The mathematics calls `report` now and then. A caller who wants to know installs a callback with `watching`;
an exception raised by the callback ends the work.
"""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Progress = Callable[[str, float | None], None]

_callback: ContextVar[Progress | None] = ContextVar("progress", default=None)


class Stop(Exception):
    """The exception that a `progress` callback raises to ask for the answer so far.

    ``exact`` then returns the best sinks and the bound that it has. Any other search has no answer yet, and lets it
    through.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> def good_enough(phase, fraction):
    ...     if phase == "Proving the optimum" and phase.lower_bound > 0.9 * phase.cost:
    ...         raise sinkopt.Stop
    >>> sinkopt.solve(nx.grid_2d_graph(10, 10), k=10, method="exact", progress=good_enough).gap < 1 / 9
    True
    """


class WatcherInterrupt(KeyboardInterrupt):
    """A KeyboardInterrupt that a callback raised.

    Like any other exception of a callback's, and unlike Ctrl-C, it is never caught.
    """


def report(phase: str, fraction: float | None = None) -> None:
    """Say what is being done, which is the `phase`, and, if known, how much of it is finished."""
    callback = _callback.get()
    if callback is not None:
        callback(phase, fraction)


@contextmanager
def watching(callback: Progress | None) -> Iterator[None]:
    """Send reports to `callback`. With None, whoever is already watching goes on watching."""
    token = _callback.set(callback or _callback.get())
    try:
        yield
    finally:
        _callback.reset(token)


@contextmanager
def relaying(change: Callable[[str, float | None], tuple[str, float | None]]) -> Iterator[None]:
    """Pass each report through `change` on its way to whoever is watching."""
    watcher = _callback.get()

    def relay(phase: str, fraction: float | None) -> None:
        changed = change(phase, fraction)
        try:
            if watcher is not None:
                watcher(*changed)
        except KeyboardInterrupt as interrupt:
            raise WatcherInterrupt(*interrupt.args) from interrupt

    with watching(relay):
        yield


@contextmanager
def counting(noun: str, done: int, total: int | None) -> Iterator[None]:
    """Report the block's work as one of many, such as "Graph 3 of 100", whatever it reports itself."""
    phase = f"{noun} {done + 1:,}" + (f" of {total:,}" if total else "")
    with relaying(lambda *_: (phase, done / total if total else None)):
        report(phase)
        yield


class _Abandoned(BaseException):
    """The signal that unwinds work which nobody waits for. It is no Exception, so that no handler swallows it."""


def run_watched(
    work: Callable[[], T],
    show: Progress,
    *,
    pace: Callable[[], None] | None = None,
    poll: Callable[[], None] | None = None,
    delay: float = 0.5,
    slowing: Callable[[], float] = lambda: 1,
) -> T:
    """Run `work` in a thread, and pass its latest report to `show` five times a second after `delay`.

    The caller stays responsive even inside one long LAPACK call. If `show` or `poll` raises, or Ctrl-C
    arrives, the work ends at its next report. `poll` is called often from the start. `pace` is called in the
    worker at each report, and may sleep. All the intervals are stretched by what `slowing` returns.
    """
    latest: list[tuple[str, float | None]] = [("Working", None)]
    abandoned = threading.Event()
    outcome: Future[T] = Future()

    def note(phase: str, fraction: float | None) -> None:
        if abandoned.is_set():
            raise _Abandoned
        latest[0] = (phase, fraction)
        if pace is not None:
            pace()

    def run() -> None:
        try:
            with watching(note):
                outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    try:
        since = time.monotonic()
        interval = delay
        while not wait([outcome], timeout=0.05 * slowing()).done:
            if poll is not None:
                poll()
            if time.monotonic() - since >= interval * slowing():
                show(*latest[0])
                since = time.monotonic()
                interval = 0.2
    finally:
        abandoned.set()
    return outcome.result()
