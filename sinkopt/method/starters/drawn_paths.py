"""Which sets to show where only a few dozen can be named: whole paths first, then single sets while there is room."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.families import Family
from sinkopt.method.starters.lattice import LatticeOptions, family_of, top_row
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

Role = Literal["answer", "rival", "better", "greedy", "starter"]

_MOST_PATHS = 5
_STARTERS_TRIED = 12
_MOST_CULLED = 3
_SMALL_ROW = 6


@dataclass(frozen=True)
class DrawnPath:
    """A path through the lattice: sets that are each one node larger than the last.

    `place` is its starter's among the starters, from 1.
    """

    role: Role
    sets: tuple[Members, ...]
    place: int = 0

    @property
    def links(self) -> list[tuple[Members, Members]]:
        return list(pairwise(self.sets))

    @property
    def has_starter(self) -> bool:
        return self.role in ("answer", "rival", "starter")


@dataclass
class Selection:
    """The sets chosen for drawing, and the paths that they lie on.

    `sets` has each once, under its size. Those of `paths` come first, in the paths' order.
    """

    family: Family
    sets: dict[int, list[Members]]
    paths: list[DrawnPath] = field(default_factory=list)
    nodes: set[int] = field(default_factory=set)

    def unseen(self, sets: Sequence[Members]) -> list[Members]:
        return [members for members in sets if len(members) in self.sets and members not in self.sets[len(members)]]

    def add(self, sets: Sequence[Members]) -> None:
        for members in self.unseen(sets):
            self.sets[len(members)].append(members)
            self.nodes.update(members)

    def follow(self, role: Role, sets: Sequence[Members], place: int = 0) -> None:
        self.paths.append(DrawnPath(role, tuple(members for members in sets if len(members) in self.sets), place))
        self.add(sets)

    def from_empty(self, path: Path) -> list[Members]:
        """A path's sets, after a way up to its starter inside the family, which keeps to chosen sets where it can."""
        sets = [members for members, _ in path.stations()]
        while not self.family.whole and sets[0] and self.family.greedoid.feasible(sets[0]):
            size = len(sets[0]) - 1
            above = set(sets[0])
            below = (members for members in (*self.sets[size], *self.family.row(size).sets) if above >= set(members))
            sets.insert(0, next(filter(self.family.greedoid.feasible, below)))
        return sets


def choose_paths(
    result: Result,
    optima: Mapping[int, Optimum],
    options: LatticeOptions,
    most_sets: int,
    most_nodes: int,
    rival: Path | None = None,
) -> Selection:
    """Whatever the limits, it has the answer's path, what beats it, greedy's path, two starters and a culled set."""
    family = family_of(result, options)
    top = top_row(result, options.up_to_c)
    chosen = Selection(family, {size: [] for size in range(top + 1)})

    def fits(sets: Sequence[Members]) -> bool:
        new = chosen.unseen(sets)
        set_count = len(new) + sum(map(len, chosen.sets.values()))
        node_count = len(chosen.nodes.union(*new))
        return set_count <= most_sets and node_count <= max(most_nodes, len(chosen.nodes))

    def add_what_fits(sets: Sequence[Members]) -> None:
        for members in sets:
            if fits([members]):
                chosen.add([members])

    chosen.follow("answer", chosen.from_empty(result.paths[0]))
    if rival:
        chosen.follow("rival", chosen.from_empty(rival))
    if options.greedy:
        chosen.follow("greedy", [*family.row(0).sets, *(step.members for step in result.greedy_path.steps)])
    if result.size <= top and (better := _better_set(chosen, optima, result.paths[0])):
        chosen.follow("better", [better])
    culled = [members for members, _ in family.greedoid.witnesses] if options.ghosts and not options.whole else []
    chosen.add(culled[:1])
    for size in range(result.size + 1, top + 1):
        chosen.add(family.row(size).sets[:1])

    starters = family.greedoid.levels[-1]
    paths = {path.start: path for path in result.paths}
    for place, starter in enumerate(starters[:_STARTERS_TRIED], 1):
        if len(chosen.paths) < _MOST_PATHS and starter in paths and starter != result.paths[0].start:
            sets = chosen.from_empty(paths[starter])
            if chosen.unseen(sets) and fits(sets):
                chosen.follow("starter", sets, place)
    chosen.add(starters[:2])
    add_what_fits(culled[:_MOST_CULLED])
    add_what_fits([members for size in chosen.sets for members in family.row(size).sets[:1]])
    for size in range(family.m, -1, -1):
        add_what_fits(family.row(size).sets[:_SMALL_ROW])
    return chosen


def _better_set(chosen: Selection, optima: Mapping[int, Optimum], answer: Path) -> Members | None:
    """The best set known of the answer's size, if it beats every chosen one."""
    size = len(answer.members)
    objective = chosen.family.objective
    known = [*chosen.family.row(size).sets[:1], *(optima[size].sets[:1] if size in optima else ())]
    costs = objective.costs(known)
    is_better = beats(costs.min(), objective.costs(chosen.sets[size]).min())
    return tuple(sorted(known[costs.argmin()])) if is_better else None
