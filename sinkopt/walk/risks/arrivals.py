"""How many walkers have arrived after t steps. Those still under way are sᵀ P_Aᵗ 1."""

import math
import threading
from typing import Any

import numpy as np

from sinkopt.progress import report
from sinkopt.walk.risks.fixed_sinks import FixedSinks

_WORK = 3e8
_WORK_OF_A_CALL = 6000
_NOBODY = 1e-17
_TIE = 1e-12


class Arrivals:
    """The walkers' progress, followed step by step as far as it is asked for, up to `most_steps`.

    Past that it is extrapolated. The tail is then taken as geometric, at the one rate that gives the remaining walkers
    their exact mean time. That rate tends to the Perron eigenvalue of P_A.
    """

    def __init__(self, fixed: FixedSinks) -> None:
        walking = np.setdiff1d(np.flatnonzero(fixed.visited), fixed.sinks)
        self._step = fixed.chain.transitions()[walking][:, walking].T.tocsr()
        self._times = fixed.times[walking]
        self._spread = fixed.sources[walking] / fixed.sources.sum()
        self._under_way = [float(self._spread.sum())]
        self._lock = threading.Lock()
        self.most_steps = max(100, int(_WORK / (self._step.nnz + len(walking) + _WORK_OF_A_CALL)))

    def within(self, steps: int) -> float:
        """The share of the walkers that have arrived within so many steps."""
        self._follow(steps, _NOBODY)
        beyond = steps - (len(self._under_way) - 1)
        under_way = self._under_way[steps] if beyond <= 0 else self._under_way[-1] * math.exp(-self._rate() * beyond)
        return max(0.0, 1 - under_way)

    def steps_for(self, share: float) -> int:
        """The fewest steps within which this share of the walkers have arrived. It must be under 1."""
        left = (1 - share) * (1 + _TIE)
        self._follow(self.most_steps, left)
        if self._under_way[-1] <= left:
            return int(np.argmax(np.array(self._under_way) <= left))
        return self.most_steps + math.ceil(math.log(self._under_way[-1] / left) / self._rate())

    def is_extrapolated(self, steps: int) -> bool:
        self._follow(steps, _NOBODY)
        return steps > self.most_steps and self._under_way[-1] > _NOBODY

    def _follow(self, steps: int, left: float) -> None:
        """For so many steps, or until at most this share is `left`."""
        with self._lock:
            while len(self._under_way) <= min(steps, self.most_steps) and self._under_way[-1] > left:
                if len(self._under_way) % 200 == 0:
                    report("Following the slowest walkers", len(self._under_way) / self.most_steps)
                self._spread = self._step @ self._spread
                self._under_way.append(float(self._spread.sum()))

    def _rate(self) -> float:
        """Minus the logarithm of the factor by which the tail falls in a step."""
        steps_left = float(self._spread @ self._times)
        return -math.log1p(-self._under_way[-1] / steps_left) if steps_left > self._under_way[-1] else math.inf

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.Lock())
