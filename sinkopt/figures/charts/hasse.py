"""The paper's Figure 8: sets as boxes of their labels, in rows by size that are ordered to cut crossings."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from sinkopt.figures.charts.chart import Chart, Json, Point, Tag, canvas
from sinkopt.figures.charts.drawn_sets import STARTER_BAND, Diagram, DrawnSets, Link
from sinkopt.figures.charts.lattice_legend import add_legend
from sinkopt.figures.charts.lattice_room import Room
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import GREEDY, GREY, METHOD, OPTIMAL, SINK
from sinkopt.walk.chain import Members

GUTTER = 76
_LINE = 16.5
_ABOVE = 5
_TWO_LINES = 38
_WIDEST_LABEL = text_width("OO", 1)


def can_spell_out(labels: Sequence[object], top: int) -> bool:
    """Whether sets of up to `top` nodes read well as boxes of their labels, which takes few nodes and short labels."""
    short = all(0 < len(str(label)) <= 2 and text_width(str(label), 1) <= _WIDEST_LABEL for label in labels)
    return short and len(labels) <= 40 and top <= (8 if len(labels) <= 16 else 6)


class Rows:
    """The rows of a Hasse diagram: their heights, and how sets fit in each.

    A crowded row folds its labels onto more lines.
    """

    def __init__(self, top: int, m: int, widest_label: str, room: Room) -> None:
        self.m = m
        self.widest_label = widest_label
        self.width = room.width
        self.row_height = max(room.least_row_height, (room.height - 14 * room.is_tight) / (top + 0.7))
        self._most_lines = min(3, max(2, int((self.row_height - 36) // _LINE))) if self.row_height >= 56 else 1
        # The answer's label stands above the top row.
        headroom = max(0.6 * self.row_height, half_height(self._most_lines) + 22)
        self.height = self.row_height * top + headroom + 14

    def y(self, size: int) -> float:
        return self.height - 14 - self.row_height * size

    def most_sets(self, size: int) -> int:
        return min(self._fitting(size, self._most_lines), 24 if 1 < size <= self.m else 14)

    def lines(self, row: Sequence[Members]) -> int:
        """The fewest lines to a label with which the row fits."""
        size = len(row[0])
        return next((n for n in range(1, self._most_lines) if self._fitting(size, n) >= len(row)), self._most_lines)

    def spots(self, row: Sequence[Members]) -> dict[Members, Point]:
        pitch = min((self.width - GUTTER) / len(row), 120)
        left = GUTTER + (self.width - GUTTER - pitch * (len(row) - 1)) / 2
        return {members: (left + pitch * i, self.y(len(members))) for i, members in enumerate(row)}

    def _fitting(self, size: int, lines: int) -> int:
        label = folded([self.widest_label] * size, lines)
        return int((self.width - GUTTER) // (text_width(label[0], 13) + 15))


def hasse_diagram(sets: DrawnSets, rows: Rows) -> Diagram:
    chart = canvas(rows.width, rows.height)
    names = sets.result.chain.named
    diagram = Diagram(chart)
    labels: dict[Members, list[str]] = {}
    for row in untangled_rows(sets):
        diagram.spots.update(rows.spots(row))
        labels |= {members: folded(list(map(str, names(members))), rows.lines(row)) for members in row}
    diagram.reaches = {members: half_height(len(lines)) - 3 for members, lines in labels.items()}
    half = min(rows.row_height / 2, 38)
    band = {"x0": 0, "x1": rows.width, "y0": rows.y(sets.m) - half, "y1": rows.y(sets.m) + half}
    chart.layout["shapes"] = [{**STARTER_BAND, **band}]
    for size in range(sets.top + 1):
        text = _row_label(sets, size, rows.row_height)
        font = {"size": sets.room.type(12)}
        chart.note((2, rows.y(size)), text, xanchor="left", align="left", font=font, name="row")
    sets.draw_links(diagram, sets.extensions())
    for members in sets.cells:
        diagram.boxes[members] = _draw_box(chart, sets, members, diagram.spots[members], labels[members])
    for word, named in ("method", sets.answer), ("better", sets.better):
        if named is not None:
            x, y = diagram.spots[named]
            above = min(x, rows.width - 28), y - diagram.reaches[named] - _ABOVE
            look: Json = {"font": {"size": sets.room.type(11)}, "yanchor": "bottom", "borderpad": 0, "borderwidth": 0}
            chart.note(above, f"<b>{word}</b>", {"first": sets.last_step}, **look)
    sets.draw_targets(diagram)
    add_legend(chart, sets, "boxes")
    return diagram


def _row_label(sets: DrawnSets, size: int, height: float) -> str:
    """With the count of its sets, where the row is high enough."""
    kept = len(sets.result.kept)
    if size == 0:
        return "none added" if kept else "empty set"
    name = f"size {size}"
    if size == sets.m:
        name = f"<b>m = {size}</b>"
    elif size == sets.result.size:
        name = f"<b>K − {kept} = {size}</b>" if kept else f"<b>K = {size}</b>"
    amount = sets.how_many(size)
    if len(amount) > 11:
        amount = amount.replace("more ", "more<br>") if "more" in amount else amount.replace("of ", "of<br>")
    return f"{name}<br>{amount}" if height >= _TWO_LINES + _LINE * amount.count("<br>") else name


def _draw_box(chart: Chart, sets: DrawnSets, members: Members, spot: Point, lines: list[str]) -> int:
    cell = sets.cells[members]
    tag: Tag = {"first": sets.appears(cell)}
    colours = sets.colours(cell)
    style: Json = {"font": {"weight": 700, "style": "italic"}} if cell.optimal else {}
    if len(members) < 2 and len(sets.of_size(len(members))) < 16:
        style["width"] = 22
    elif max(map(len, lines)) == 1:
        style["width"] = 12
    if sets.faces_culling(cell):
        chart.box(spot, lines, colours, {"last": 0}, **style)  # before the culling, all of G_m looks alike
        tag = {"first": 1}
    if not cell.feasible:
        colours = ("rgba(255,255,255,0.9)", GREY)
        style["font"] = {**style.get("font", {}), "color": None}  # the page's own ink, light or dark
        tag["blank"] = True
        if cell.witness:
            style["font"]["lineposition"] = "through"
        else:
            style |= {"bordercolor": METHOD if members in sets.rivals else GREEDY, "borderwidth": 2}
        if cell.optimal:
            style |= {"bordercolor": OPTIMAL, "borderwidth": 3}
    elif len(members) == sets.m:
        style |= {"bordercolor": SINK, "borderwidth": 2}
    return chart.box(spot, lines, colours, tag, **style)


def folded(labels: Sequence[str], lines: int) -> list[str]:
    """A set's labels on at most so many lines."""
    each = max(1, math.ceil(len(labels) / lines))
    return [",".join(labels[i : i + each]) for i in range(0, len(labels), each)] or ["∅"]


def half_height(lines: int) -> float:
    return _LINE * lines / 2 + 2


def untangled_rows(sets: DrawnSets) -> list[list[Members]]:
    """The bold lines weigh more, so that they run straight."""
    bold = [*sets.extensions(), *sets.greedy_links, *sets.rival_links]
    rows = [row for size in range(sets.top + 1) if (row := sets.of_size(size))]
    return untangled(rows, dict.fromkeys(sets.links, 1.0) | dict.fromkeys(bold, 4.0))


def untangled(rows: Sequence[Sequence[Members]], links: Mapping[Link, float]) -> list[list[Members]]:
    """The rows, each in an order that cuts crossings.

    This is the barycentre heuristic of Sugiyama, Tagawa and Toda, "Methods for Visual Understanding of Hierarchical
    System Structures", 1981: sort each row by the weighted mean place of its neighbours, sweeping up and down. The best
    sweep is kept.
    """
    order = [list(row) for row in rows]
    neighbours: dict[Members, list[tuple[Members, float]]] = defaultdict(list)
    for (low, high), weight in links.items():
        neighbours[low].append((high, weight))
        neighbours[high].append((low, weight))
    place = {members: (i + 0.5) / len(row) for row in order for i, members in enumerate(row)}
    best = [list(row) for row in order]
    fewest = crossings(place, links)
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
            best = [list(row) for row in order]
            fewest = found
    return best


def crossings(place: Mapping[Members, float], links: Mapping[Link, float]) -> float:
    """Pairs of links that cross, each pair weighed by the product of its weights."""
    if not links:
        return 0.0
    size, low, high, weight = np.array([(len(a), place[a], place[b], w) for (a, b), w in links.items()]).T
    crossed = (size[:, None] == size) & (low[:, None] < low) & (high[:, None] > high)
    return float(weight @ crossed @ weight)
