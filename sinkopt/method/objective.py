"""What every search minimises: F(A) = Σ s_i h(i, kept ∪ A), over sets A of allowed nodes.

The paper has one walker at each node, no loops, and nothing kept or forbidden. Everywhere in `method`, a set's
`members` are its added nodes, and its size counts only those.
"""

import threading
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from sinkopt.errors import Fix, SinkoptError, name_some
from sinkopt.method.work import WorkModel
from sinkopt.walk.arrival import require_connected
from sinkopt.walk.chain import Chain, Labels, Members
from sinkopt.walk.endings import Endings, direct_chances, refined_chances
from sinkopt.walk.energy.blends import Blends, energy_margin
from sinkopt.walk.energy.shares import Block
from sinkopt.walk.energy.spreading import Spreading
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green
from sinkopt.walk.hitting import direct_hitting_times, refined_hitting_times
from sinkopt.walk.sources import Sources, walkers_at
from sinkopt.walk.updates import batch
from sinkopt.walk.updates.afresh import Afresh, afresh_work
from sinkopt.walk.updates.batch import Batch, Evaluation
from sinkopt.walk.updates.rounding import MARGIN, TOLERANCE, pick_tolerance
from sinkopt.walk.updates.shrinking import Shrinking
from sinkopt.walk.updates.swaps import LeavingOut, swap_costs

Sets = Sequence[Sequence[int]] | Ints

_KEEP_NONE = Fix("Keep no node", {"keep": ()})
_FORBID_NONE = Fix("Forbid no node", {"forbid": ()})
_WIDEST_COST_RATIO = 1e13
_WIDEST_MARGIN = 0.01


class Disconnected(SinkoptError):
    """The refusal of an undirected graph in pieces. Its `objective` has the chain and the marks, but no F."""

    def __init__(self, refusal: SinkoptError, objective: "Objective") -> None:
        super().__init__(str(refusal), *refusal.fixes)
        self.objective = objective

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return SinkoptError, (str(self), *self.fixes)


class Objective:
    """The function F for one walk, with its sources and its kept and forbidden nodes.

    The searches ask it for F, gains, swaps and the floor, and it holds the one factorisation that they all come from.
    Arrays are by node. An F is ∞, and a gain −∞, at a node that cannot join the set in question.
    """

    def __init__(
        self,
        chain: Chain,
        sources: Sources = None,
        keep: Iterable[Hashable] | None = (),
        forbid: Iterable[Hashable] | None = (),
    ) -> None:
        self.chain = chain
        self.nodes = chain.size
        self.sources = walkers_at(chain, sources)
        self.kept = chain.indices(() if keep is None else keep, "kept sinks", _KEEP_NONE)
        self.forbidden = chain.indices(() if forbid is None else forbid, "forbidden nodes", _FORBID_NONE)
        if both := sorted(set(self.kept) & set(self.forbidden)):
            raise SinkoptError(
                f"A node cannot be both kept and forbidden, as {name_some(chain.named(both))} would be. "
                "Take it off one of the two lists.",
                _FORBID_NONE,
                _KEEP_NONE,
            )
        if len(self.forbidden) == self.nodes:
            raise SinkoptError("Every node is forbidden, so none can be a sink. Forbid fewer.", _FORBID_NONE)
        try:
            require_connected(chain, self.kept)
        except SinkoptError as refusal:
            if chain.directed or chain.size == 1:  # a directed graph has been offered its closed classes
                raise
            raise Disconnected(refusal, self) from None
        self.candidates: Ints = np.setdiff1d(np.arange(self.nodes), [*self.kept, *self.forbidden])
        self.pick_tolerance = pick_tolerance(self.nodes)
        self._factorised: Green | None = None
        self._lock = threading.Lock()

    @property
    def is_the_papers(self) -> bool:
        """Whether a vertex cover is optimal, with F = N − its size."""
        return not (self.kept or self.forbidden or self.chain.loops.any()) and self.starts_everywhere

    @property
    def starts_everywhere(self) -> bool:
        return bool((self.sources == 1).all())

    def sinks(self, members: Iterable[int]) -> Members:
        """The whole set: the kept sinks, then these."""
        return (*self.kept, *members)

    def named_sinks(self, members: Iterable[int]) -> Labels:
        return self.chain.named(self.sinks(members))

    # One set, to the last digit

    def hitting_times(self, members: Sequence[int]) -> Floats:
        sinks = self.sinks(members)
        if members and len(sinks) < self.nodes:
            refined = refined_hitting_times(self._green, members)
            if refined is not None:
                return refined
        return direct_hitting_times(self.chain, sinks)

    def cost(self, members: Sequence[int]) -> float:
        return float((self.sources * self.hitting_times(members)).sum())

    def endings(self, members: Sequence[int]) -> Endings:
        """Which of the whole set's sinks take the walkers."""
        refined = refined_chances(self._green, members) if members else None
        return Endings.of(refined or direct_chances(self.chain, self.sinks(members)), self.sources)

    # Many sets and moves, each to within a tie

    @cached_property
    def single_costs(self) -> Floats:
        """F with each node as the only one added."""
        if not len(self.candidates):
            return np.full(self.nodes, np.inf)
        costs = batch.single_costs(self._green)
        allowed = costs[self.candidates]
        if not allowed.max() < _WIDEST_COST_RATIO * max(allowed.min(), self.sources.sum()):
            raise SinkoptError(
                "Walkers take over 10¹³ times longer to reach some nodes than others, which is too wide a range "
                "to compare sets in floating point. Ignore the weights or directions, or narrow the weights."
            )
        return costs

    def best_alone_first(self, nodes: Ints) -> Ints:
        return nodes[np.argsort(self.single_costs[nodes], kind="stable")]

    @cached_property
    def worst_single(self) -> float:
        """F_max."""
        return float(self.single_costs[self.candidates].max()) if len(self.candidates) else self.cost(())

    @cached_property
    def opening_cost(self) -> float:
        """What a first pick's gain is measured from: F of the kept sinks or, with none, F_max."""
        return self.cost(()) if self.kept else self.worst_single

    def costs(self, sets: Sets) -> Floats:
        """F of each of some non-empty sets of one size."""
        if len(sets) and len(sets[0]) == 1:
            return self.single_costs[np.asarray(sets)[:, 0]]
        return batch.costs_of(self._green, sets)

    def costs_after(self, sets: Sequence[Sequence[int]]) -> Floats:
        """F(A ∪ {j}) for each of some non-empty sets A of one size, and every node j."""
        return batch.costs_after(self._green, sets)

    def gains(self, members: Sequence[int]) -> Floats:
        """F(A) − F(A ∪ {j}) for every node j."""
        if not members:
            return self.opening_cost - self.single_costs
        _, evaluation = next(self.evaluations([members]))
        return evaluation.gains[0]

    def evaluations(self, sets: Sets) -> Iterator[tuple[int, Evaluation]]:
        """F, h and the gains of non-empty sets of one size, a few at a time, with the offset of each few."""
        return batch.evaluations(self._green, sets)

    def swaps(self, members: Sequence[int], tolerance: float = TOLERANCE) -> tuple[Floats, Floats]:
        """F(A − a) for each member a, and F(A − a + j) for each a and node j. The last member cannot be deleted."""
        if len(members) > 1:
            return swap_costs(self._green, members, tolerance)
        swapped = self.single_costs[None].copy()
        swapped[0, members[0]] = np.inf
        return np.array([np.inf]), swapped

    # The floor

    def floor(self, size: int) -> float:
        """No `size` added nodes do better. Each walker must leave its node, and no set beats all allowed nodes."""
        left = max(0, len(self.candidates) - size)
        return max(float(self._departures_left[left]), self._cost_of_all)

    @cached_property
    def departures(self) -> Floats:
        """s_i τ_i: the steps that a node's walkers need just to leave it. τ is 1 without a loop."""
        leaving = self.chain.leaving
        return self.sources * np.divide(self.chain.degrees, leaving, out=np.ones(self.nodes), where=leaving > 0)

    @cached_property
    def _departures_left(self) -> Floats:
        """By how many candidates are left out of the set. Sums, since a difference would lose digits."""
        unavoidable = self.departures[list(self.forbidden)].sum()
        return np.cumsum([unavoidable, *np.sort(self.departures[self.candidates])])

    @cached_property
    def _cost_of_all(self) -> float:
        if not self.forbidden:
            return 0.0
        return float(self.sources @ direct_hitting_times(self.chain, self.sinks(self.candidates.tolist())))

    # Sets that change a node at a time, for the searches' inner loops

    def growing(self, sets: Sets, capacity: int = 0) -> Iterator[tuple[int, Batch]]:
        """Non-empty sets of one size, a batch at a time. A batch is quick, and right only to within its noise."""
        return batch.batches(self._green, sets, capacity)

    def afresh(self, members: Sequence[int] | Ints) -> Afresh:
        """One set from a factorisation of its own, for where the noise is not negligible."""
        return Afresh(self._green, members)

    def shrinking(self, members: Sequence[int]) -> Shrinking:
        return Shrinking(self.chain, self.sources, self.kept, members)

    def noise(self, members: Sequence[int]) -> float:
        """The most that rounding can move an F which is found by updates from any of these nodes."""
        return float(self._green.noise[list(members)].max())

    def negligible(self, noise: Any, cost: Any, tolerance: float = TOLERANCE) -> Any:
        """Whether an error of `noise` is too small to matter to an F of `cost` or more. Takes numbers or arrays."""
        return self._green.negligible(noise, cost, tolerance)

    def snapped(self, costs: Floats) -> Floats:
        """Values of F from updates, with 0 for those that differ from it only by rounding."""
        return self._green.snapped(costs)

    @property
    def zero(self) -> float:
        """An F from updates is truly 0 if it is below this."""
        return self._green.zero

    # F from below

    def has_relaxations(self, cost: float) -> bool:
        """Whether rounding leaves enough of the tight bound and the walkers' bound, where F is about `cost`."""
        green = self._green
        return bool(np.isfinite(green.noise).all()) and MARGIN * green.total < _WIDEST_MARGIN * cost

    def has_energy(self, cost: float) -> bool:
        """The same for the quick bound, which also needs an undirected walk."""
        return energy_margin(self._green) < _WIDEST_MARGIN * cost

    def block(self, forced: Members, nodes: Ints) -> Block:
        return Block.of(self._green, forced, nodes)

    def leaving_out(self, members: Sequence[int] | Ints) -> LeavingOut:
        return LeavingOut(self._green, members)

    def blends(self) -> Blends:
        return Blends(self._green)

    def spreading(self) -> Spreading:
        return Spreading(self._green)

    @cached_property
    def work(self) -> WorkModel:
        green = self._green
        return WorkModel(self.nodes, green.matrix is not None, afresh_work(green), green.solve_work)

    @property
    def _green(self) -> Green:
        """The one factorisation, made on first use."""
        with self._lock:
            if self._factorised is None:
                self._factorised = Green(self.chain, self.sources, self.kept, self.forbidden)
            return self._factorised

    def __getstate__(self) -> dict[str, Any]:
        """Results hold their objective. They pickle without its factorisation, which is made again on demand."""
        return {**self.__dict__, "_factorised": None, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.Lock())
