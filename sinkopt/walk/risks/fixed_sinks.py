"""One set of sinks with a factorisation of its own, from which every risk is worked out."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sinkopt.errors import SinkoptError
from sinkopt.walk.arrival import may_never_arrive, require_arrival
from sinkopt.walk.chain import Chain
from sinkopt.walk.endings import Endings, direct_chances
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.diagonal import InverseEntries
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.risks.stranding import Stranding
from sinkopt.walk.updates.rounding import TOLERANCE

_FEW_NODES = 200


class FixedSinks:
    """A walk, its sources and its sinks. Every walker must arrive, but the graph need not be connected.

    M is the inverse of L without the sinks' rows and columns, padded with zeros.

    Attributes
    ----------
    visited
        Whether some walker can come to each node.
    unsafe
        Whether a walker that started at each node might never arrive. None does start there, so M leaves them out.
    times, visits, cost
        h = M d, v = Mᵀs and F.
    """

    def __init__(self, chain: Chain, sources: Floats, sinks: Sequence[int]) -> None:
        self.chain = chain
        self.sources = sources
        self.sinks: Ints = np.array(sinks, dtype=np.intp)
        self.visited = require_arrival(chain, sinks, np.flatnonzero(sources))
        self.unsafe = may_never_arrive(chain, sinks)
        with np.errstate(all="ignore"):
            self.factor = factorise_grounded(chain, np.union1d(self.sinks, np.flatnonzero(self.unsafe)), once=True)
            self.times = self.factor.solve(chain.degrees)
            self.visits = self.factor.solve(sources, transposed=True)
        if not np.isfinite(self.times).all():
            raise SinkoptError("Walkers take too many steps to compute with. Ignore the weights or directions.")
        self.cost = float(sources @ self.times)

    @cached_property
    def endings(self) -> Endings:
        return Endings.of(direct_chances(self.chain, self.sinks, self.factor), self.sources)

    @cached_property
    def entries(self) -> InverseEntries:
        return InverseEntries(self.factor, at_arcs=True)

    @cached_property
    def stranding(self) -> Stranding:
        return Stranding(self.chain, self.sinks)

    def in_doubt(self, costs: Floats, noise: Floats) -> NDArray[np.bool_]:
        """Which values of F, found by an update whose rounding is at most `noise`, must be solved afresh.

        On a long ring that noise grows as N², and no more is asked of a large graph, where a solve takes long.
        """
        tolerance = TOLERANCE * max(1, self.chain.size / _FEW_NODES) ** 2
        return ~(np.isfinite(costs) & (noise <= tolerance * costs))
