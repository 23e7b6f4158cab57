"""Limits on a search. Defaults count work, not seconds, so a result is the same on every machine."""

import math
import time

from sinkopt.progress import report

CALL = 4000
"""What one round of small NumPy calls costs. The unit is one candidate set's gain, 10 to 20 ns."""


class OutOfBudget(Exception):
    """Ends a search early. Always caught inside the package."""


class Budget:
    def __init__(self, stage: str, work: float = math.inf, seconds: float = math.inf) -> None:
        self.stage, self.work, self.seconds = stage, work, seconds
        self.spent = 0.0
        self._start, self._next_look = time.monotonic(), 0.0

    def spend(self, work: float) -> None:
        self.spent += work
        if self.spent > self.work:
            raise OutOfBudget
        if self.spent >= self._next_look:
            of_time = (time.monotonic() - self._start) / self.seconds
            if of_time > 1:
                raise OutOfBudget
            self._next_look = self.spent + 2e5
            report(self.stage, max(of_time, self.spent / self.work))
