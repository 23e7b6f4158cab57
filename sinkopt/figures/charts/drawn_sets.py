"""What every diagram of the lattice shares: its sets, their links and colours, and the step at which each appears."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from sinkopt.errors import exactly
from sinkopt.figures.charts.chart import REACH, Chart, Json, Point, Tag
from sinkopt.figures.charts.lattice_room import DESK, Room
from sinkopt.figures.style import GREEDY, GREY, INK, METHOD, OPTIMAL, SINK, heat, rank_text, set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.steps import Path
from sinkopt.method.results.verdict import gap, percent
from sinkopt.method.starters.lattice import Cell, Lattice, LatticeOptions
from sinkopt.method.starters.neighbours import Neighbour
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

Link = tuple[Members, Members]

STARTER_BAND: Json = {"type": "rect", "fillcolor": "rgba(230,159,0,0.11)", "line": {"width": 0}, "layer": "below"}
EXTENSION_LINE: Json = {"color": METHOD, "width": 2.2}
GREEDY_LINE: Json = {"color": GREEDY, "width": 3, "dash": "7px,4px"}
RIVAL_LINE: Json = {"color": METHOD, "width": 3, "dash": "2px,3px"}

FINE_GAPS = (0, 0.01, 0.03, 0.1, 0.3)
COARSE_GAPS = (0, 0.1, 0.25, 0.5, 1)
"""How far above the best of its size a set's F may be, for each colour but the last."""
GAP_COLOURS = tuple(heat(share) for share in (1, 0.74, 0.52, 0.33, 0.16, 0))


@dataclass
class Diagram:
    """A chart of the lattice, and where it has each set.

    A set is at its `spots` entry, and its label is numbered in `boxes`. Lines attach `reaches` above and below a spot.
    """

    chart: Chart
    spots: dict[Members, Point] = field(default_factory=dict)
    boxes: dict[Members, int] = field(default_factory=dict)
    reaches: dict[Members, float] = field(default_factory=dict)

    def segments(self, links: Iterable[Link]) -> list[tuple[Point, Point]]:
        def end(members: Members, side: int) -> Point:
            return self.spots[members][0], self.spots[members][1] + side * self.reaches.get(members, 0)

        return [(end(low, -1), end(high, 1)) for low, high in links if low in self.spots and high in self.spots]


class DrawnSets:
    """The sets that a diagram shows, with their links, colours and words, and the step at which each appears.

    The player shows G_m, the culling, each row down to ∅, each row upward, and the answer.

    `better` is the best drawn set that beats the `answer`. `rivals` are the sets on the `rival` path. The `gaps`
    between colours are coarse where fine ones would leave over a third of the sets equally pale.
    """

    def __init__(
        self,
        lattice: Lattice,
        optima: Mapping[int, Optimum],
        options: LatticeOptions,
        rival: Path | None,
        neighbours: Mapping[Members, Sequence[Neighbour]],
        room: Room = DESK,
    ) -> None:
        self.room = room
        self.lattice = lattice
        self.options = options
        self.neighbours = neighbours
        self.result = lattice.result
        self.cells = lattice.cells
        self.m = lattice.family.m
        self.top = len(lattice.rows) - 1
        self.ids = {members: i for i, members in enumerate(self.cells)}
        self.links = [
            (below, members)
            for members, cell in self.cells.items()
            for below in (members[:i] + members[i + 1 :] for i in range(len(members)))
            if cell.feasible and below in self.cells and self.cells[below].feasible
        ]
        self.greedy_links = self._links_of(self.result.greedy_path if options.greedy else None)
        self.rival_links = self._links_of(rival)
        self.rivals = {members for members, _ in rival.stations()} if rival else set()

        self._least = {size: found.cost for size, found in optima.items()}
        every: list[Cell | Neighbour] = [*self.cells.values(), *(one for near in neighbours.values() for one in near)]
        for one in every:
            if one.cost is not None:
                self._least[len(one.members)] = min(one.cost, self._least.get(len(one.members), one.cost))
        for size, row in enumerate(lattice.rows):
            if size and row.sets:  # a row's best may have found no room
                cost = float(self.result.objective.costs(row.sets[:1])[0])
                self._least[size] = min(cost, self._least.get(size, cost))
        far = [gap(self.cost(one), self._least[len(one)]) > FINE_GAPS[-1] for one in self.cells if one]
        self.gaps = COARSE_GAPS if 3 * sum(far) > len(far) else FINE_GAPS
        self._digits = telling_digits([self.result.cost, self.result.greedy_cost, self._least.get(self.result.size, 0)])
        self.answer_name = "the greedoid's set" if rival else "the method's set"
        answer = self.result.paths[0].members
        self.answer = answer if answer in self.cells else None
        best = min(self.of_size(len(answer)), key=self.cost, default=None)
        self.better = best if best is not None and beats(self.cost(best), self.result.cost) else None

    @property
    def title(self) -> str:
        family = "All sets that reach" if self.options.whole else "The greedoid at"
        return f"{family} ν = {exactly(self.result.nu)}, C = {self.result.c}"

    def _links_of(self, path: Path | None) -> list[Link]:
        links = [(step.before, step.members) for step in path.steps] if path else []
        return [(low, high) for low, high in links if low in self.cells and high in self.cells]

    def extensions(self) -> list[Link]:
        """The links that greedy would take."""
        next_set = {members: cell.greedy_path[0][0] for members, cell in self.cells.items() if cell.greedy_path}
        return [(low, high) for low, high in self.links if next_set.get(low) == high]

    def of_size(self, size: int) -> list[Members]:
        return [members for members in self.cells if len(members) == size]

    def how_many(self, size: int) -> str:
        row = self.lattice.rows[size]
        shown = sum(self.cells[members].feasible for members in self.of_size(size))
        if row.counted and shown == row.total:
            return f"all {shown}" if shown else "none"
        if row.counted and row.total < 10**9:
            return f"{shown} of {row.total:,}"
        total = f"{row.total:,}" if row.total < 10**6 else _rough(row.total)
        return f"{shown} of more than {total}"

    # Steps

    def step_of(self, size: int) -> int:
        """The step at which a row appears. L(ν, C) has no culling and nothing below m."""
        if self.options.whole:
            return max(0, size - self.m)
        if size == self.m:
            return 0
        return 1 + (self.m - size if size < self.m else size)

    @property
    def last_step(self) -> int:
        return max(self.step_of(0), self.step_of(self.top)) + 1

    def appears(self, cell: Cell) -> int:
        return self.step_of(len(cell.members)) if cell.feasible or cell.witness else self.last_step

    def faces_culling(self, cell: Cell) -> bool:
        return len(cell.members) == self.m and not self.options.whole and bool(cell.feasible or cell.witness)

    # Numbers and looks

    def cost(self, members: Members) -> float:
        return self.cells[members].cost or 0

    def cost_text(self, cost: float) -> str:
        return f"F = {number(cost, self._digits)}"

    def rank(self, members: Members) -> float:
        return self.result.ranking.rank(self.cost(members))

    def rank_text(self, members: Members) -> str:
        return f"rank {rank_text(self.rank(members), self.result.nu)}"

    def gap_class(self, size: int, cost: float | None) -> int:
        """Its place in `GAP_COLOURS`, by how far its F is above the best known of its size."""
        if cost is None:
            return len(self.gaps)
        return sum(beats((1 + most) * self._least[size], cost) for most in self.gaps)

    def distance(self, size: int, cost: float) -> str:
        """How it stands to the best known of its size."""
        if (share := gap(cost, self._least[size])) == 0:
            return "equal to"
        return f"{percent(share, up=True) if share < 100 else 'far'} above"

    def against_best(self, size: int, cost: float) -> str:
        return f"{self.distance(size, cost)} the best known of its size"

    def colours(self, cell: Cell) -> tuple[str, str]:
        """A fill, and the colour of text on it."""
        if cell.optimal:
            return OPTIMAL, "#FFFFFF"
        gap_class = self.gap_class(len(cell.members), cell.cost)
        return GAP_COLOURS[gap_class], "#FFFFFF" if gap_class == 0 else INK

    def hover(self, cell: Cell) -> list[str]:
        lines = [set_text(self.result.chain.named(cell.members), 10, 30)]
        if len(lines[0]) > 90:
            lines = [set_text([label], 1, 60)[1:-1] for label in self.result.chain.named(cell.members)]
        if cell.cost is None:
            return lines
        numbers = f"{self.cost_text(cell.cost)}, {self.rank_text(cell.members)}"
        return [*lines, numbers, self.against_best(len(cell.members), cell.cost)]

    def symbol(self, cell: Cell) -> str:
        if cell.witness:
            return "x"
        if not cell.feasible:
            return "diamond"
        if cell.optimal:
            return "star"
        return "square" if len(cell.members) == self.m else "circle"

    # Parts of a chart

    def draw_links(self, diagram: Diagram, bold: Collection[Link]) -> None:
        chart = diagram.chart
        faint = {"color": f"rgba(128,138,150,{0.5 if len(self.links) < 60 else 0.3})"}
        others = [link for link in self.links if link not in bold]
        for links, line in (others, faint), (bold, EXTENSION_LINE):
            for size in range(1, self.top + 1):
                segments = diagram.segments(link for link in links if len(link[1]) == size)
                chart.lines(segments, {"first": max(self.step_of(size), self.step_of(size - 1))}, **line)
        chart.lines(diagram.segments(self.greedy_links), {"first": self.last_step}, **GREEDY_LINE)
        chart.lines(diagram.segments(self.rival_links), {"first": self.last_step}, **RIVAL_LINE)

    def by_step(self, among: Collection[Members]) -> list[tuple[Tag, list[Cell]]]:
        """The sets that appear together."""
        steps: dict[int, list[Cell]] = {}
        for members in among:
            steps.setdefault(self.appears(self.cells[members]), []).append(self.cells[members])
        return [({"first": step}, cells) for step, cells in sorted(steps.items())]

    def draw_markers(self, diagram: Diagram, size: float) -> None:
        """Each set as a shape that says what it is."""

        def draw(cells: Sequence[Cell], symbols: Sequence[str], tag: Tag) -> None:
            marker = {
                "symbol": symbols,
                "size": [size * (1.35 if symbol == "star" else 1) for symbol in symbols],
                "color": [
                    GREY if symbol == "x" and not cell.optimal else self.colours(cell)[0]
                    for cell, symbol in zip(cells, symbols, strict=True)
                ],
                "line": {
                    "width": [{"square": 2, "x": 0}.get(symbol, 1) for symbol in symbols],
                    "color": [SINK if symbol == "square" else GREY for symbol in symbols],
                },
                "opacity": 1,
            }
            diagram.chart.trace([diagram.spots[cell.members] for cell in cells], tag, mode="markers", marker=marker)

        for tag, cells in self.by_step(diagram.spots):
            if any(map(self.faces_culling, cells)):  # before the culling, all of G_m looks alike
                draw(cells, ["circle"] * len(cells), {"last": 0})
                tag = {"first": 1}
            draw(cells, [self.symbol(cell) for cell in cells], tag)

    def draw_targets(self, diagram: Diagram, reach: int = REACH) -> None:
        for tag, cells in self.by_step(diagram.spots):
            spots = [diagram.spots[cell.members] for cell in cells]
            ids = [self.ids[cell.members] for cell in cells]
            diagram.chart.targets(spots, [self.hover(cell) for cell in cells], ids, tag, reach)


def power_of_ten(total: int) -> int:
    """The largest that is no more than `total`, which can exceed any float."""
    power = max(0, int(total.bit_length() * 0.30103) - 1)
    return power + (total >= 10 ** (power + 1))


def _rough(total: int) -> str:
    """The leading digits, rounded down so that "more than" stays true."""
    power = power_of_ten(total)
    return f"{total // 10 ** (power - 1) / 10:.1f}e{power}"
