"""The feasible sets, in the form that suits the graph: a Hasse diagram, columns of dots, or with rank as height."""

from collections.abc import Mapping

from sinkopt.figures.charts import dots, hasse
from sinkopt.figures.charts.drawn_sets import DrawnSets
from sinkopt.figures.charts.lattice_room import DESK, Room
from sinkopt.figures.charts.ranked import ranked_diagram
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.drawn_paths import choose_paths
from sinkopt.method.starters.lattice import LatticeOptions, choose_lattice, lattice_of, top_row
from sinkopt.method.starters.neighbours import neighbours


class LatticeChart:
    """The lattice of a result, with its sets chosen and drawn.

    A `rival` path, which beats the answer, is drawn too. Only columns of dots have a `grid`.
    """

    def __init__(
        self,
        result: Result,
        optima: Mapping[int, Optimum],
        options: LatticeOptions,
        rival: Path | None = None,
        with_neighbours: bool = False,
        room: Room = DESK,
    ) -> None:
        top = top_row(result, options.up_to_c)
        labels = result.chain.labels
        self.grid: dots.DotGrid | None = None
        self.spelt_out = hasse.can_spell_out(labels, top)
        if self.spelt_out:
            widest = max("0", *map(str, labels), key=lambda label: text_width(label, 1))
            rows = hasse.Rows(top, result.m or 1, widest, room)
            lattice = choose_lattice(result, optima, rows.most_sets, options, rival)
            self.sets = DrawnSets(lattice, optima, options, rival, {}, room)
            if options.by_rank:
                self.diagram = ranked_diagram(self.sets, spelt_out=True)
            else:
                self.diagram = hasse.hasse_diagram(self.sets, rows)
        else:
            most = dots.most_sets(result.chain.named(result.members), top, room)
            chosen = choose_paths(result, optima, options, most, room.most_nodes, rival)
            lattice = lattice_of(result, optima, chosen.family, chosen.sets)
            self.sets = DrawnSets(lattice, optima, options, rival, neighbours(lattice, sorted(chosen.nodes)), room)
            if options.by_rank:
                self.diagram = ranked_diagram(self.sets, spelt_out=False)
            else:
                drawn = dots.DotsDiagram(self.sets, chosen, with_neighbours)
                self.diagram = drawn.diagram
                self.grid = drawn.grid
        self.chart = self.diagram.chart
        self.chart.alt = _described(self.sets)
        self.title = self.sets.title
        if self.grid and not room.is_tight:
            self.title += ": each column is a set"


def _described(sets: DrawnSets) -> str:
    result = sets.result
    rows = "; ".join(f"size {size}, {sets.how_many(size)}" for size in range(1, sets.top + 1))
    answer = f"{set_text(result.sinks, 12)}, with {sets.cost_text(result.cost)}"
    return f"{sets.title}. Sets drawn: {rows}. The best set grown from a starter is {answer}."
