"""How the width is shared: the best path has its names first, and other lanes have theirs as the rest allows."""

from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from itertools import accumulate

from sinkopt.errors import joined
from sinkopt.figures.charts.paths.fitting import clipped, width
from sinkopt.figures.charts.paths.legend import SMALL, WIDTH
from sinkopt.figures.charts.paths.routes import Lane, Route, Routes
from sinkopt.figures.charts.paths.words import changes, greedy_against
from sinkopt.figures.style import number

NAMES_X = 31
LABEL_GAP = 5.5
"""From a lane's line to its labels."""
BESIDE = 6
"""From the best path's line to greedy's, where they run together."""
MOVES_APART = "   "

_BEFORE_LANES, _BARE_LANE, _LANE_PADDING, _MOST_SLACK = 8, 9, LABEL_GAP + 3.5, 26
_LEAST_NAMES, _LEAST_CLIPPED = 52, 44
_ROOM_FOR_A_SET, _ROOM_FOR_A_LONE_SET = 160, 270


class _Need(IntEnum):
    """What a lane may be widened for, the most pressing first."""

    KEY = auto()
    GREEDY = auto()
    STARTER = auto()
    NAME = auto()
    KEYED_FIRST_NAME = auto()
    KEYED_NAME = auto()


class Columns:
    """From the left: numbers, one path's names, the lanes, that path's F, and how greedy compares.

    `names`, `costs` and `against` are those columns' widths, or 0. `size` is the names' type size.
    """

    def __init__(self, routes: Routes, lanes: Sequence[Lane]) -> None:
        self.routes, self.lanes = routes, lanes
        against = {greedy_against(routes, routes.best, level) for level in routes.levels} - {"", "the same"}
        self.against = max(width(text, SMALL) for text in ("greedy is", *against)) + 6 if against else 0.0
        self.costs = 0.0
        self._keys: dict[int, str] = {}
        self._widths = {lane.route: float(_BARE_LANE) for lane in lanes}
        self._widths[routes.best] += BESIDE if routes.best.meeting(routes.greedy) is not None else 2
        room = WIDTH - NAMES_X - _BEFORE_LANES - self.against - sum(self._widths.values())
        self.size, self.names = self._fit_names(room)
        self._spare = room - self.names
        self.x = {routes.best: NAMES_X + self.names + _BEFORE_LANES}

    def _fit_names(self, room: float) -> tuple[float, float]:
        """The largest type that lets every lane have its names or, failing that, the best path."""
        routes = self.routes
        moves = {route: [changes(routes, route, level) for level in routes.levels] for route in routes.shown}
        ems = {route: max(width(item, 1) for items in own for item in items) for route, own in moves.items()}
        lanes = sum(
            max((wish for _, wish in self._wishes(lane, routes.levels)), default=0) + _LANE_PADDING - _BARE_LANE
            for lane in self.lanes[1:]
        )
        sizes = (14, 13, 12) if len(routes.levels) <= 10 and len(self.lanes) <= 3 else (13, 12)
        size = next((size for left in (room - lanes, room) for size in sizes if size * ems[routes.best] <= left), SMALL)
        wanted = max(_LEAST_NAMES, size * max(ems.values()))
        if not routes.grows:
            whole = max(width(MOVES_APART.join(items), size) for items in moves[routes.best])
            wanted = max(wanted, min(whole, _ROOM_FOR_A_LONE_SET if routes.lone else _ROOM_FOR_A_SET))
        if kept := routes.result.kept:
            wanted = max(wanted, min(width(f"kept: {joined(kept)}", size), room - lanes), width("kept: 1, 2", size))
        return size, min(room, wanted + 0.1)

    def place_lanes(self, shown: Sequence[int]) -> None:
        """Widen the lanes for their labels at the levels `shown`, and give each its `x`."""
        routes = self.routes
        if routes.grows:
            self._keys = {routes.result.members[level - 1]: f"#{routes.number(level)}" for level in shown}
        wishes = [(*wish, lane.route) for lane in self.lanes[1:] for wish in self._wishes(lane, shown)]
        for _, room, route in sorted(wishes, key=lambda wish: wish[:2]):
            if 0 < (more := room + _LANE_PADDING - self._widths[route]) <= self._spare:
                self._widths[route] += more
                self._spare -= more

        cut = {route for need, room, route in wishes if need <= _Need.NAME and room > self._room(route)}
        costs = 14 + max(width(number(stop.cost), 12) for route in routes.shown for stop in route.stops.values())
        if costs <= self._spare and not cut:
            self.costs = costs
            self._spare -= costs
        widened = {routes.greedy} & cut or cut or {lane.route for lane in self.lanes[1:]}
        for route in widened:
            self._widths[route] += min(self._spare / len(widened), WIDTH if cut else _MOST_SLACK)
        self.x = dict(zip(self._widths, accumulate(self._widths.values(), initial=self.x[routes.best]), strict=False))

    def _wishes(self, lane: Lane, shown: Sequence[int]) -> Iterator[tuple[_Need, float]]:
        """The widths that a lane could use."""
        routes, route = self.routes, lane.route
        is_greedy = route is routes.greedy
        if lane.into is None:
            yield _Need.KEY if is_greedy else _Need.NAME, width(self.outcome(lane), SMALL)
        for level in shown:
            if level > lane.last or (node := routes.added(route, level)) is None:
                continue
            room, starts = width(routes.name(node), SMALL), routes.in_starter(route, level)
            if node in self._keys:
                yield _Need.KEY, min(room, width(self._keys[node], SMALL))
                yield _Need.KEYED_FIRST_NAME if is_greedy or starts else _Need.KEYED_NAME, room
            else:
                yield _Need.GREEDY if is_greedy else _Need.STARTER if starts else _Need.NAME, room

    def _room(self, route: Route) -> float:
        return self._widths[route] - _LANE_PADDING + 1e-6

    def fits(self, lane: Lane, text: str) -> bool:
        return width(text, SMALL) <= self._room(lane.route)

    def outcome(self, lane: Lane) -> str:
        return number(lane.route.path.cost, 5 if len(self.lanes) <= 4 else 4)

    def label(self, lane: Lane, node: int) -> str:
        """A node's name; failing that its number on the best path, or part of its name, or nothing."""
        name, room = self.routes.name(node), self._room(lane.route)
        for text in name, self._keys.get(node):
            if text is not None and self.fits(lane, text):
                return text
        return clipped(name, room, SMALL) if room >= _LEAST_CLIPPED else ""
