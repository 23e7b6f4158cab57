"""The public functions: a networkx graph and labels in, results out."""

import warnings
from collections.abc import Hashable, Iterable

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.method.findings import Problem
from sinkopt.method.guarantees.claims import Claim, claims
from sinkopt.method.guarantees.measures import measure
from sinkopt.method.request import TIME_LIMIT, Request
from sinkopt.method.result import Result
from sinkopt.method.solver import run
from sinkopt.method.starters.greedoid import Greedoid, build_greedoid
from sinkopt.progress import Progress, watching
from sinkopt.walk.chain import Chain
from sinkopt.walk.hitting import direct_hitting_times


def total_hitting_time(graph: nx.Graph, sinks: Iterable[Hashable], weight: str | None = None) -> float:
    """F(A) (3): the sum, over all nodes, of the expected steps that a walker needs to reach `sinks`.

    `weight` names the edge attribute that biases the walk. A DiGraph is walked along its arcs.
    """
    chain = Chain(graph, weight)
    _warn(chain.notices)
    members = chain.indices(sinks, "sinks")
    if not members:
        raise SinkoptError(f"A walker never reaches an empty set. Give at least one sink, such as {chain.labels[0]!r}.")
    return float(direct_hitting_times(chain, members).sum())


def solve(
    graph: nx.Graph,
    k: int = 4,
    method: str = "extension",
    nu: float | None = None,
    c: int | None = None,
    starters: str = "greedoid",
    cover: Iterable[Hashable] | None = None,
    weight: str | None = None,
    *,
    time_limit: float = TIME_LIMIT,
    max_starters: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Choose `k` sinks with a small F.

    `method` is ``extension`` (Hunt's: extend the smallest sets of rank at least `nu` greedily and keep the
    best), ``greedy``, ``backward``, ``exchange`` or ``exact``. `starters` is ``greedoid``, ``cover`` or
    ``all``. Ranks are measured against a vertex cover of `c` nodes, which can be given as `cover`.

    `time_limit` bounds ``exact``, in seconds. `max_starters` replaces the automatic cap on how many starters
    are extended. `progress(stage, fraction)` is called now and then, and may raise to stop the work.
    """
    with watching(progress):
        chain = Chain(graph, weight)
        members = None if cover is None else chain.indices(cover, "cover")
        return run(Problem(chain), Request(k, method, nu, c, starters, members, time_limit, max_starters))


def greedoid(graph: nx.Graph, nu: float | None = None, c: int | None = None, weight: str | None = None) -> Greedoid:
    """The greedoid inside L(ν, C) (section 3). ``frozenset({1, 5}) in greedoid(graph)`` tests a set.

    A default ν that had to be lowered, a change to the graph and a G_m too large to use whole are warned of.
    """
    problem = Problem(Chain(graph, weight))
    ranking = problem.ranking(Request(1, nu=nu, c=c))
    nu, lowered = problem.nu(Request(ranking.c, nu=nu), ranking)
    family = build_greedoid(problem.chain, problem.smallest_sets(ranking, nu, ranking.c), nu, ranking.c)
    _warn([*problem.chain.notices, *lowered, *family.notices])
    return family


def guarantees(result: Result) -> tuple[Claim, ...]:
    """What section 4 promises about a result of the extension method: hypothesis, verdict and conclusion."""
    if result.method != "extension":
        raise SinkoptError(f'The guarantees speak of method="extension", and this result is from {result.method!r}.')
    return claims(measure(result, Problem(result.chain).optimum(result.ranking, result.k)))


def _warn(notices: Iterable[str]) -> None:
    """For functions whose result has no place for notices."""
    for notice in notices:
        warnings.warn(notice, stacklevel=3)
