"""The public result: a solution, with the optimality check and the tables at hand."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from sinkopt.method.assessment import Assessment
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.solution import Solution
from sinkopt.method.results.summary import summary_html
from sinkopt.method.results.table import node_columns
from sinkopt.walk.chain import Labels

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False)
class Result(Solution):
    """The sinks that `sinkopt.solve` found, their F, and how they were reached.

    Attributes
    ----------
    sinks, cost, rank
        The answer, its F, and its rank from 0 (the worst single node) to 1.
    greedy_sinks, greedy_cost
        Classic greedy's answer to the same question.
    verdict, gap, proved, lower_bound
        How good the answer is: in words, as cost / lower_bound − 1, and whether that is 0. No set has an F below
        the bound. Unless the search was ``exact``, the first of these to be read runs the optimality
        check, which takes up to a second or two.
    best_sinks, best_cost, optima
        The best set known, which that check may have found, and the tied optima from ``exact``.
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

    @property
    def lower_bound(self) -> float:
        """No allowed set of K nodes has a smaller F."""
        return check_optimality(self).lower_bound

    @property
    def proved(self) -> bool:
        """Whether no set that keeps and forbids the same nodes has a smaller F."""
        return check_optimality(self).proved

    @property
    def gap(self) -> float:
        """cost / lower_bound − 1: F is at most this share above the least possible. 0 if `proved`."""
        return check_optimality(self).gap

    @property
    def verdict(self) -> str:
        """Such as "optimal", "within 2.1% of the best possible" or "a set 1.3% better is known".

        With kept or forbidden nodes, "optimal" becomes "the best, given these". It is empty if every sink is kept.
        """
        return check_optimality(self).verdict

    @property
    def best_sinks(self) -> Labels:
        """The best set known: `sinks`, unless another beats them."""
        return check_optimality(self).best_sinks

    @property
    def best_cost(self) -> float:
        """F of `best_sinks`."""
        return check_optimality(self).best_cost

    def assess(self) -> Assessment:
        """How safe `sinks` are, as `sinkopt.assess` gives it. No forbidden node is offered as a substitute."""
        return Assessment.of(self.objective, self.members)

    def _repr_html_(self) -> str:
        return summary_html(self, check_optimality(self))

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
