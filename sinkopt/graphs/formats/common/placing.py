"""Coordinates for the nodes that a file leaves without any."""

import math
from collections import Counter, deque
from collections.abc import Callable, Iterable

from sinkopt.errors import count
from sinkopt.graphs.document import Point

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def complete_positions(
    total: int, known: dict[int, Point], pairs: Iterable[tuple[int, int]], notice: Callable[[str], None]
) -> tuple[Point, ...] | None:
    """One point a node, or None where the file's coordinates cannot make a picture."""
    if not known:
        return None
    if 2 * len(known) < total:
        notice(f"Only {len(known):,} of {total:,} nodes have coordinates, so these were not used.")
        return None
    if total > 1 and len(set(known.values())) == 1:
        notice("The file's coordinates are all the same point, so they were not used.")
        return None
    points = known
    if len(known) < total:
        notice(f"Placed {count(total - len(known), 'node')} without coordinates among their neighbours.")
        points = _fill(total, known, pairs)
    return tuple(points[node] for node in range(total))


def _fill(total: int, known: dict[int, Point], pairs: Iterable[tuple[int, int]]) -> dict[int, Point]:
    """Work outward from the placed nodes. Nodes that would land on another spiral out from it."""
    neighbours: list[set[int]] = [set() for _ in range(total)]
    for u, v in pairs:
        neighbours[u].add(v)
        neighbours[v].add(u)
    xs, ys = zip(*known.values(), strict=True)
    step = max(max(xs) - min(xs), max(ys) - min(ys)) / 50
    points = dict(known)
    crowd = Counter(known.values())

    def put(node: int, x: float, y: float) -> None:
        others = crowd[x, y]
        crowd[x, y] += 1
        radius = step * math.sqrt(others)
        angle = others * _GOLDEN_ANGLE
        points[node] = (x + radius * math.cos(angle), y + radius * math.sin(angle))

    queue = deque(known)
    while queue:
        for node in sorted(neighbours[queue.popleft()]):
            if node not in points:
                near = [points[other] for other in sorted(neighbours[node]) if other in points]
                put(node, sum(x for x, _ in near) / len(near), sum(y for _, y in near) / len(near))
                queue.append(node)
    for node in range(total):
        if node not in points:
            put(node, min(xs) - 3 * step, max(ys) + 3 * step)
    return points
