"""The lattice of a large or named graph: each set is a column of dots beside its nodes' names, as in an UpSet plot.

Above the dots the Hasse diagram lies on its side, with a lane for each path. UpSet is described in Lex,
Gehlenborg, Strobelt, Vuillemot and Pfister, "UpSet: Visualization of Intersecting Sets", 2014.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sinkopt.figures.charts.chart import Chart, Json, Point, Tag, canvas
from sinkopt.figures.charts.drawn_sets import GAP_COLOURS, STARTER_BAND, Diagram, DrawnSets, power_of_ten
from sinkopt.figures.charts.lattice_legend import add_legend
from sinkopt.figures.charts.lattice_room import Room
from sinkopt.figures.fitting import BOLD, clipped_together, text_width
from sinkopt.figures.style import GREY, SINK, plain
from sinkopt.method.results.verdict import percent
from sinkopt.method.starters.drawn_paths import DrawnPath, Selection
from sinkopt.method.starters.lattice import Cell
from sinkopt.walk.chain import Members

_HEADER = 34
_LANE = 14
_NUMBER = 22
_NAMES_SHARE = 0.37
_TYPE = 12
_SMALL_TYPE = 10.5
_MOST_KEPT = 4
_COLUMN = 10.0
_BETWEEN = 5
_STRIPE = "rgba(128,138,150,0.09)"
_TIGHT: Json = {"borderpad": 0, "borderwidth": 0}


@dataclass(frozen=True)
class DotGrid:
    """Where the dots lie: the height of each node's row, and the edges and spacing of the columns."""

    rows: dict[int, float]
    pitch: float
    left: float
    right: float
    column: float


def most_sets(labels: Sequence[object], top: int, room: Room) -> int:
    """How many columns fit beside such names."""
    return int((room.width - _gutter(labels, room) - room.neighbours - _BETWEEN * (top + 1)) // _COLUMN)


def _names(labels: Sequence[object], room: Room) -> list[str]:
    """Whole, unless one is too wide for the figure."""
    return clipped_together([str(label) for label in labels], _NAMES_SHARE * room.width, room.type(_SMALL_TYPE))


def _gutter(labels: Sequence[object], room: Room) -> float:
    """The lanes' names stand in it too."""
    widest = BOLD * max(text_width(name, room.type(_TYPE)) for name in _names(labels, room))
    return _NUMBER + min(max(widest + 8, 9.8 * room.type(11)), _NAMES_SHARE * room.width)


class DotsDiagram:
    """A drawing of the lattice as columns of dots. Making one draws its `diagram`.

    `with_neighbours` leaves room at the right, where the browser lists a set's neighbours.
    """

    def __init__(self, sets: DrawnSets, selection: Selection, with_neighbours: bool) -> None:
        self.sets = sets
        self.selection = selection
        room = sets.room
        self.header = _HEADER - _LANE if room.is_tight else _HEADER  # a tight room has no counts of sets
        self.lanes = self._lanes()
        answer = [node for node in sets.result.members if node in selection.nodes]
        by_path = [node for path in selection.paths for members in path.sets for node in members]
        self.kept = sets.result.objective.kept if len(sets.result.kept) <= _MOST_KEPT else ()
        others = [node for members in sets.cells for node in members]
        nodes = list(dict.fromkeys([*self.kept, *answer, *by_path, *others]))

        self.ceiling = self.header + _LANE * len(self.lanes) + 6
        pitch = min(max((room.height - self.ceiling) / len(nodes), 13.5), 36)
        self.floor = self.ceiling + pitch * len(nodes)
        rows = {node: round(self.ceiling + pitch * (i + 0.5), 1) for i, node in enumerate(nodes)}
        left = _gutter(sets.result.chain.named(nodes), room)
        spare = max(4, room.neighbours if with_neighbours else 0)
        self.bands, column = self._bands(left, room.width - spare)
        self.grid = DotGrid(rows, pitch, left, self.bands[sets.top][1], column)

        chart = canvas(self.grid.right + spare, max(self.floor + 4, room.height))
        self.diagram = Diagram(chart, self._spots())
        self._draw_frame(chart)
        self._draw_names(chart, {*self.kept, *answer})
        for tag, cells in sets.by_step(sets.cells):
            self._draw_stems(chart, cells, tag)
        followed = {link for path in selection.paths for link in path.links}
        sets.draw_links(self.diagram, [link for link in sets.extensions() if link in followed])
        for tag, cells in sets.by_step(sets.cells):
            self._draw_dots(chart, cells, tag)
        sets.draw_markers(self.diagram, min(column - 1.5, 11))
        sets.draw_targets(self.diagram, reach=_LANE // 2)
        add_legend(chart, sets, "dots", names_kept=not self.kept)

    def _lanes(self) -> list[tuple[DrawnPath | None, list[Members]]]:
        """Each path with the sets that no earlier one has, and then the sets of no path."""
        lanes: list[tuple[DrawnPath | None, list[Members]]] = []
        free = dict.fromkeys(self.sets.cells)
        for path in self.selection.paths:
            if own := [members for members in path.sets if members in free]:
                lanes.append((path, own))
                free = {members: None for members in free if members not in own}
        return [*lanes, (None, list(free))] if free else lanes

    def _bands(self, left: float, right: float) -> tuple[dict[int, tuple[float, float]], float]:
        """Where each size's columns lie, and how far apart columns are. The bands pass `right` only if they must."""
        counts = [max(1, len(self.sets.of_size(size))) for size in range(self.sets.top + 1)]
        least = [max(self._total(size)[1] + 2, 16) for size in range(len(counts))]

        def widths(column: float) -> list[float]:
            return [max(column * count + _BETWEEN, width) for count, width in zip(counts, least, strict=True)]

        if self.sets.room.is_tight or sum(widths(_COLUMN)) > right - left:  # the counts of sets give way first
            least = [16] * len(counts)
        column = next((wide for wide in range(24, int(_COLUMN), -1) if sum(widths(wide)) <= right - left), _COLUMN)
        extra = max(0, right - left - sum(widths(column))) / len(counts)
        bands = {}
        for size, width in enumerate(widths(column)):
            end = left + width + extra
            bands[size] = left, end
            left = end
        return bands, column

    def _spots(self) -> dict[Members, Point]:
        heights = {members: self._lane_y(i) for i, (_, own) in enumerate(self.lanes) for members in own}
        spots = {}
        for size, band in self.bands.items():
            row = self.sets.of_size(size)
            for i, members in enumerate(row):
                x = sum(band) / 2 + self.grid.column * (i - (len(row) - 1) / 2)
                spots[members] = round(x, 1), heights[members]
        return spots

    def _lane_y(self, lane: int) -> float:
        return self.header + _LANE * (lane + 0.5) + 2

    def _draw_frame(self, chart: Chart) -> None:
        sets = self.sets
        grid = self.grid
        stripe = {**STARTER_BAND, "fillcolor": _STRIPE, "x0": 0, "x1": chart.layout["xaxis"]["range"][1]}
        half = grid.pitch / 2
        x0, x1 = self.bands[sets.m]
        chart.layout["shapes"] = [
            *({**stripe, "y0": y - half, "y1": y + half} for y in list(grid.rows.values())[::2]),
            {**STARTER_BAND, "x0": x0, "x1": x1, "y0": 0, "y1": self.floor},
        ]
        edges = [((x, 2), (x, self.floor)) for x in (grid.left, *(right for _, right in self.bands.values()))]
        chart.lines(edges, color="rgba(128,138,150,0.3)")

        self._heading(chart, 9, "nodes added" if sets.result.kept else "set size")
        totals = {size: self._total(size) for size in self.bands}
        has_totals = all(width <= self.bands[size][1] - self.bands[size][0] for size, (_, width) in totals.items())
        has_totals = has_totals and not sets.room.is_tight
        if has_totals:
            self._heading(chart, 25, "sets in the family")
        for size, (x0, x1) in self.bands.items():
            letter = {sets.result.k: "K", sets.m: "m"}.get(size, "")
            text = f"{letter} = {size}" if letter and x1 - x0 >= 31 + 7 * len(str(size)) else str(size)
            chart.note(
                ((x0 + x1) / 2, 9),
                f"<b>{text}</b>",
                font={"size": sets.room.type(_TYPE)},
                height=13.5,
                name="size",
                **_TIGHT,
            )
            if has_totals:
                chart.note(((x0 + x1) / 2, 25), totals[size][0], font={"size": 10}, **_TIGHT, opacity=0.8)
        for lane, (path, _) in enumerate(self.lanes):
            self._heading(chart, self._lane_y(lane), self._lane_name(path))

    def _heading(self, chart: Chart, y: float, text: str) -> None:
        font = {"size": self.sets.room.type(11), "style": "italic"}
        chart.note((self.grid.left - 5, y), text, xanchor="right", font=font, height=13.5, **_TIGHT)

    def _total(self, size: int) -> tuple[str, float]:
        """How many sets a row has, in few enough digits for a narrow band, and the width that this takes."""
        row = self.sets.lattice.rows[size]
        if row.total < 1000 or (row.total < 10_000 and row.counted):
            text = f"{row.total}" if row.counted else f"{row.total}+"
            return text, text_width(text, 10)
        power = power_of_ten(row.total - 1)
        return f"&gt;10<sup>{power}</sup>", 17 + 4 * len(str(power))

    def _lane_name(self, path: DrawnPath | None) -> str:
        if path is None:
            return "other sets"
        if path.role == "better":
            return f"a set {percent(1 - self.sets.cost(path.sets[0]) / self.sets.result.cost, up=False)} better"
        answer = "the greedoid's path" if self.sets.rivals else "the method's path"
        names = {"answer": f"<b>{answer}</b>", "rival": "best of all starters", "greedy": "classic greedy"}
        return names.get(path.role, f"from starter no. {path.place}")

    def _draw_names(self, chart: Chart, bold: set[int]) -> None:
        labels = [str(label) for label in self.sets.result.chain.named(self.grid.rows)]
        room = self.sets.room
        names = _names(labels, self.sets.room)
        fitting = _NAMES_SHARE * room.width / max(1, *(text_width(name, 1) for name in names))
        is_roomy = fitting >= BOLD * room.type(_TYPE)
        size = room.type(round(min(max(fitting, _SMALL_TYPE), _TYPE), 1))
        for (node, y), label, name in zip(self.grid.rows.items(), labels, names, strict=True):
            font = {"size": size, "weight": 600 if is_roomy and node in bold else 400}
            whole: Json = {"hovertext": plain(label)} if name != label else {}
            chart.note(
                (_NUMBER, y), plain(name), xanchor="left", font=font, height=13.5, name="node", **_TIGHT, **whole
            )
            if node in self.kept:
                middle = (self.grid.left + self.grid.right) / 2, y
                look: Json = {
                    "font": {"size": room.type(11), "style": "italic"},
                    "height": 12,
                    "bgcolor": "#FFFFFF",
                    **_TIGHT,
                }
                chart.lines([((self.grid.left + 4, y), (self.grid.right - 4, y))], color=SINK, width=3)
                chart.note(middle, "\u00a0kept, with every set\u00a0", {"blank": True}, **look)

    def _draw_stems(self, chart: Chart, cells: Sequence[Cell], tag: Tag) -> None:
        """The answer's stand out, so that its path can be followed among the dots."""

        def stem(members: Members) -> tuple[Point, Point]:
            x, y = self.diagram.spots[members]
            return (x, y), (x, max(self.grid.rows[node] for node in members))

        sets = [cell.members for cell in cells if cell.members]
        answers = self.selection.paths[0].sets
        chart.lines(map(stem, sets), tag, color="rgba(128,138,150,0.4)")
        bold = (stem(members)[1] for members in sets if members in answers)
        chart.lines((((x, self.ceiling), (x, y)) for x, y in bold), tag, color=GREY, width=2.5)

    def _added(self) -> dict[Members, set[int]]:
        """The node that each set's own lane added last. A starter of several nodes is taken whole, so adds none."""
        m = self.sets.m
        return {
            high: set(high) - set(low)
            for path, own in self.lanes
            if path
            for low, high in path.links
            if high in own and (not path.has_starter or m == 1 or len(high) > m)
        }

    def _draw_dots(self, chart: Chart, cells: Sequence[Cell], tag: Tag) -> None:
        sets = self.sets
        added = self._added()
        dots = [(cell, node) for cell in cells for node in cell.members]
        is_new = [node in added.get(cell.members, ()) for cell, node in dots]
        size = min(self.grid.column, self.grid.pitch, 15)
        marker = {
            "symbol": ["cross" if new else "circle" for new in is_new],
            "size": [0.95 * size if new else 0.68 * size for new in is_new],
            "color": [GAP_COLOURS[sets.gap_class(len(cell.members), cell.cost)] for cell, _ in dots],
            "line": {"width": 0.8, "color": GREY},
            "opacity": 1,
        }
        spots = [(self.diagram.spots[cell.members][0], self.grid.rows[node]) for cell, node in dots]
        if spots:
            chart.trace(spots, tag, mode="markers", marker=marker)
