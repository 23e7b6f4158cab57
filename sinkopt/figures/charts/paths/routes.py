"""The paths on show and classic greedy's, lined up: where they merge, and where the best one takes the lead.

They are lined up by *level*. Where paths grow, that is the number of nodes added, and otherwise the number of moves.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

MOST_PATHS = 10
MOST_ROUNDS = 60
"""The moves that the player has a step for: the first ones or, of a set that shrinks, the last."""


class Station(NamedTuple):
    """The set that a route holds at one level.

    It has no `step` at the start, nor once the route is `resting` at its end.
    """

    members: Members
    cost: float
    step: Step | None = None
    resting: bool = False

    @property
    def pick(self) -> Hashable | None:
        return self.step.pick if self.step else None


@dataclass(frozen=True, eq=False)
class Route:
    """A path as the chart lays it out, with its stations by level.

    `track` is the player's, or 0 for classic greedy where it is there to compare.
    """

    path: Path
    track: int
    stations: dict[int, Station]

    @property
    def first(self) -> int:
        return min(self.stations)

    def shares(self, other: "Route", level: int) -> bool:
        return (
            level in self.stations
            and level in other.stations
            and self.stations[level].members == other.stations[level].members
        )

    def meeting(self, other: "Route") -> int | None:
        """The level from which the two hold the same sets to the end."""
        met = None
        for level in reversed(self.stations):
            if not self.shares(other, level):
                break
            met = level
        return met


class Lane(NamedTuple):
    """The part of a route that is its own: down to level `last`, where it ends or merges `into` another."""

    route: Route
    last: int
    into: Route | None


class Routes:
    """The paths `shown`, the `best` of them and classic `greedy`'s, lined up by level."""

    def __init__(self, result: Result, paths: Sequence[Path], optima: Mapping[int, Optimum], first_step: int) -> None:
        self.result = result
        self._optima = optima
        self._first_step = first_step
        self.grows = paths[0].grows
        self.shrinks = len(paths[0].start) > result.size
        self.lone = len(result.paths) == 1 and not result.from_starters
        self.levels = range(1, result.size + 1) if self.grows else range(max(len(path.stations()) for path in paths))
        self.shown = [self._route(path, track) for track, path in enumerate(paths, 1)]
        self.best = self.shown[0]
        self.greedy = self.best if result.is_greedy else self._greedy()

    def _route(self, path: Path, track: int) -> Route:
        stations = [Station(path.start, path.start_cost)] if path.start else []
        stations += [Station(step.members, step.cost, step) for step in path.steps]
        if self.grows:
            return Route(path, track, {len(station.members): station for station in stations})
        stations += [Station(path.members, path.cost, resting=True)] * (len(self.levels) - len(stations))
        return Route(path, track, dict(enumerate(stations)))

    def _greedy(self) -> Route:
        """Beside paths that do not grow, greedy's answer stands wherever they have its size."""
        path = self.result.greedy_path
        if self.grows:
            return self._route(path, 0)
        levels = [level for level, station in self.best.stations.items() if len(station.members) == self.result.size]
        return Route(path, 0, {level: Station(path.members, path.cost, resting=level > levels[0]) for level in levels})

    def step(self, level: int) -> int:
        """The player's step at which a level is reached."""
        moves = max(0, level - self.best.first)
        if not self.shrinks:
            moves = min(moves, MOST_ROUNDS + bool(self.best.path.start))
        return self._first_step + moves

    @property
    def unit(self) -> str:
        """What `number` counts."""
        if self.grows:
            return "step"
        return "size" if self.shrinks else "move"

    def number(self, level: int) -> int:
        """Steps and sizes count the kept sinks too, so a step's number is its node's place in `result.sinks`."""
        if self.unit == "move":
            return level + (not self.best.path.start)
        return len(self.result.kept) + (level if self.grows else len(self.best.stations[level].members))

    def name(self, node: int) -> str:
        return str(self.result.chain.labels[node])

    def added(self, route: Route, level: int) -> int | None:
        """The node that a route takes at a level. A starter's nodes have a level each."""
        if self.in_starter(route, level):
            return route.path.start[level - 1]
        station = route.stations.get(level)
        return station.step.added if station and station.step else None

    def in_starter(self, route: Route, level: int) -> bool:
        return self.grows and level <= len(route.path.start)

    def optimal(self, station: Station) -> bool:
        """Only of a finished set."""
        size = self.result.size
        return len(station.members) == size and is_optimal(self._optima, self.result.objective, size, station.cost)

    def tracks(self, route: Route, level: int) -> list[int]:
        """The tracks that hold a route's set at a level, or its first set."""
        return [other.track for other in self.shown if other.shares(route, max(level, route.first))]

    def overtaking(self) -> int | None:
        """The level from which the best path stays below classic greedy's F."""
        ahead = None
        for level in reversed(self.best.stations):
            if level not in self.greedy.stations or not beats(
                self.best.stations[level].cost, self.greedy.stations[level].cost
            ):
                break
            ahead = level
        return ahead

    def lanes(self) -> list[Lane]:
        """The best path's, then the rest in an order in which no merge crosses a lane.

        A route that lies wholly along an earlier one has no lane of its own.
        """
        lanes: list[Lane] = []
        for route in dict.fromkeys([self.best, self.greedy, *sorted(self.shown, key=lambda route: route.path.cost)]):
            meetings = [(met, lane.route) for lane in lanes if (met := route.meeting(lane.route)) is not None]
            last, into = min(meetings, key=lambda meeting: meeting[0], default=(self.levels[-1], None))
            if into is None or last > route.first:
                lanes.append(Lane(route, last, into))

        def joining(into: Route | None) -> list[Lane]:
            branches = sorted((lane for lane in lanes if lane.into is into), key=lambda lane: lane.last)
            return [lane for branch in branches for lane in (branch, *joining(branch.route))]

        return joining(None)
