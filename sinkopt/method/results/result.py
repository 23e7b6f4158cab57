"""The frozen outcome of a search."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings.findings import GLANCE_WORK, Findings
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path, Step, step_bytes
from sinkopt.method.results.summary import result_html
from sinkopt.method.results.table import node_columns
from sinkopt.method.results.verdict import gap, standing, verdict
from sinkopt.method.search import Search
from sinkopt.method.starters.choice import Starters
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Chain, Labels, Members
from sinkopt.walk.endings import Endings

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False)
class Result:
    """The sinks that `sinkopt.solve` found, their F, and how they were reached.

    Attributes
    ----------
    sinks, cost, rank
        The answer, its F, and its rank from 0 (the worst single node) to 1.
    greedy_sinks, greedy_cost
        Classic greedy's answer to the same question.
    verdict, gap, proved, lower_bound
        How good the answer is: in words, as cost / lower_bound − 1, and whether that is 0. No set has an F below
        the bound. Unless the search was ``exact``, reading one of these first takes a look of up to a second or so.
    best_sinks, best_cost, optima
        The best set known, which that look may have found, and the tied optima from ``exact``.
    hitting_times
        The expected steps from each node to the sinks.
    shares
        Each sink's fraction of the walkers, those that start on it included. `to_frame` gives more for each node.
    steps, paths
        The winner's moves, and a path of moves for each start, best outcome first.
    method, k, nu, c, m, cover, starters, kept, forbidden, sources
        What was used.
    notices
        Every default lowered, cap reached or change made to the graph. Each is a string with a ``kind``.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> result = sinkopt.solve(nx.path_graph("abcde"), k=2, method="greedy")
    >>> result.steps[1]
    Step(kind='add', pick='a', sinks=('a', 'c'), gain=6, cost=8)
    >>> result.steps[1].ties
    ('b', 'd', 'e')
    """

    findings: Findings = field(compare=False)
    search: Search
    request: Request
    ranking: Ranking
    paths: tuple[Path, ...]
    greedy_path: Path
    origins: Starters | None
    optimum: Optimum | None
    notices: tuple[Notice, ...]

    def __repr__(self) -> str:
        return f"Result(method={self.method!r}, sinks={self.sinks!r}, cost={self.cost:.10g}, m={self.m})"

    def _repr_html_(self) -> str:
        return result_html(self)

    @property
    def objective(self) -> Objective:
        return self.findings.objective

    @property
    def chain(self) -> Chain:
        return self.objective.chain

    @property
    def members(self) -> Members:
        """The added nodes."""
        return self.paths[0].picked

    @property
    def sinks(self) -> Labels:
        """The kept sinks, then the added ones."""
        return self.objective.named_sinks(self.members)

    @property
    def cost(self) -> float:
        return self.paths[0].cost

    @property
    def kept(self) -> Labels:
        return self.chain.named(self.objective.kept)

    @property
    def forbidden(self) -> Labels:
        return self.chain.named(self.objective.forbidden)

    @property
    def sources(self) -> dict[Hashable, float]:
        """The walkers that leave each node, where there are any."""
        pairs = zip(self.chain.labels, self.objective.sources.tolist(), strict=True)
        return {label: walkers for label, walkers in pairs if walkers}

    @property
    def is_greedy(self) -> bool:
        """Whether the answer's path is classic greedy's own, so that there is nothing to compare."""
        return self.paths[0] is self.greedy_path

    @property
    def from_starters(self) -> bool:
        """Whether its paths are the greedy extensions of starters, as in the paper."""
        return self.origins is not None and self.paths[0].origin == "starter"

    def require_search(self, lacking: str) -> None:
        """Refuse a result whose sinks were all kept, for what needs a search to speak of."""
        if self.size == 0:
            raise SinkoptError(
                f"All K sinks are kept, so there is no search and {lacking}. Use a larger K, or keep fewer.",
                *([Fix(f"Set K = {self.k + 1}", {"k": self.k + 1})] if len(self.objective.candidates) else []),
                Fix("Keep no node", {"keep": ()}),
            )

    @property
    def steps(self) -> tuple[Step, ...]:
        return self.paths[0].steps

    @property
    def method(self) -> str:
        return self.request.method

    @property
    def k(self) -> int:
        return len(self.objective.kept) + self.size

    @property
    def size(self) -> int:
        """How many nodes the search added."""
        return len(self.paths[0].members)

    @property
    def c(self) -> int:
        return self.ranking.c

    @property
    def nu(self) -> float | None:
        """None, like `m`, for a search that uses no starters."""
        return self.origins.nu if self.origins else None

    @property
    def m(self) -> int | None:
        return self.origins.listing.m if self.origins else None

    @property
    def rank(self) -> float:
        return self.ranking.rank(self.cost)

    @property
    def cover(self) -> Labels:
        return self.chain.named(self.ranking.cover.members)

    @property
    def starters(self) -> tuple[Labels, ...]:
        """The starters that were extended, best first. They hold added nodes only."""
        return tuple(map(self.chain.named, self.origins.sets)) if self.origins else ()

    @property
    def greedy_sinks(self) -> Labels:
        """Classic greedy's answer to the same K, in the order picked."""
        return (*self.kept, *(step.pick for step in self.greedy_path.steps))

    @property
    def greedy_cost(self) -> float:
        return self.greedy_path.cost

    @property
    def known(self) -> Optimum:
        """The record for this graph and K, which all its results share. One that proves nothing takes a look first."""
        if self.optimum is None:
            return self.findings.optimum(self.ranking, self.size, greedy=self.greedy_path)
        return self.findings.known(self.size) if self.size else self.optimum

    def records(self, look: bool = True) -> dict[int, Optimum]:
        """What is known at each size up to its own, for figures. Without the `look` it takes only a glance."""
        if self.size == 0:
            return {0: self.known}
        self.findings.optimum(self.ranking, self.size, GLANCE_WORK, self.greedy_path)
        self.findings.stairs(min(self.size, 8))
        if look:
            _ = self.known
        return self.findings.optima(self.size)

    @property
    def lower_bound(self) -> float:
        """No set of K nodes has a smaller F."""
        known = self.known
        return self.best_cost if known.proved else known.lower_bound

    @property
    def proved(self) -> bool:
        """Whether the sinks are known to be optimal."""
        return not beats(self.lower_bound, self.cost)

    @property
    def gap(self) -> float:
        """cost / lower_bound − 1: F is at most this share above the least possible. 0 if `proved`."""
        return gap(self.cost, self.lower_bound)

    @property
    def verdict(self) -> str:
        """Such as "optimal", "within 2.1% of the best possible" or "a set 1.3% better is known"."""
        return verdict(self.cost, self.known)

    def standing_notices(self) -> list[Notice]:
        """`notices`, as they stand beside the verdict."""
        return standing(self.notices, self.objective, self.known)

    @property
    def best_sinks(self) -> Labels:
        """The best set known: `sinks`, unless another beats them."""
        known = self.known
        return self.objective.named_sinks(known.sets[0]) if beats(known.cost, self.cost) else self.sinks

    @property
    def best_cost(self) -> float:
        known = self.known
        return self.objective.cost(known.sets[0]) if beats(known.cost, self.cost) else self.cost

    @property
    def optima(self) -> tuple[Labels, ...]:
        """The tied optimal sets that ``exact`` has proved, at most 100."""
        if self.optimum is None or not self.optimum.proved:
            return ()
        return tuple(map(self.objective.named_sinks, self.optimum.sets))

    @property
    def nbytes(self) -> int:
        """At least what the result holds beside its objective, which all results on one graph share."""
        paths = [*self.paths, self.greedy_path]
        steps = {id(step): step for path in paths for step in path.steps}.values()
        held = sum(step_bytes(8 * len(step.tied_bits), len(step.members)) for step in steps)
        held += sum(260 + 8 * len(path.steps) + 40 * len(path.start) for path in paths)
        held += 100 * len(self.ranking.cover.members) + 40 * self.k * len(self.optimum.sets if self.optimum else ())
        if self.origins is not None:
            listing = self.origins.listing
            greedoid = self.origins.greedoid
            sets = len(listing.sets) + len(self.origins.sets)
            sets += sum(map(len, greedoid.levels)) + (listing.m + 4) * len(greedoid.witnesses) if greedoid else 0
            held += sets * (100 + 40 * listing.m)
        return 5000 + held + 16 * self.chain.size  # with its endings

    @property
    def hitting_times(self) -> dict[Hashable, float]:
        """h(i, sinks) for every node."""
        return dict(zip(self.chain.labels, self.objective.hitting_times(self.members).tolist(), strict=True))

    @cached_property
    def endings(self) -> Endings:
        return self.objective.endings(self.members)

    @property
    def shares(self) -> dict[Hashable, float]:
        """For each sink, the fraction of the walkers that end there."""
        return dict(zip(self.sinks, self.endings.shares.tolist(), strict=True))

    def to_frame(self) -> "DataFrame":
        """A pandas table with a row for each node, the sinks first.

        Returns
        -------
        pandas.DataFrame
            Indexed by ``node``. ``sink``, ``greedy_sink``, ``kept`` and ``forbidden`` say whether it is one.
            ``walkers`` start there and need ``hitting_time`` steps. Their ``likeliest_sink`` takes them with this
            ``chance``; if sinks are ``tied`` for it, it is the earliest in `sinks`. ``share`` is as in `shares`, or 0.

        Examples
        --------
        >>> import networkx as nx, sinkopt
        >>> frame = sinkopt.solve(nx.path_graph("abcde"), k=2, method="exact").to_frame()
        >>> frame.loc["e", "likeliest_sink"]
        'd'
        """
        import pandas as pd  # slow to import

        columns = node_columns(self)
        index = pd.Index(list(columns["sink"]), name="node", tupleize_cols=False)
        return pd.DataFrame({name: list(values.values()) for name, values in columns.items()}, index)
