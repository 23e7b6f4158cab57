"""The feasible sets, in the form that suits the graph: a Hasse diagram, columns of dots, or with rank as height."""

from collections.abc import Mapping

from sinkopt.figures.charts import dots, hasse
from sinkopt.figures.charts.drawn_sets import DrawnSets
from sinkopt.figures.charts.lattice_room import DESK, Room
from sinkopt.figures.charts.ranked import ranked_picture
from sinkopt.figures.style import set_text, text_width
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.lattice import LatticeOptions, choose_lattice, lattice_of, top_row
from sinkopt.method.starters.neighbours import neighbours
from sinkopt.method.starters.strands import choose_strands


class LatticeChart:
    """A `rival` path, which beats the answer, is drawn too. Only columns of dots have a `matrix`."""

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
        self.matrix: dots.Matrix | None = None
        self.spelt_out = hasse.can_spell_out(labels, top)
        if self.spelt_out:
            widest = max("0", *map(str, labels), key=lambda label: text_width(label, 1))
            grid = hasse.Grid(top, result.m or 1, widest, room)
            lattice = choose_lattice(result, optima, grid.most_sets, options, rival)
            self.sets = DrawnSets(lattice, optima, options, rival, {}, room)
            self.picture = (
                ranked_picture(self.sets, spelt_out=True) if options.by_rank else hasse.hasse_picture(self.sets, grid)
            )
        else:
            most = dots.most_sets(result.chain.named(result.members), top, room)
            chosen = choose_strands(result, optima, options, most, room.most_nodes, rival)
            lattice = lattice_of(result, optima, chosen.family, chosen.sets)
            self.sets = DrawnSets(lattice, optima, options, rival, neighbours(lattice, sorted(chosen.nodes)), room)
            if options.by_rank:
                self.picture = ranked_picture(self.sets, spelt_out=False)
            else:
                drawn = dots.DotsPicture(self.sets, chosen, with_neighbours)
                self.picture = drawn.picture
                self.matrix = drawn.matrix
        self.chart = self.picture.chart
        self.chart.alt = _described(self.sets)
        self.title = (
            f"{self.sets.title}: each column is a set" if self.matrix and not room.is_tight else self.sets.title
        )


def _described(sets: DrawnSets) -> str:
    result = sets.result
    rows = "; ".join(f"size {size}, {sets.how_many(size)}" for size in range(1, sets.top + 1))
    answer = f"{set_text(result.sinks, 12)}, with {sets.cost_text(result.cost)}"
    return f"{sets.title}. Sets drawn: {rows}. The best set grown from a starter is {answer}."
