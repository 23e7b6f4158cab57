"""What is known of the optimum of problem (1) at one size."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sinkopt.method.objective import Objective
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

MOST_OPTIMA = 100


class Moment(NamedTuple):
    """The best F and the lower bound after so many seconds of ``exact``."""

    seconds: float
    cost: float
    lower_bound: float


@dataclass(frozen=True)
class Optimum:
    """What is known of the optimum at one size: the best `sets` found, their F, and a lower bound.

    If `proved`, the sets are optimal; if `complete`, they are all that are. Until it has been `checked`, the bound is
    only what came at no cost. `claim` is the F of a set that saved work says was proved optimal, which proves nothing.
    """

    sets: tuple[Members, ...] = field(repr=False)
    cost: float
    lower_bound: float
    complete: bool
    checked: bool = True
    history: tuple[Moment, ...] = field(default=(), compare=False, repr=False)
    claim: float | None = field(default=None, repr=False)

    @property
    def proved(self) -> bool:
        return not beats(self.lower_bound, self.cost)

    @property
    def refutes_claim(self) -> bool:
        return self.claim is not None and beats(self.cost, self.claim)

    @property
    def has_open_claim(self) -> bool:
        """Whether there is one that has been neither confirmed nor refuted."""
        return self.claim is not None and not (self.proved or self.refutes_claim)

    def refined(self, cost: float) -> "Optimum":
        """With its F known to more digits."""
        return replace(self, cost=cost, lower_bound=cost if self.proved else self.lower_bound)


def is_optimal(optima: Mapping[int, Optimum], objective: Objective, size: int, cost: float) -> bool:
    """Whether F = `cost` is proved least at its size: by a search, or by being the floor. Size 0 is no choice."""
    return size > 0 and not beats(optima[size].lower_bound if size in optima else objective.floor(size), cost)
