"""The paper's Figure 8: the feasible sets as a Hasse diagram, or with rank on the vertical axis."""

from collections.abc import Mapping

from sinkopt.errors import exactly
from sinkopt.figures.charts import hasse
from sinkopt.figures.charts.chart import Chart, Json, Point, Tag, axes, canvas
from sinkopt.figures.charts.hasse import WIDTH, Grid, Link
from sinkopt.figures.style import FAINT, GREEDY, INK, METHOD, OPTIMAL, SINK, heat, number, plain, rank_text, set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.result import Result
from sinkopt.method.starters.lattice import Cell, LatticeOptions, choose_lattice, top_row
from sinkopt.walk.chain import Members

_GHOST = "#8A94A0"


class LatticeChart:
    """The player shows G_m, the culling, each row down to ∅, each row upward, and the answer."""

    def __init__(self, result: Result, optima: Mapping[int, Optimum], options: LatticeOptions) -> None:
        self.result, self.options, self.m = result, options, result.m or 1
        self.top, labels = top_row(result, options.up_to_c), result.chain.labels
        self.lettered, widest = hasse.needs_keys(labels), "0"
        while True:  # how many sets fit depends on the keys' width, and the keys on which sets are drawn
            self.grid = Grid(self.top, self.m, widest)
            self.lattice = choose_lattice(result, optima, self.grid.room, options)
            nodes = {node for members in self.lattice.cells for node in members}
            names = {
                node: str(labels[node]) for node in sorted(nodes, key=lambda node: result.objective.single_costs[node])
            }
            self.keys = hasse.short_keys(names) if self.lettered else names
            before, widest = widest, max(widest, *self.keys.values(), key=lambda key: hasse.text_width(key, 1))
            if widest == before:
                break
        self.cells = self.lattice.cells
        self.ids = {members: i for i, members in enumerate(self.cells)}
        ranks = [self.rank(cell) for cell in self.cells.values() if len(cell.members) >= self.m and cell.feasible]
        self.rank_range = (2 * min(ranks) - max(ranks), max(ranks))
        self.links = self._links()
        by_size = [[members for members in self.cells if len(members) == size] for size in range(self.top + 1)]
        greedy = [(step.before, step.members) for step in result.greedy_path.steps] if options.greedy else []
        overlay = {link: 4.0 for link in greedy if link[0] in self.cells and link[1] in self.cells}
        self.rows = hasse.untangled([row for row in by_size if row], self.links | overlay)
        self.spots: dict[Members, Point] = {}
        self.pills: dict[Members, int] = {}
        self.labels: dict[Members, list[str]] = {}
        self.chart = self._ranked() if options.by_rank else self._hasse()

    def step_of(self, size: int) -> int:
        """The step at which a row appears. L(ν, C) has no culling and nothing below m."""
        if self.options.whole:
            return max(0, size - self.m)
        return 0 if size == self.m else 1 + (self.m - size if size < self.m else size)

    @property
    def last_step(self) -> int:
        return max(self.step_of(0), self.step_of(self.top)) + 1

    def rank(self, cell: Cell) -> float:
        return self.result.ranking.rank(cell.cost or 0)

    def how_many(self, size: int) -> str:
        row = self.lattice.rows[size]
        shown = sum(cell.feasible for members, cell in self.cells.items() if len(members) == size)
        if row.counted and shown == row.total:
            return f"all {shown}" if shown else "none"
        total = f"{row.total:,}" if row.total < 10 ** (9 if row.counted else 6) else _rough(row.total)
        return f"{shown} of {total}" if row.counted and row.total < 10**9 else f"{shown} of more than {total}"

    def reach(self, members: Members) -> float:
        """How far above and below its spot a set's lines attach."""
        return hasse.half_height(len(self.labels[members])) - 3 if members in self.labels else 0

    def _links(self) -> dict[Link, float]:
        """Every inclusion between drawn feasible sets; a greedy extension weighs more."""
        links = {}
        for members, cell in self.cells.items():
            for i in range(len(members) if cell.feasible else 0):
                below = self.cells.get(members[:i] + members[i + 1 :])
                if below is not None and below.feasible:
                    links[below.members, members] = (
                        4.0 if below.greedy_path and below.greedy_path[0][0] == members else 1.0
                    )
        return links

    def _draw_links(self, chart: Chart) -> None:
        def end(members: Members, side: int) -> Point:
            return self.spots[members][0], self.spots[members][1] + side * self.reach(members)

        def segments(links: list[Link]) -> list[tuple[Point, Point]]:
            return [(end(low, -1), end(high, 1)) for low, high in links if low in self.spots and high in self.spots]

        faint = f"rgba(128,138,150,{0.5 if len(self.links) < 60 else 0.3})"
        for weight, line in (1.0, {"color": faint}), (4.0, {"color": METHOD, "width": 2.2}):
            for size in range(1, self.top + 1):
                links = [link for link, own in self.links.items() if own == weight and len(link[1]) == size]
                chart.lines(segments(links), {"first": max(self.step_of(size), self.step_of(size - 1))}, **line)
        if self.options.greedy:
            greedy = [(step.before, step.members) for step in self.result.greedy_path.steps]
            chart.lines(segments(greedy), {"first": self.last_step}, color=GREEDY, width=3.5, dash="dot")

    def _appears(self, cell: Cell) -> int:
        return self.step_of(len(cell.members)) if cell.feasible or cell.witness else self.last_step

    def _hover(self, cell: Cell) -> list[str]:
        lines = [set_text(self.result.chain.named(cell.members), 10, 30)]
        return (
            lines if cell.cost is None else [*lines, f"F = {number(cell.cost, 6)}, rank {rank_text(self.rank(cell))}"]
        )

    def _colours(self, cell: Cell) -> tuple[str, str]:
        low, high = self.rank_range
        if cell.optimal:
            return OPTIMAL, "#FFFFFF"
        share = 0 if cell.cost is None else (self.rank(cell) - low) / (high - low or 1)
        return heat(0.68 * share), INK  # the dark end of the scale would swallow the text

    def _draw_targets(self, chart: Chart) -> None:
        for step in range(self.last_step + 1):
            cells = [cell for cell in self.cells.values() if self._appears(cell) == step and cell.members in self.spots]
            spots, ids = ([self.spots[cell.members] for cell in cells], [self.ids[cell.members] for cell in cells])
            chart.targets(spots, [self._hover(cell) for cell in cells], ids, {"first": step})

    def _hasse(self) -> Chart:
        grid, chart = self.grid, canvas(WIDTH, self.grid.height)
        for row in self.rows:
            self.spots.update(grid.spots(row))
            for members in row:
                label = hasse.folded([self.keys[node] for node in members], grid.lines(row))
                self.labels[members] = label or [f"F {number(self.cells[members].cost or 0, 3)}"]
        half = min(grid.row_height / 2, 38)
        band = {"y0": grid.y(self.m) - half, "y1": grid.y(self.m) + half}
        look = {"fillcolor": "rgba(230,159,0,0.11)", "line": {"width": 0}, "layer": "below"}
        chart.layout["shapes"] = [{"type": "rect", "x0": 0, "x1": WIDTH, **band, **look}]
        for size in range(self.top + 1):
            text = self._row_label(size)
            chart.note(
                (2, grid.y(size)), text, xanchor="left", align="left", font={"size": 12}, opacity=0.8, name="row"
            )
        self._draw_links(chart)
        for cell in self.cells.values():
            self._draw_pill(chart, cell)
        answer = self.result.paths[0].members
        if answer in self.spots:
            lift = self.reach(answer) + 13
            x, y = self.spots[answer]
            chart.note((min(x, WIDTH - 26), y - lift), "<b>answer</b>", {"first": self.last_step}, font={"size": 11})
        self._draw_targets(chart)
        return chart

    def _row_label(self, size: int) -> str:
        kept = len(self.result.kept)
        if size == 0:
            return "none added" if kept else "empty set"
        name = f"size {size}"
        if size == self.m:
            name = f"<b>m = {size}</b>"
        elif size == self.result.size:
            name = f"<b>K − {kept} = {size}</b>" if kept else f"<b>K = {size}</b>"
        amount = self.how_many(size)
        if len(amount) > 11:
            amount = amount.replace("more ", "more<br>") if "more" in amount else amount.replace("of ", "of<br>")
        return f"{name}<br>{amount}"

    def _draw_pill(self, chart: Chart, cell: Cell) -> None:
        spot, members = self.spots[cell.members], cell.members
        lines = self.labels[members]
        tag: Tag = {"first": self._appears(cell)}
        colours = self._colours(cell)
        style: Json = {"font": {"weight": 700, "style": "italic"}} if cell.optimal else {}
        if len(members) < 2 and sum(len(other) == len(members) for other in self.cells) < 16:
            style["width"] = 22
        elif max(map(len, lines)) == 1:
            style["width"] = 12
        if len(members) == self.m and not self.options.whole and (cell.feasible or cell.witness):
            chart.pill(spot, lines, colours, {"last": 0}, **style)  # before the culling, all of G_m looks alike
            tag = {"first": 1}
        if not cell.feasible:
            colours = ("rgba(255,255,255,0.9)", OPTIMAL if cell.optimal else _GHOST)
            tag["blank"] = True
            if cell.witness:
                style["font"] = {**style.get("font", {}), "lineposition": "through"}
            else:
                style |= {"bordercolor": GREEDY, "borderwidth": 2}
        elif len(members) == self.m:
            style |= {"bordercolor": SINK, "borderwidth": 2}
        self.pills[members] = chart.pill(spot, lines, colours, tag, **style)

    def _ranked(self) -> Chart:
        for row in self.rows:
            for i, members in enumerate(row if row[0] else ()):
                self.spots[members] = (
                    len(members) + 0.76 * ((i + 0.5) / len(row) - 0.5),
                    self.rank(self.cells[members]),
                )
        nu, ranks = self.result.nu or 0, [rank for _, rank in self.spots.values()]
        low, high = min(*ranks, nu), max(*ranks, nu)
        margin = 0.07 * (high - low) + 1e-4
        x = {"range": [0.45, self.top + 0.55], "dtick": 1, "showgrid": False}
        chart = axes(
            "nodes added" if self.result.kept else "set size", "rank ρ̄", x, {"range": [low - margin, high + margin]}
        )
        chart.lines([((0, nu), (self.top + 1, nu))], color=SINK, width=2.5, dash="dash")
        chart.note((0.5, nu), f"<b>ν = {exactly(nu)}</b>", xanchor="left", yanchor="bottom")
        self._draw_links(chart)
        for step in range(self.last_step + 1):
            cells = [cell for cell in self.cells.values() if self._appears(cell) == step and cell.members]
            marker = {
                "size": [17 if cell.optimal else 12 for cell in cells],
                "color": [self._colours(cell)[0] if cell.feasible or cell.optimal else _GHOST for cell in cells],
                "symbol": [self._symbol(cell) for cell in cells],
                "line": {"width": 1.5, "color": [SINK if self._symbol(cell) == "square" else FAINT for cell in cells]},
                "opacity": 1,
            }
            chart.trace([self.spots[cell.members] for cell in cells], {"first": step}, mode="markers", marker=marker)
        answer = self.result.paths[0].members
        if answer in self.spots:
            text = plain("answer " + set_text([self.keys[node] for node in answer]))
            chart.note(self.spots[answer], text, {"first": self.last_step}, yshift=17, xanchor="right", xshift=12)
        self._draw_targets(chart)
        return chart

    def _symbol(self, cell: Cell) -> str:
        if not cell.feasible:
            return "x" if cell.witness else "diamond-open"
        return "star" if cell.optimal else "square" if len(cell.members) == self.m else "circle"


def _rough(total: int) -> str:
    """The leading digits, rounded down so that "more than" stays true. Totals can exceed any float."""
    power = int(total.bit_length() * 0.30103) - 1
    power += total >= 10 ** (power + 1)
    return f"{total // 10 ** (power - 1) / 10:.1f}e{power}"
