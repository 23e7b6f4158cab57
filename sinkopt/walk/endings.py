"""Which sink takes a walker. One from node i ends at the sink a with chance φ_ia = (M W_·a)_i."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.elimination import Factor
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.updates.bordered import Bordered

_BORDER_LIMIT = 50
_SOLVED_AT_ONCE = 64
_TIE = 1e-9


@dataclass(frozen=True)
class Endings:
    """Where the walkers end: each sink's share of them, and each node's likeliest sink.

    `shares` has each sink's fraction of the walkers, those that start on it included.

    For each node, `likeliest` is the place among the sinks of the one with the greatest `chance`, and the earliest if
    several are `tied`.
    """

    shares: Floats
    likeliest: Ints
    chance: Floats
    tied: NDArray[np.bool_]

    @classmethod
    def of(cls, chances: Iterable[Floats], sources: Floats) -> "Endings":
        """From φ_·a for each sink a in turn, so that all of φ is never held at once."""
        shares = []
        likeliest = np.zeros(len(sources), dtype=np.intp)
        best = np.zeros(len(sources))
        second = np.zeros(len(sources))
        for place, chance in enumerate(chances):
            shares.append(sources @ chance)
            second = np.maximum(second, np.minimum(best, chance))
            ahead = chance > best + _TIE
            likeliest[ahead] = place
            best[ahead] = chance[ahead]
        return cls(np.array(shares) / sources.sum(), likeliest, best, second >= best - _TIE)


def chances_in_blocks(chain: Chain, factor: Factor, sinks: Ints) -> Iterator[tuple[slice, Floats]]:
    """φ's columns for a few of the sinks at a time, with their places among the sinks. The sinks' own rows are 0.

    `factor` must be grounded at these sinks.
    """
    entering = chain.weights[:, sinks].tocsc()
    for first in range(0, len(sinks), _SOLVED_AT_ONCE):
        report("Following the walkers to their sinks", first / len(sinks))
        places = slice(first, first + _SOLVED_AT_ONCE)
        yield places, factor.solve(entering[:, places].toarray())


def direct_chances(chain: Chain, sinks: Sequence[int] | Ints, factor: Factor | None = None) -> Iterator[Floats]:
    """φ_·a for each sink, from a `factor` that is grounded at the sinks, or else from a new one."""
    nodes = np.array(sinks)
    for places, chances in chances_in_blocks(chain, factor or factorise_grounded(chain, nodes, once=True), nodes):
        chances[nodes[places], np.arange(chances.shape[1])] = 1
        yield from chances.T


def refined_chances(green: Green, added: Sequence[int]) -> list[Floats] | None:
    """The same from g, the kept sinks first. None where a step of refinement shows that digits were lost."""
    sinks = [*green.kept, *added]
    if len(sinks) > _BORDER_LIMIT or np.isinf(green.noise[list(added)]).any():
        return None
    bordered = Bordered(green, added)

    def correction(chance: Floats) -> Floats:
        return bordered.apply(-green.laplacian_of(chance))

    chances = []
    for sink in sinks:
        chance = np.zeros(green.size)
        chance[sink] = 1
        chance += correction(chance)
        if not np.abs(correction(chance)).max() < _TIE / 10:
            return None
        chances.append(np.where(chance < _TIE / 1000, 0, np.minimum(chance, 1)))
    return chances
