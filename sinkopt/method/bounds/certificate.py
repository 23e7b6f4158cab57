"""The shape that every lower bound takes, and what it says of each candidate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sinkopt.walk.factor.dense import Floats, Ints


@dataclass(frozen=True)
class Certificate:
    """A lower bound on F for a whole branch, with a term for each node, which is its *worth*.

    However `picks` or fewer of the `nodes` are chosen, F is at least `base` less their `worths`. There are more nodes
    than picks. `scores` ranks them by how likely each is to be in the best choice.
    """

    nodes: Ints
    picks: int
    base: float
    worths: Floats
    scores: Floats

    @cached_property
    def _ranked(self) -> Floats:
        return np.sort(self.worths)[::-1]

    @cached_property
    def bound(self) -> float:
        return self.base - float(self._ranked[: self.picks].sum())

    @cached_property
    def has_bound(self) -> bool:
        return bool(np.isfinite(self.base) and np.isfinite(self.worths).all())

    def worths_of(self, nodes: Ints) -> Floats:
        """Of some of its nodes. Without a bound, they could be anything."""
        return self.worths[np.searchsorted(self.nodes, nodes)] if self.has_bound else np.full(len(nodes), np.inf)

    def capping(self, relaxed: "Certificate", nodes: Ints) -> "Certificate":
        """With these gains as a cap on a relaxation's worths, and as the worths of the `nodes` that it left out.

        The relaxation bounds F with some of the picks, and the others then gain no more than they do now.
        """
        worths = self.worths_of(nodes)
        scores = np.zeros(len(nodes))
        places = np.searchsorted(nodes, relaxed.nodes)
        worths[places] = np.minimum(worths[places], relaxed.worths)
        scores[places] = relaxed.scores
        return Certificate(nodes, self.picks, relaxed.base, worths, scores)

    def with_each(self) -> Floats:
        """The bound on the choices that hold each node."""
        return self.bound + np.maximum(self._ranked[self.picks - 1] - self.worths, 0)

    def without_each(self) -> Floats:
        """The bound on the choices that lack each node."""
        return self.bound + np.maximum(self.worths - self._ranked[self.picks], 0)

    def scores_by_node(self, nodes: int) -> Floats:
        scores = np.zeros(nodes)
        scores[self.nodes] = self.scores
        return scores
