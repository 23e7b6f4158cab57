"""Figures for a notebook or a script."""

import html
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import plotly.graph_objects as go

from sinkopt.errors import SinkoptError, name_some
from sinkopt.figures.charts.chart import Chart
from sinkopt.figures.charts.lattice import LatticeChart
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.file_types import FileView
from sinkopt.figures.scenes.watch import Watch
from sinkopt.figures.standalone import Standalone
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import placed
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.lattice import WITH_GREEDOID, LatticeOptions


@dataclass(frozen=True)
class GraphFigure:
    """The graph with its player, as a page of its own. A notebook shows it; `write_html` saves it."""

    html: str = field(repr=False)

    def write_html(self, path: str | Path) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        return f'<iframe srcdoc="{html.escape(self.html)}" style="width:100%;height:520px;border:0"></iframe>'


def graph_figure(
    result: Result, step: int | None = None, positions: Mapping[Hashable, Sequence[float]] | None = None
) -> GraphFigure:
    """The graph at one step of the search, with its sinks listed, and a player.

    Parameters
    ----------
    result : Result
    step : int, optional
        From 0, as the app's player counts. By default the last.
    positions : mapping of nodes to (x, y), optional
        With y upward, as networkx's layouts give them. By default the app's own layout.

    Returns
    -------
    GraphFigure
        It shows when it ends a notebook's cell, and has ``write_html(path)``.

    Examples
    --------
    >>> import networkx as nx, sinkopt, sinkopt.figures
    >>> result = sinkopt.solve(nx.florentine_families_graph(), k=3)
    >>> sinkopt.figures.graph_figure(result).write_html("florence.html")
    """
    chain = result.chain
    points = None
    if positions is not None:
        if unplaced := [node for node in chain.labels if node not in positions]:
            raise SinkoptError(f"The positions leave out {name_some(map(repr, unplaced))}. Give one for every node.")
        points = tuple((float(positions[node][0]), -float(positions[node][1])) for node in chain.labels)
    document = placed(Document("", tuple(map(str, chain.labels)), tuple(chain.edge_list()), positions=points))
    loops = tuple((node, weight) for node, weight in enumerate(chain.loops.tolist()) if weight)
    graph = drawing(replace(document, loops=loops), chain.directed, weighted=True, in_order=True, loops=True)
    objective = result.objective
    walkers = None if objective.starts_everywhere else objective.sources.tolist()
    graph["marked"].update({"kept": list(objective.kept), "forbidden": list(objective.forbidden), "walkers": walkers})
    scene = Watch(result, _optima(result)).scene(graph, races=False)
    scene["paths"] = None
    scene["code"] = None
    file = Standalone("sinkopt")
    pages = [file.page("watch", "Watch", "watch", scene)]
    file.views.append(FileView(title="", note="", page="watch", places={"watch": {"step": step}}, pages=pages, foot=""))
    return GraphFigure(file.html(libraries=["vis"], bare=True))


def extension_figure(result: Result, step: int | None = None) -> go.Figure:
    """The paper's Figure 1: the starters and their greedy extensions.

    Parameters
    ----------
    result : Result
    step : int, optional
        From 0, as the app's player counts. By default the last.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import networkx as nx, sinkopt, sinkopt.figures
    >>> result = sinkopt.solve(nx.florentine_families_graph(), k=3)
    >>> sinkopt.figures.extension_figure(result).layout.annotations[0].text
    'starters'
    """
    return _plotly(Watch(result, _optima(result)).paths_chart(), step)


def cost_figure(result: Result, step: int | None = None) -> go.Figure:
    """F against K, with classic greedy alongside, and on past K as greedy adds to the answer.

    Parameters
    ----------
    result : Result
    step : int, optional
        From 0, as the app's player counts. By default the last.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import networkx as nx, sinkopt, sinkopt.figures
    >>> result = sinkopt.solve(nx.florentine_families_graph(), k=3)
    >>> sinkopt.figures.cost_figure(result).data[0].name
    'classic greedy'
    """
    return _plotly(Watch(result, _optima(result)).cost_chart(), step)


def lattice_figure(
    result: Result, step: int | None = None, *, by_rank: bool = False, up_to_c: bool = False
) -> go.Figure:
    """The paper's Figure 8: the greedoid at the result's K, ν and C.

    Sets are boxes of their labels where those are few and short, and otherwise columns of dots beside the names.

    Parameters
    ----------
    result : Result
    step : int, optional
        From 0, as the app's player counts. By default the last.
    by_rank : bool
        Whether height shows rank instead of size.
    up_to_c : bool
        Whether to draw the rows above K too.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import networkx as nx, sinkopt, sinkopt.figures
    >>> result = sinkopt.solve(nx.florentine_families_graph(), k=3)
    >>> sinkopt.figures.lattice_figure(result, by_rank=True).layout.xaxis.title.text
    'set size'
    """
    if (request := replace(result.request, **WITH_GREEDOID)) != result.request:
        result = find_sinks(result.findings, request)
    drawn = LatticeChart(result, _optima(result), LatticeOptions(by_rank=by_rank, up_to_c=up_to_c, scale=True))
    figure = _plotly(drawn.chart, step)
    headroom = 28
    return figure.update_layout(
        title={"text": drawn.title, "x": 0.01, "font": {"size": 14}},
        margin_t=figure.layout.margin.t + headroom,
        width=figure.layout.width + figure.layout.margin.l + figure.layout.margin.r,
        height=figure.layout.height + headroom,
    )


def _optima(result: Result) -> dict[int, Optimum]:
    result.require_search("nothing to draw")
    return find_optima(result)


def _plotly(chart: Chart, step: int | None) -> go.Figure:
    if step is not None and step < 0:
        raise SinkoptError(f"Steps count from 0, so there is no step {step}. Use None for the last.")
    width, height = chart.design or (640, 400)
    return go.Figure(dict(chart.at(step))).update_layout(
        template="plotly_white", width=width, height=height, font_family="Arial"
    )
