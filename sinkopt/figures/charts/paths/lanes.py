"""Paths node by node: a row for each size or move, a lane for each path, and the best path's names in full."""

from collections import defaultdict
from collections.abc import Callable
from itertools import groupby, pairwise

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Chart, Json, Point, Tag, canvas
from sinkopt.figures.charts.paths.columns import BESIDE, LABEL_GAP, MOVES_APART, Columns
from sinkopt.figures.charts.paths.legend import (
    BEST_LINE,
    GREEDY_LINE,
    HEIGHT,
    LEGEND_LINE,
    OPTIMAL_MARKER,
    SMALL,
    STARTER_MARKER,
    WIDTH,
    draw_legend,
    write,
)
from sinkopt.figures.charts.paths.routes import Lane, Route, Routes
from sinkopt.figures.charts.paths.rows import Row, choose_rows
from sinkopt.figures.charts.paths.words import (
    changes,
    greedy_against,
    hover,
    kept_names,
    kept_numbers,
    listed,
    whole_set,
)
from sinkopt.figures.fitting import text_width, wrapped
from sinkopt.figures.style import GREEDY, GREY, METHOD, SINK, plain
from sinkopt.method.results.digits import number

_HEADINGS = 19
_LEAST_PITCH = 16
_MOST_PITCH = 40
_MOST_LINES = 4
_SIDE_LINE: Json = {"color": "rgba(128,138,150,0.6)", "width": 1.3}
_BAND = "rgba(31,131,201,0.16)"


def lanes_chart(routes: Routes) -> Chart:
    return _Lanes(routes).chart


class _Lanes:
    """A drawing of the paths as lanes. Making one draws its `chart`."""

    def __init__(self, routes: Routes) -> None:
        self.routes = routes
        self.lanes = routes.lanes()
        self.chart = canvas(WIDTH, HEIGHT)
        self.columns = Columns(routes, self.lanes)
        self.kept = kept_names(routes)
        self.opening = Tag(first=routes.step(routes.best.first))
        self.targets: dict[int, list[tuple[Point, list[str], int]]] = defaultdict(list)
        self._lay_out()

        markers = [self._marker(lane.route, row) for lane in self.lanes for row in self._rows_of(lane)]
        draw_legend(self.chart, routes, starters=routes.result.from_starters, stars=OPTIMAL_MARKER in markers)
        if self.has_footnote:
            footnote = self._by_track(lambda route: self._footnote(route) or " ", self.opening)
            write(self.chart, 6, HEIGHT - 1.5 * LEGEND_LINE - 1, *footnote, opacity=0.75)
        self._draw_headings()
        self._draw_kept()
        self._draw_overtaking()
        self._draw_starter()
        for row in self.rows:
            self._draw_row(row)
        for lane in reversed(self.lanes):
            self._draw_line(lane)
        self._draw_greedy_beside()
        for lane in self.lanes:
            self._draw_stations(lane)
        for step, targets in self.targets.items():
            spots, hovers, tracks = zip(*targets, strict=True)
            self.chart.targets(spots, hovers, tracks, {"first": step})

    # Where things go

    def _lay_out(self) -> None:
        """Choose the rows, and give each its top and bottom. Lines are set aside for the kept sinks and the last F."""
        routes = self.routes
        height = HEIGHT - _HEADINGS - 2 * LEGEND_LINE - 2
        most_lines = int(height / _LEAST_PITCH) - bool(self.kept) - 1
        lines = {level: self._lines_for(level, _MOST_LINES) for level in routes.levels}
        opens_with_a_set = not routes.grows and bool(routes.best.path.start)
        if opens_with_a_set:
            lines[0] = 1
        self.rows = choose_rows(routes, lines, most_lines)
        spare = most_lines - sum(row.lines for row in self.rows)
        if opens_with_a_set and not self.rows[0].folded:
            self.rows[0] = Row([0], self._lines_for(0, 1 + spare))
            spare -= self.rows[0].lines - 1
        self.kept_lines = self._wrapped(self.kept, 1 + spare)
        self.columns.place([row.levels[0] for row in self.rows if not row.folded])

        self.has_footnote = any(map(self._footnote, routes.shown))
        height += 0 if self.has_footnote else LEGEND_LINE
        counts = [len(self.kept_lines), *(row.lines for row in self.rows), 1]
        padding = min(_MOST_PITCH - _LEAST_PITCH, (height - _LEAST_PITCH * sum(counts)) / sum(map(bool, counts)))
        self.spans: dict[int, tuple[float, float]] = {}
        self.kept_height = _LEAST_PITCH * counts[0] + padding if self.kept else 0
        self.top = _HEADINGS + (height - _LEAST_PITCH * sum(counts) - padding * sum(map(bool, counts))) / 2
        y = self.top + self.kept_height
        for row in self.rows:
            top = y
            y += _LEAST_PITCH * row.lines + padding
            self.spans.update(dict.fromkeys(row.levels, (top, y)))
        self.foot = y + (_LEAST_PITCH + padding) / 2

    def _y(self, level: int) -> float:
        return sum(self.spans[level]) / 2

    def _rows_of(self, lane: Lane) -> list[Row]:
        first = 1 if self.routes.grows else lane.route.first
        return [row for row in self.rows if row.levels[-1] >= first and row.levels[0] <= lane.last]

    def _lines_for(self, level: int, most: int) -> int:
        return max(1, *(len(self._names(route, level, most)) for route in self.routes.shown))

    # What is written

    def _wrapped(self, items: list[str], most: int, between: str = ", ") -> list[str]:
        return wrapped(items, self.columns.names, self.columns.size, most, between)

    def _names(self, route: Route, level: int, most: int) -> list[str]:
        items = changes(self.routes, route, level)
        station = route.stations.get(level)
        return self._wrapped(items, most, MOVES_APART if station and station.step else ", ")

    def _footnote(self, followed: Route) -> str:
        routes = self.routes
        labels = self.columns.labels
        notes = []
        cut = [
            text
            for route, own in labels.items()
            for level, text in own.items()
            if (node := routes.added(route, level)) is not None and text != routes.name(node)
        ]
        if numbers := [text for text in cut if text.startswith("#") and text[1:].isdigit()]:
            notes.append(f"{numbers[0]} is the best path's step {numbers[0][1:]}.")
        if bare := len(self.lanes) - 1 - len(labels):
            notes.append(f"{count(bare, 'path')} unnamed.")
        elif len(cut) > len(numbers):
            notes.append("Some names are shortened.")
        stations = (followed.stations.get(row.levels[0]) for row in self.rows if not row.folded)
        if any(station and station.step and station.step.tied for station in stations):
            notes.append("* Another node ties.")
        if_room = {
            "The box is the starter, taken whole.": routes.result.from_starters and routes.best.first > 1,
            "Lines join where paths merge.": any(lane.into for lane in self.lanes),
        }
        for note, applies in if_room.items():
            if applies and text_width("  ".join([*notes, note]), SMALL) <= WIDTH - 12:
                notes.insert(0, note)
        return "  ".join(notes)

    def _by_track(self, text: Callable[[Route], str], tag: Tag) -> tuple[str, Tag]:
        """The best path's text, tagged with what it becomes when another path is followed."""
        best = text(self.routes.best)
        others = {str(route.track): own for route in self.routes.shown[1:] if (own := text(route)) != best}
        return best, {**tag, "texts": others} if others else tag

    def _draw_headings(self) -> None:
        routes = self.routes
        columns = self.columns
        chart = self.chart

        def heading(route: Route) -> str:
            if not routes.lone:
                return "<b>best path</b>" if route is routes.best else "<b>followed</b>"
            if routes.grows:
                return "<b>adds</b>"
            return "<b>drops</b>" if routes.shrinks else "<b>nodes</b>"

        def faint(x: float, text: str, anchor: str = "left") -> None:
            write(chart, x, y, text, self.opening, xanchor=anchor, opacity=0.7)

        y = self.top - _HEADINGS / 2
        faint(columns.names_x - 8, routes.unit, "right")
        write(chart, columns.names_x, y, *self._by_track(heading, self.opening), size=12)
        others = ("other starters" if routes.grows else "others swap in", "others")
        groups = groupby(self.lanes[1:], lambda lane: lane.route is routes.greedy)
        heads = [
            (columns.x[next(lanes).route] - 4, ("greedy",) if is_greedy else others) for is_greedy, lanes in groups
        ]
        for (x, texts), (end, _) in pairwise([*heads, (columns.right - columns.against - columns.costs / 2, ())]):
            if fitting := [text for text in texts if x + text_width(text, SMALL) + 4 <= end]:
                faint(x, fitting[0])
        if columns.sets:
            faint(columns.lanes_end + 8, "sinks")
        if columns.costs:
            faint(columns.right - columns.against - 5, "F", "right")
        if columns.against:
            faint(columns.right - 4, "greedy is", "right")

    def _draw_kept(self) -> None:
        if self.kept:
            x = self.columns.names_x
            y = self.top + self.kept_height / 2
            tag = self.opening
            self._write_number(y, kept_numbers(self.routes), tag)
            write(self.chart, x, y, "<br>".join(map(plain, self.kept_lines)), tag, self.columns.size, opacity=0.75)
            self.chart.targets([(x + 20, y)], [listed(self.kept, 10)], [0], tag)

    def _write_number(self, y: float, text: str, tag: Tag) -> None:
        if text:
            write(self.chart, self.columns.names_x - 8, y, text, tag, 12, xanchor="right", opacity=0.7)

    def _draw_row(self, row: Row) -> None:
        """A folded row shows each of its levels while the player is there, and afterwards says how many they were."""
        routes = self.routes
        first, *_ = row.levels
        if not row.folded:
            self._write_level(first, row.lines, {"first": routes.step(first)})
            return
        for level in row.levels:
            if 0 <= routes.step(level) < routes.step(level + 1):
                self._write_level(level, 1, {"first": routes.step(level), "last": routes.step(level)})
        x = self.columns.names_x
        y = self._y(first)
        tag = Tag(first=routes.step(row.levels[-1] + 1))
        self._write_number(y, "⋮", tag)
        write(self.chart, x, y, f"<i>{len(row.levels):,} more</i>", tag, opacity=0.7)
        moves = [item for level in row.levels for item in changes(routes, routes.best, level)]
        title = f"{count(len(row.levels), 'row')} not shown"
        self.chart.targets([(x + 20, y)], [[title, *listed(moves, 10)]], [0], tag)

    def _write_level(self, level: int, lines: int, tag: Tag) -> None:
        routes = self.routes
        columns = self.columns
        chart = self.chart
        y = self._y(level)

        def names(route: Route) -> str:
            if own := self._names(route, level, lines):
                return "<br>".join(map(plain, own))
            return " " if route.stations[level - 1].resting else "<i>no swap helps</i>"

        def cost(route: Route) -> str:
            station = route.stations.get(level)
            return number(station.cost) if station and not station.resting else " "

        def against(route: Route) -> str:
            text = plain(greedy_against(routes, route, level)) or " "
            return f'<span style="color:{GREEDY}">{text}</span>' if text.endswith("better") else text

        self._write_number(y, str(routes.number(level) or "start"), tag)
        write(chart, columns.names_x, y, *self._by_track(names, tag), size=columns.size, name="move")
        if columns.sets and routes.best.stations[level].step:
            write(chart, columns.lanes_end + 8, y, plain(whole_set(routes, routes.best, level)), tag, 12, opacity=0.8)
        if columns.costs:
            write(chart, columns.right - columns.against - 5, y, *self._by_track(cost, tag), size=12, xanchor="right")
        if columns.against:
            write(chart, columns.right - 4, y, *self._by_track(against, tag), xanchor="right")

    # What is drawn

    def _draw_overtaking(self) -> None:
        level = self.routes.overtaking()
        if level is not None and level > self.routes.best.first and len(self.rows) > 1:
            corners = _corners(self.columns.left + 1, self.columns.right - 1, *self.spans[level])
            tag: Tag = {"first": self.routes.step(level), "tracks": [1]}
            self.chart.trace(corners, tag, mode="none", fill="toself", fillcolor=_BAND)

    def _draw_starter(self) -> None:
        """A box around the names that were chosen together."""
        if self.routes.result.from_starters:
            left = self.columns.names_x
            top = self.spans[1][0]
            bottom = self.spans[self.routes.best.first][1]
            corners = _corners(left - 3, left + self.columns.names + 3, top + 0.5, bottom - 0.5)
            self.chart.lines([corners], self.opening, color=SINK, width=1.5)

    def _draw_line(self, lane: Lane) -> None:
        """Down the lane, a row at a time, and then across to the lane that it joins or on to its F."""
        routes = self.routes
        route = lane.route
        x = self.columns.x[lane.route]
        look = BEST_LINE if route is routes.best else _SIDE_LINE
        if route is routes.greedy:
            look = GREEDY_LINE

        def draw(points: list[Point], level: int, left: int) -> None:
            tag: Tag = {"first": routes.step(level)}
            if route is not routes.greedy:
                tag["tracks"] = routes.tracks(route, left)
            self.chart.lines([points], tag, **look)

        levels = [row.levels[0] for row in self._rows_of(lane)]
        for above, level in pairwise(levels):
            draw([(x, self._y(above)), (x, self._y(level))], level, level - 1)
        y = self._y(lane.last)
        edge = self.spans[lane.last][1]
        if lane.into is None:
            draw([(x, y), (x, self.foot)], lane.last, lane.last)
            self._write_outcome(lane)
            return
        goal = self.columns.x[lane.into] + (BESIDE if route is routes.greedy else 0)
        bend = min(4, (x - goal) / 2)
        across = [(x, edge - bend), (x - bend, edge), (goal + bend, edge), (goal, edge + bend)]
        draw([(x, y), *across], lane.last, lane.last - 1)

    def _draw_greedy_beside(self) -> None:
        """Once greedy has merged with the best path, its line runs beside that one."""
        routes = self.routes
        met = routes.best.meeting(routes.greedy)
        if met is None or routes.greedy is routes.best:
            return
        x = self.columns.x[routes.best] + BESIDE
        y = self.spans[met][1] + 4 if routes.greedy in self.columns.x else self._y(met)
        ends = [(row.levels[0], self._y(row.levels[0])) for row in self.rows if row.levels[0] > met]
        for level, below in [*ends, (routes.levels[-1], self.foot)]:
            self.chart.lines([((x, y), (x, below))], {"first": routes.step(level)}, **GREEDY_LINE)
            y = below

    def _write_outcome(self, lane: Lane) -> None:
        routes = self.routes
        x = self.columns.x[lane.route]
        text = number(lane.route.path.cost)
        tag: Tag = {"first": routes.step(lane.last), "tracks": routes.tracks(lane.route, lane.last)}
        if lane.route is routes.best:
            write(self.chart, x - 6, self.foot, f"<b>F = {text}</b>", tag, 12, xanchor="right")
        elif self.columns.fits(lane, text):
            write(self.chart, x + LABEL_GAP - 2, self.foot, f"<b>{text}</b>", tag, opacity=0.8)

    def _marker(self, route: Route, row: Row) -> Json | None:
        routes = self.routes
        level = row.levels[0]
        station = route.stations.get(level)
        if row.folded or (station and station.resting):
            return None
        if station and routes.optimal(station):
            return OPTIMAL_MARKER
        if routes.in_starter(route, level):
            return STARTER_MARKER
        if route is routes.greedy:
            return {"symbol": "diamond", "size": 7, "color": GREEDY}
        if route is routes.best:
            return {"size": 8, "color": METHOD}
        return {"size": 5, "color": GREY} if route in self.columns.labels or level == route.first else None

    def _draw_stations(self, lane: Lane) -> None:
        routes = self.routes
        route = lane.route
        x = self.columns.x[lane.route]
        for row in self._rows_of(lane):
            level = row.levels[0]
            if row.folded or (level in route.stations and route.stations[level].resting):
                continue
            y = self._y(level)
            tag = Tag(first=routes.step(level))
            if route is not routes.greedy:
                tag["tracks"] = routes.tracks(route, level - 1)
            if marker := self._marker(route, row):
                self.chart.trace([(x, y)], tag, mode="markers", marker=marker)
            spots = [(x, y)]
            if route is routes.best:
                spots += [(left, y) for left in range(int(self.columns.names_x) + 12, int(x) - 12, 30)]
            elif text := self.columns.labels.get(route, {}).get(level):
                write(self.chart, x + LABEL_GAP, y, plain(text), tag, opacity=0.8)
                spots.append((x + LABEL_GAP + text_width(text, SMALL) / 2, y))
            track = route.track or next(iter(routes.tracks(route, max(level, routes.best.first))), 0)
            said = hover(routes, route, level)
            self.targets[routes.step(level)] += [(spot, said, track) for spot in spots]


def _corners(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
