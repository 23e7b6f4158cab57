"""The best set and the best lower bound that are known at each size."""

from typing import NamedTuple

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.budget import Budget
from sinkopt.method.findings.stairs import Stairs
from sinkopt.method.moves.growing import classic_greedy
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.results.steps import Path
from sinkopt.method.work import BRIEF_WORK
from sinkopt.walk.chain import Members


class _Proved(NamedTuple):
    """One size's record: its best sets with their F, its bound, and the work that checking has spent on it."""

    sets: dict[Members, float]
    known: Optimum
    work_spent: float


Proofs = tuple[_Proved, ...]


class Records:
    """A `Proof` for each size that has been searched. Every search adds its answer, and every verdict is read here.

    Only `check` and `enter` do any work. A size counts the added nodes, without the kept sinks.
    """

    def __init__(self, objective: Objective, stairs: Stairs) -> None:
        self._objective = objective
        self._stairs = stairs
        self._proofs: dict[int, Proof] = {}
        self._work_spent: dict[int, float] = {}

    def __contains__(self, size: int) -> bool:
        return size in self._proofs

    def add(self, members: Members, cost: float) -> Proof:
        """Enter a set, and return the record at its size. `cost` must be right to within a tie."""
        members = tuple(sorted(members))
        proof = self._proofs.setdefault(len(members), Proof(self._objective, members, cost))
        proof.offer(members, cost)
        return proof

    def enter(self, members: Members) -> float:
        """Work out a set's F, `add` it, and return that F."""
        cost = self._objective.cost(members)
        self.add(members, cost)
        return cost

    def enter_saved(self, members: Members, proved: bool) -> None:
        """A set from saved work, which may say that it was `proved`."""
        cost = self.enter(members)
        proof = self._proofs[len(members)]
        proof.saved = tuple(sorted(members))
        if proved:
            proof.claim = cost

    def is_worth_saving(self, size: int) -> bool:
        """Whether the best set at this size has been through a check, here or before it was saved."""
        proof = self._proofs.get(size)
        return proof is not None and (proof.checked or proof.saved is not None or self.at(size).proved)

    def at(self, size: int) -> Optimum:
        """What is known at a size that has been searched."""
        proof = self._proofs[size]
        for stair in self._stairs.known()[size - 1 : size]:
            proof.offer(stair.sets[0], stair.costs[0])
            proof.raise_bound(stair.costs[0])
        return proof.known

    def up_to(self, size: int) -> dict[int, Optimum]:
        """What is known at each size up to this one, from the stairs and from the searches."""
        from_stairs = {
            stair.size: Optimum(stair.sets[:1], stair.costs[0], stair.costs[0], complete=False)
            for stair in self._stairs.known()[:size]
        }
        return from_stairs | {smaller: self.at(smaller) for smaller in list(self._proofs) if smaller <= size}

    def check(self, ranking: Ranking, size: int, work: float, greedy: Path | None = None) -> Optimum:
        """Spend so much `work` on a better set and a better bound at one size. The same work is not spent twice."""
        if self.needs_check(size, work):
            greedy = greedy or classic_greedy(self._objective, ranking, size)
            proof = self.add(greedy.members, self._objective.cost(greedy.members))
            is_full = work > BRIEF_WORK
            proof.check(ranking, greedy, Budget("Looking for the optimum", work), relaxes=is_full)
            proof.checked |= is_full
            self._work_spent[size] = work
        return self.at(size)

    def needs_check(self, size: int, work: float) -> bool:
        """Whether a `check` with so much work could add anything."""
        return size not in self or (work > self._work_spent.get(size, 0) and not self.at(size).proved)

    def proofs(self) -> Proofs:
        """The records that took work, for `recall`. They hold nothing of the graph."""
        proofs = [(proof, proof.known) for proof in list(self._proofs.values())]
        return tuple(
            _Proved(proof.pool.sets, known, self._work_spent.get(proof.size, 0))
            for proof, known in proofs
            if known.checked
        )

    def recall(self, proofs: Proofs) -> None:
        """Enter what other records have found for the same objective."""
        for sets, known, work_spent in proofs:
            for members, cost in sets.items():
                proof = self.add(members, cost)
            proof.raise_bound(known.lower_bound)
            proof.checked = True
            proof.finished |= known.complete
            proof.history = proof.history or known.history
            self._work_spent[proof.size] = max(work_spent, self._work_spent.get(proof.size, 0))

    def keep_one_tree(self, latest: Proof) -> None:
        """Only the latest proof can go on from where it stopped, so that memory does not grow with each K tried."""
        for proof in list(self._proofs.values()):
            if proof is not latest:
                proof.forget_tree()
