"""The recorded moves of a search. Fields hold node indices; the properties give labels."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Literal

import numpy as np

from sinkopt.method.ranking import Ranking
from sinkopt.walk.batch import costs_of, gains_at
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Ints
from sinkopt.walk.swaps import swap_costs

Labels = tuple[Hashable, ...]


def as_bits(nodes: Ints) -> bytes:
    """A bit for each node. On a symmetric graph nearly every node ties at every step of every starter."""
    if len(nodes) == 0:
        return b""
    marked = np.zeros(nodes.max() + 1, dtype=bool)
    marked[nodes] = True
    return np.packbits(marked).tobytes()


def step_bytes(nodes: int, size: int) -> int:
    """The most that one step holds, on a graph of so many nodes, for a set of `size`."""
    return 320 + 8 * size + nodes // 8


@dataclass(frozen=True, slots=True)
class Step:
    """One move. `members` is the set after it, `cost` that set's F, and `gain` how far F fell.

    ``add``, ``drop`` and ``swap`` change one node; ``jump`` moves to a better set that a search has found.
    """

    kind: Literal["add", "drop", "swap", "jump"]
    members: Members
    cost: float
    chain: Chain = field(repr=False, compare=False)
    ranking: Ranking = field(repr=False, compare=False)
    added: int | None = None
    dropped: int | None = None
    tied_bits: bytes = field(default=b"", repr=False)
    gain: float = 0.0

    @property
    def tied(self) -> Members:
        return tuple(np.flatnonzero(np.unpackbits(np.frombuffer(self.tied_bits, dtype=np.uint8))).tolist())

    @property
    def before(self) -> Members:
        kept = [node for node in self.members if node != self.added]
        return tuple(kept if self.dropped is None else sorted([*kept, self.dropped]))

    @property
    def sinks(self) -> Labels:
        """The set so far, this move included."""
        return self.chain.named(self.members)

    @property
    def pick(self) -> Hashable | None:
        """The node added or, in a ``drop``, the node removed."""
        node = self.dropped if self.kind == "drop" else self.added
        return None if node is None else self.chain.labels[node]

    @property
    def ties(self) -> Labels:
        """The other nodes that would have been as good a pick."""
        return self.chain.named(self.tied)

    @property
    def rank(self) -> float:
        return self.ranking.rank(self.cost)

    @property
    def gains(self) -> Mapping[Hashable, float]:
        """How far F would have fallen with each candidate as the pick (negative where it rises).

        A first pick is measured from the worst single node. Gains are worked out when asked for: keeping
        them for every step of every starter would take gigabytes on a large graph.
        """
        gains = self.gain_array()
        candidates = np.flatnonzero(np.isfinite(gains))
        return MappingProxyType(dict(zip(self.chain.named(candidates), gains[candidates].tolist(), strict=True)))

    def gain_array(self) -> Floats:
        """`gains` by node index, not finite for a node that was no candidate."""
        green, before = self.chain.green, self.before
        if self.kind == "add":
            return gains_at(green, before) if before else green.single_costs.max() - green.single_costs
        gains = np.full(green.size, -np.inf)
        if self.kind != "jump":
            dropped, swapped = swap_costs(green, before)
            cost = costs_of(green, [before])[0]
            if self.kind == "swap":
                return cost - swapped.min(axis=0)
            gains[list(before)] = cost - dropped
        return gains


@dataclass(frozen=True)
class Path:
    """A starting set and the moves that follow from it. `origin` says where the start came from."""

    start: Members
    start_cost: float
    steps: tuple[Step, ...]
    origin: str = "starter"

    @property
    def members(self) -> Members:
        return self.steps[-1].members if self.steps else self.start

    @property
    def cost(self) -> float:
        return self.steps[-1].cost if self.steps else self.start_cost

    def stations(self) -> list[tuple[Members, float]]:
        """Each non-empty set on the way, with its F."""
        first = [(self.start, self.start_cost)] if self.start else []
        return first + [(step.members, step.cost) for step in self.steps]
