"""The shape that every lower bound takes, and what it says of each candidate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Ints


@dataclass(frozen=True)
class Certificate:
    """However `picks` of the `nodes` are chosen, F is at least `base` less their `worths`.

    There are more nodes than picks. `hopes` ranks them by how likely each is to be in the best choice.
    """

    nodes: Ints
    picks: int
    base: float
    worths: Floats
    hopes: Floats

    @cached_property
    def _ranked(self) -> Floats:
        return np.sort(self.worths)[::-1]

    @cached_property
    def bound(self) -> float:
        return self.base - float(self._ranked[: self.picks].sum())

    def with_each(self) -> Floats:
        """The bound on the choices that hold each node."""
        return self.bound + np.maximum(self._ranked[self.picks - 1] - self.worths, 0)

    def without_each(self) -> Floats:
        """The bound on the choices that lack each node."""
        return self.bound + np.maximum(self.worths - self._ranked[self.picks], 0)

    def hopes_by_node(self, nodes: int) -> Floats:
        hopes = np.zeros(nodes)
        hopes[self.nodes] = self.hopes
        return hopes
