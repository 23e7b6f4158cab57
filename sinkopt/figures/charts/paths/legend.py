"""The chart's size, its markers, and the legend that explains them inside the figure."""

from sinkopt.figures.charts.chart import Chart, Json, Tag
from sinkopt.figures.charts.paths.routes import Routes
from sinkopt.figures.charts.paths.words import greedy_outcome
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import GREEDY, METHOD, OPTIMAL, SINK
from sinkopt.method.results.verdict import wording

WIDTH = 446
HEIGHT = 272
SMALL = 11.5
"""The least size of text."""
LEGEND_LINE = 16

BEST_LINE: Json = {"color": METHOD, "width": 3}
GREEDY_LINE: Json = {"color": GREEDY, "width": 2, "dash": "4px,3px"}
STARTER_MARKER: Json = {"symbol": "square", "size": 7, "color": SINK}
OPTIMAL_MARKER: Json = {"symbol": "star", "size": 9, "color": OPTIMAL}


def write(chart: Chart, x: float, y: float, text: str, tag: Tag, size: float = SMALL, **style: object) -> None:
    """A line of text that starts at `x`, and is already safe for Plotly."""
    look = {"xanchor": "left", "yanchor": "middle", "align": "left", "borderpad": 0, "borderwidth": 0, **style}
    chart.note((x, y), text, tag, font={"size": size}, **look)


def draw_legend(chart: Chart, routes: Routes, starters: bool, stars: bool) -> None:
    """Along the foot. Greedy's entry comes last, since it gains its outcome when the player reaches that."""
    x = 6.0
    y = HEIGHT - LEGEND_LINE / 2 - 1
    tag = Tag(first=routes.step(routes.best.first))
    optimal = wording(routes.result.objective).at(routes.result.k)
    for shown, marker, text in (starters, STARTER_MARKER, "starters"), (stars, OPTIMAL_MARKER, optimal):
        if shown:
            chart.trace([(x + 4, y)], tag, mode="markers", marker=marker)
            write(chart, x + 12, y, text, tag)
            x += 19 + text_width(text, SMALL)
    if not routes.result.is_greedy:
        chart.lines([((x, y), (x + 14, y))], tag, **BEST_LINE)
        write(chart, x + 18, y, "best", tag)
        x += 25 + text_width("best", SMALL)
    chart.lines([((x, y), (x + 18, y))], tag, **GREEDY_LINE)
    if routes.result.is_greedy:
        write(chart, x + 22, y, "classic greedy", tag)
        return
    outcome, level = greedy_outcome(routes)
    write(chart, x + 22, y, "classic greedy", {**tag, "last": routes.step(level) - 1})
    write(chart, x + 22, y, f"classic greedy: <b>{outcome}</b>", {"first": routes.step(level)})
