"""Which levels get a row of their own, and which are folded together for want of height."""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from sinkopt.figures.charts.paths.routes import MOST_PATHS, Routes
from sinkopt.figures.charts.paths.words import greedy_outcome


class Row(NamedTuple):
    """A row of the chart: one level on so many `lines` of text, or a run of `folded` levels on one."""

    levels: list[int]
    lines: int = 1
    folded: bool = False


def choose_rows(routes: Routes, lines: Mapping[int, int], most_lines: int) -> list[Row]:
    """Rows on at most `most_lines` lines, given the `lines` that each level takes."""

    def rows(shown: set[int]) -> list[Row]:
        chosen = []
        for is_shown, group in groupby(routes.levels, shown.__contains__):
            run = list(group)
            if is_shown or (len(run) == 1 and lines[run[0]] == 1 and not routes.lone):
                chosen += [Row([level], lines[level]) for level in run]
            else:
                chosen.append(Row(run, folded=True))
        return chosen

    wanted = _by_interest(routes)
    choices = (rows(set(wanted[:most])) for most in range(min(most_lines, len(wanted)), 0, -1))
    return next(choice for choice in choices if sum(row.lines for row in choice) <= most_lines)


def _by_interest(routes: Routes) -> list[int]:
    """A lone path shows its end. Others show their ends, where greedy's fate is settled, and then their beginning."""
    levels = routes.levels
    if routes.lone:
        return list(reversed(levels[-MOST_PATHS:]))
    _, settled = greedy_outcome(routes)
    wanted = [levels[-1], *levels[:3], settled, settled - 1, routes.best.first, levels[-1] - 1, *levels]
    return [level for level in dict.fromkeys(wanted) if level in levels]
