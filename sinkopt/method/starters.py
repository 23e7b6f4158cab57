"""The starters S: all of G_m, its members inside the cover, or its feasible members in the greedoid."""

from dataclasses import dataclass

from sinkopt.errors import Fix, SinkoptError, count
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.greedoid import Greedoid, build_greedoid
from sinkopt.method.near_optimal import LISTING_WORK, Listing, list_sets
from sinkopt.method.problem import Problem
from sinkopt.method.ranking import Ranking
from sinkopt.method.settings import Request
from sinkopt.walk.chain import Members

MOST_STARTERS = 2000
_EXTENSION_WORK = 6e7


@dataclass(frozen=True)
class Starters:
    """`sets` are the ones that get extended, best first. `available` says in words how many there are."""

    kind: str
    nu: float
    listing: Listing
    greedoid: Greedoid | None
    sets: tuple[Members, ...]
    available: str
    notices: tuple[str, ...]


def choose_starters(problem: Problem, ranking: Ranking, request: Request) -> Starters:
    nu, notices = problem.nu(request, ranking)
    listing = problem.smallest_sets(ranking, nu, request.k)
    greedoid, sets, available = None, listing.sets, listing.how_many
    if request.starters == "greedoid":
        greedoid = build_greedoid(problem.chain, listing, nu, ranking.c)
        sets, available = greedoid.levels[-1], f"{len(greedoid.levels[-1]):,}"
        if not greedoid.complete:
            considered = len(sets) + len(greedoid.witnesses)
            notices.append(f"The greedoid is built from the best {considered:,} of {listing.how_many} sets in G_m.")
    elif request.starters == "cover":
        inside = _inside_cover(problem, ranking, listing, nu)
        sets, available = inside.sets, inside.how_many

    affordable = _EXTENSION_WORK / (problem.chain.size * request.k * (1 + request.k / 30))
    sets = sets[: request.max_starters or min(MOST_STARTERS, max(1, int(affordable)))]
    if available != f"{len(sets):,}":
        notices.append(f"Only the best {len(sets):,} of {available} starters are extended.")
    return Starters(request.starters, nu, listing, greedoid, sets, available, tuple(notices))


def _inside_cover(problem: Problem, ranking: Ranking, listing: Listing, nu: float) -> Listing:
    cover = ranking.cover.members
    others = Fix("Use the greedoid's starters", {"starters": "greedoid"}), Fix("Use all", {"starters": "all"})
    try:
        budget = Budget("Listing starters inside the cover", LISTING_WORK)
        inside = list_sets(problem.chain.green, listing.m, ranking.threshold(nu), budget, among=cover)
    except OutOfBudget:
        raise SinkoptError('The cover has too many subsets to search. Use "greedoid" starters.', *others) from None
    if not inside.sets:
        raise SinkoptError(
            f"The cover holds none of the smallest near-optimal sets (G_m has {listing.how_many}, of "
            f'{count(listing.m, "node")}), so it gives no starters. Use "greedoid" or "all" starters.',
            *others,
        )
    return inside
