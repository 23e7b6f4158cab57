"""What the chart says of a move, of a set under the pointer, and of classic greedy."""

import textwrap
from collections.abc import Sequence

from sinkopt.errors import count, joined, name_some
from sinkopt.figures.charts.paths.routes import Route, Routes
from sinkopt.figures.fitting import wrapped
from sinkopt.figures.style import rank_text
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import percent
from sinkopt.method.ties import beats

_HOVER_ROOM = 300
_HOVER_SIZE = 14
_HOVER_LETTERS = 48


def changes(routes: Routes, route: Route, level: int) -> list[str]:
    """The nodes that come and go at a level, each with its sign. Those that a path starts with have none.

    An asterisk follows a pick that another node tied with.
    """
    if routes.in_starter(route, level):
        return [routes.name(route.path.start[level - 1])]
    station = route.stations[level]
    if station.step is None:
        return [] if station.resting else [*map(routes.name, station.members)]
    before = set(route.stations[level - 1].members if level > route.first else ())
    come = sorted(set(station.members) - before)
    go = sorted(before.difference(station.members))
    first, *rest = [*(f"+ {routes.name(node)}" for node in come), *(f"− {routes.name(node)}" for node in go)]
    return [f"{first}*" if station.step.tied else first, *rest]


def whole_set(routes: Routes, route: Route, level: int) -> str:
    return joined(routes.result.objective.named_sinks(route.stations[level].members))


def kept_names(routes: Routes) -> list[str]:
    return [f"kept: {label}" if place == 0 else str(label) for place, label in enumerate(routes.result.kept)]


def kept_numbers(routes: Routes) -> str:
    """Their places in `result.sinks`, where the other numbers are places too."""
    kept = len(routes.result.kept)
    if not (kept and routes.grows):
        return ""
    return "1" if kept == 1 else f"1–{kept}"


def hover(routes: Routes, route: Route, level: int) -> list[str]:
    """A move by its whole names, then the set that it gives."""
    result = routes.result
    station = route.stations[max(level, route.first)]
    lines = ["Classic greedy"] if route is routes.greedy else []
    if routes.in_starter(route, level):
        lines.append(f"Starts with {name_some(map(routes.name, route.path.start[:level]), 10)}")
    elif step := station.step:
        moved = ("Adds", step.added), ("Drops", step.dropped)
        lines += [f"{verb} {routes.name(node)}" for verb, node in moved if node is not None]
        if step.tied:
            lines += listed(["Tied with " + routes.name(step.tied[0]), *map(routes.name, step.tied[1:])], 1)
    lines = [part for line in lines for part in textwrap.wrap(line, _HOVER_LETTERS, break_on_hyphens=False)]
    sinks = [str(label) for label in result.objective.named_sinks(station.members)]
    rank = rank_text(result.ranking.rank(station.cost), result.nu)
    lines.append(f"{count(len(sinks), 'sink')}: F = {number(station.cost, 7)}, rank {rank}")
    return lines + listed(sinks, 4)


def listed(items: Sequence[str], most: int) -> list[str]:
    """Lines for a hover."""
    return wrapped(items, _HOVER_ROOM, _HOVER_SIZE, most)


def greedy_against(routes: Routes, route: Route, level: int) -> str:
    """Classic greedy's F beside a route's at one level, rounded as the headline has it."""
    if level not in route.stations or level not in routes.greedy.stations or route.stations[level].resting:
        return ""
    ours = route.stations[level].cost
    greedy = routes.greedy.stations[level].cost
    if not (beats(ours, greedy) or beats(greedy, ours)):
        return "the same"
    side = "worse" if greedy > ours else "better"
    if ours == 0:
        return side
    share = abs(greedy / ours - 1)
    if share < 0.001:
        return f"<0.1% {side}"
    return f"{number(100 * share, 2)}% worse" if greedy > ours else f"{percent(share, up=False)} better"


def greedy_outcome(routes: Routes) -> tuple[str, int]:
    """How classic greedy fares against the best path, and the level at which that is settled."""
    best = routes.best
    greedy = routes.greedy
    end = routes.levels[-1]
    if (met := best.meeting(greedy)) is not None:
        if not routes.grows:
            return "the same set", met
        return "the same path" if met == 1 else f"merges at step {routes.number(met)}", met
    if (ahead := routes.overtaking()) is None:
        return "ends better" if beats(greedy.path.cost, best.path.cost) else "ends tied", end
    if routes.shrinks:
        return "ends worse", end
    if ahead == best.first:
        return "behind from the start", ahead
    return f"overtaken at {routes.unit} {routes.number(ahead)}", ahead
