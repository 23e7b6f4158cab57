"""What has been worked out for one objective, and is shared by every search on it: covers, stairs and optima."""

import threading
from contextlib import suppress
from functools import cached_property
from typing import Any, Literal

from sinkopt.errors import Fix, SinkoptError, count, exactly
from sinkopt.method import cover as covers
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.bounds.ruling_out import least_size, rules_out, swapped_cost
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.findings.memo import Memo
from sinkopt.method.moves.growing import classic_greedy
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request, bad_nu
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.near_optimal import Listing, is_too_long, smallest_sets
from sinkopt.method.starters.staircase import DEFAULT_MOST_M, DEFAULT_NU, Stair, default_nu, next_stair
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

# What may be spent unasked on one stair or one optimum: about a fiftieth and a fifth of a second.
GLANCE_WORK = 8e5
QUICK_WORK = 1.2e7


class Findings:
    """Sizes count the added nodes only."""

    def __init__(self, objective: Objective) -> None:
        self.objective = objective
        self.chain = objective.chain
        self.memo = Memo()
        self._stairs: list[Stair | None] = []
        self._further_stairs: list[Stair] = []
        self._spare_work = QUICK_WORK
        self._proofs: dict[int, Proof] = {}
        self._tried: dict[int, float] = {}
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

    def stairs(self, largest: int) -> list[Stair]:
        """The best sets of sizes 1 to `largest`, as far as a little work for each size proves them."""
        with self._lock:
            known = self._stairs
            while len(known) < largest and (not known or known[-1] is not None):
                # Sizes past those that a default ν can use are only worth a glance.
                budget = Budget(_climbing(len(known) + 1), GLANCE_WORK if len(known) >= DEFAULT_MOST_M else QUICK_WORK)
                known.append(next_stair(self.objective, known[-1] if known else None, budget))
            return [stair for stair in known[:largest] if stair is not None]

    def _top_stair(self, largest: int) -> Stair:
        """The highest within quick reach. The sizes that had only a glance share one more `QUICK_WORK`."""
        with self._lock:
            self.stairs(largest)
            while DEFAULT_MOST_M <= len(known := self.known_stairs()) < largest and self._spare_work:
                budget = Budget(_climbing(len(known) + 1), self._spare_work)
                stair = next_stair(self.objective, known[-1], budget)
                self._spare_work = budget.work - budget.spent if stair else 0
                self._further_stairs += [stair] if stair else []
            return known[:largest][-1]

    def _stairs_up_to(self, threshold: float, size: int) -> list[Stair]:
        """The quick stairs, as far as the first that reaches `threshold`."""
        for step in range(1, min(size, DEFAULT_MOST_M) + 1):
            stairs = self.stairs(step)
            if stairs[-1].costs[0] <= threshold:
                break
        return stairs

    def known_stairs(self) -> list[Stair]:
        """As many stairs as any search so far has proved."""
        return [*filter(None, self._stairs), *self._further_stairs]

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

    def smallest_sets(self, ranking: Ranking, nu: float, size: int, greedy: Path | None = None) -> Listing:
        """G_m, or a refusal that names a ν that works. With `greedy`'s path to this size, bounds are tried first."""
        threshold = ranking.threshold(nu)
        found = self.memo.recall("listing", (threshold, size), lambda: self._listing(ranking, threshold, size, greedy))
        if isinstance(found, Listing):
            return found
        if found == "too many":
            cause = f"At ν = {exactly(nu)} there are too many sets to search for the smallest near-optimal ones."
        elif kept := len(self.objective.kept):
            room = f"K = {size + kept} leaves room for {count(size, 'node')} beside the {kept} kept"
            cause = f"{room}, and no choice of so few has rank ν = {exactly(nu)}."
        else:
            cause = f"No set of at most {self._nodes(size)} has rank ν = {exactly(nu)}, so m would exceed K = {size}."
        top = self._top_stair(size)
        works = ranking.short_nu(top.costs[0], ranking.f_max, places=3)
        if works <= 0 or works >= nu:
            raise SinkoptError(f"{cause} Leave ν to be chosen for you.", Fix("Choose ν automatically", {"nu": None}))
        which = "The largest ν that works" if top.size == size else "A ν within reach"
        raise SinkoptError(f"{cause} {which} is {exactly(works)}.", Fix(f"Set ν = {exactly(works)}", {"nu": works}))

    def _listing(
        self, ranking: Ranking, threshold: float, size: int, greedy: Path | None
    ) -> Listing | Literal["none", "too many"]:
        self._stairs_up_to(threshold, size)
        if greedy is not None and not self._stairs_settle(threshold, size):
            if size in self._proofs and beats(threshold, self.known(size).lower_bound):
                return "none"
            if greedy.cost > threshold and swapped_cost(ranking, greedy) > threshold:
                self._top_stair(size)  # a refusal needs it anyway
                if not self._stairs_settle(threshold, size) and rules_out(threshold, ranking, greedy):
                    return "none"
        sizes = range(1, size + 1)
        stairs = self.known_stairs()
        if greedy is not None and not self._stairs_settle(threshold, size):
            with suppress(OutOfBudget):
                return smallest_sets(self.objective, threshold, sizes, stairs, QUICK_WORK) or "none"
            if known := least_size(threshold, ranking, greedy, too_few=len(stairs)):
                m, cost = known
                if is_too_long(self.objective, m, cost):
                    return "too many"
                sizes = range(m, size + 1)
        try:
            return smallest_sets(self.objective, threshold, sizes, stairs) or "none"
        except OutOfBudget:
            return "too many"

    def _stairs_settle(self, threshold: float, size: int) -> bool:
        """Whether they tell m, or that it exceeds `size`."""
        stairs = self.known_stairs()
        return len(stairs) >= size or stairs[-1].costs[0] <= threshold

    def proof(self, members: Members, cost: float) -> Proof:
        """The record at the size of a set, which it has now seen. `cost` must be right to within a tie."""
        members = tuple(sorted(members))
        proof = self._proofs.setdefault(len(members), Proof(self.objective, members, cost))
        proof.offer(members, cost)
        return proof

    def known(self, size: int) -> Optimum:
        """What is known at a size that has been searched. It does no work."""
        proof = self._proofs[size]
        for stair in self.known_stairs()[size - 1 : size]:
            proof.offer(stair.sets[0], stair.costs[0])
            proof.raise_bound(stair.costs[0])
        return proof.known

    def optimum(self, ranking: Ranking, size: int, work: float | None = None, greedy: Path | None = None) -> Optimum:
        """What is known at one size after so much work, by default a `look_work`. The same work is not spent twice."""
        work = self.look_work if work is None else work
        if self.worth_trying(size, work):
            greedy = greedy or classic_greedy(self.objective, ranking, size)
            proof = self.proof(greedy.members, self.objective.cost(greedy.members))
            is_more_than_a_glance = work > GLANCE_WORK
            proof.look(ranking, greedy, Budget("Looking for the optimum", work), relaxes=is_more_than_a_glance)
            proof.sought |= is_more_than_a_glance
            self._tried[size] = work
        return self.known(size)

    @property
    def look_work(self) -> float:
        """Enough for the quick bound and, on a small graph, well beyond: a third of a second to two or three."""
        return min(2e7 + 8e3 * self.objective.nodes, 7e7)

    def worth_trying(self, size: int, work: float) -> bool:
        return size not in self._proofs or (work > self._tried.get(size, 0) and not self.known(size).proved)

    def keep_one_tree(self, latest: Proof) -> None:
        """Only the latest proof can go on from where it stopped, so that memory does not grow with each K tried."""
        for proof in list(self._proofs.values()):
            if proof is not latest:
                proof.forget_tree()

    def optima(self, size: int) -> dict[int, Optimum]:
        """What is known of each size up to this one. It does no work."""
        known = {
            stair.size: Optimum(stair.sets[:1], stair.costs[0], stair.costs[0], False)
            for stair in self.known_stairs()[:size]
        }
        return known | {smaller: self.known(smaller) for smaller in list(self._proofs) if smaller <= size}

    def _nodes(self, size: int) -> str:
        if self.objective.forbidden:
            return count(size, "allowed added node" if self.objective.kept else "allowed node")
        return count(size, "added node" if self.objective.kept else "node")

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.RLock())

    @cached_property
    def _matching_cover(self) -> covers.Cover:
        return covers.matching_cover(self.chain)

    @cached_property
    def _pruned_cover(self) -> covers.Cover:
        return covers.pruned_cover(self.chain, self._matching_cover)

    @cached_property
    def _smallest_cover(self) -> covers.Cover:
        return covers.smallest_cover(self.chain, self._pruned_cover)


def _climbing(size: int) -> str:
    return f"Finding the best sets of {size} nodes"
