"""What the searches' operations cost. Caps count this work and not seconds, so a result is the same on every machine.

The unit is the gain of one candidate at one set, which takes 10 to 20 ns.
"""

from dataclasses import dataclass

CALL = 4000
"""One round of small NumPy calls."""

BRIEF_WORK = 8e5
"""About a fiftieth of a second, which nobody notices before a picture."""

QUICK_WORK = 1.2e7
"""About a fifth of a second, which may be spent unasked on one thing."""


@dataclass(frozen=True)
class WorkModel:
    """The work of each operation on one graph.

    `afresh` is that of solving one set by a factorisation of its own, and `solve` that of g times one of many vectors.
    """

    nodes: int
    has_dense_inverse: bool
    afresh: float
    solve: float

    @property
    def gains(self) -> int:
        """Finding every gain at one set: more where its column of the inverse has to be solved for."""
        return self.nodes * (1 if self.has_dense_inverse else 4)

    def swaps(self, size: int) -> float:
        """Finding F after every swap from one set."""
        return self.nodes * size * (3 + size / 50)

    def block(self, nodes: int) -> int:
        """Finding M on so many nodes."""
        return nodes * (nodes if self.has_dense_inverse else self.nodes)

    @property
    def check(self) -> float:
        """What an optimality check may spend: enough for the quick bound and, on a small graph, well beyond it.

        That is from a third of a second to two or three.
        """
        return min(2e7 + 8e3 * self.nodes, 7e7)
