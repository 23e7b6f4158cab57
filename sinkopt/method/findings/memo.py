"""Slow work that several searches, or one search at several K, would each do again."""

import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")

_LEAST_SECONDS_KEPT = 0.005


class Memo:
    """A cache with one outcome of each kind of work: the latest that was slow.

    `spared` counts the seconds that it has saved.
    """

    def __init__(self) -> None:
        self._kept: dict[str, tuple[Hashable, Any, float]] = {}
        self.spared = 0.0

    def recall(self, kind: str, key: Hashable, work: Callable[[], T]) -> T:
        """The outcome of `work`, which `key` must settle."""
        outcome: T
        kept = self._kept.get(kind)
        if kept and kept[0] == key:
            _, outcome, seconds = kept
            self.spared += seconds
            return outcome
        start = time.perf_counter()
        outcome = work()
        seconds = time.perf_counter() - start
        if seconds > _LEAST_SECONDS_KEPT:
            self._kept[kind] = key, outcome, seconds
        return outcome
