"""Limits on a search, in the work that `work` counts or in time."""

import math
import time

from sinkopt.progress import report


class OutOfBudget(Exception):
    """The signal that ends a search early. It is always caught inside the package."""


class Budget:
    """A limit on a search: so much `work`, and no later than `deadline` on the monotonic clock.

    Spending from it also reports progress, under the name `phase`.
    """

    def __init__(self, phase: str, work: float = math.inf, deadline: float = math.inf) -> None:
        self.phase = phase
        self.work = work
        self.deadline = deadline
        self.spent = 0.0
        self._next_report = 0.0

    @property
    def left(self) -> float:
        return self.work - self.spent

    def spend(self, work: float) -> None:
        self.spent += work
        if self.spent > self.work:
            raise OutOfBudget
        if self.spent >= self._next_report:
            if time.monotonic() > self.deadline:
                raise OutOfBudget
            self._next_report = self.spent + 2e5
            report(self.phase, self.spent / self.work)
