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


class Forecast(str):
    """A sentence that tells of long work, with the `seconds` that it foretells, if it names a time."""

    seconds: float | None = None


_listener: ContextVar[Callable[[Forecast], None] | None] = ContextVar("forecasts", default=None)


@contextmanager
def hearing_forecasts(listener: Callable[[Forecast], None]) -> Iterator[None]:
    """This thread's go to `listener`. A warning would go to the whole process, which may serve other people too."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def is_long(seconds: float) -> bool:
    return seconds >= LONG_SECONDS


def foretell(seconds: float, job: str, way_on: str) -> None:
    """Warn if so many `seconds` are long. `benchmarks.forecasts` holds each caller to within a factor of five."""
    if is_long(seconds):
        forecast = Forecast(f"{job} will take roughly {_duration(seconds)}. {way_on}")
        forecast.seconds = seconds
        _tell(forecast)


class Forecaster:
    """For a job whose length shows only as it goes. It speaks again only if what is left proves far longer."""

    def __init__(self, job: str, way_on: str) -> None:
        self._job = job
        self._way_on = way_on
        self._told = 0.0

    def at_least(self, seconds: float) -> None:
        """Before there is anything to go by, but for a part that is sure to be done. The warning names no time."""
        if is_long(seconds):
            _tell(Forecast(f"{self._job} will take minutes at least; it is too soon to say how long. {self._way_on}"))

    def still_needs(self, seconds: float) -> None:
        if is_long(seconds) and seconds > 3 * self._told:
            self._told = seconds
            foretell(seconds, self._job, self._way_on)


def _tell(forecast: Forecast) -> None:
    if listener := _listener.get():
        listener(forecast)
    else:
        warnings.warn(str(forecast), LongWork, stacklevel=3)


def _duration(seconds: float) -> str:
    for unit, length in ("days", 86_400), ("hours", 3600):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{seconds / 60:.0f} minutes"
