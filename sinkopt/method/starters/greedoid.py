"""A greedoid inside L(ν, C) (section 3). The paper only sketches its construction; this one is ours.

Go through G_m best first. Admit a set if some ladder of its subsets, a node at a time from ∅ up, leaves
G3 true, trying the best prefixes first. Repeat until a whole pass admits nothing, which makes the family maximal.
Above size m the feasible sets are the supersets of those admitted, and are never listed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, cmp_to_key
from itertools import combinations

from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.objective import Objective
from sinkopt.method.starters.near_optimal import Listing
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

Labelled = frozenset[Hashable]
_Failure = tuple[Members, Members, list[Members]]  # X, Y and the ladder as far as it got

_BUILDING_WORK = 1e8
_ONE_CHECK = 200


@dataclass(frozen=True)
class Witness:
    """The reason that a set was culled: with it and its `ladder` of subsets added, no node of X can extend Y."""

    x: Members
    y: Members
    ladder: tuple[Members, ...]


@dataclass(frozen=True)
class Greedoid:
    """A family of feasible sets. Test one with ``in``; iterate for all of them, smallest first.

    Its sets hold added nodes only: the kept sinks are in none of them.
    """

    objective: Objective = field(repr=False, compare=False)
    nu: float
    c: int
    listing: Listing = field(repr=False)
    levels: tuple[tuple[Members, ...], ...] = field(repr=False)
    witnesses: tuple[tuple[Members, Witness], ...] = field(repr=False)

    @property
    def m(self) -> int:
        return len(self.levels) - 1

    @property
    def largest(self) -> int:
        """The size of the largest feasible sets: C, less the kept sinks, if so many nodes are allowed."""
        return min(self.c - len(self.objective.kept), len(self.objective.candidates))

    @property
    def complete(self) -> bool:
        """False if G_m was too large and only its best sets were considered."""
        return len(self.levels[-1]) + len(self.witnesses) == self.listing.total

    @property
    def notices(self) -> tuple[Notice, ...]:
        considered = len(self.levels[-1]) + len(self.witnesses)
        partial = f"The greedoid is built from the best {considered:,} of {self.listing.how_many} sets that reach ν."
        return () if self.complete else (Notice("cap", partial),)

    @property
    def starters(self) -> tuple[Labelled, ...]:
        """The feasible sets of size m, best first."""
        return tuple(map(self._labelled, self.levels[-1]))

    @property
    def culled(self) -> dict[Labelled, tuple[Labelled, Labelled]]:
        """Each member of G_m that was left out, with the pair (X, Y) for which it would break G3."""
        name = self._labelled
        return {name(members): (name(witness.x), name(witness.y)) for members, witness in self.witnesses}

    def __contains__(self, labels: object) -> bool:
        if isinstance(labels, str) or not isinstance(labels, Iterable):
            return False
        found = {self.objective.chain.find(label) for label in labels}
        return None not in found and self.feasible(tuple(sorted(i for i in found if i is not None)))

    def __iter__(self) -> Iterator[Labelled]:
        """Lazily, since there are exponentially many."""
        for level in self.levels:
            yield from map(self._labelled, level)
        for size in range(self.m + 1, self.largest + 1):
            sets = combinations(self.objective.candidates.tolist(), size)
            yield from map(self._labelled, filter(self.feasible, sets))

    def feasible(self, members: Members) -> bool:
        if len(members) <= self.m:
            return members in self._listed
        outside = ~_mask(members)
        if len(members) > self.largest or not self._barred.isdisjoint(members):
            return False
        return any(not starter & outside for starter in self._starter_masks)

    @cached_property
    def _barred(self) -> frozenset[int]:
        return frozenset((*self.objective.kept, *self.objective.forbidden))

    @cached_property
    def _listed(self) -> frozenset[Members]:
        return frozenset(members for level in self.levels for members in level)

    @cached_property
    def _starter_masks(self) -> list[int]:
        return [_mask(members) for members in self.levels[-1]]

    def _labelled(self, members: Members) -> Labelled:
        return frozenset(self.objective.chain.named(members))


def build_greedoid(objective: Objective, listing: Listing, nu: float, c: int) -> Greedoid:
    if listing.m == 1:  # ∅ grows from any feasible single node, so nothing is culled
        return Greedoid(objective, nu, c, listing, (((),), listing.sets), ())
    candidates = listing.sets
    while True:
        try:
            builder = _Builder(objective, listing.m)
            culled = builder.admit_all(candidates)
            break
        except OutOfBudget:
            candidates = candidates[: max(1, len(candidates) // 4)]
    kept = tuple(members for members in candidates if members not in culled)
    return Greedoid(objective, nu, c, listing, (*map(tuple, builder.levels[:-1]), kept), tuple(culled.items()))


def _mask(members: Members) -> int:
    return sum(1 << node for node in members)


def _with(members: Members, node: int) -> Members:
    return tuple(sorted((*members, node)))


class _Builder:
    """The greedoid under construction, up to size m. Given G2, G3 need only hold between neighbouring sizes.

    The sets of each level are numbered, and a bit mask over those numbers records, for each node, which
    sets hold it and which can grow by it. One check of G3 is then a few bitwise ORs.
    """

    def __init__(self, objective: Objective, m: int) -> None:
        self.objective = objective
        self.m = m
        self.budget = Budget("Building the greedoid", _BUILDING_WORK)
        self.levels: list[list[Members]] = [[()], *([] for _ in range(m))]
        self.bit: dict[Members, int] = {(): 1}
        self.growth: dict[Members, list[int]] = defaultdict(list)  # for any set, feasible or not
        self.holding: list[dict[int, int]] = [defaultdict(int) for _ in range(m + 1)]
        self.growing: list[dict[int, int]] = [defaultdict(int) for _ in range(m + 1)]
        self.costs: dict[Members, float] = {}

    def admit_all(self, candidates: tuple[Members, ...]) -> dict[Members, Witness]:
        """Admit what can be. The witnesses come from the last pass, so they speak of the finished family."""
        while True:
            culled = {members: witness for members in candidates if (witness := self._admit(members))}
            if len(culled) == len(candidates):
                return culled
            candidates = tuple(culled)

    def _admit(self, target: Members) -> Witness | None:
        stuck = self._cannot_grow_from(target)
        if stuck is not None:  # no ladder can mend this, so any ladder will do to show it
            return Witness(target, stuck, _any_ladder([()], target))
        failures: list[_Failure] = []
        ladder = self._climb([()], target, set(), failures)
        if ladder is None:
            x, y, start = failures[0]
            return Witness(x, y, _any_ladder(start, target))
        for members in ladder:
            if members not in self.bit:
                self._add(members)
        return None

    def _climb(
        self, ladder: list[Members], target: Members, dead: set[Members], failures: list[_Failure]
    ) -> list[Members] | None:
        """Depth first over prefixes. Whether a link keeps G3 depends on its two ends alone, so dead ends stay dead."""
        here = ladder[-1]
        if here == target:
            return ladder
        options = []
        for node in target:
            if node in here:
                continue
            above = _with(here, node)
            if above in dead:
                continue
            if (larger := self._unusable_by(here, node)) is not None:
                failures.append((larger, here, [*ladder, above]))
            elif (stuck := self._cannot_grow_from(above)) is not None:
                failures.append((above, stuck, [*ladder, above]))
            else:
                options.append(above)
        for above in self._best_first(options):
            if found := self._climb([*ladder, above], target, dead, failures):
                return found
        dead.add(here)
        return None

    def _cannot_grow_from(self, x: Members) -> Members | None:
        """A feasible Y, one smaller than the new set X, that no node of X extends."""
        self.budget.spend(_ONE_CHECK)
        if x in self.bit:
            return None
        fine = 0
        growing = self.growing[len(x) - 1]
        for i, node in enumerate(x):
            fine |= growing[node] | self.bit.get(x[:i] + x[i + 1 :], 0)
        return self._first_outside(len(x) - 1, fine)

    def _unusable_by(self, y: Members, node: int) -> Members | None:
        """A feasible X, one larger than the new set Y, that offers Y nothing even once Y + node is in."""
        if y in self.bit:
            return None
        holding = self.holding[len(y) + 1]
        fine = holding[node]
        for other in self.growth.get(y, ()):
            fine |= holding[other]
        return self._first_outside(len(y) + 1, fine)

    def _first_outside(self, size: int, mask: int) -> Members | None:
        position = (~mask & (mask + 1)).bit_length() - 1
        return self.levels[size][position] if position < len(self.levels[size]) else None

    def _add(self, members: Members) -> None:
        size = len(members)
        bit = self.bit[members] = 1 << len(self.levels[size])
        self.levels[size].append(members)
        for node in self.growth.get(members, ()):
            self.growing[size][node] |= bit
        for i, node in enumerate(members):
            below = members[:i] + members[i + 1 :]
            self.holding[size][node] |= bit
            self.growth[below].append(node)
            self.growing[size - 1][node] |= self.bit.get(below, 0)

    def _best_first(self, options: list[Members]) -> list[Members]:
        if len(options) < 2:
            return options
        if unknown := [members for members in options if members not in self.costs]:
            self.costs.update(zip(unknown, self.objective.costs(unknown).tolist(), strict=True))

        def order(a: Members, b: Members) -> int:
            return beats(self.costs[b], self.costs[a]) - beats(self.costs[a], self.costs[b])

        return sorted(options, key=cmp_to_key(order))  # ties stay in node order


def _any_ladder(start: list[Members], target: Members) -> tuple[Members, ...]:
    """Complete a ladder of subsets up to `target`, in node order."""
    ladder = list(start)
    for node in target:
        if node not in ladder[-1]:
            ladder.append(_with(ladder[-1], node))
    return tuple(ladder)
