"""The lattice's legend and colour scale. They are part of the figure, so that a saved one has them too."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from sinkopt.figures.charts.chart import Chart, Json, Point
from sinkopt.figures.charts.drawn_sets import EXTENSION_LINE, GAP_COLOURS, GREEDY_LINE, RIVAL_LINE, DrawnSets
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import GREY, OPTIMAL, SINK, plain, shorten
from sinkopt.method.objective import Objective
from sinkopt.method.results.verdict import wording

_LINE = 19
_TYPE = 12.4
_EDGE = 10
_MOST_NAMED = 4
_ON_LEGEND: Json = {"xaxis": "x2", "yaxis": "y2", "cliponaxis": False}

Form = Literal["boxes", "dots", "points"]
"""How the diagram draws a set."""

Entry = tuple[str, Json]
"""Words, and the Plotly marker or line that they explain."""


def add_legend(
    chart: Chart, sets: DrawnSets, form: Form, gap: float = 0, names: Sequence[str] = (), names_kept: bool = True
) -> None:
    """Lengthen the chart by a strip of its own axes, `gap` pixels below the rest. `names` come last."""
    assert chart.design is not None
    width, height = chart.design
    size = sets.room.type(_TYPE)
    scale = [f"≤ {100 * most:.0f}%" for most in sets.gaps[1:]]
    swatches = [
        (words, _marker("square", colour, size=13))
        for words, colour in zip(["0", *scale, "more"], GAP_COLOURS, strict=True)
    ]
    paragraphs = [_entries(sets, form), [("F above the best known of its size:", {}), *swatches]]
    if not sets.options.scale:
        ends = [("best known", swatches[0][1]), ("far worse", swatches[-1][1])]
        paragraphs = [[*_entries(sets, form), *ends]]
    for sentences in _scenario(sets.result.objective, names_kept, (width - _EDGE) * _TYPE / size), names:
        if sentences:
            paragraphs.append([(words, {}) for words in sentences])

    y = -_LINE / 2
    texts = []
    for entries in paragraphs:
        x = _EDGE
        y += _LINE
        for words, look in entries:
            indent = {"lines": 24, "markers": 15}.get(look.get("mode", ""), 0)
            if x > _EDGE and x + indent + text_width(words, size) > width:
                x = _EDGE
                y += _LINE
            if look:
                points: list[Point] = [(x, y), (x + 20, y)] if look["mode"] == "lines" else [(x + 5, y)]
                chart.trace(points, **look, **_ON_LEGEND)
            texts.append(((x + indent, y), plain(words)))
            x += indent + round(text_width(words, size)) + 13
    spots, words_of = zip(*texts, strict=True)
    chart.trace(spots, mode="text", text=list(words_of), textposition="middle right", **_ON_LEGEND)

    strip = y + _LINE / 2 + 3
    whole = height + gap + strip
    hidden = {"visible": False, "fixedrange": True}
    chart.design = width, whole
    chart.layout["yaxis"]["domain"] = [1 - height / whole, 1]
    chart.layout["xaxis2"] = {**hidden, "range": [0, width], "anchor": "y2"}
    chart.layout["yaxis2"] = {**hidden, "range": [strip, 0], "anchor": "x2", "domain": [0, strip / whole]}


def _marker(symbol: str, fill: str, size: float = 11, outline: str = GREY, width: float = 1) -> Json:
    marker = {"symbol": symbol, "color": fill, "size": size, "line": {"color": outline, "width": width}}
    return {"mode": "markers", "marker": marker}


def _entries(sets: DrawnSets, form: Form) -> list[Entry]:
    """Only what is drawn is explained."""
    boxes = form == "boxes"
    dots = form == "dots"
    cells = sets.cells.values()
    clear = "rgba(0,0,0,0)"
    outside = any(not cell.feasible and not cell.witness for cell in cells)
    struck = {"mode": "markers", "marker": {"symbol": "square-x-open", "color": GREY, "size": 11}}
    optimal = _marker("square" if boxes else "star", OPTIMAL, 12, width=0)
    entries: list[tuple[object, str, Json]] = [
        (True, "starter" if not sets.options.whole else "smallest", _marker("square", clear, 10, SINK, 2)),
        (any(cell.optimal for cell in cells), wording(sets.result.objective).at(sets.result.k), optimal),
        (any(cell.witness for cell in cells), "left out", struck if boxes else _marker("x", GREY, width=0)),
        (outside or dots, "outside", _marker("square" if boxes else "diamond", clear, 10)),
        (dots, "added", _marker("cross", GAP_COLOURS[1], 12)),
        (True, "best step", {"mode": "lines", "line": EXTENSION_LINE}),
        (sets.greedy_links, "classic greedy", {"mode": "lines", "line": GREEDY_LINE}),
        (sets.rival_links and not dots, "best of all starters", {"mode": "lines", "line": RIVAL_LINE}),
    ]
    return [(words, look) for drawn, words, look in entries if drawn]


def _scenario(objective: Objective, names_kept: bool, room: float) -> list[str]:
    named = objective.chain.named
    said = []
    if objective.kept and names_kept:
        said += _listed("Kept, with every set:", named(objective.kept), room)
    if objective.forbidden:
        said += _listed("Forbidden:", named(objective.forbidden), room)
    if not objective.starts_everywhere:
        said += _listed("Walkers start at:", named(np.flatnonzero(objective.sources)), room)
    return said


def _listed(heading: str, labels: Sequence[object], room: float) -> list[str]:
    """A sentence, in as few lines as fit the room."""
    shown = [shorten(str(label), 44) for label in labels[:_MOST_NAMED]]
    if len(labels) > len(shown):
        shown.append(f"{len(labels) - len(shown):,} more")
    lines = [heading]
    for piece in (*(f"{name}," for name in shown[:-1]), f"{shown[-1]}."):
        if text_width(longer := f"{lines[-1]} {piece}", _TYPE) <= room:
            lines[-1] = longer
        else:
            lines.append(piece)
    return lines
