"""The picture of the lattice."""

import sinkopt
from sinkopt import figures
from sinkopt.figures.charts import hasse
from sinkopt.graphs.examples import example_document


def test_the_lattice_figure_at_every_step():
    result = sinkopt.solve(example_document("eight-nodes").graph(), 4, "greedy", nu=0.9, c=8)
    sizes = []
    for step in range(7):
        hovers = [text for trace in figures.lattice_figure(result, step).data for text in trace.hovertext or ()]
        sizes.append(sorted({0 if text == "∅" else text.partition("}")[0].count(",") + 1 for text in hovers}))
    m = sizes[0][0]
    assert sizes[: m + 2] == [[m], *(list(range(low, m + 1)) for low in range(m, -1, -1))] and sizes[-1] == [
        0,
        1,
        2,
        3,
        4,
    ]
    assert figures.lattice_figure(result, by_rank=True).layout.yaxis.title.text == "rank ρ̄"


def test_rows_are_untangled():
    rows = [[(0,), (1,), (2,)], [(2, 5), (1, 4), (0, 3)]]
    low, high = hasse.untangled(rows, {(pair[:1], pair): 1.0 for pair in rows[1]})
    assert [pair[:1] for pair in high] == low


def test_keys():
    assert hasse.short_keys({0: "Tyrion", 1: "Tywin", 2: "1024", 3: "PennState"}) == {0: "Ty", 1: "Ti", 2: "A", 3: "Ps"}
