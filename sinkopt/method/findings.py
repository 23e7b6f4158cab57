"""What has been worked out for one objective, and is shared by every search on it: covers, stairs and optima."""

import math
import threading
from functools import cached_property

from sinkopt.errors import Fix, SinkoptError, count, exactly
from sinkopt.method import cover as covers
from sinkopt.method.bounds.optimum import Optimum, find_optimum
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.moves.growing import classic_greedy
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request, bad_nu
from sinkopt.method.starters.near_optimal import LISTING_WORK, Listing, smallest_sets
from sinkopt.method.starters.staircase import DEFAULT_MOST_M, DEFAULT_NU, Stair, default_nu, next_stair
from sinkopt.method.ties import beats
from sinkopt.notices import Notice

# What may be spent unasked on one stair or one optimum: about a fiftieth, a fifth and a half of a second.
GLANCE_WORK, QUICK_WORK, PATIENT_WORK = 8e5, 1.2e7, 3e7


class Findings:
    """Sizes count the added nodes only."""

    def __init__(self, objective: Objective) -> None:
        self.objective, self.chain = objective, objective.chain
        self._stairs: dict[float, list[Stair | None]] = {}
        self._optima: dict[int, Optimum] = {}
        self._tried: dict[int, float] = {}
        self.proofs = 0  # how many times a later search has improved on a quick one
        self._lock = threading.RLock()  # abandoned work may still be running in another thread

    def ranking(self, request: Request) -> Ranking:
        """Check the request, and settle the cover and C that ranks are measured against."""
        objective = self.objective
        request.check(objective)
        if request.nu == 0 and beats(objective.single_costs.min(), objective.worst_single):
            raise bad_nu(request.nu)  # 0 is of use only where all single nodes tie, and is then the default
        c = request.c
        if request.cover is not None:
            cover = covers.given_cover(self.chain, request.cover, c)
        else:
            cover = self._matching_cover
            if c is not None and len(cover.members) > c:
                cover = self._pruned_cover if len(self._pruned_cover.members) <= c else self._smallest_cover
                if len(cover.members) > c:
                    raise covers.no_cover_error(c, cover)
        c = int(max(len(cover.members), request.k) if c is None else c)
        return Ranking(cover, c, objective.worst_single, objective.floor(c - len(objective.kept)))

    def stairs(self, largest: int, work: float = QUICK_WORK) -> list[Stair]:
        """The best sets of sizes 1 to `largest`, as far as `work` per size proves them."""
        with self._lock:
            known = self._stairs.setdefault(work, [])
            while len(known) < largest and (not known or known[-1] is not None):
                quick = self._stairs.get(QUICK_WORK, [])[len(known) : len(known) + 1]  # no need to prove it twice
                # Sizes past those that a default ν can use are only worth a glance.
                allowed = GLANCE_WORK if work == QUICK_WORK and len(known) >= DEFAULT_MOST_M else work
                below = known[-1] if known else None
                known.append(quick[0] if quick and quick[0] else next_stair(self.objective, below, allowed))
            return [stair for stair in known[:largest] if stair is not None]

    def _stairs_up_to(self, threshold: float, size: int) -> list[Stair]:
        """The quick stairs, as far as the first that reaches `threshold`."""
        for step in range(1, min(size, DEFAULT_MOST_M) + 1):
            stairs = self.stairs(step)
            if stairs[-1].costs[0] <= threshold:
                break
        return stairs

    def known_stairs(self) -> list[Stair]:
        """As many stairs as any search so far has proved."""
        return max(([stair for stair in known if stair] for known in list(self._stairs.values())), key=len, default=[])

    def nu(self, request: Request, ranking: Ranking) -> tuple[float, list[Notice]]:
        """The ν to use, with a notice if the default had to be lowered."""
        if request.nu is not None:
            return float(request.nu), []
        stairs = self._stairs_up_to(ranking.threshold(DEFAULT_NU), max(1, request.k - len(self.objective.kept)))
        nu = default_nu(stairs, ranking)
        if nu == DEFAULT_NU:
            return nu, []
        why = f"no set of at most {self._nodes(len(stairs))} has rank {DEFAULT_NU}"
        if nu == 0:
            why = "all single nodes tie at rank 0"
        return nu, [Notice("default", f"Using ν = {exactly(nu)}, because {why}.")]

    def smallest_sets(self, ranking: Ranking, nu: float, size: int) -> Listing:
        """G_m, or a refusal that names the largest ν that works."""
        stairs = max(self._stairs_up_to(ranking.threshold(nu), size), self.known_stairs(), key=len)
        try:
            listing = smallest_sets(self.objective, ranking.threshold(nu), size, stairs)
            if listing is not None:
                return listing
            kept = len(self.objective.kept)
            limit = f"the {size} that K = {size + kept} leaves" if kept else f"K = {size}"
            cause = f"No set of at most {self._nodes(size)} has rank ν = {exactly(nu)}, so m would exceed {limit}."
        except OutOfBudget:
            cause = f"At ν = {exactly(nu)} there are too many sets to search for the smallest near-optimal ones."
        top = self.stairs(size, 0.8 * LISTING_WORK)[-1]
        works = ranking.short_nu(top.costs[0], ranking.f_max, places=3)
        if works <= 0 or works >= nu:
            raise SinkoptError(f"{cause} Leave ν to be chosen for you.", Fix("Choose ν automatically", {"nu": None}))
        reach = "that works" if top.size == size else "within reach"
        raise SinkoptError(
            f"{cause} The largest ν {reach} is {exactly(works)}.", Fix(f"Set ν = {exactly(works)}", {"nu": works})
        )

    def optimum(self, ranking: Ranking, size: int, work: float = PATIENT_WORK) -> Optimum:
        """The best that is known at one size after so much work: proved on small graphs, else with a bound."""
        if size not in self._optima or self.worth_trying(size, work):
            allowed = work if self.worth_trying(size, work) else 0
            greedy = classic_greedy(self.objective, ranking, size)
            self.learn(find_optimum(self.objective, ranking, greedy, Budget("Looking for the optimum", allowed))[0])
            self._tried[size] = work
        return self._optima[size]

    def worth_trying(self, size: int, work: float = PATIENT_WORK) -> bool:
        """Whether a search of this much work is new, needed and not hopeless. Pruning saves a factor of 10 to 1,000."""
        needed = size not in self._optima or not self._optima[size].proved
        sets = math.comb(len(self.objective.candidates), size)
        return needed and work > self._tried.get(size, 0) and sets <= 300 * work

    def optima(self, ranking: Ranking, size: int, work: float = PATIENT_WORK) -> dict[int, Optimum]:
        """What is known of each size up to this one, after a search at it and a look up the staircase."""
        self.optimum(ranking, size, work)
        self.stairs(min(size, 8))
        known = {smaller: found for smaller, found in list(self._optima.items()) if smaller <= size}
        for stair in self.known_stairs()[:size]:
            if stair.size not in known or not known[stair.size].proved:
                known[stair.size] = Optimum(stair.sets[:1], stair.costs[0], stair.costs[0], complete=False)
        return known

    def learn(self, optimum: Optimum) -> None:
        """Keep what a search has found, unless more is known already."""
        old = self._optima.setdefault(len(optimum.sets[0]), optimum)
        if (optimum.complete, optimum.proved) > (old.complete, old.proved) or beats(optimum.cost, old.cost):
            self._optima[len(optimum.sets[0])] = optimum
            self.proofs += 1

    def _nodes(self, size: int) -> str:
        if self.objective.forbidden:
            return count(size, "allowed added node" if self.objective.kept else "allowed node")
        return count(size, "added node" if self.objective.kept else "node")

    @cached_property
    def _matching_cover(self) -> covers.Cover:
        return covers.matching_cover(self.chain)

    @cached_property
    def _pruned_cover(self) -> covers.Cover:
        return covers.pruned_cover(self.chain, self._matching_cover)

    @cached_property
    def _smallest_cover(self) -> covers.Cover:
        return covers.smallest_cover(self.chain, self._pruned_cover)
