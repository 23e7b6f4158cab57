"""The public functions: a graph and labels in, results out."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sized
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, cast

import networkx as nx
import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.assessment import Assessment
from sinkopt.method.by_hand.working import Working
from sinkopt.method.comparing.best_nu import BEST, best_nu
from sinkopt.method.comparing.case import COLUMNS, run_case
from sinkopt.method.components import offering_a_sink_in_each
from sinkopt.method.findings.findings import Findings
from sinkopt.method.guarantees.claims import Claims, claims
from sinkopt.method.guarantees.measures import measure_guarantees
from sinkopt.method.objective import Objective
from sinkopt.method.request import TIME_LIMIT, Request, StarterKind
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.result import Result
from sinkopt.method.searches import Method
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.greedoid import Greedoid, build_greedoid
from sinkopt.method.starters.threshold import choose_nu, sets_reaching
from sinkopt.notices import Notice
from sinkopt.progress import Progress, Stop, counting, watching
from sinkopt.walk.arrival import require_arrival
from sinkopt.walk.chain import Chain
from sinkopt.walk.hitting import direct_hitting_times
from sinkopt.walk.inputs.matrices import GraphLike
from sinkopt.walk.sources import Sources, walkers_at

if TYPE_CHECKING:
    import pandas as pd


def total_hitting_time(
    graph: GraphLike,
    sinks: Iterable[Hashable],
    weight: str | None = None,
    *,
    sources: Sources = None,
    loops: bool | None = None,
) -> float:
    """The steps that random walkers expect to need, in all, to reach some sinks.

    This is F(A) = Σ s_i h(i, A), where s_i walkers leave node i and h(i, A) is the expected number of steps from
    i to the set A. With one walker at each node it is equation (3) of [1]_.

    Parameters
    ----------
    graph : networkx graph, square array, nested lists, sparse matrix or DataFrame
        As for `solve`, but it need not be connected: it is enough that every walker arrives.
    sinks : collection of nodes
        The set A.
    weight, sources, loops
        As for `solve`.

    Returns
    -------
    float
        F, by a direct solve.

    Raises
    ------
    SinkoptError
        If a walker may never arrive, or the input is bad.

    Warns
    -----
    UserWarning
        For each change made to the graph, such as a dropped loop.

    References
    ----------
    .. [1] F. Y. Hunt, "Finding Optimal Sinks for Random Walkers in a Network", arXiv:1704.02365.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> path = nx.path_graph("abc")
    >>> sinkopt.total_hitting_time(path, ["c"])
    7.0
    >>> sinkopt.total_hitting_time(path, ["c"], sources={"a": 10})
    40.0
    """
    chain = Chain(graph, weight, loops)
    _warn(chain.notices)
    members = chain.sinks_named(sinks)
    walkers = walkers_at(chain, sources)
    unvisited = np.flatnonzero(~require_arrival(chain, members, np.flatnonzero(walkers)))
    return float((walkers * direct_hitting_times(chain, np.union1d(members, unvisited))).sum())


def assess(
    graph: GraphLike,
    sinks: Iterable[Hashable],
    weight: str | None = None,
    *,
    sources: Sources = None,
    loops: bool | None = None,
) -> Assessment:
    """How good some sinks are, and how safe: what the loss of each link or sink would cost, and who waits longest.

    The sinks are held fixed. When a link is lost, its walkers choose among the links that remain.

    Parameters
    ----------
    graph, sinks, weight, sources, loops
        As for `total_hitting_time`.

    Returns
    -------
    Assessment
        It has `cost`, `hitting_times`, `shares`, `sink_failures`, `link_failures`, `swaps` and ``arrived(t)``.

    Raises
    ------
    SinkoptError
        If a name is unknown, the set is empty, a walker may never arrive, or the input is bad.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> risks = sinkopt.assess(nx.path_graph("abcd"), ["a", "c"])
    >>> risks.cost, risks.sink_failures, risks.arrived(1)
    (2.0, {'a': 8.0, 'c': 22.0}, 1.0)
    >>> risks.link_failures.iloc[0].to_dict()
    {'source': 'c', 'target': 'd', 'cost': inf, 'stranded': 1}
    """
    chain = Chain(graph, weight, loops)
    return Assessment(chain, walkers_at(chain, sources), chain.sinks_named(sinks))


def working(
    graph: GraphLike,
    sinks: Iterable[Hashable],
    weight: str | None = None,
    *,
    sources: Sources = None,
    loops: bool | None = None,
) -> Working:
    """How F is worked out by hand for some sinks, in exact fractions, on a graph of up to 12 nodes.

    A weight is read as the decimal or the simple fraction that it stands for, so 0.1 is 1/10.

    Parameters
    ----------
    graph, sinks, weight, sources, loops
        As for `total_hitting_time`.

    Returns
    -------
    Working
        It has `matrix`, `hitting_times`, `cost`, `rank`, `gains` and ``to_latex()``.

    Raises
    ------
    SinkoptError
        If the graph is larger, a name is unknown, the set is empty, a walker may never arrive, or the input is bad.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> work = sinkopt.working(nx.cycle_graph("abcd"), ["a"])
    >>> work.hitting_times["c"], work.cost, work.gains["b"]
    (Fraction(4, 1), Fraction(10, 1), Fraction(6, 1))
    """
    chain = Chain(graph, weight, loops)
    _warn(chain.notices)
    return Working.of_walk(chain, sources, chain.sinks_named(sinks))


def experiment(
    graphs: Iterable[GraphLike] | Mapping[Hashable, GraphLike],
    k: int,
    *,
    nu: float | Literal["best"] | None = None,
    weight: str | None = None,
    progress: Progress | None = None,
) -> "pd.DataFrame":
    """Run classic greedy, the method with each kind of starters, and exchanges on many graphs, against the best set.

    Parameters
    ----------
    graphs : collection of graphs, or a mapping from names to graphs
        Each is as for `solve`. Names become the table's index.
    k, nu, weight
        As for `solve`.
    progress : callable, optional
        As for `solve`. If it raises `Stop`, the rows so far are returned.

    Returns
    -------
    pandas.DataFrame
        A row for each graph. ``greedy``, ``greedoid``, ``cover``, ``all`` and ``exchange`` are the F that `solve`
        gives, or NaN where that search has no answer. ``best`` is the least F found, and ``proved`` says whether it is
        optimal. ``nu`` and ``m`` are the method's.

    Raises
    ------
    SinkoptError
        If a graph cannot be walked, or K or ν does not fit it. The message says which graph.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> table = sinkopt.experiment([nx.path_graph(9), nx.star_graph(5)], k=2)
    >>> table[["greedy", "best"]].round(1).to_numpy().tolist()
    [[55.0, 24.0], [4.0, 4.0]]
    """
    import pandas as pd

    if isinstance(graphs, nx.Graph | pd.DataFrame | str) or not isinstance(graphs, Iterable):
        raise SinkoptError("An experiment takes a collection of graphs. For one graph, write [graph].")
    total = len(graphs) if isinstance(graphs, Sized) else None
    rows: dict[Hashable, dict[str, object]] = {}
    with watching(progress), suppress(Stop):
        for name, graph in graphs.items() if isinstance(graphs, Mapping) else enumerate(graphs):
            try:
                with counting("Graph", len(rows), total):
                    findings = Findings(Objective(Chain(graph, weight)))
                    request = Request(k, nu=best_nu(findings, Request(k)) if nu == BEST else cast(float | None, nu))
                    rows[name] = run_case(findings, request).row()
            except SinkoptError as error:
                raise SinkoptError(f"Graph {name!r}: {error}", *error.fixes) from None
            _warn(Notice(told.kind, f"Graph {name!r}: {told}") for told in findings.objective.chain.notices)
    types = dict.fromkeys([*COLUMNS, "best"], float) | {"proved": bool, "nu": float, "m": float}
    table = pd.DataFrame(list(rows.values()), index=list(rows), columns=list(types)).astype(types)
    return table if table["m"].isna().any() else table.astype({"m": int})


def solve(
    graph: GraphLike,
    k: int = 4,
    method: Method = "extension",
    nu: float | Literal["best"] | None = None,
    c: int | None = None,
    starters: StarterKind = "greedoid",
    cover: Iterable[Hashable] | None = None,
    weight: str | None = None,
    *,
    sources: Sources = None,
    keep: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    loops: bool | None = None,
    time_limit: float = TIME_LIMIT,
    max_starters: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Choose `k` sinks that random walkers reach soon.

    The aim is the least F(A) = Σ s_i h(i, A) over sets A of `k` nodes, where s_i walkers leave node i and h(i, A)
    is the expected number of steps from i to A.

    Parameters
    ----------
    graph : networkx graph, square array, nested lists, sparse matrix or DataFrame
        A DiGraph is walked along its arcs. A matrix's entries are its weights, from row to column, and its nodes
        are its index or 0, 1, 2, ... Every node must reach every other or, if sinks are kept, one of those.
    k : int
        The number of sinks, the kept ones included.
    method : {"extension", "greedy", "backward", "exchange", "exact"}
        ``extension`` is the method of [1]_: extend the smallest sets of rank at least `nu` greedily, and keep the
        best. ``greedy`` adds the best node each time, and ``backward`` drops nodes from a vertex cover.
        ``exchange`` improves on those three by swaps. ``exact`` goes on from there, and narrows the
        gap to a lower bound until it has a proof or its time is up.
    nu : float or "best", optional
        The rank that a starter needs, above 0 and at most 1. By default 0.9, or lower if need be. ``"best"`` also
        tries each ν whose starters have at most 3 nodes, and fewer than `k`. It takes the least F, and then the
        least work. The result's ``nu`` is the number that it chose.
    c : int, optional
        The size at which the least possible F has rank 1. By default the cover's size, or `k` if that is larger.
    starters : {"greedoid", "cover", "all"}
        Which of the smallest near-optimal sets to extend.
    cover : collection of nodes, optional
        A vertex cover of your own.
    weight : str, optional
        The edge attribute in proportion to which a walker picks its next edge. A matrix needs none.
    sources : collection of nodes or mapping to numbers, optional
        Where walkers start: one at each node listed, or so many at each. A pandas Series is a mapping,
        and so is ``graph.degree``. By default one at every node.
    keep : collection of nodes
        Nodes that are sinks from the start. The search chooses the rest.
    forbid : collection of nodes
        Nodes that cannot be sinks. Walkers still pass through them.
    loops : bool, optional
        Whether a self-loop is a step that stays put, or is dropped. By default loops are kept only in a Markov
        chain: a directed walk whose weights out of each node sum to 1, or a matrix of probabilities, percentages or
        counts of transitions. For a matrix of rates, False gives its jump chain.
    time_limit : float
        The seconds that ``exact`` may take. Ctrl-C ends it sooner, with the best sinks and the bound so far.
    max_starters : int, optional
        Replaces the automatic cap on how many starters are extended.
    progress : callable, optional
        ``progress(phase, fraction)`` is called now and then, and may raise to stop the work. If it raises
        `sinkopt.Stop`, ``exact`` returns what it has. Its phases have ``cost`` and ``lower_bound`` as they stand.

    Returns
    -------
    Result
        The `sinks`, their F as `cost`, the `verdict` on it with its `gap`, each of the `steps`, and `notices`.

    Raises
    ------
    SinkoptError
        For bad input. The message names the cause and a way on.

    References
    ----------
    .. [1] F. Y. Hunt, "Finding Optimal Sinks for Random Walkers in a Network", arXiv:1704.02365.

    Examples
    --------
    >>> import networkx as nx, numpy as np, sinkopt
    >>> hubs = nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)])
    >>> result = sinkopt.solve(hubs, k=2)
    >>> result.sinks, round(result.cost, 6), round(result.greedy_cost, 6)
    ((1, 5), 5.0, 19.0)

    What if 4 is a sink already, and 1 cannot be one?

    >>> sinkopt.solve(hubs, k=2, keep=[4], forbid=[1]).sinks
    (4, 5)

    A transition matrix keeps its diagonal:

    >>> round(sinkopt.solve(np.array([[0.9, 0.1], [0.5, 0.5]]), k=1).cost, 6)
    2.0
    """
    with watching(progress), offering_a_sink_in_each(k):
        objective = Objective(Chain(graph, weight, loops), sources, keep, forbid)
        if isinstance(cover, Iterable) and not isinstance(cover, str | bytes):
            cover = tuple(cover)  # the result keeps it, and an iterator can be read only once
        findings = Findings(objective)
        request = Request(k, method, None, c, starters, cover, time_limit, max_starters)
        chosen = best_nu(findings, request) if isinstance(nu, str) and nu == BEST else cast(float | None, nu)
        return find_sinks(findings, replace(request, nu=chosen))


def greedoid(
    graph: GraphLike,
    nu: float | None = None,
    c: int | None = None,
    weight: str | None = None,
    *,
    sources: Sources = None,
    keep: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    loops: bool | None = None,
) -> Greedoid:
    """The greedoid of near-optimal sets, from which `solve` takes its starters.

    Section 3 of [1]_ sketches it. Its sets of size m are smallest sets of rank at least `nu`. Below them it has
    some of their subsets, and above them all their supersets, up to size `c`.

    Parameters
    ----------
    graph, nu, c, weight, sources, keep, forbid, loops
        As for `solve`. The family's sets hold added nodes only, without the kept sinks.

    Returns
    -------
    Greedoid
        A family that supports ``in`` and lazy iteration, with `m`, `starters`, `culled` and `complete`.

    Warns
    -----
    UserWarning
        If the default `nu` was lowered, the graph was changed, or there were too many smallest sets to use all.

    References
    ----------
    .. [1] F. Y. Hunt, "Finding Optimal Sinks for Random Walkers in a Network", arXiv:1704.02365.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> hubs = nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)])
    >>> family = sinkopt.greedoid(hubs, nu=0.9, c=4)
    >>> family.m, {1, 5} in family, {4} in family
    (2, True, False)
    """
    objective = Objective(Chain(graph, weight, loops), sources, keep, forbid)
    if not len(objective.candidates):
        raise SinkoptError("Every node is kept or forbidden, so there are no sets to choose from. Free a node.")
    findings = Findings(objective)
    kept = len(objective.kept)
    if kept and isinstance(c, int) and c <= kept:
        raise SinkoptError(
            f"C = {c} leaves no room beside the {kept} kept, which count towards it. Use C = {kept + 1} or more."
        )
    ranking = findings.covers.ranking(Request(kept + 1, nu=nu, c=c))
    largest = min(ranking.c - kept, len(objective.candidates))
    nu, lowered = choose_nu(findings, Request(kept + largest, nu=nu), ranking)
    family = build_greedoid(objective, sets_reaching(findings, ranking, nu, largest), nu, ranking.c)
    _warn([*objective.chain.notices, *lowered, *family.notices])
    return family


def guarantees(result: Result) -> Claims:
    """What section 4 of the paper [1]_ promises about a result, and whether each promise applies.

    Parameters
    ----------
    result : Result
        From `solve` with ``method="extension"``.

    Returns
    -------
    tuple of Claim
        Each has a `name`, `hypothesis`, `verdict`, `conclusion`, `formula` and `working`. The verdict is
        ``holds``, ``does not apply``, ``vacuous`` or ``too large to compute``.

    References
    ----------
    .. [1] F. Y. Hunt, "Finding Optimal Sinks for Random Walkers in a Network", arXiv:1704.02365.

    Examples
    --------
    >>> import networkx as nx, sinkopt
    >>> print(sinkopt.guarantees(sinkopt.solve(nx.karate_club_graph(), k=2))[0])
    Lemma 2: holds. The method is no worse than greedy: F = 126.5 ≤ 126.5.
    """
    result.require_search("no guarantee to check")
    if not result.from_starters:
        raise SinkoptError(f'The guarantees speak of method="extension", and this result is from {result.method!r}.')
    return claims(measure_guarantees(result, check_optimality(result).record))


def _warn(notices: Iterable[Notice]) -> None:
    """For functions whose result has no place for notices. A chain that keeps its loops is walked as it was given."""
    for notice in notices:
        if notice.kind != "kept-loops":
            warnings.warn(str(notice), stacklevel=3)
