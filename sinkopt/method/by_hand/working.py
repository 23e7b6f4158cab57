"""The working by hand for one set of sinks: equation (4), its solution, F, the rank and one round of gains."""

import math
from collections.abc import Hashable, Sequence
from contextlib import suppress
from fractions import Fraction

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.by_hand import latex
from sinkopt.method.by_hand.steps import Figures, Scale, written_steps
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.walk.arrival import require_arrival
from sinkopt.walk.chain import Chain, Labels, Members
from sinkopt.walk.rational import RationalWalk
from sinkopt.walk.sources import Sources, walkers_at

MOST_NODES = 12
SMALL_EXAMPLE = "two-hubs"


def require_small(nodes: int, what: str = "Working by hand") -> None:
    if nodes > MOST_NODES:
        raise SinkoptError(
            f"{what} is for graphs of up to {MOST_NODES} nodes, and this one has {nodes:,}.",
            Fix("Open a small example", {"example": SMALL_EXAMPLE}),
        )


class Working:
    """How F is worked out for one set of sinks. `sinkopt.working` makes one. Every number is a `fractions.Fraction`.

    Attributes
    ----------
    sinks
        The set A.
    matrix
        The matrix P, as ``matrix[i][j]``: the chance of a step from node i to node j.
    hitting_times, cost
        The expected steps from each node, and F. A time is `math.inf` where a walker might never arrive, though none
        starts there.
    c, rank
        The reference size, and the set's rank. Both are None unless every node can reach every other.
    gains
        For each other node, how much adding it would lower F.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> print(sinkopt.working(nx.path_graph("abc"), ["a"]).to_latex().splitlines()[0])
    \\documentclass{article}
    """

    def __init__(
        self, walk: RationalWalk, sinks: Members, candidates: Sequence[int], scale: Scale | None = None
    ) -> None:
        labels = walk.chain.labels
        times = walk.hitting_times(sinks)
        self.sinks: Labels = walk.chain.named(sinks)
        self.matrix = {label: dict(zip(labels, walk.chances[i], strict=True)) for i, label in enumerate(labels)}
        self.hitting_times: dict[Hashable, Fraction | float] = {
            label: Fraction(0) if node in sinks else times.get(node, math.inf) for node, label in enumerate(labels)
        }
        self.cost = walk.cost(sinks)
        self.c = scale.c if scale else None
        self.rank = scale.rank(self.cost) if scale else None
        after = {node: walk.cost([*sinks, node]) for node in candidates if node not in sinks}
        self.gains = {labels[node]: self.cost - cost for node, cost in after.items()}
        self.figures = Figures(walk, sinks, times, self.cost, scale, after)

    @classmethod
    def of(cls, objective: Objective, members: Members, c: int) -> "Working":
        """Of these added nodes with the kept sinks, under the objective's marks."""
        require_small(objective.nodes)
        walk = RationalWalk(objective.chain, objective.sources)
        return cls(walk, objective.sinks(members), objective.candidates.tolist(), scale_of(walk, objective, c))

    @classmethod
    def of_walk(cls, chain: Chain, sources: Sources, sinks: Members) -> "Working":
        """The graph may be in pieces, and then has no rank."""
        require_small(chain.size)
        walkers = walkers_at(chain, sources)
        require_arrival(chain, sinks, walkers.nonzero()[0])
        with suppress(SinkoptError):
            findings = Findings(Objective(chain, sources))
            return cls.of(findings.objective, sinks, findings.covers.ranking(Request(len(sinks))).c)
        return cls(RationalWalk(chain, walkers), sinks, range(chain.size))

    def to_latex(self, document: bool = True) -> str:
        """Every step, as a whole `document` or else as text to paste into one. It needs only amsmath."""
        return latex.written(written_steps(self.figures), self.figures, document)

    def __repr__(self) -> str:
        return f"Working(sinks={self.sinks!r}, cost={self.cost})"


def scale_of(walk: RationalWalk, objective: Objective, c: int) -> Scale:
    """F_max and F_min, as `Objective` has them in floating point."""
    kept = objective.kept
    free = objective.candidates.tolist()
    singles = {node: walk.cost([*kept, node]) for node in free}
    worst = max(singles, key=singles.__getitem__)
    leaving = {node: walk.steps_to_leave(node) for node in range(objective.nodes) if node not in kept}
    spared = sorted(free, key=leaving.__getitem__, reverse=True)[: c - len(kept)]
    floor = sum((steps for node, steps in leaving.items() if node not in spared), Fraction(0))
    return Scale(c, worst, singles[worst], max(floor, walk.cost([*kept, *free])), bool(kept or objective.forbidden))
