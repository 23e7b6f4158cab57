"""A search's paths beside classic greedy's: as whole sets where those fit, and otherwise node by node."""

from collections.abc import Mapping, Sequence

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Chart
from sinkopt.figures.charts.paths.lanes import lanes_chart
from sinkopt.figures.charts.paths.routes import MOST_PATHS, MOST_ROUNDS, Routes
from sinkopt.figures.charts.paths.sets import sets_chart
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path

__all__ = ["MOST_PATHS", "MOST_ROUNDS", "paths_chart"]


def paths_chart(result: Result, paths: Sequence[Path], optima: Mapping[int, Optimum], first_step: int) -> Chart:
    """A path's station j appears at step `first_step` + j. Path i is track i + 1 of the player."""
    routes = Routes(result, paths, optima, first_step)
    chart = sets_chart(routes) or lanes_chart(routes)
    chart.alt = (
        f"{count(len(paths), 'path')} of the search, set by set. The best ends at F = {number(result.cost)}, "
        f"and classic greedy at {number(result.greedy_cost)}."
    )
    return chart
