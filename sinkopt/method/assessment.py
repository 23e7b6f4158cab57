"""The public assessment: everything about one fixed set of sinks, whoever chose it."""

import math
import warnings
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.objective import Objective
from sinkopt.method.ties import ceiling, settled, tied_for_least
from sinkopt.notices import Notice
from sinkopt.walk.chain import Chain, Labels, Members
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.risks.arrivals import Arrivals
from sinkopt.walk.risks.fixed_sinks import FixedSinks
from sinkopt.walk.risks.lost_links import LostLinks, lost_links
from sinkopt.walk.risks.lost_sinks import LostSinks

if TYPE_CHECKING:
    from pandas import DataFrame

CHEAP_SWAP = 0.01
"""A swap is cheap if it raises F by less than this share."""


class Substitutes(NamedTuple):
    """The nodes that could take one sink's place, best first, with F after each swap.

    They are all that are cheap or, if none is, the best one. There are none if no swap lets every walker arrive.
    """

    nodes: Ints
    costs: Floats


class Assessment:
    """How good one fixed set of sinks is, and how safe. `sinkopt.assess` and `Result.assess` make one.

    Each attribute is worked out when it is first read. F is infinite wherever a walker may never arrive.

    Attributes
    ----------
    sinks, cost, mean_steps
        The set, its F, and F for each walker.
    hitting_times, shares
        The expected steps from each node, and each sink's fraction of the walkers.
    sink_failures
        For each sink, F without it.
    link_failures
        A pandas table of the links, the worst to lose first: its ``source`` and ``target``, F without it as ``cost``,
        and how many nodes are ``stranded``, with no way to any sink. A loop is no link.
    swaps
        A pandas table of the swaps that raise F by less than 1%, or lower it, the best first: the ``sink``, its
        ``substitute`` and the ``cost``.
    median_steps, steps_95
        The fewest steps within which half of the walkers, and 95% of them, have arrived.
    notices
        Every change made to the graph. Each is a string with a ``kind``.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> risks = sinkopt.solve(nx.path_graph("abcde"), k=2, method="exact").assess()
    >>> risks.link_failures["stranded"].tolist()
    [1, 1, 0, 0]
    """

    def __init__(self, chain: Chain, sources: Floats, sinks: Sequence[int], forbidden: Sequence[int] = ()) -> None:
        """`sinks` are distinct indices, at least one. No `forbidden` node is offered as a substitute."""
        self.chain = chain
        self.fixed = FixedSinks(chain, sources, sinks)
        self.sinks: Labels = chain.named(sinks)
        self.cost = self.fixed.cost
        self.mean_steps = self.cost / float(sources.sum())
        self.notices: tuple[Notice, ...] = chain.notices
        self._candidates = np.setdiff1d(np.arange(chain.size), [*sinks, *forbidden])

    @classmethod
    def of(cls, objective: Objective, members: Members) -> "Assessment":
        """Of these added nodes with the kept sinks, under the objective's marks."""
        return cls(objective.chain, objective.sources, objective.sinks(members), objective.forbidden)

    def __repr__(self) -> str:
        return f"Assessment(sinks={self.sinks!r}, cost={self.cost:.10g})"

    @property
    def hitting_times(self) -> dict[Hashable, float]:
        times = np.where(self.fixed.unsafe, np.inf, self.fixed.times)
        return dict(zip(self.chain.labels, times.tolist(), strict=True))

    @property
    def shares(self) -> dict[Hashable, float]:
        return dict(zip(self.sinks, self.fixed.endings.shares.tolist(), strict=True))

    @property
    def sink_failures(self) -> dict[Hashable, float]:
        return dict(zip(self.sinks, self.lost_sinks.costs.tolist(), strict=True))

    @property
    def link_failures(self) -> "DataFrame":
        return _table(self.link_columns())

    @property
    def swaps(self) -> "DataFrame":
        return _table(self.swap_columns())

    @property
    def median_steps(self) -> int:
        return self._told(self.arrivals.steps_for(0.5))

    @property
    def steps_95(self) -> int:
        return self._told(self.arrivals.steps_for(0.95))

    def arrived(self, t: float) -> float:
        """The fraction of the walkers that have arrived within `t` steps, those that start on a sink included.

        The walkers are followed for up to about 50,000 steps, and fewer on a large graph. Past that the answer is
        extrapolated, with a warning.
        """
        if not isinstance(t, Real) or isinstance(t, bool) or not t >= 0:
            raise SinkoptError(f"The number of steps must be 0 or more, not {t!r}.")
        return 1.0 if t == math.inf else self.arrivals.within(self._told(math.floor(t)))

    def to_frame(self) -> "DataFrame":
        """A pandas table with a row for each node, the sinks first. `Result.to_frame` explains its columns.

        Where a walker might never arrive, ``hitting_time`` is infinite, and there is no ``likeliest_sink``.
        """
        import pandas as pd  # slow to import

        endings = self.fixed.endings
        nodes = list(dict.fromkeys([*self.fixed.sinks.tolist(), *range(self.chain.size)]))
        unsafe = self.fixed.unsafe[nodes]
        labels = self.chain.named(nodes)
        shares = self.shares
        places = zip(endings.likeliest[nodes].tolist(), unsafe, strict=True)
        columns = {
            "sink": [label in shares for label in labels],
            "hitting_time": np.where(unsafe, np.inf, self.fixed.times[nodes]),
            "likeliest_sink": [None if is_unsafe else self.sinks[place] for place, is_unsafe in places],
            "chance": np.where(unsafe, np.nan, endings.chance[nodes]),
            "tied": endings.tied[nodes] & ~unsafe,
            "share": [shares.get(label, 0.0) for label in labels],
            "walkers": self.fixed.sources[nodes],
        }
        return pd.DataFrame(columns, pd.Index(labels, name="node", tupleize_cols=False))

    # By index, or as plain lists, for the figures and the commands

    @cached_property
    def lost_links(self) -> LostLinks:
        """The worst first: by F, then by the nodes stranded, and then in the nodes' order."""
        links = lost_links(self.fixed)
        ends = np.sort([links.tails, links.heads], axis=0)
        order = np.lexsort((ends[1], ends[0], -links.stranded, -settled(links.costs)))
        return LostLinks(links.tails[order], links.heads[order], links.costs[order], links.stranded[order])

    @cached_property
    def lost_sinks(self) -> LostSinks:
        return LostSinks(self.fixed)

    @cached_property
    def arrivals(self) -> Arrivals:
        return Arrivals(self.fixed)

    @property
    def cheap_limit(self) -> float:
        """A swap is cheap if its F is under this."""
        return max((1 + CHEAP_SWAP) * self.cost / ceiling(1.0), np.finfo(float).tiny.item())

    def substitutes(self) -> Iterator[Substitutes]:
        """For each sink in turn."""
        for costs in self.lost_sinks.swaps(self._candidates, self.cheap_limit):
            chosen = np.flatnonzero(costs < self.cheap_limit)
            if not len(chosen) and np.isfinite(costs).any():
                chosen = tied_for_least(costs)[:1]
            chosen = chosen[np.argsort(settled(costs[chosen]), kind="stable")]
            yield Substitutes(self._candidates[chosen], costs[chosen])

    def link_columns(self) -> dict[str, list[Any]]:
        links = self.lost_links
        ends = [links.tails, links.heads] if self.chain.directed else np.sort([links.tails, links.heads], axis=0)
        return {
            "source": list(self.chain.named(ends[0])),
            "target": list(self.chain.named(ends[1])),
            "cost": links.costs.tolist(),
            "stranded": (links.stranded + np.count_nonzero(self.fixed.stranding.sizes == 0)).tolist(),
        }

    def swap_columns(self) -> dict[str, list[Any]]:
        swaps = [
            (sink, self.chain.labels[node], cost)
            for sink, found in zip(self.sinks, self.substitutes(), strict=True)
            for node, cost in zip(found.nodes.tolist(), found.costs.tolist(), strict=True)
            if cost < self.cheap_limit
        ]
        order = np.argsort(settled([cost for _, _, cost in swaps]), kind="stable")
        return {name: [swaps[row][at] for row in order] for at, name in enumerate(("sink", "substitute", "cost"))}

    def extrapolation(self, steps: int) -> list[Notice]:
        """The notice, if one is due, that the walkers were not followed for so many steps."""
        if not self.arrivals.is_extrapolated(steps):
            return []
        return [Notice("cap", f"Arrivals after more than {self.arrivals.most_steps:,} steps are extrapolated.")]

    def _told(self, steps: int) -> int:
        for notice in self.extrapolation(steps):
            warnings.warn(str(notice), stacklevel=3)
        return steps


def _table(columns: dict[str, list[Any]]) -> "DataFrame":
    import pandas as pd  # slow to import

    return pd.DataFrame(columns)
