"""The recorded moves of a search. Fields hold node indices; the properties give labels."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Literal

import numpy as np

from sinkopt.errors import count
from sinkopt.method.bits import from_bits
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Labels, Members
from sinkopt.walk.factor.dense import Floats

Origin = Literal["starter", "greedy", "cover", "extension", "backward"]


def step_bytes(nodes: int, size: int) -> int:
    """The most that one step holds, on a graph of so many nodes, for a set of `size`."""
    return 330 + 8 * size + nodes // 8


@dataclass(frozen=True, slots=True, repr=False)
class Step:
    """One move. `members` is the set after it, `cost` that set's F, and `gain` how far F fell.

    ``add``, ``drop`` and ``swap`` change one node; ``jump`` moves to a better set that a search has found.
    `line` names the line of the search's pseudo-code that made the move. Ties are kept as bits, since on a
    symmetric graph nearly every node ties at every step of every starter.
    """

    objective: Objective = field(compare=False)
    ranking: Ranking = field(compare=False)
    kind: Literal["add", "drop", "swap", "jump"]
    members: Members
    cost: float
    _: KW_ONLY
    gain: float
    line: str
    added: int | None = None
    dropped: int | None = None
    tied_bits: bytes = b""

    def __repr__(self) -> str:
        shown: dict[str, object] = {
            "kind": self.kind,
            "pick": self.pick,
            "replaces": self.replaces,
            "sinks": self.sinks,
        }
        named = ", ".join(f"{name}={value!r}" for name, value in shown.items() if value is not None)
        return f"Step({named}, gain={self.gain:.6g}, cost={self.cost:.10g})"

    @property
    def tied(self) -> Members:
        return tuple(from_bits(self.tied_bits).tolist()) if self.tied_bits else ()

    @property
    def before(self) -> Members:
        kept = [node for node in self.members if node != self.added]
        return tuple(kept if self.dropped is None else sorted([*kept, self.dropped]))

    @property
    def sinks(self) -> Labels:
        """The set so far, with the kept sinks and this move."""
        return self.objective.named_sinks(self.members)

    @property
    def pick(self) -> Hashable | None:
        """The node added or, in a ``drop``, the node removed."""
        node = self.dropped if self.kind == "drop" else self.added
        return None if node is None else self.objective.chain.labels[node]

    @property
    def replaces(self) -> Hashable | None:
        """The node that a ``swap`` gives up."""
        return None if self.added is None or self.dropped is None else self.objective.chain.labels[self.dropped]

    @property
    def ties(self) -> Labels:
        """The other nodes that would have been as good a pick."""
        return self.objective.chain.named(self.tied)

    @property
    def rank(self) -> float:
        return self.ranking.rank(self.cost)

    @property
    def gains(self) -> Mapping[Hashable, float]:
        """How far F would have fallen with each candidate as the pick (negative where it rises).

        A first pick is measured from the kept sinks, or else from the worst single node. Gains are worked out
        when asked for: keeping them for every step of every starter would take gigabytes on a large graph.
        """
        gains = self.gain_array()
        candidates = np.flatnonzero(np.isfinite(gains))
        return MappingProxyType(
            dict(zip(self.objective.chain.named(candidates), gains[candidates].tolist(), strict=True))
        )

    def gain_array(self) -> Floats:
        """`gains` by node index, not finite for a node that was no candidate."""
        objective = self.objective
        before = self.before
        if self.kind == "add":
            return objective.gains(before)
        gains = np.full(objective.nodes, -np.inf)
        if self.kind != "jump":
            dropped, swapped = objective.swaps(before)
            cost = objective.costs([before])[0]
            if self.kind == "swap":
                return cost - swapped.min(axis=0)
            gains[list(before)] = cost - dropped
        return gains


@dataclass(frozen=True, repr=False)
class Path:
    """A starting set and the moves that follow from it. `origin` says where the start came from."""

    objective: Objective = field(compare=False)
    start: Members
    start_cost: float
    steps: tuple[Step, ...]
    origin: Origin = "starter"

    def __repr__(self) -> str:
        start = self.objective.named_sinks(self.start)
        end = self.objective.named_sinks(self.members)
        return f"Path(from {start!r} to {end!r} in {count(len(self.steps), 'step')}, cost={self.cost:.10g})"

    @cached_property
    def grows(self) -> bool:
        """Whether it builds its set up, from nothing or from a starter, so that its nodes have an order."""
        return (self.origin == "starter" or not self.start) and all(step.kind == "add" for step in self.steps)

    @property
    def members(self) -> Members:
        return self.steps[-1].members if self.steps else self.start

    @cached_property
    def picked(self) -> Members:
        """Its `members` in the order picked if it grows, starter first; otherwise in node order."""
        if not self.grows:
            return self.members
        return (*self.start, *(step.added for step in self.steps if step.added is not None))

    @property
    def cost(self) -> float:
        return self.steps[-1].cost if self.steps else self.start_cost

    def stations(self) -> list[tuple[Members, float]]:
        """Each non-empty set on the way, with its F."""
        first = [(self.start, self.start_cost)] if self.start else []
        return first + [(step.members, step.cost) for step in self.steps]


def follow(
    objective: Objective, start: Members, cost: float, following: Mapping[Members, Step], origin: Origin = "starter"
) -> Path:
    """The path that the recorded moves give from `start`."""
    steps = []
    members = start
    while (step := following.get(members)) is not None:
        steps.append(step)
        members = step.members
    return Path(objective, start, cost, tuple(steps), origin)


def by_outcome(paths: Sequence[Path]) -> list[Path]:
    """Paths by the F they end on. Among equals the earliest set comes first, then the earliest path."""
    return [paths[i] for i in best_first([path.cost for path in paths], [path.members for path in paths])]
