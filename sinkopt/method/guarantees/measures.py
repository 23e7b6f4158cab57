"""The numbers in the guarantees of section 4, for one run of the extension method."""

from dataclasses import dataclass, replace

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.bounds.plain_search import offer_sets
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.cover import cover_sinks
from sinkopt.method.guarantees import curvature
from sinkopt.method.results.result import Result
from sinkopt.method.work import QUICK_WORK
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
    """The numbers that section 4's guarantees speak of, for one result of the extension method.

    None stands for a number that is too large to compute, or that has no meaning for this ranking or objective.
    """

    result: Result
    nu: float
    m: int
    optimum: Optimum
    greedy_is_starter: bool
    best_with_first_pick: float | None = None
    f_empty: float | None = None
    exact_kappa: float | None = None
    gamma: float | None = None
    subset: CoverSubset | None = None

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


def measure_guarantees(result: Result, optimum: Optimum) -> Guarantees:
    assert result.origins is not None
    objective = result.objective
    ranking = result.ranking
    origins = result.origins
    nu = origins.nu
    m = origins.listing.m
    found = Guarantees(
        result, nu, m, optimum, greedy_is_starter=result.greedy_path.steps[m - 1].members in origins.sets
    )
    if ranking.flat:
        return found
    found = replace(found, best_with_first_pick=_best_with_first_pick(result), f_empty=curvature.empty_cost(objective))
    if not objective.is_the_papers:
        return found
    kappa = curvature.curvature(objective, ranking, nu)
    return replace(
        found,
        exact_kappa=kappa,
        gamma=curvature.largest_increment(objective, ranking),
        subset=_cover_subset(result, 1.0 if kappa is None else kappa),
    )


def _best_with_first_pick(result: Result) -> float | None:
    greedy = result.greedy_path
    if greedy.cost == 0:
        return 0.0
    pool = OptimaPool(greedy.members, greedy.cost, cap=1)
    try:
        budget = Budget("Checking Borkar's ratio", QUICK_WORK / 2)
        offer_sets(result.objective, result.size, pool, budget, containing=greedy.steps[0].added)
    except OutOfBudget:
        return None
    return pool.cost


def _cover_subset(result: Result, kappa: float) -> CoverSubset | None:
    """Of the extensions inside the padded cover, the one with the highest η̄."""
    ranking = result.ranking
    cover = set(cover_sinks(result.objective, ranking.cover, ranking.c))
    inside = {path.members: path.cost for path in result.paths if cover.issuperset(path.members)}
    gammas = curvature.increments(result.objective, ranking, list(inside))
    subsets = [
        CoverSubset(members, ranking.rank(cost), gamma, curvature.eta_bar(gamma, kappa, ranking.c - result.k))
        for (members, cost), gamma in zip(inside.items(), gammas, strict=True)
    ]
    # Condition 2 is strict, so a set that only meets its bound comes after those that exceed theirs.
    return max(subsets, key=lambda s: (s.rank > s.eta_bar + 1e-9, round(s.eta_bar, 9)), default=None)
