"""The starters S: all of G_m, its members inside the cover, or its feasible members in the greedoid."""

from dataclasses import dataclass, field, replace

from sinkopt.errors import Fix, SinkoptError, count
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import steps_afresh
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path, step_bytes
from sinkopt.method.starters.greedoid import Greedoid, build_greedoid
from sinkopt.method.starters.near_optimal import LISTING_WORK, Listing, list_sets
from sinkopt.method.starters.threshold import choose_nu, sets_reaching
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.memory import require_memory

MOST_STARTERS = 2000
MOST_PATH_BYTES = 32e6
_EXTENSION_WORK = 6e7
_AFRESH_WORK = 3e8


@dataclass(frozen=True)
class Starters:
    """The starters of one search, with the ν, the listing of G_m and the greedoid that they come from.

    `sets` are the ones that get extended, best first. `available` says in words how many there are.
    """

    kind: str
    nu: float
    listing: Listing
    greedoid: Greedoid | None
    sets: tuple[Members, ...] = field(repr=False)
    available: str
    notices: tuple[Notice, ...]


def choose_starters(findings: Findings, ranking: Ranking, request: Request, greedy: Path) -> Starters:
    nu, notices = choose_nu(findings, request, ranking)
    listing = sets_reaching(findings, ranking, nu, len(greedy.members), greedy)
    starters = starters_among(listing, nu, ranking, request, greedy)
    return replace(starters, notices=(*notices, *starters.notices))


def starters_among(listing: Listing, nu: float, ranking: Ranking, request: Request, greedy: Path) -> Starters:
    """`listing` is G_m at this ν."""
    objective = greedy.objective
    size = len(greedy.members)
    notices: list[Notice] = []
    greedoid = None
    sets = listing.sets
    available = listing.how_many
    if request.starters == "greedoid":
        greedoid = build_greedoid(objective, listing, nu, ranking.c)
        sets = greedoid.levels[-1]
        available = f"{len(greedoid.levels[-1]):,}"
        notices += greedoid.notices
    elif request.starters == "cover":
        inside = _inside_cover(objective, ranking, listing, nu)
        sets = inside.sets
        available = inside.how_many

    sets = sets[: request.max_starters or affordable_starters(greedy)]
    held = len(sets) * _path_bytes(objective.nodes, size)
    require_memory(held, f"Keeping the steps of {count(len(sets), 'starter')}", "Extend fewer starters.")
    if available != f"{len(sets):,}":
        notices.append(Notice("cap", f"Only the best {len(sets):,} of {available} starters are extended."))
    return Starters(request.starters, nu, listing, greedoid, sets, available, tuple(notices))


def affordable_starters(greedy: Path) -> int:
    """How many starters can be grown to greedy's size, within the caps on work and on the bytes of their steps."""
    nodes = greedy.objective.nodes
    size = len(greedy.members)
    caps = [
        MOST_STARTERS,
        _EXTENSION_WORK / (nodes * size * (1 + size / 30)),
        MOST_PATH_BYTES / _path_bytes(nodes, size),
    ]
    if afresh := steps_afresh(greedy):
        caps.append(_AFRESH_WORK / (afresh * greedy.objective.work.afresh))
    return max(1, int(min(caps)))


def _path_bytes(nodes: int, size: int) -> int:
    return size * (8 + step_bytes(nodes, size // 2 + 1))


def _inside_cover(objective: Objective, ranking: Ranking, listing: Listing, nu: float) -> Listing:
    cover = ranking.cover.members
    others = Fix("Use the greedoid's starters", {"starters": "greedoid"}), Fix("Use all", {"starters": "all"})
    try:
        if listing.whole:
            inside = listing.within(cover)
        else:
            budget = Budget("Listing starters inside the cover", LISTING_WORK)
            inside = list_sets(objective, listing.m, ranking.threshold(nu), budget, among=cover)
    except OutOfBudget:
        raise SinkoptError('The cover has too many subsets to search. Use "greedoid" starters.', *others) from None
    if not inside.sets:
        raise SinkoptError(
            f"The cover holds none of the smallest near-optimal sets ({listing.how_many} in all, of "
            f'{count(listing.m, "node")}), so it gives no starters. Use "greedoid" or "all" starters.',
            *others,
        )
    return inside
