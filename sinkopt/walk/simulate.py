"""Real random walkers, whose mean total of steps estimates F."""

import random
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats
from sinkopt.walk.hitting import hitting_time_variances

_LEAST_ROUNDS = 20
_MOST_ROUNDS = 300


@dataclass(frozen=True)
class Simulation:
    """Rounds of walkers' paths. Each round's total of steps, times `scale`, is an unbiased estimate of F.

    One walker leaves every source, unless they are `sampled`: where walks are long, or sources differ in number.
    """

    rounds: tuple[tuple[Sequence[int], ...], ...]
    scale: float
    sampled: bool

    def running_mean(self) -> Floats:
        """The estimate of F after each round."""
        totals = self.scale * np.array([sum(map(len, paths)) - len(paths) for paths in self.rounds], dtype=float)
        return np.cumsum(totals) / np.arange(1, len(totals) + 1)

    def standard_errors(self, chain: Chain, sources: Floats, sinks: Sequence[int], times: Floats) -> Floats:
        """Those of the running mean, worked out from the walk and its hitting `times`.

        The rounds' own spread would not do: a few of them can agree by luck, and claim an error of 0.
        """
        starts = np.setdiff1d(np.flatnonzero(sources), sinks)
        walkers = len(self.rounds[0])
        shares = sources[starts] / sources[starts].sum()
        within_a_start = shares @ hitting_time_variances(chain, sinks, times)[starts]
        between_starts = shares @ (times[starts] - shares @ times[starts]) ** 2
        if shares.min() == shares.max():  # then no source is drawn twice in a round
            between_starts *= (len(starts) - walkers) / max(len(starts) - 1, 1)
        variance = self.scale**2 * walkers * (within_a_start + between_starts)
        return np.sqrt(variance / np.arange(1, len(self.rounds) + 1))


def simulate(
    chain: Chain,
    sources: Floats,
    sinks: Sequence[int],
    cost: float,
    seed: int = 0,
    steps: int = 400_000,
    most_rounds: int = _MOST_ROUNDS,
) -> Simulation:
    """Walk about `steps` steps in all. `cost`, the exact F, only sizes the rounds ahead of time.

    No walk is cut short and no round is dropped for being long, since either would bias the mean.
    """
    is_sink = set(sinks)
    starts = [node for node in np.flatnonzero(sources).tolist() if node not in is_sink]
    if not starts:
        raise SinkoptError("Every walker starts on a sink, so none has anywhere to go. Choose a smaller K.")
    numbers = sources[starts]
    mean_walk = cost / numbers.sum()
    walkers = min(len(starts), 2000, int(steps / _LEAST_ROUNDS / mean_walk))
    if walkers < 1:
        raise SinkoptError(
            f"A walker needs {mean_walk:,.0f} steps on average here, too many to animate "
            f"(the limit is {steps // _LEAST_ROUNDS:,}). More sinks would shorten the walks."
        )
    transitions = chain.transitions().sorted_indices()
    cuts = transitions.indptr[1:-1]
    heads = [part.tolist() for part in np.split(transitions.indices, cuts)]
    odds = [np.cumsum(part)[:-1].tolist() for part in np.split(transitions.data, cuts)]
    dice = random.Random(seed)
    uneven = bool(numbers.min() < numbers.max())
    roll = dice.random

    def setting_out() -> list[int]:
        if uneven:
            return dice.choices(starts, numbers.tolist(), k=walkers)
        return starts if walkers == len(starts) else dice.sample(starts, walkers)

    def walk(node: int) -> list[int]:
        path = [node]
        for _ in repeat(None, 10 * steps):
            node = heads[node][bisect(odds[node], roll())]
            path.append(node)
            if node in is_sink:
                return path
        raise SinkoptError(f"One walker was still going after {10 * steps:,} steps. Try more sinks.")

    rounds = []
    planned = min(most_rounds, max(_LEAST_ROUNDS, int(steps / (walkers * mean_walk))))
    for done in range(planned):
        report("Simulating walkers", done / planned)
        rounds.append(tuple(walk(node) for node in setting_out()))
    return Simulation(tuple(rounds), float(numbers.sum()) / walkers, uneven or walkers < len(starts))
