"""The rank ρ̄ (5): F rescaled so that the worst single node is 0 and the floor at C nodes, a cover's F, is 1."""

import math
from dataclasses import dataclass

from sinkopt.method.cover import Cover
from sinkopt.method.ties import beats, ceiling


@dataclass(frozen=True)
class Ranking:
    """The scale of ranks for one request: F_max and F_min, and the cover and the C that they come from."""

    cover: Cover
    c: int
    f_max: float
    f_min: float

    @property
    def flat(self) -> bool:
        """F_max = F_min: every set is optimal, and has rank 1 by convention."""
        return not beats(self.f_min, self.f_max)

    @property
    def span(self) -> float:
        return self.f_max - self.f_min

    def rank(self, cost: float) -> float:
        if self.flat:
            return 1.0
        return float((self.f_max - cost) / self.span) if beats(cost, self.f_max) else 0.0

    def threshold(self, nu: float) -> float:
        """The largest F whose rank counts as at least ν, ties included."""
        return float(ceiling(self.f_min + (1 - nu) * self.span))

    def short_nu(self, cost: float, excluded: float, places: int = 2) -> float:
        """A ν whose threshold admits `cost`: if there is one, a short decimal that leaves out the F `excluded`."""
        nu = self.rank(cost)
        for digits in range(places, 16):
            short = min(math.floor(nu * 10**digits + 1e-10) / 10**digits, 1.0)
            if cost <= self.threshold(short) < excluded:
                return short
        while nu > 0 and self.threshold(nu) < cost:  # F_max may be so large that one rounding of ν leaves it out
            nu = math.nextafter(nu, 0)
        return nu
