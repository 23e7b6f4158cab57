"""Which sets of an exponential family to show: each row's best, and every set on a path that is shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.moves.growing import extend
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.axioms import Axioms, check_axioms
from sinkopt.method.starters.families import Family, Row
from sinkopt.method.starters.greedoid import Witness
from sinkopt.walk.chain import Members

WITH_GREEDOID: dict[str, Any] = {"method": "extension", "starters": "greedoid"}
"""The settings whose result has a lattice."""
FROM_ALL: dict[str, Any] = {**WITH_GREEDOID, "starters": "all"}
"""The same search, with no starter culled."""

_STARTERS_FOLLOWED = 4


@dataclass(frozen=True)
class LatticeOptions:
    """The Lattice page's switches.

    `whole` shows L(ν, C) instead of the greedoid; `ghosts` the culled sets; `greedy` classic greedy's path;
    and `scale` every shade in the legend.
    """

    whole: bool = False
    by_rank: bool = False
    up_to_c: bool = False
    ghosts: bool = True
    greedy: bool = True
    scale: bool = False


@dataclass(frozen=True)
class Cell:
    """A drawn set. One that is not `feasible` is a culled ghost, lies on another path, or beats the answer.

    Only a set of K sinks is called `optimal`: the best smaller one is often the very pick that leads greedy astray.
    """

    members: Members
    cost: float | None
    feasible: bool
    optimal: bool
    witness: Witness | None
    greedy_path: tuple[tuple[Members, float], ...]
    growth: tuple[int, ...]


@dataclass(frozen=True)
class Lattice:
    """The drawn part of a family of sets: its rows by size, what is known of each drawn set, and the axioms."""

    result: Result
    family: Family
    rows: tuple[Row, ...]
    cells: Mapping[Members, Cell]
    axioms: Axioms


def wanted_rows(result: Result, up_to_c: bool) -> int:
    assert result.origins is not None and result.origins.greedoid is not None
    return result.origins.greedoid.largest if up_to_c else result.size


def top_row(result: Result, up_to_c: bool) -> int:
    """A row costs more the larger the graph, so fewer are drawn."""
    most = 24 if result.chain.size <= 200 else 12
    return max(result.m or 1, min(wanted_rows(result, up_to_c), most))


def family_of(result: Result, options: LatticeOptions) -> Family:
    assert result.origins is not None and result.origins.greedoid is not None
    return Family(result.origins.greedoid, result.ranking, options.whole)


def choose_lattice(
    result: Result,
    optima: Mapping[int, Optimum],
    most_sets: Callable[[int], int],
    options: LatticeOptions,
    rival: Path | None = None,
) -> Lattice:
    """Choose `most_sets(size)` sets a row, for an extension `result` whose starters came from the greedoid.

    A `rival` is a path from outside the greedoid that beats the answer.
    """
    family = family_of(result, options)
    greedoid = family.greedoid
    objective = result.objective
    m = family.m
    top = top_row(result, options.up_to_c)
    witnesses = {} if options.whole else dict(greedoid.witnesses)

    # Earlier wishes win where a row has no room for all.
    wanted = [members for members, _ in result.paths[0].stations()]
    wanted += [members for members, _ in rival.stations()] if rival else []
    wanted += [step.members for step in result.greedy_path.steps] if options.greedy else []
    proved = [members for found in optima.values() if found.proved for members in found.sets[:3]]
    wanted += [members for members in proved if family.holds([members])[0]]
    followed = greedoid.levels[-1][:_STARTERS_FOLLOWED]
    wanted += [members for path in result.paths if path.start in followed for members, _ in path.stations()]
    if options.ghosts:
        spare = most_sets(m) - len({*greedoid.levels[-1], *(members for members in wanted if len(members) == m)})
        culled = [members for members in list(witnesses)[: most_sets(m)] if members not in wanted]
        wanted += culled[: max(2, spare, most_sets(m) // 4)]

    chosen: dict[int, list[Members]] = {}
    for size in [*range(m, top + 1), *range(m - 1, -1, -1)]:
        row = family.row(size).sets
        wishes = [members for members in wanted if len(members) == size]
        if size > m:  # after the very best, where the row below leads
            below = [members for members in chosen[size - 1] if family.holds([members])[0]]
            led_to = extend(objective, result.ranking, below, size)
            wishes += [*row[: most_sets(size) // 3], *(path.members for path in led_to if size <= result.size)]
        if size < m:  # each drawn set keeps a way down to ∅
            for above in filter(greedoid.feasible, chosen[size + 1]):
                if subset := next(filter(set(above).issuperset, row), None):
                    wishes.append(subset)
        chosen[size] = list(dict.fromkeys([*wishes, *row[: most_sets(size)]]))[: most_sets(size)]
    return lattice_of(result, optima, family, chosen)


def lattice_of(
    result: Result, optima: Mapping[int, Optimum], family: Family, chosen: Mapping[int, Sequence[Members]]
) -> Lattice:
    """What is known of the `chosen` sets, which are given for each size from 0 up."""
    objective = result.objective
    top = max(chosen)
    witnesses = {} if family.whole else dict(family.greedoid.witnesses)
    in_view = sorted({node for sets in chosen.values() for members in sets for node in members})
    cells = {}
    for size, sets in sorted(chosen.items()):
        if size:
            costs = objective.costs(sets).tolist()
            paths = extend(objective, result.ranking, sets, min(result.size, top))
        else:
            costs = [None] * len(sets)
            paths = (result.greedy_path,) * len(sets)
        growth = family.growth(sets, in_view)
        for members, cost, feasible, path, joins in zip(sets, costs, family.holds(sets), paths, growth, strict=True):
            cells[members] = Cell(
                members,
                cost,
                feasible,
                optimal=cost is not None and size == result.size and is_optimal(optima, objective, size, cost),
                witness=witnesses.get(members),
                greedy_path=tuple((step.members, step.cost) for step in path.steps),
                growth=joins if feasible else (),
            )
    axioms = check_axioms(family, {members: cell.growth for members, cell in cells.items() if cell.feasible})
    return Lattice(result, family, tuple(family.row(size) for size in range(top + 1)), cells, axioms)
