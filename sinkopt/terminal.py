"""What the commands print: tables, notices and a line of progress."""

import io
import re
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from sinkopt.errors import LongWork
from sinkopt.method.results.verdict import Closing, rounded
from sinkopt.notices import Notice
from sinkopt.progress import Stop, relaying, run_watched

T = TypeVar("T")

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_BLANK_LINE = f"\r{'':<79}\r"
_FLAG_HINTS = {
    "unused-weights": " (--weighted uses them.)",
    "unused-directions": " (--directed follows them.)",
    "dropped-loops": " (--loops keeps them.)",
    "may-be-chain": " (--chain walks it as one.)",
}


def use_utf8() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # ν and users' labels must survive any locale: files and pipes get UTF-8, a terminal what it can show.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def watched(work: Callable[[], T]) -> T:
    """Do the work, with one line of progress on a terminal. During a proof, Ctrl-C asks for the answer so far."""
    start = time.monotonic()
    shown = False
    latest = ""
    stopping = False

    def show(phase: str, fraction: float | None) -> None:
        nonlocal shown
        if sys.stderr.isatty():
            done = "" if fraction is None else f" {fraction:.0%}"
            if isinstance(phase, Closing):
                done = f": best F {phase.cost:,.7g}, bound {rounded(phase.lower_bound, 7, up=False)}"
            line = f"{phase}{done}, {time.monotonic() - start:.0f} s (Ctrl-C stops)"
            print(f"\r{line:<79}", end="", file=sys.stderr, flush=True)
            shown = True

    def hear(phase: str, fraction: float | None) -> tuple[str, float | None]:
        nonlocal latest
        latest = phase
        if stopping and isinstance(phase, Closing):
            raise Stop
        return phase, fraction

    def interrupt(*_: object) -> None:
        nonlocal stopping
        if stopping or not isinstance(latest, Closing):
            raise KeyboardInterrupt
        stopping = True

    def heard_work() -> T:
        with relaying(hear):
            return work()

    try:
        with _on_ctrl_c(interrupt):
            return run_watched(heard_work, show)
    finally:
        if shown:
            print(_BLANK_LINE, end="", file=sys.stderr)


@contextmanager
def _on_ctrl_c(handler: Callable[..., None]) -> Iterator[None]:
    """Only the main thread hears it, and only if nobody has chosen another way to."""
    is_main = threading.current_thread() is threading.main_thread()
    takes_over = is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if takes_over:
        signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        if takes_over:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _printable(text: str) -> str:
    """Labels stay text on a terminal too: no line breaks and no escape sequences."""
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def say(text: str) -> None:
    print(_printable(text), file=sys.stderr)


def note(notices: Iterable[Notice]) -> None:
    for notice in notices:
        say(f"note: {notice}{_FLAG_HINTS.get(notice.kind, '')}")


@contextmanager
def noting_long_work() -> Iterator[None]:
    """A warning of long work is printed as a note when the work starts, over the line of progress if there is one."""
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        if not issubclass(category, LongWork):
            return show_other(message, category, *where, **more)
        if sys.stderr.isatty():
            print(_BLANK_LINE, end="", file=sys.stderr)
        say(f"note: {message} Ctrl-C stops it.")

    with warnings.catch_warnings():
        warnings.simplefilter("default", LongWork)
        warnings.showwarning = show
        yield


def table(rows: Iterable[tuple[str, str]]) -> None:
    listed = list(rows)
    width = max(len(name) for name, _ in listed)
    for name, value in listed:
        print(f"{name:<{width}}  {_printable(value)}")
