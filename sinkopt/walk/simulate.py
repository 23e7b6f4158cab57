"""Real random walkers, whose mean total of steps estimates F."""

import random
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.dense import Floats

_LEAST_ROUNDS, _MOST_ROUNDS = 20, 300


@dataclass(frozen=True)
class Simulation:
    """Rounds of walkers' paths. Each round's total of steps, times `scale`, is an unbiased estimate of F.

    `scale` is 1 when a walker leaves every node, and larger when a round takes a random sample of them.
    """

    rounds: tuple[tuple[Sequence[int], ...], ...]
    scale: float

    def running_mean(self) -> tuple[Floats, Floats]:
        """The mean after each round, and its standard error (not a number after the first)."""
        totals = self.scale * np.array([sum(len(path) - 1 for path in paths) for paths in self.rounds], dtype=float)
        seen = np.arange(1, len(totals) + 1)
        means = np.cumsum(totals) / seen
        spread = np.maximum(np.cumsum(totals**2) - seen * means**2, 0)
        return means, np.sqrt(spread / np.where(seen > 1, seen * (seen - 1), np.nan))


def simulate(chain: Chain, sinks: Sequence[int], cost: float, seed: int = 0, steps: int = 400_000) -> Simulation:
    """Walk about `steps` steps in all. `cost`, the exact F, only sizes the rounds ahead of time.

    No walk is cut short and no round is dropped for being long, since either would bias the mean.
    """
    is_sink = set(sinks)
    starts = [node for node in range(chain.size) if node not in is_sink]
    if not starts:
        raise SinkoptError("Every node is a sink, so no walker has anywhere to go. Choose a smaller K.")
    walkers = min(len(starts), 2000, int(steps / _LEAST_ROUNDS / (cost / len(starts))))
    if walkers < 1:
        raise SinkoptError(
            f"A walker needs {cost / len(starts):,.0f} steps on average here, too many to animate "
            f"(the limit is {steps // _LEAST_ROUNDS:,}). More sinks would shorten the walks."
        )
    scale = len(starts) / walkers
    cuts = chain.weights.indptr[1:-1]
    heads = [part.tolist() for part in np.split(chain.weights.indices, cuts)]
    odds = [(np.cumsum(part)[:-1] / part.sum()).tolist() for part in np.split(chain.weights.data, cuts)]
    dice = random.Random(seed)

    def walk(node: int) -> list[int]:
        path = [node]
        while node not in is_sink:
            node = heads[node][bisect(odds[node], dice.random())]
            path.append(node)
            if len(path) > 10 * steps:
                raise SinkoptError(f"One walker was still going after {10 * steps:,} steps. Try more sinks.")
        return path

    rounds = []
    planned = min(_MOST_ROUNDS, max(_LEAST_ROUNDS, int(steps * scale / cost)))
    for done in range(planned):
        report("Simulating walkers", done / planned)
        rounds.append(tuple(walk(node) for node in (starts if scale == 1 else dice.sample(starts, walkers))))
    return Simulation(tuple(rounds), scale)
