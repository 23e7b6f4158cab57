"""F as a quadratic in the sinks' shares of the walkers, for any walk.

Let S be some sinks, M their inverse, h = M d and v = Mᵀs. Add the sinks A, and let y_j walkers end at each j in A.
They are spared h_j steps each, and so are their visits to other nodes:

    F(S ∪ A) = F(S) − hᵀy,     and the visits to node j are d_j (v − Mᵀy)_j.

A sink has no visits, and any other node takes no walkers. So y_j (Mᵀy − v)_j = 0 at every node, and for any t

    F(S ∪ A) = F(S) − hᵀy + Σ t_j y_j (Mᵀy − v)_j.

The t_j are Lagrange multipliers. With all of them equal, this is the energy of `blends` with M made symmetric. With
t_j = h_j / v_j it is convex in y, and its least value on any one node is exact, however uneven the weights.

With no sinks yet, g stands for M and y holds all the walkers. Then (gᵀy − v)_j is the same at every sink. It is the
visits to g's ground per unit of weight, which are not negative. The sum above is then F at t_j = vol / Σs, and no
more than F at any smaller t_j.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green
from sinkopt.walk.updates.bordered import Bordered
from sinkopt.walk.updates.rounding import MARGIN

_FEWEST_VISITS = 1e-9  # as a share of the most that a node could have


class Block(NamedTuple):
    """That quadratic on a few candidate nodes, in the shares μ = y / Σs.

    F ≥ constant − spared·μ + Σ t_j μ_j `unvisited`_j·(1, μ), for any multipliers t up to `most`. Each row of
    `unvisited` is right to within its `rounding`. `guess` is a good t to begin with.
    """

    constant: float
    spared: Floats
    unvisited: Floats
    rounding: Floats
    most: float
    guess: Floats

    @classmethod
    def of(cls, green: Green, forced: Sequence[int], nodes: Ints) -> "Block":
        """For the sets that hold the `forced` nodes, and choose the rest among `nodes`."""
        walkers = green.walkers
        matrix = green.block(nodes)
        times = green.times
        visits = green.visits[nodes]
        farthest = 0.0
        if len(forced):
            bordered = Bordered(green, forced)
            drains = bordered.solve(bordered.rows)
            matrix -= bordered.columns[:, nodes].T @ drains[:, nodes]
            times = times - (drains @ green.degrees) @ bordered.columns
            visits = visits - (bordered.columns @ green.sources) @ drains[:, nodes]
            if not len(green.kept):
                farthest = float(green.diagonal[list(forced)].max())
        round_trip = green.volume * farthest
        constant = float(green.sources @ times) - MARGIN * (green.total + walkers * round_trip)
        spared = walkers * (times[nodes] + MARGIN * (green.times[nodes] + round_trip))
        unvisited = walkers * np.column_stack([-visits, walkers * matrix.T])
        most_visits = walkers * (green.diagonal[nodes] + farthest)
        most = np.inf if len(forced) or len(green.kept) else green.volume / walkers
        enough_visits = np.maximum(visits, _FEWEST_VISITS * most_visits)
        guess = np.divide(times[nodes], enough_visits, out=np.full(len(nodes), most), where=enough_visits > 0)
        return cls(constant, spared, unvisited, MARGIN * walkers * most_visits, most, np.minimum(guess, most))

    @property
    def whole(self) -> bool:
        """Whether the shares sum to 1, as they do when there are no other sinks."""
        return self.most < np.inf

    def on(self, places: Ints) -> "Block":
        unvisited = self.unvisited[np.ix_(places, np.append(0, places + 1))]
        return Block(
            self.constant, self.spared[places], unvisited, self.rounding[places], self.most, self.guess[places]
        )

    def matrix(self, multipliers: Floats) -> Floats:
        """The symmetric C for which F ≥ (1, μ)ᵀ C (1, μ)."""
        first_row = np.append(self.constant, -self.spared - np.abs(multipliers) * self.rounding)
        rows = np.vstack([first_row, multipliers[:, None] * self.unvisited])
        return (rows + rows.T) / 2
