"""A table's first rows with each column's role, and a small picture of the graph that a reading gives."""

import base64
import html
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sinkopt.errors import count
from sinkopt.figures.style import METHOD, shorten
from sinkopt.graphs.choice import Reading
from sinkopt.graphs.components import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import tidied

_ROWS = 4
_WIDTH = 280
_HEIGHT = 120
_MARGIN = 12
_MOST_DRAWN = 200
_LINE = "#808A96"


def roles_table(rows: Sequence[Sequence[str]], readings: Sequence[Reading]) -> str:
    """As HTML: a row of roles for each reading, above the table's own rows."""
    columns = range(len(rows[0]))

    def line(title: str, cells: Sequence[str], kind: str = "", tag: str = "td") -> str:
        most = 70 if kind == "so-header" else 30
        shown = "".join(f'<{tag} title="{html.escape(c[:300])}">{html.escape(shorten(c, most))}</{tag}>' for c in cells)
        return f'<tr class="{kind}"><th scope="row">{title}</th>{shown}</tr>'

    lines = [line("Column", [str(column + 1) for column in columns], tag="th")]
    for number, reading in enumerate(readings, 1):
        lines.append(line(f"Reading {number}", [reading.roles.get(column, "") for column in columns], "so-roles"))
    is_headed = bool(readings) and all(reading.headed for reading in readings)
    for number, row in enumerate(rows[:_ROWS], 1 - is_headed):
        lines.append(line(f"Row {number}" if number else "Header", row, "" if number else "so-header"))
    frame = '<div class="so-first-rows" role="group" tabindex="0" aria-label="The first rows, and the columns’ roles">'
    return f"{frame}<table>{''.join(lines)}</table></div>"


def counts(document: Document) -> str:
    """Its size, and what would betray a wrong reading: loops, and many pieces."""
    edges = len({frozenset(arc[:2]) for arc in document.arcs})
    parts = [count(len(document.nodes), "node"), count(edges, "edge")]
    if document.loops:
        parts.append(count(len(document.loops), "loop"))
    if (pieces := len(components(document, directed=False))) > 1:
        parts.append(f"in {pieces:,} pieces")
    return ", ".join(parts)


def thumbnail(document: Document) -> str:
    """As HTML, in colours that suit both themes. Of a large graph it shows the first nodes, and says so."""
    size = min(len(document.nodes), _MOST_DRAWN)
    arcs = [arc for arc in document.arcs if max(arc[:2]) < size][: 5 * _MOST_DRAWN]
    part = replace(document, nodes=document.nodes[:size], arcs=tuple(arcs), attributes=())
    points = np.array(tidied(part).positions, dtype=float)
    room = np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN
    scale = (room / np.maximum(np.ptp(points, axis=0), 1)).min()
    points = (points * scale + [_WIDTH / 2, _HEIGHT / 2]).round(1)
    radius = 4 if size <= 30 else 2
    path = "".join(f"M{points[u, 0]} {points[u, 1]}L{points[v, 0]} {points[v, 1]}" for u, v, _ in arcs)
    rings = [points[node] - [0, 1.3 * radius] for node, _ in document.loops if node < size]
    shapes = [f'<path d="{path}" stroke="{_LINE}" stroke-width="{radius / 3:.1f}"/>']
    shapes += [f'<circle cx="{x}" cy="{y}" r="{1.3 * radius}" fill="none" stroke="{_LINE}"/>' for x, y in rings]
    shapes += [f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{METHOD}"/>' for x, y in points]
    picture = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}">{"".join(shapes)}</svg>'
    address = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
    words = counts(document)
    is_whole = size == len(document.nodes) and len(arcs) == len(document.arcs)
    note = "" if is_whole else "<small>The picture shows a part.</small>"
    image = f'<img src="{address}" alt="A graph of {words}">'
    return f'<figure class="so-thumbnail">{image}<figcaption>{words}{note}</figcaption></figure>'
