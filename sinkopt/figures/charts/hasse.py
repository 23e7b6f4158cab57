"""Where each set of a lattice goes: rows by size, ordered to cut crossings, with labels that fit."""

import itertools
import math
import string
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from sinkopt.figures.charts.chart import Point
from sinkopt.figures.style import text_width
from sinkopt.walk.chain import Members

WIDTH, HEIGHT, GUTTER = 640, 440, 76
_LEAST_ROW_HEIGHT, _LINE = 56, 16.5
_LETTERS = [letter for letter in string.ascii_uppercase if letter not in "IMW"]
_SPELT_OUT = 8

Link = tuple[Members, Members]


def needs_keys(labels: Iterable[object]) -> bool:
    """Names longer than two characters give way to short keys, which are explained beside the lattice."""
    return any(not 0 < len(str(label)) <= 2 or text_width(str(label), 1) > 1.4 for label in labels)


def short_keys(names: Mapping[int, str]) -> dict[int, str]:
    """Two letters of each name where it has them (Tyrion is Ty, then Tywin is Ti); otherwise A, B, C, ..."""
    keys: dict[int, str] = {}
    spare = (letter + str(turn or "") for turn in itertools.count() for letter in _LETTERS)
    for node, name in names.items():
        letters = [letter for letter in name if letter.isalpha() and letter.isascii()]
        seconds = sorted(letters[1:], key=lambda letter: (letter in "mwMW", letter.islower()))
        own = (letters[0].upper() + second.lower() for second in seconds)
        keys[node] = next(key for key in itertools.chain(own, spare) if key not in keys.values())
    return keys


class Grid:
    """The rows' heights, and how sets fit in each: a crowded row folds its labels onto more lines."""

    def __init__(self, top: int, m: int, widest_key: str) -> None:
        self.m, self.widest_key = m, widest_key
        self.row_height = max(_LEAST_ROW_HEIGHT, HEIGHT / (top + 0.6))
        headroom = max(0.6 * self.row_height, half_height(2) + 20)  # the answer's label stands above the top row
        self.height = self.row_height * top + headroom + 14
        self._most_lines = min(3, max(2, int((self.row_height - 36) // _LINE)))

    def y(self, size: int) -> float:
        return self.height - 14 - self.row_height * size

    def room(self, size: int) -> int:
        return min(self._fitting(size, self._most_lines), 24 if 1 < size <= self.m else 14)

    def lines(self, row: Sequence[Members]) -> int:
        """The fewest lines to a label with which the row fits."""
        size = len(row[0])
        return next((n for n in range(1, self._most_lines) if self._fitting(size, n) >= len(row)), self._most_lines)

    def spots(self, row: Sequence[Members]) -> dict[Members, Point]:
        pitch = min((WIDTH - GUTTER) / len(row), 120)
        left = GUTTER + (WIDTH - GUTTER - pitch * (len(row) - 1)) / 2
        return {members: (left + pitch * i, self.y(len(members))) for i, members in enumerate(row)}

    def _fitting(self, size: int, lines: int) -> int:
        label = folded([self.widest_key] * size, lines) or ["F 00,000"]
        return int((WIDTH - GUTTER) // (text_width(label[0], 13) + 15))


def folded(keys: Sequence[str], lines: int) -> list[str] | None:
    """A set's keys on at most so many lines, or None if it is too large to spell out."""
    if len(keys) > _SPELT_OUT:
        return None
    each = max(1, math.ceil(len(keys) / lines))
    return [",".join(keys[i : i + each]) for i in range(0, len(keys), each)] or ["∅"]


def half_height(lines: int) -> float:
    return _LINE * lines / 2 + 2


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
