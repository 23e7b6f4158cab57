"""The lattice with rank on the vertical axis, and ν as a line."""

from sinkopt.errors import exactly
from sinkopt.figures.charts.chart import axes
from sinkopt.figures.charts.drawn_sets import Diagram, DrawnSets
from sinkopt.figures.charts.hasse import untangled_rows
from sinkopt.figures.charts.lattice_legend import add_legend
from sinkopt.figures.charts.lattice_room import PROJECTOR
from sinkopt.figures.style import SINK, plain, set_text, shorten, sink_tag


def ranked_diagram(sets: DrawnSets, spelt_out: bool) -> Diagram:
    """Unless its labels are short enough to be `spelt_out` beside it, the answer is listed under the legend."""
    spots = {
        members: (len(members) + 0.76 * ((i + 0.5) / len(row) - 0.5), sets.rank(members))
        for row in untangled_rows(sets)
        for i, members in enumerate(row)
        if members
    }
    nu = sets.result.nu or 0
    ranks = [rank for _, rank in spots.values()]
    low = min(*ranks, nu)
    high = max(*ranks, nu)
    margin = 0.07 * (high - low) + 1e-4
    x = {"range": [0.45, sets.top + 0.55], "dtick": 1, "showgrid": False}
    y = {"range": [low - margin, high + margin]}
    chart = axes("nodes added" if sets.result.kept else "set size", "rank (1 is best)", x, y)
    chart.design = sets.room.width - 60, sets.room.height - (60 if spelt_out or sets.room.is_tight else 120)
    is_magnified = sets.room.least_type == PROJECTOR.least_type  # its margins do not grow with the type
    left = 96 if is_magnified else 56
    top = 34 if is_magnified else 14
    chart.layout["margin"] = {"l": left, "r": 4, "t": top, "b": 0}
    diagram = Diagram(chart, spots)
    chart.lines([((0, nu), (sets.top + 1, nu))], color=SINK, width=2.5)
    chart.note((sets.top + 0.5, nu), f"<b>ν = {exactly(nu)}</b>", xanchor="right", yanchor="bottom")
    sets.draw_links(diagram, sets.extensions())
    sets.draw_markers(diagram, 12)
    names = []
    if sets.answer is not None:
        text = "method"
        if spelt_out:
            text = plain(f"method {set_text(sets.result.chain.named(sets.answer), len(sets.answer) + 1)}")
        elif not sets.room.is_tight:
            tags = (sink_tag(sets.result.chain.labels, place) for place in range(sets.result.k))
            tagged = zip(tags, sets.result.sinks, strict=True)
            names = ["The method's set:", *(f"{tag}. {shorten(str(sink), 60)}" for tag, sink in tagged)]
        chart.note(spots[sets.answer], text, {"first": sets.last_step}, yshift=top / 2 + 10, xanchor="right", xshift=12)
    sets.draw_targets(diagram)
    add_legend(chart, sets, "points", gap=48, names=names)
    return diagram
