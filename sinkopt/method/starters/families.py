"""The greedoid and L(ν, C) behind one interface: test a set, find a row's best sets, count a row."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from sinkopt.method.ranking import Ranking
from sinkopt.method.starters.greedoid import Greedoid
from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Members

_ENUMERATED = 3000
_BEAM = 24
_COUNTING_WORK = 60_000


@dataclass(frozen=True)
class Row:
    """The sets of one size, best first: all of them, or some good ones. Unless `counted`, `total` is a floor."""

    sets: Sequence[Members]
    total: int
    counted: bool = True
    truly_best: bool = True


class Family:
    """A family of sets: the greedoid or, if `whole`, all of the L(ν, C) that it was cut from."""

    def __init__(self, greedoid: Greedoid, ranking: Ranking, whole: bool = False) -> None:
        self.greedoid = greedoid
        self.whole = whole
        self.objective = greedoid.objective
        self.m = greedoid.m
        self._threshold = ranking.threshold(greedoid.nu)
        self._smallest = greedoid.listing.sets if whole else greedoid.levels[-1]
        self._rows: dict[int, Row] = {}

    def holds(self, sets: Sequence[Members]) -> list[bool]:
        """Which of some equally large sets are in the family."""
        if not self.whole:
            return [self.greedoid.feasible(members) for members in sets]
        if not sets or not 0 < len(sets[0]) <= self.greedoid.largest:
            return [False] * len(sets)
        return (self.objective.costs(sets) <= self._threshold).tolist()

    def growth(self, sets: Sequence[Members], among: Sequence[int]) -> list[tuple[int, ...]]:
        """For each of some equally large sets, the nodes of `among` that can join it inside the family."""
        if not self.whole or not sets or not 0 < len(sets[0]) < self.greedoid.largest:
            return [tuple(node for node in among if self._can_join(node, members)) for members in sets]
        fits = self.objective.costs_after(sets)[:, among] <= self._threshold
        return [tuple(np.array(among)[row].tolist()) for row in fits]

    def _can_join(self, node: int, members: Members) -> bool:
        return node not in members and self.holds([tuple(sorted((*members, node)))])[0]

    def shrinkage(self, members: Members) -> list[bool]:
        """Which nodes of a set can leave it inside the family."""
        if self.whole:
            return (self.objective.swaps(members)[0] <= self._threshold).tolist()
        return self.holds([members[:i] + members[i + 1 :] for i in range(len(members))])

    def row(self, size: int) -> Row:
        for below in range(size + 1):
            if below not in self._rows:
                self._rows[below] = self._find_row(below)
        return self._rows[size]

    def _find_row(self, size: int) -> Row:
        """All the sets of a size where they are few, and otherwise a beam search from the best of the row below."""
        listing = self.greedoid.listing
        nodes = self.objective.nodes
        candidates = self.objective.candidates.tolist()
        if size == self.m:
            return Row(self._smallest, listing.total, listing.counted) if self.whole else _all(self._smallest)
        if size < self.m:
            return _all([] if self.whole else self._ranked(self.greedoid.levels[size]))
        if math.comb(len(candidates), size) * (1 + size // 8) <= _ENUMERATED:
            sets = list(combinations(candidates, size))
            return _all(self._ranked([members for members, held in zip(sets, self.holds(sets), strict=True) if held]))
        below = self._rows[size - 1].sets[: max(4, min(_BEAM, 100_000 // nodes))]
        costs = self.objective.costs_after(below)
        rows, added = np.divmod(np.argsort(costs, axis=None)[: 3 * _BEAM], nodes)
        grown = {
            tuple(sorted((*below[row], int(node)))): costs[row, node]
            for row, node in zip(rows, added, strict=True)
            if np.isfinite(costs[row, node])
        }
        total, counted = count_supersets(self._smallest, len(candidates), size)
        sets = sorted(grown)
        best = [sets[i] for i in best_first([grown[members] for members in sets], sets)[:_BEAM]]
        return Row(best, total, counted and not self.whole, truly_best=False)

    def _ranked(self, sets: Sequence[Members]) -> list[Members]:
        return list(sets) if len(sets) < 2 else [sets[i] for i in best_first(self.objective.costs(sets), sets)]


def _all(sets: Sequence[Members]) -> Row:
    return Row(sets, len(sets))


def count_supersets(bases: Sequence[Members], nodes: int, size: int) -> tuple[int, bool]:
    """How many sets of `size` nodes contain one of `bases`, and whether that is exact or only a floor.

    Split on the commonest node: the set has it or has not. When work runs out, count one base's supersets.
    """
    total = 0
    exact = True
    work = 0
    pending = [([frozenset(base) for base in bases], nodes, size)]
    while pending:
        needed, free, to_pick = pending.pop()
        work += len(needed)
        needed = [base for base in needed if len(base) <= to_pick]
        if not needed or free < to_pick:
            continue
        if not all(needed):
            total += math.comb(free, to_pick)
        elif singles := {node for base in needed if len(base) == 1 for node in base}:
            total += math.comb(free, to_pick) - math.comb(free - len(singles), to_pick)
            pending.append(([base for base in needed if not base & singles], free - len(singles), to_pick))
        elif work > _COUNTING_WORK:
            least = min(map(len, needed))
            total += math.comb(free - least, to_pick - least)
            exact = False
        else:
            ((node, _),) = Counter(node for base in needed for node in base).most_common(1)
            pending.append(([base for base in needed if node not in base], free - 1, to_pick))
            pending.append(([base - {node} for base in needed], free - 1, to_pick - 1))
    return total, exact
