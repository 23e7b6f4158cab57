import pytest

from sinkopt.method import budget, solver
from sinkopt.method.searches import exact
from sinkopt.walk.factor.forecast import GAIN_SECONDS


class WorkClock:
    """Stands in for the time module. It moves on by `per_work` for each unit of work spent, and by `tick` when read."""

    def __init__(self):
        self.now = 0.0
        self.per_work = GAIN_SECONDS
        self.tick = 0.0

    def monotonic(self):
        self.now += self.tick
        return self.now


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """``exact`` runs against a clock that counts work, so it takes the same course on a fast machine and a busy one."""
    clock = WorkClock()
    spend = budget.Budget.spend

    def spend_time_too(self, work):
        clock.now += clock.per_work * work
        spend(self, work)

    monkeypatch.setattr(budget.Budget, "spend", spend_time_too)
    for module in budget, exact, solver:
        monkeypatch.setattr(module, "time", clock)
    return clock
