"""Gives the system back the memory of visitors who have left."""

import ctypes
import gc
import sys
import threading
import time
from contextlib import suppress
from functools import cache

from sinkopt.ui.hosting.patches import expire_sessions

_SECONDS_BETWEEN = 20


@cache
def start_sweeping() -> None:
    """Once for each process."""
    threading.Thread(target=_sweep_for_ever, daemon=True).start()


def _sweep_for_ever() -> None:
    sessions = set[str]()
    while True:
        sessions = sweep(sessions)
        time.sleep(_SECONDS_BETWEEN)


def sweep(before: set[str]) -> set[str]:
    """Free the memory of any session that has ended since those `before`. Returns the ids of the present ones."""
    try:
        sessions = expire_sessions()
    except RuntimeError:  # a visitor came or went while they were being listed
        return before
    if before - sessions:
        gc.unfreeze()  # a session's objects refer to each other, and may have been frozen with the libraries
        gc.collect()
        gc.collect()  # what the first freed only by shutting a session down
        gc.freeze()
        _return_free_memory()
    return sessions


def _return_free_memory() -> None:
    """The GNU C library keeps freed memory for later, unless it is asked not to."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # musl has no such function, and keeps little
            ctypes.CDLL(None).malloc_trim(0)
