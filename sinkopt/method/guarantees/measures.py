"""The numbers in the guarantees of section 4, for one run of the extension method."""

from dataclasses import dataclass

from sinkopt.method.bounds.branching import search
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.findings import QUICK_WORK
from sinkopt.method.guarantees import curvature
from sinkopt.method.result import Result
from sinkopt.walk.chain import Members


@dataclass(frozen=True)
class CoverSubset:
    """Proposition 3's S: an extension inside the padded cover, with its own increment γ_S and bound η̄."""

    members: Members
    rank: float
    gamma: float
    eta_bar: float


@dataclass(frozen=True)
class Guarantees:
    """None marks a number that is too large to compute, or undefined because F_max = F_min."""

    result: Result
    nu: float
    m: int
    optimum: Optimum
    greedy_is_starter: bool
    best_with_first_pick: float | None
    f_empty: float | None
    exact_kappa: float | None
    gamma: float | None
    subset: CoverSubset | None

    def rho(self, cost: float) -> float | None:
        """The normalised rank ρ = ρ̄ − ρ̄(∅) of a set with this F."""
        return None if self.f_empty is None else (self.f_empty - cost) / self.result.ranking.span

    @property
    def chi(self) -> float | None:
        """χ, where ρ(S*) = (1 + χ) ρ(S_g)."""
        greedy = self.result.greedy_cost
        return None if self.f_empty is None else (greedy - self.result.cost) / (self.f_empty - greedy)

    @property
    def kappa(self) -> float:
        """κ, or its bound 1 where `exact_kappa` is None."""
        return 1.0 if self.exact_kappa is None else self.exact_kappa

    @property
    def r_nu(self) -> int | None:
        return None if self.gamma is None else curvature.removable(self.gamma, self.kappa, self.nu, self.result.c)

    @property
    def m_nu(self) -> int | None:
        """m(ν) (23): a size that suffices for rank ν."""
        return None if self.r_nu is None else self.result.c - self.r_nu

    def nu_for(self, m: int) -> float | None:
        """The converse: the rank that (21) guarantees to `m` nodes of the cover. Vacuous unless positive."""
        return None if self.gamma is None else curvature.eta_bar(self.gamma, self.kappa, self.result.c - m)

    @property
    def delta(self) -> float | None:
        """δ = 1 − ρ(S_g) / η, where η = η̄ − ρ̄(∅)."""
        if self.subset is None or self.f_empty is None:
            return None
        ranking = self.result.ranking
        eta = self.subset.eta_bar + (self.f_empty - ranking.f_max) / ranking.span
        return 1 - (self.f_empty - self.result.greedy_cost) / ranking.span / eta if eta > 0 else None


def measure(result: Result, optimum: Optimum) -> Guarantees:
    assert result.origins is not None
    green, ranking, origins = result.chain.green, result.ranking, result.origins
    nu, m = origins.nu, origins.listing.m
    known = (result, nu, m, optimum, result.greedy_path.steps[m - 1].members in origins.sets)
    if ranking.flat:
        return Guarantees(*known, None, None, None, None, None)
    kappa = curvature.curvature(green, ranking, nu)
    return Guarantees(
        *known,
        best_with_first_pick=_best_with_first_pick(result),
        f_empty=curvature.empty_cost(green),
        exact_kappa=kappa,
        gamma=curvature.largest_increment(green, ranking),
        subset=_cover_subset(result, 1.0 if kappa is None else kappa),
    )


def _best_with_first_pick(result: Result) -> float | None:
    greedy = result.greedy_path
    pool = OptimaPool(greedy.members, greedy.cost, cap=1)
    try:
        budget = Budget("Checking Borkar's ratio", QUICK_WORK / 2)
        search(result.chain.green, result.k, pool, budget, containing=greedy.steps[0].added)
    except OutOfBudget:
        return None
    return pool.cost


def _cover_subset(result: Result, kappa: float) -> CoverSubset | None:
    """Of the extensions inside the padded cover, the one with the highest η̄."""
    ranking = result.ranking
    cover = set(ranking.cover.padded(ranking.c))
    inside = {path.members: path.cost for path in result.paths if cover.issuperset(path.members)}
    gammas = curvature.increments(result.chain.green, ranking, list(inside))
    subsets = [
        CoverSubset(members, ranking.rank(cost), gamma, curvature.eta_bar(gamma, kappa, ranking.c - result.k))
        for (members, cost), gamma in zip(inside.items(), gammas, strict=True)
    ]
    # Condition 2 is strict, so a set that only meets its bound comes after those that exceed theirs.
    return max(subsets, key=lambda s: (s.rank > s.eta_bar + 1e-9, round(s.eta_bar, 9)), default=None)
