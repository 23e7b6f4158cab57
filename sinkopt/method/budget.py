"""Limits on a search, in the work that `work` counts or in time."""

import math
import time

from sinkopt.progress import report


class OutOfBudget(Exception):
    """Ends a search early. Always caught inside the package."""


class Budget:
    """So much `work`, and no later than `deadline` on the monotonic clock."""

    def __init__(self, stage: str, work: float = math.inf, deadline: float = math.inf) -> None:
        self.stage = stage
        self.work = work
        self.deadline = deadline
        self.spent = self._next_report = 0.0

    def spend(self, work: float) -> None:
        self.spent += work
        if self.spent > self.work:
            raise OutOfBudget
        if self.spent >= self._next_report:
            if time.monotonic() > self.deadline:
                raise OutOfBudget
            self._next_report = self.spent + 2e5
            report(self.stage, self.spent / self.work)
