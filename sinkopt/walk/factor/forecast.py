"""Say at once when work will take minutes. It is not refused: whoever waits can stop it, or let it run."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from sinkopt.errors import LongWork

LONG_SECONDS = 180.0

OPERATION_SECONDS = 3e-11
"""One operation of BLAS, on one core of a laptop."""

GAIN_SECONDS = 1.5e-8
"""One candidate's gain, which is the unit of all budgets."""

AFRESH_WAY_ON = "Narrower weights, more sources or a smaller part of the graph would be quicker."

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("forecasts", default=None)


@contextmanager
def hearing_forecasts(listener: Callable[[str], None]) -> Iterator[None]:
    """This thread's go to `listener`. A warning would go to the whole process, which may serve other people too."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def foretell(seconds: float, job: str, way_on: str) -> None:
    """Warn if so many `seconds` are long. They are counted from the work to be done, and no clock is read."""
    if seconds < LONG_SECONDS:
        return
    forecast = f"{job} will take roughly {_duration(seconds)}. {way_on}"
    if listener := _listener.get():
        listener(forecast)
    else:
        warnings.warn(forecast, LongWork, stacklevel=2)


def _duration(seconds: float) -> str:
    for unit, length in ("days", 86_400), ("hours", 3600):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{seconds / 60:.0f} minutes"
