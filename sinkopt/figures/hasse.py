"""Where each set of a lattice goes: rows by size, ordered to cut crossings, with labels that fit."""

import math
import string
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from sinkopt.figures.chart import Point
from sinkopt.figures.style import text_width
from sinkopt.walk.chain import Members

WIDTH, HEIGHT, GUTTER = 660, 440, 92
_LEAST_ROW_HEIGHT = 54
_LETTERS = [letter for letter in string.ascii_uppercase + string.ascii_lowercase if letter not in "IlMWmw"]
_SPELT_OUT = 8

Link = tuple[Members, Members]


def uses_letters(labels: Iterable[object]) -> bool:
    """Names longer than two characters give way to letters, which the graph beside the lattice explains."""
    return any(not 0 < len(str(label)) <= 2 or text_width(str(label), 1) > 1.4 for label in labels)


def letter_keys(nodes: Sequence[int]) -> dict[int, str]:
    base = len(_LETTERS)
    return {node: _LETTERS[i % base] + str(i // base or "") for i, node in enumerate(nodes)}


def label_lines(keys: Sequence[str]) -> list[str] | None:
    """A set's keys on one or two lines, or None if it is too large to spell out."""
    if len(keys) > _SPELT_OUT:
        return None
    half = len(keys) if len(keys) <= 4 else math.ceil(len(keys) / 2)
    return [" ".join(part) for part in (keys[:half], keys[half:]) if part] or ["∅"]


class Grid:
    """The rows' heights, and how many sets fit in each."""

    def __init__(self, top: int, m: int, widest_key: str) -> None:
        self.m, self.widest_key = m, widest_key
        self.row_height = max(_LEAST_ROW_HEIGHT, HEIGHT / (top + 1))
        self.height = self.row_height * (top + 1)

    def y(self, size: int) -> float:
        return self.height - self.row_height * (size + 0.5)

    def room(self, size: int) -> int:
        """Rows up to m are the greedoid's heart, so where there is height they zigzag to hold twice as many."""
        fits = self._per_line(size)
        return (
            min(24, 2 * fits - 1)
            if size <= min(self.m, 4) and self.row_height >= 72
            else min(fits, 14 if size <= self.m else 11)
        )

    def spots(self, row: Sequence[Members]) -> dict[Members, Point]:
        size, span = len(row[0]), WIDTH - GUTTER
        zigzag = len(row) > self._per_line(size)
        pitch = min(span / (len(row) + zigzag), 120)
        left = GUTTER + (span - pitch * (len(row) - 1)) / 2
        return {
            members: (left + pitch * i, self.y(size) + zigzag * (13 if i % 2 else -13))
            for i, members in enumerate(row)
        }

    def _per_line(self, size: int) -> int:
        lines = label_lines([self.widest_key] * size) or ["F 00,000"]
        return int((WIDTH - GUTTER) // (text_width(lines[0], 13) + 15))


def untangled(rows: Sequence[Sequence[Members]], links: Mapping[Link, float]) -> list[list[Members]]:
    """Sort each row by the weighted mean place of its neighbours, sweeping up and down; keep the best sweep."""
    order = [list(row) for row in rows]
    neighbours: dict[Members, list[tuple[Members, float]]] = defaultdict(list)
    for (low, high), weight in links.items():
        neighbours[low].append((high, weight))
        neighbours[high].append((low, weight))
    place = {members: (i + 0.5) / len(row) for row in order for i, members in enumerate(row)}
    best, fewest = [list(row) for row in order], crossings(place, links)
    for sweep in range(10):
        for row in order[:: 1 if sweep % 2 else -1]:
            pull = {}
            for members in row:
                near = neighbours[members]
                if sweep < 4:  # early sweeps look only at the row just placed, which breaks symmetry
                    near = [(other, w) for other, w in near if (len(other) < len(members)) == bool(sweep % 2)]
                near = near or [(members, 1.0)]
                pull[members] = sum(place[other] * w for other, w in near) / sum(w for _, w in near)
            row.sort(key=pull.__getitem__)
            place.update({members: (i + 0.5) / len(row) for i, members in enumerate(row)})
        if (found := crossings(place, links)) < fewest:
            best, fewest = [list(row) for row in order], found
    return best


def crossings(place: Mapping[Members, float], links: Mapping[Link, float]) -> float:
    """Pairs of links that cross, each pair weighed by the product of its weights."""
    if not links:
        return 0.0
    size, low, high, weight = np.array([(len(a), place[a], place[b], w) for (a, b), w in links.items()]).T
    crossed = (size[:, None] == size) & (low[:, None] < low) & (high[:, None] > high)
    return float(weight @ crossed @ weight)
