"""One part of the search for the optimum: the sets that hold some nodes, and pick the rest from some others."""

from dataclasses import dataclass, replace

import numpy as np

from sinkopt.method.bits import as_bits, from_bits
from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.bounds.tight import Lift
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats, Ints


@dataclass(slots=True)
class Branch:
    """The sets that hold the `forced` nodes and `picks` more of the open `nodes`, which `bits` packs.

    No set in it that is still wanted has an F below `bound`. `scores`, `warm_start` and `lift` are where the
    relaxations stood, for it and its children to go on from.
    """

    forced: Members
    bits: bytes
    picks: int
    bound: float
    scores: Floats | None = None
    warm_start: Floats | None = None
    lift: Lift | None = None

    @property
    def nodes(self) -> Ints:
        return from_bits(self.bits)

    @property
    def nbytes(self) -> int:
        held = sum(part.nbytes for part in (self.scores, self.warm_start, self.lift) if part is not None)
        return 400 + 8 * len(self.forced) + len(self.bits) + held

    def ranked(self) -> Ints:
        """The open nodes, the highest score first."""
        nodes = self.nodes
        return nodes if self.scores is None else nodes[np.argsort(-self.scores[nodes])]

    def likeliest(self) -> Ints:
        """The first of them, as many as it has picks."""
        return self.ranked()[: self.picks]

    def forget_relaxations(self) -> None:
        self.scores = self.warm_start = self.lift = None

    def learn(self, found: Certificate, limit: float) -> None:
        """Raise the bound, and close each node that no set within `limit` can hold."""
        if found.has_bound:
            self.bound = max(self.bound, found.bound)
            self.bits = as_bits(np.setdiff1d(self.nodes, found.nodes[found.with_each() > limit], assume_unique=True))

    def split(self, node: int, known: list[Certificate]) -> tuple["Branch", "Branch"]:
        """Its sets without `node`, and those with it."""
        nodes = self.nodes
        without = self.bound
        with_it = self.bound
        for found in known:
            if found.has_bound:
                at = np.searchsorted(found.nodes, node)
                without = max(without, found.without_each()[at])
                with_it = max(with_it, found.with_each()[at])
        bits = as_bits(nodes[nodes != node])
        return (
            replace(self, bits=bits, bound=float(without)),
            replace(self, forced=(*self.forced, node), bits=bits, picks=self.picks - 1, bound=float(with_it)),
        )
