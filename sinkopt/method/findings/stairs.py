"""The stairs that have been proved for one objective. `starters.staircase` says what a stair is, and finds one."""

import threading
from typing import Any

from sinkopt.method.budget import Budget
from sinkopt.method.objective import Objective
from sinkopt.method.starters.staircase import DEFAULT_MOST_M, Stair, next_stair
from sinkopt.method.work import BRIEF_WORK, QUICK_WORK


class Stairs:
    """The best sets of sizes 1, 2, 3 and so on, as far as a fixed amount of work for each size proves them."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        self._tried: list[Stair | None] = []  # it ends in None once a size has taken too much work
        self._further: list[Stair] = []
        self._spare_work = QUICK_WORK
        self._lock = threading.RLock()  # abandoned work may still be running in another thread

    def known(self) -> list[Stair]:
        """As many as any search so far has proved. It does no work."""
        return [*filter(None, self._tried), *self._further]

    def up_to(self, largest: int) -> list[Stair]:
        """Those of sizes 1 to `largest` that are quick to prove. Sizes that no default ν can use get less work."""
        with self._lock:
            tried = self._tried
            while len(tried) < largest and (not tried or tried[-1] is not None):
                work = BRIEF_WORK if len(tried) >= DEFAULT_MOST_M else QUICK_WORK
                below = tried[-1] if tried else None
                tried.append(next_stair(self._objective, below, _budget(len(tried) + 1, work)))
            return [stair for stair in tried[:largest] if stair is not None]

    def reaching(self, threshold: float, largest: int) -> list[Stair]:
        """Those that a default ν can use, as far as the first whose F is within `threshold`."""
        for size in range(1, min(largest, DEFAULT_MOST_M) + 1):
            stairs = self.up_to(size)
            if stairs[-1].costs[0] <= threshold:
                break
        return stairs

    def highest(self, largest: int) -> Stair:
        """The highest within quick reach. The sizes that had less work share one more `QUICK_WORK`."""
        with self._lock:
            self.up_to(largest)
            known = self.known()
            while DEFAULT_MOST_M <= len(known) < largest and self._spare_work:
                budget = _budget(len(known) + 1, self._spare_work)
                if stair := next_stair(self._objective, known[-1], budget):
                    self._spare_work = budget.left
                    self._further.append(stair)
                    known.append(stair)
                else:
                    self._spare_work = 0
            return known[:largest][-1]

    def settle(self, threshold: float, largest: int) -> bool:
        """Whether the known stairs tell the least size whose F is within `threshold`, or that it exceeds `largest`."""
        stairs = self.known()
        return len(stairs) >= largest or stairs[-1].costs[0] <= threshold

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.RLock())


def _budget(size: int, work: float) -> Budget:
    return Budget(f"Finding the best sets of {size} nodes", work)
