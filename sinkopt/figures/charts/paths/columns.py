"""How the width is shared: the best path has its names first, and other lanes have theirs as the rest allows."""

from collections.abc import Sequence
from itertools import accumulate

from sinkopt.errors import joined
from sinkopt.figures.charts.paths.legend import SMALL, WIDTH
from sinkopt.figures.charts.paths.routes import MOST_PATHS, Lane, Route, Routes
from sinkopt.figures.charts.paths.words import changes, greedy_against, kept_names, kept_numbers, whole_set
from sinkopt.figures.fitting import clipped, text_width
from sinkopt.method.results.digits import number

LABEL_GAP = 6.5
"""From a lane's line to its labels."""
BESIDE = 6
"""From the best path's line to greedy's, where they run together."""
MOVES_APART = "   "

_BEFORE_LANES = 11
_LANE_PADDING = LABEL_GAP + 6
_MOST_SLACK = 30
_BARE_LANE = 9.0
_TIGHT_LANE = 7.5
_LEAST_NAMES = 56
_LEAST_CLIPPED = 44
_LONG_NAME = 130
_ROOM_FOR_A_SET = 160
_ROOM_FOR_A_LONE_SET = 270


class Columns:
    """The horizontal layout of the chart of lanes.

    From the left: numbers, one path's names, the lanes, a lone path's sets, F, and how greedy compares.

    `names`, `sets`, `costs` and `against` are those columns' widths, or 0. `size` is the names' type size. A side lane
    has a label for every node or is bare, so that no name seems to be missing.
    """

    def __init__(self, routes: Routes, lanes: Sequence[Lane]) -> None:
        self.routes = routes
        self.lanes = lanes
        numbers = (routes.unit, "" if routes.grows else "start", kept_numbers(routes), str(routes.result.k))
        self._numbers = max(text_width(text, 12) for text in numbers) + 11
        beside = BESIDE if routes.best.meeting(routes.greedy) is not None else 3
        room = WIDTH - self._numbers - _BEFORE_LANES - beside
        self._bare, self.against = self._fit_around_names(room)
        self._widths = {lane.route: self._bare for lane in lanes}
        self._widths[routes.best] += beside
        self._spare = room - self.against - self._bare * len(lanes)
        self.size, self.names = self._fit_names(self._spare)
        self._spare -= self.names

    def _fit_around_names(self, room: float) -> tuple[float, float]:
        """The widths of a bare lane and of greedy's comparison. Both give way to long names."""
        routes = self.routes
        lanes = len(self.lanes)
        longest = [
            max(text_width(item, SMALL) for level in routes.levels for item in changes(routes, route, level))
            for route in routes.shown
        ]
        texts = {greedy_against(routes, route, level) for route in routes.shown for level in routes.levels}
        differs = {greedy_against(routes, routes.best, level) for level in routes.levels} - {"", "the same"}
        against = max(text_width(text, SMALL) for text in ("greedy is", *texts)) + 6
        if not differs or longest[0] + _TIGHT_LANE * lanes + against >= room:
            against = 0
        is_roomy = max(longest) + _BARE_LANE * lanes + against < room
        return (_BARE_LANE if is_roomy else _TIGHT_LANE), against

    def _fit_names(self, room: float) -> tuple[float, float]:
        """Smaller type is used if it lets every lane have its names or, failing that, the best path."""
        routes = self.routes
        moves = {route: [changes(routes, route, level) for level in routes.levels] for route in routes.shown}
        ems = {route: max(text_width(item, 1) for items in own for item in items) for route, own in moves.items()}
        lanes = sum(self._wish(lane, routes.levels, {}) - self._bare for lane in self.lanes[1:])
        fitting = (size for left in (room - lanes, room) for size in (13, 12) if size * ems[routes.best] <= left)
        size = next(fitting, SMALL)
        wanted = max(_LEAST_NAMES, size * max(ems.values()))
        if not routes.grows and (not routes.shrinks or len(routes.levels) <= MOST_PATHS):
            whole = max(text_width(MOVES_APART.join(items), size) for items in moves[routes.best])
            wanted = max(wanted, min(whole, _ROOM_FOR_A_LONE_SET if routes.lone else _ROOM_FOR_A_SET))
        if routes.result.kept:
            wanted = max(wanted, min(text_width(joined(kept_names(routes)), size), _ROOM_FOR_A_SET))
        return size, min(room, wanted + 0.1)

    def place(self, shown: Sequence[int]) -> None:
        """Share out the rest, for the levels `shown`. Each lane gets its `x`, and a side lane its `labels` by level."""
        routes = self.routes
        sides = self.lanes[1:]
        numbers = {routes.result.members[level - 1]: f"#{routes.number(level)}" for level in shown if routes.grows}
        runner_up = next((lane for lane in sides if lane.into is None and lane.route is not routes.greedy), None)
        self.labels: dict[Route, dict[int, str]] = {}
        for lane in sorted(sides, key=lambda lane: (lane.route is not routes.greedy, lane is not runner_up)):
            more = self._wish(lane, shown, numbers) - self._bare
            if lane.route is routes.greedy and self._bare + self._spare >= _LANE_PADDING + _LEAST_CLIPPED:
                more = min(more, self._spare)
            if self._take(more):
                self._widths[lane.route] += more
                room = self._widths[lane.route] - _LANE_PADDING + 0.01
                nodes = self._nodes(lane, shown).items()
                self.labels[lane.route] = {at: _label(routes.name(node), numbers.get(node), room) for at, node in nodes}

        costs = [number(station.cost) for route in routes.shown for station in route.stations.values()]
        sets = [whole_set(routes, routes.best, level) for level in shown if routes.lone]
        self.costs = (
            self._take(14 + max(text_width(text, 12) for text in costs)) if len(self.labels) == len(sides) else 0
        )
        self.sets = self._take(18 + max(text_width(text, 12) for text in sets)) if len(sets) > 1 else 0
        slack = min(_MOST_SLACK, self._spare / max(1, len(self.labels)))
        for route in self.labels:
            self._widths[route] += slack
            self._spare -= slack

        self.left = self._spare / 2
        self.right = WIDTH - self._spare / 2
        self.names_x = self.left + self._numbers
        starts = accumulate(self._widths.values(), initial=self.names_x + self.names + _BEFORE_LANES)
        self.x = dict(zip(self._widths, starts, strict=False))
        self.lanes_end = self.right - self.against - self.costs - self.sets

    def _take(self, room: float) -> float:
        """So much of the spare width, or 0 if there is less."""
        if room > self._spare:
            return 0
        self._spare -= room
        return room

    def _nodes(self, lane: Lane, shown: Sequence[int]) -> dict[int, int]:
        added = {level: self.routes.added(lane.route, level) for level in shown if level <= lane.last}
        return {level: node for level, node in added.items() if node is not None}

    def _wish(self, lane: Lane, shown: Sequence[int], numbers: dict[int, str]) -> float:
        """The width for a lane's labels and its last F. Only a long name gives way to its number on the best path."""
        texts = [number(lane.route.path.cost)] if lane.into is None else []
        for node in self._nodes(lane, shown).values():
            name = self.routes.name(node)
            texts.append(numbers.get(node, name) if text_width(name, SMALL) > _LONG_NAME else name)
        return _LANE_PADDING + max((text_width(text, SMALL) for text in texts), default=0)

    def fits(self, lane: Lane, text: str) -> bool:
        return lane.route in self.labels and text_width(text, SMALL) <= self._widths[lane.route] - LABEL_GAP


def _label(name: str, step_number: str | None, room: float) -> str:
    """A node's name; failing that its number on the best path, or part of its name."""
    for text in name, step_number:
        if text is not None and text_width(text, SMALL) <= room:
            return text
    return clipped(name, room, SMALL)
