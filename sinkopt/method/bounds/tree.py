"""Best-first branch and bound. The least bound among its open branches is true at every moment."""

import heapq
from collections.abc import Iterator

from sinkopt.method.bits import as_bits
from sinkopt.method.bounds.bounding import Bounding
from sinkopt.method.bounds.branch import Branch
from sinkopt.walk.factor.dense import Ints

MOST_BYTES = 100e6
MOST_RESTING_BYTES = 8e6


class Tree:
    """The open branches of the search for the optimum at one size.

    A branch stays open until its children are in place, so the work may be cut off anywhere and taken up again.

    While memory is short, the newest branches go first, which keeps their number down.
    """

    def __init__(self, candidates: Ints, size: int, bound: float) -> None:
        self._waiting: list[tuple[float, int, Branch]] = []
        self._in_hand = [Branch((), as_bits(candidates), size, bound)]
        self._made = 0
        self._bytes = 0

    @property
    def bound(self) -> float:
        """Infinite once no branch is open."""
        bounds = [branch.bound for branch in self._in_hand] + [bound for bound, _, _ in self._waiting[:1]]
        return min(bounds, default=float("inf"))

    def grow(self, bounding: Bounding) -> Iterator[None]:
        """Yields each time that the bound may have risen."""
        while self._in_hand or self._waiting:
            if not self._in_hand:
                self._in_hand.append(self._waiting[0][2])
                self._bytes -= heapq.heappop(self._waiting)[2].nbytes
            self._in_hand[-1:] = yield from bounding.work_on(self._in_hand[-1])
            while self._in_hand and self._bytes < MOST_BYTES:
                self._set_aside(self._in_hand[-1])
                self._in_hand.pop()
            yield

    def rest(self) -> bool:
        """Give up what only saves time, until little is held. Returns whether that was enough."""
        for _, _, branch in sorted(self._waiting, reverse=True):
            if self._bytes <= MOST_RESTING_BYTES:
                break
            self._bytes -= branch.nbytes
            branch.forget_relaxations()
            self._bytes += branch.nbytes
        for branch in self._in_hand[:-1]:
            branch.forget_relaxations()
        return self._bytes <= MOST_RESTING_BYTES

    def _set_aside(self, branch: Branch) -> None:
        self._made += 1
        self._bytes += branch.nbytes
        heapq.heappush(self._waiting, (branch.bound, -self._made, branch))
