"""Figures for a notebook or a script. `step` counts as the app's player does, from 0; None is the last."""

import html
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import networkx as nx
import plotly.graph_objects as go

from sinkopt.errors import SinkoptError
from sinkopt.figures.charts.chart import Chart, Json
from sinkopt.figures.charts.lattice import LatticeChart
from sinkopt.figures.page import standalone
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import placed
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings import Problem
from sinkopt.method.result import Result
from sinkopt.method.solver import run
from sinkopt.method.starters.lattice import LatticeOptions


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
    """The graph at one step, shaded by gain or hitting time. `positions` has y upward, as networkx's layouts do."""
    chain = result.chain
    edges = nx.from_scipy_sparse_array(chain.weights, create_using=nx.DiGraph if chain.directed else nx.Graph)
    points = (
        None
        if positions is None
        else tuple((float(positions[node][0]), -float(positions[node][1])) for node in chain.labels)
    )
    document = placed(Document("", tuple(map(str, chain.labels)), tuple(edges.edges(data="weight")), positions=points))
    graph = drawing(document, chain.directed, weighted=True, in_order=True)
    scene: Json = {**Watch(result, _optima(result)).scene(graph), "charts": [], "code": None}
    content = {"scenes": {"watch": scene}, "views": {"watch": {"step": step}}, "page": "watch", "bare": True}
    return GraphFigure(standalone("sinkopt", content, ("vis",)))


def extension_figure(result: Result, step: int | None = None) -> go.Figure:
    """The paper's Figure 1: the starters and their greedy extensions."""
    return _plotly(Watch(result, _optima(result)).paths_chart(), step)


def cost_figure(result: Result, step: int | None = None) -> go.Figure:
    """F against set size, with classic greedy alongside."""
    return _plotly(Watch(result, _optima(result)).cost_chart(), step)


def lattice_figure(
    result: Result, step: int | None = None, *, by_rank: bool = False, up_to_c: bool = False
) -> go.Figure:
    """The paper's Figure 8: the greedoid at the result's K, ν and C. Hover for the names behind letters."""
    if result.method != "extension" or result.request.starters != "greedoid":
        result = run(Problem(result.chain), replace(result.request, method="extension", starters="greedoid"))
    return _plotly(LatticeChart(result, _optima(result), LatticeOptions(by_rank=by_rank, up_to_c=up_to_c)).chart, step)


def _optima(result: Result) -> dict[int, Optimum]:
    problem = Problem(result.chain)
    if result.optimum is not None:
        problem.learn(result.optimum)
    return problem.optima(result.ranking, result.k)


def _plotly(chart: Chart, step: int | None) -> go.Figure:
    if step is not None and step < 0:
        raise SinkoptError(f"Steps count from 0, so there is no step {step}. Use None for the last.")
    width, height = chart.design or (640, 400)
    return go.Figure(chart.at(step)).update_layout(
        template="plotly_white", width=width, height=height, font_family="Arial"
    )
