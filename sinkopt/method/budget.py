"""Limits on a search. Defaults count work, not seconds, so a result is the same on every machine."""

import math
import time

from sinkopt.progress import report

CALL = 4000
"""What one round of small NumPy calls costs. The unit is one candidate set's gain, 10 to 20 ns."""


class OutOfBudget(Exception):
    """Ends a search early. Always caught inside the package."""


class Budget:
    """So much `work`, and no later than `deadline` on the monotonic clock."""

    def __init__(self, stage: str, work: float = math.inf, deadline: float = math.inf) -> None:
        self.stage = stage
        self.work = work
        self.deadline = deadline
        self.spent = self._next_look = 0.0

    def spend(self, work: float) -> None:
        self.spent += work
        if self.spent > self.work:
            raise OutOfBudget
        if self.spent >= self._next_look:
            if time.monotonic() > self.deadline:
                raise OutOfBudget
            self._next_look = self.spent + 2e5
            report(self.stage, self.spent / self.work)
