"""The paper's Figure 1: starters in the first column, their extensions to the right, merging where they meet."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from sinkopt.errors import count, joined
from sinkopt.figures.charts.chart import Chart, Point, Tag, canvas
from sinkopt.figures.style import (
    FAINT,
    HEAT,
    INK,
    METHOD,
    OPTIMAL,
    SINK,
    number,
    rank_text,
    set_text,
    shorten,
    text_width,
)
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.result import Result
from sinkopt.method.steps import Path, Step
from sinkopt.walk.chain import Members

MOST_PATHS = 10
_WIDTH, _HEIGHT, _TOP = 460, 270, 34
_MOST_COLUMNS = 60


class _Cell(NamedTuple):
    column: int
    members: Members


def paths_chart(result: Result, paths: Sequence[Path], optima: Mapping[int, Optimum], first_step: int) -> Chart:
    """Column j appears at step `first_step` + j. Path i is track i + 1 of the player."""
    if len(result.paths) == 1 and not result.from_starters:
        return _ladder(result, optima, first_step)
    costs: dict[_Cell, float] = {}
    arrivals: dict[_Cell, Step] = {}
    tracks: dict[_Cell, list[int]] = defaultdict(list)
    links: dict[tuple[_Cell, _Cell], list[int]] = defaultdict(list)
    routes = []
    for track, path in enumerate(paths, 1):
        stations = path.stations()[:_MOST_COLUMNS]
        route = [_Cell(column, members) for column, (members, _) in enumerate(stations)]
        routes.append(route)
        for cell, (_, cost) in zip(route, stations, strict=True):
            costs.setdefault(cell, cost)
            tracks[cell].append(track)
        for before, cell, step in zip(route, route[1:], path.steps, strict=False):
            arrivals.setdefault(cell, step)
            links[before, cell].append(track)

    columns = max(map(len, routes))
    label, first_width = _labeller(result, costs, arrivals, columns, stacked=len(routes) <= 3)
    spots = _spots(routes, columns, first_width)
    chart = canvas(_WIDTH, _HEIGHT)
    for (before, cell), users in sorted(links.items(), key=lambda link: 1 in link[1]):
        line = {"color": METHOD, "width": 3} if 1 in users else {"width": 1.5}
        chart.lines([(spots[before], spots[cell])], {"first": first_step + cell.column, "tracks": users}, **line)
    for column in range(columns):
        cells = [cell for cell in costs if cell.column == column]
        tag: Tag = {"first": first_step + column}
        if column % -(-columns // 8) == 0:
            chart.note(
                (spots[cells[0]][0], 12), _heading(result, cells[0], arrivals.get(cells[0]), columns), opacity=0.7
            )
        for cell in cells:
            optimal = is_optimal(optima, result.objective, len(cell.members), costs[cell])
            own: Tag = {**tag, "tracks": tracks[cell]}
            if text := label(cell, optimal):
                edge = {"bordercolor": SINK, "borderwidth": 2} if column == 0 else {}
                chart.pill(
                    spots[cell], text.split("\n"), (OPTIMAL, "#FFFFFF") if optimal else (HEAT[0], INK), own, **edge
                )
            else:
                marker = {"size": 9, "color": OPTIMAL if optimal else FAINT, "symbol": "star" if optimal else "circle"}
                chart.trace([spots[cell]], own, mode="markers", marker=marker)
        hovers = [_hover(result, cell.members, costs[cell]) for cell in cells]
        chart.targets([spots[cell] for cell in cells], hovers, [tracks[cell][0] for cell in cells], tag)
    return chart


def _spots(routes: list[list[_Cell]], columns: int, first_width: float) -> dict[_Cell, Point]:
    """Paths that merge are kept side by side, so no lines cross. A merged set sits amid its sources."""
    seen: dict[_Cell, int] = {}
    keys = [[seen.setdefault(cell, len(seen)) for cell in reversed(route)] for route in routes]
    pitch = min(70, (_HEIGHT - _TOP - 14) / max(1, len(routes) - 1))
    top = _TOP + (_HEIGHT - _TOP - 14 - pitch * (len(routes) - 1)) / 2
    heights = defaultdict(list)
    for row, index in enumerate(sorted(range(len(routes)), key=keys.__getitem__)):
        for cell in routes[index]:
            heights[cell].append(top + pitch * row)
    last = _WIDTH - max((_WIDTH - first_width) / max(1, columns - 1) / 2, 46 if columns > 7 else 0)
    second = min(last, first_width + (_WIDTH - first_width) / max(1, columns - 1) / 2)
    xs = [first_width / 2, *(second + (last - second) * i / max(1, columns - 2) for i in range(columns - 1))]
    return {cell: (xs[cell.column], sum(ys) / len(ys)) for cell, ys in heights.items()}


def _labeller(
    result: Result, costs: Mapping[_Cell, float], arrivals: Mapping[_Cell, Step], columns: int, stacked: bool
) -> tuple[Callable[[_Cell, bool], str], float]:
    """The fullest way of writing the sets that fits, and the first column's width. `stacked` allows three lines."""
    name = result.chain.named

    def whole(cell: _Cell, optimal: bool) -> str:
        return _starred(joined(name(cell.members)), optimal)

    def with_cost(cell: _Cell, optimal: bool) -> str:
        return f"{whole(cell, optimal)}  ·  F {number(costs[cell], 4)}"

    def fitted(text: str, room: float) -> str:
        for most in range(40, 2, -1):
            short = shorten(text, most)
            if text_width(short, 13) <= room:
                return short
        return text[:1] + "…"

    def change(cell: _Cell, optimal: bool) -> str:
        if columns > 7:
            if cell.column == 0:
                return fitted(whole(cell, optimal), 66)
            if cell.column == columns - 1:
                return _starred(f"F {number(costs[cell], 4)}", optimal, gap="")
            return ""
        if cell not in arrivals:
            names = [str(label) for label in name(cell.members)]
            if len(names) > 3:
                return fitted(whole(cell, optimal), first_room)
            each = (first_room - (16 if optimal else 0)) / (1 if stacked else len(names)) - 4
            return _starred(("\n" if stacked else ", ").join(fitted(label, each) for label in names), optimal)
        step = arrivals[cell]
        changes = [(sign, node) for sign, node in (("+", step.added), ("−", step.dropped)) if node is not None]
        text = " ".join(f"{sign}{result.chain.labels[node]}" for sign, node in changes) or whole(cell, False)
        return fitted(_starred(text, optimal, gap=""), room)

    room = _WIDTH / columns - 16
    for style in with_cost, whole:
        if all(len(cell.members) < 12 and text_width(style(cell, True), 13) <= room for cell in costs):
            return style, _WIDTH / columns
    first_width = max(_WIDTH / columns, 84)
    if 1 < columns <= 7 and len(result.paths[0].start) > 1 and not stacked:
        first_width = max(first_width, min(230, _WIDTH - 76 * (columns - 1)))
    room, first_room = (_WIDTH - first_width) / max(1, columns - 1) - 14, first_width - 14
    return change, first_width


def _starred(text: str, optimal: bool, gap: str = " ") -> str:
    return f"★{gap}{text}" if optimal else text


def _heading(result: Result, cell: _Cell, arrival: Step | None, columns: int) -> str:
    if arrival is None:
        return "starters" if result.from_starters else "start"
    if arrival.kind != "add":
        return f"{arrival.kind} {cell.column}"
    if columns > 7:
        return str(len(cell.members))
    return f"{len(cell.members)} {'added' if result.kept else 'nodes'}"


def _hover(result: Result, members: Members, cost: float) -> list[str]:
    rank = rank_text(result.ranking.rank(cost))
    return [set_text(result.objective.named_sinks(members), 10, 30), f"F = {number(cost, 7)}, rank {rank}"]


def _ladder(result: Result, optima: Mapping[int, Optimum], first_step: int) -> Chart:
    """A lone path, top to bottom. A long one shows its end."""
    path, chart = result.paths[0], canvas(_WIDTH, _HEIGHT)
    stations = list(enumerate(path.stations()))[-MOST_PATHS:]
    pitch = min(50, (_HEIGHT - 28) / max(1, len(stations) - 1))
    top = (_HEIGHT - pitch * (len(stations) - 1)) / 2
    for row, (index, (members, cost)) in enumerate(stations):
        spot, tag = (_WIDTH / 2, top + pitch * row), Tag(first=first_step + index)
        if row:
            chart.lines([((spot[0], spot[1] - pitch), spot)], tag, color=METHOD, width=3)
        optimal = is_optimal(optima, result.objective, len(members), cost)
        named = set_text(result.chain.named(members), 8, 10)
        if len(members) > 8 or len(named) > 46:
            named = count(len(members), "node")
        text = _starred(f"{named}  ·  F {number(cost)}", optimal)
        chart.pill(spot, [text], (OPTIMAL, "#FFFFFF") if optimal else (HEAT[0], INK), tag)
        chart.targets([spot], [_hover(result, members, cost)], [0], tag)
    return chart
