"""Gives the system back the memory of visitors who have left."""

import ctypes
import gc
import sys
import threading
import time
from contextlib import suppress
from functools import cache

from sinkopt.ui.hosting.patches import ServerSession, empty_session, expire_sessions

_SECONDS_BETWEEN = 20
_SECONDS_TO_RECONNECT = 0.5
"""A session is in neither of Streamlit's lists for a moment while its visitor reconnects."""


@cache
def start_sweeping() -> None:
    """Once for each process."""
    threading.Thread(target=_sweep_for_ever, daemon=True).start()


def _sweep_for_ever() -> None:
    sessions = set[ServerSession]()
    while True:
        sessions = sweep(sessions)
        time.sleep(_SECONDS_BETWEEN)


def sweep(before: set[ServerSession]) -> set[ServerSession]:
    """Free the memory of any session that has ended since those `before`. Returns the present ones."""
    try:
        sessions = expire_sessions()
        if before - sessions:
            time.sleep(_SECONDS_TO_RECONNECT)
            sessions |= expire_sessions()
    except RuntimeError:  # a visitor came or went while they were being listed
        return before
    if ended := before - sessions:
        for session in ended:
            empty_session(session)
        gc.unfreeze()  # a session's objects refer to each other, and may have been frozen with the libraries
        gc.collect()
        gc.freeze()
    _return_free_memory()
    return sessions


def _return_free_memory() -> None:
    """The GNU C library keeps freed memory for later, unless it is asked not to. Huge pages can bring it back."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # musl has no such function, and keeps little
            ctypes.CDLL(None).malloc_trim(0)
