"""G1, G2 and G3 (Definition 1), checked on a family set by set and pair by pair."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from sinkopt.method.starters.families import Family
from sinkopt.walk.chain import Members


@dataclass(frozen=True)
class AxiomTest:
    """Whether one axiom holds, and on how many `cases` it was tried.

    `example` illustrates the axiom, or breaks it: (A, A − a) or (A,) for G2; (X, Y, Y + x) or (X, Y) for G3.
    """

    holds: bool
    cases: int
    example: tuple[Members, ...] = ()


@dataclass(frozen=True)
class Axioms:
    """The outcome of testing a family against G1, G2 and G3.

    Unless `exhaustive`, the checks cover every set up to size m and, above it, the sets on show.
    """

    g1: AxiomTest
    g2: AxiomTest
    g3: AxiomTest
    exhaustive: bool


def check_axioms(family: Family, shown: Mapping[Members, Sequence[int]]) -> Axioms:
    """`shown` maps the family's drawn sets to the nodes by which they can grow."""
    top = family.greedoid.largest if len(family.objective.candidates) <= 12 else family.m
    listed = [members for size in range(top + 1) for members in family.row(size).sets]
    exhaustive = top == family.greedoid.largest and all(
        family.row(s).total == len(family.row(s).sets) for s in range(top + 1)
    )
    known = set(listed)
    growth: dict[Members, list[int]] = {members: [] for members in listed}
    shrinks: dict[Members, Members | None] = {}
    for members in [*listed, *(members for members in shown if members not in known)]:
        subsets = [members[:i] + members[i + 1 :] for i in range(len(members))]
        held = [subset in known for subset in subsets] if len(members) <= top else family.shrinkage(members)
        if members:
            shrinks[members] = subsets[held.index(True)] if any(held) else None
        for node, subset in zip(members, subsets, strict=True):
            if members in known and subset in known:
                growth[subset].append(node)

    stuck = [members for members, smaller in shrinks.items() if smaller is None]
    sample = family.row(family.m).sets[0]
    g2 = AxiomTest(not stuck, len(shrinks), (stuck[0],) if stuck else (sample, shrinks[sample] or ()))
    g3 = _exchange_axiom(growth, family.m)
    if not exhaustive and g3.holds:
        above = _exchange_axiom({members: nodes for members, nodes in shown.items() if len(members) >= top}, family.m)
        example = g3.example if above.holds and g3.example else above.example
        g3 = AxiomTest(above.holds, g3.cases + above.cases, example)
    return Axioms(AxiomTest(() in known, 1), g2, g3, exhaustive)


def _exchange_axiom(growth: Mapping[Members, Sequence[int]], m: int) -> AxiomTest:
    """For every X larger than Y, X must meet the nodes that Y can grow by: one matrix product per two sizes."""
    by_size = defaultdict(list)
    for members in growth:
        by_size[len(members)].append(members)
    column = {node: i for i, node in enumerate({node for members in growth for node in members})}

    def incidence(groups: Sequence[Sequence[int]]) -> np.ndarray:
        matrix = np.zeros((len(groups), len(column)), dtype=np.float32)
        ones = [
            row * len(column) + column[node] for row, nodes in enumerate(groups) for node in nodes if node in column
        ]
        matrix.put(ones, 1)
        return matrix

    holding = cache(lambda size: incidence(by_size[size]))
    growing = cache(lambda size: incidence([growth[y] for y in by_size[size]]))
    cases = 0
    examples = []
    for small, ys in by_size.items():
        for large in (size for size in by_size if size > small):
            xs = by_size[large]
            cases += len(xs) * len(ys)
            if small == 0 and large == 1:  # thousands of single nodes need no matrix
                offers = np.isin([x[0] for x in xs], growth[()])[:, None]
            else:
                offers = holding(large) @ growing(small).T > 0
            if not offers.all():
                x, y = np.argwhere(~offers)[0]
                return AxiomTest(False, cases, (xs[x], ys[y]))
            y = next((y for y in ys if not set(y) <= set(xs[0])), ys[0])
            grown = tuple(sorted((*y, next(node for node in xs[0] if node in growth[y]))))
            examples.append((small == 0, large - small, abs(large - m), (xs[0], y, grown)))
    return AxiomTest(True, cases, min(examples)[-1] if examples else ())
