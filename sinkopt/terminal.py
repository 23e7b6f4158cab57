"""What the commands print: tables, notices and a line of progress."""

import io
import re
import sys
import time
from collections.abc import Callable, Iterable
from typing import TypeVar

from sinkopt.notices import Notice
from sinkopt.progress import run_watched

T = TypeVar("T")

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_FLAG_HINTS = {"unused-weights": " (--weighted uses them.)", "dropped-loops": " (--loops keeps them.)"}


def use_utf8() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # ν and users' labels must survive any locale: files and pipes get UTF-8, a terminal what it can show.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def watched(work: Callable[[], T]) -> T:
    """Do the work, with one line of progress on a terminal."""
    start, shown = time.monotonic(), False

    def show(stage: str, fraction: float | None) -> None:
        nonlocal shown
        if sys.stderr.isatty():
            done = "" if fraction is None else f" {fraction:.0%}"
            print(
                f"\r{f'{stage}{done}, {time.monotonic() - start:.0f} s (Ctrl-C stops)':<79}",
                end="",
                file=sys.stderr,
                flush=True,
            )
            shown = True

    try:
        return run_watched(work, show)
    finally:
        if shown:
            print(f"\r{'':<79}\r", end="", file=sys.stderr)


def _printable(text: str) -> str:
    """Labels stay text on a terminal too: no line breaks and no escape sequences."""
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def say(text: str) -> None:
    print(_printable(text), file=sys.stderr)


def note(notices: Iterable[Notice]) -> None:
    for notice in notices:
        say(f"note: {notice}{_FLAG_HINTS.get(notice.kind, '')}")


def table(rows: Iterable[tuple[str, str]]) -> None:
    listed = list(rows)
    width = max(len(name) for name, _ in listed)
    for name, value in listed:
        print(f"{name:<{width}}  {_printable(value)}")
