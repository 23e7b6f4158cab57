"""The paper's Figure 1: starters in the first column, their extensions to the right, merging where they meet."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Chart, Json, Point, Tag, canvas
from sinkopt.figures.charts.paths.legend import BEST_LINE, GREEDY_LINE, HEIGHT, LEGEND_LINE, WIDTH, draw_legend
from sinkopt.figures.charts.paths.routes import MOST_PATHS, Route, Routes
from sinkopt.figures.charts.paths.words import hover, whole_set
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import GREEDY, HEAT, INK, OPTIMAL, SINK
from sinkopt.method.results.digits import number
from sinkopt.walk.chain import Members

_TOP = 31
_BOTTOM = HEIGHT - LEGEND_LINE - 14
_LEAST_GAP = 16
"""Between two columns' texts, for their boxes' edges and a line."""
_STUB = 26


class _Box(NamedTuple):
    """One set's box in the chart. Paths whose boxes are equal share one."""

    column: int
    level: int
    members: Members
    text: str


class _Wording(NamedTuple):
    """One way to word the chart: its columns' headings, each route's boxes, and the type size."""

    headings: list[str]
    boxes_of: dict[Route, list[_Box]]
    size: float


def sets_chart(routes: Routes) -> Chart | None:
    """The fullest wording that fits with no name cut. None if none does, or if there is only one path to show."""
    if routes.lone or routes.result.k >= 12:
        return None
    for wording in _wordings(routes):
        widths = [text_width(heading, wording.size) - _LEAST_GAP / 2 for heading in wording.headings]
        for boxes in wording.boxes_of.values():
            for box in boxes:
                widths[box.column] = max(widths[box.column], text_width(box.text, wording.size))
        gap = (WIDTH - sum(widths)) / len(widths)
        if gap >= _LEAST_GAP and not _forks(list(wording.boxes_of.values())):
            centres = [sum(widths[:i]) + own / 2 + gap * (i + 0.5) for i, own in enumerate(widths)]
            return _draw(routes, wording, centres)
    return None


def _forks(boxes_of: list[list[_Box]]) -> bool:
    """Whether two paths leave one box in different ways, as an exchange may leave greedy's set. Rows only merge."""
    links = {link for boxes in boxes_of for link in pairwise(boxes)}
    return len({before for before, _ in links}) < len(links)


def _wordings(routes: Routes) -> Iterator[_Wording]:
    """Whole sets with their F; whole sets; then the node that each step adds. The last two end in a column of F."""
    first = routes.best.first
    end = routes.levels[-1]
    result = routes.result
    later = routes.levels[routes.levels.index(first) + 1 :]
    everyone = (*routes.shown, routes.greedy)
    size = 12 if len({route.stations[first].members for route in everyone}) > MOST_PATHS else 13

    def box(route: Route, level: int, text: str) -> _Box:
        station = route.stations[level]
        return _Box(level - first, level, station.members, f"★ {text}" if routes.optimal(station) else text)

    def cost(route: Route, level: int) -> str:
        return f"F {number(route.stations[level].cost, 4)}"

    def moving(route: Route) -> list[int]:
        return [level for level in (first, *later) if not route.stations[level].resting]

    opening = "start"
    if routes.grows:
        opening = "kept + starters" if result.kept else "starters"
    headings = [opening, *(count(routes.number(level), "node") if routes.grows else f"swap {level}" for level in later)]
    boxes_of = {
        route: [
            box(route, level, f"{whole_set(routes, route, level)}  ·  {cost(route, level)}") for level in moving(route)
        ]
        for route in everyone
    }
    yield _Wording(headings, boxes_of, size)

    ends = {route: _Box(len(headings), end, route.stations[end].members, cost(route, end)) for route in everyone}
    boxes_of = {
        route: [*(box(route, level, whole_set(routes, route, level)) for level in moving(route)), ends[route]]
        for route in everyone
    }
    yield _Wording([*headings, ""], boxes_of, size)

    if routes.grows:
        for route in everyone:
            boxes_of[route][1:-1] = [box(route, level, f"+ {route.stations[level].pick}") for level in later]
        headings = [opening, *(f"step {routes.number(level)}" for level in later), ""]
        yield from (_Wording(headings, boxes_of, smaller) for smaller in (size, 12))


def _draw(routes: Routes, wording: _Wording, across: list[float]) -> Chart:
    chart = canvas(WIDTH, HEIGHT)
    boxes_of = wording.boxes_of
    spots = _spots(list(boxes_of.values()), across)
    for column, heading in enumerate(wording.headings):
        if heading:
            tag: Tag = {"first": routes.step(routes.best.first + column)}
            chart.note((across[column], 9), heading, tag, opacity=0.7, font={"size": wording.size})
    _draw_links(chart, routes, wording, spots)

    users: dict[_Box, list[Route]] = defaultdict(list)
    for route, boxes in boxes_of.items():
        for box in boxes:
            users[box].append(route)
    for box, (route, *others) in users.items():
        tracks = [user.track for user in (route, *others) if user.track]
        tag = Tag(first=routes.step(box.level))
        look: Json = {"font": {"size": wording.size}, "borderpad": 1 if len(boxes_of) >= MOST_PATHS else 2}
        if box.column == 0 and tracks:
            look |= {"bordercolor": SINK, "borderwidth": 2}
        elif not tracks:
            look |= {"bordercolor": GREEDY, "borderwidth": 2}
        colours = (OPTIMAL, "#FFFFFF") if _starred(routes, route, box, wording) else (HEAT[0], INK)
        chart.box(spots[box], [box.text], colours, {**tag, "tracks": tracks} if tracks else tag, **look)
        chart.targets([spots[box]], [hover(routes, route, box.level)], [route.track], tag)
    stars = any(_starred(routes, route, box, wording) for box, (route, *_) in users.items())
    draw_legend(chart, routes, starters=False, stars=stars)
    return chart


def _starred(routes: Routes, route: Route, box: _Box, wording: _Wording) -> bool:
    """The closing column of F has no heading, and repeats no star."""
    return bool(wording.headings[box.column]) and routes.optimal(route.stations[box.level])


def _spots(boxes_of: list[list[_Box]], across: list[float]) -> dict[_Box, Point]:
    """Paths that merge are kept side by side, so no lines cross. A merged box sits amid its sources."""
    rows = list({boxes[0]: boxes for boxes in reversed(boxes_of)}.values())
    seen = {box: place for place, box in enumerate(dict.fromkeys(box for boxes in boxes_of for box in boxes[::-1]))}
    rows.sort(key=lambda boxes: [seen[box] for box in reversed(boxes)])
    pitch = min(70, (_BOTTOM - _TOP) / max(1, len(rows) - 1), (_BOTTOM - _TOP + 24) / len(rows))
    top = (_TOP + _BOTTOM - pitch * (len(rows) - 1)) / 2
    heights = defaultdict(list)
    for row, boxes in enumerate(rows):
        for box in boxes:
            heights[box].append(top + pitch * row)
    return {box: (across[box.column], sum(ys) / len(ys)) for box, ys in heights.items()}


def _draw_links(chart: Chart, routes: Routes, wording: _Wording, spots: dict[_Box, Point]) -> None:
    """Greedy's line runs beside the best path's where they share a move. A path of one box has a stub of its line."""
    users: dict[tuple[Point, Point, int], list[int]] = defaultdict(list)
    for route, boxes in wording.boxes_of.items():
        for before, box in pairwise(boxes):
            users[spots[before], spots[box], box.level].append(route.track)
        if len(boxes) == 1 and route in (routes.best, routes.greedy):
            x, y = spots[boxes[0]]
            reach = text_width(boxes[0].text, wording.size) / 2 + _STUB
            users[(x - reach, y), (x, y), boxes[0].level].append(route.track)
    for (start, end, level), tracks in sorted(users.items(), key=lambda link: 1 in link[1]):
        tag = Tag(first=routes.step(level))
        if 1 in tracks:
            chart.lines([(start, end)], {**tag, "tracks": tracks}, **BEST_LINE)
        if 0 in tracks:
            chart.lines([[(x, y + 4 if 1 in tracks else y) for x, y in (start, end)]], tag, **GREEDY_LINE)
        elif 1 not in tracks:
            chart.lines([(start, end)], {**tag, "tracks": tracks}, width=1.5)
