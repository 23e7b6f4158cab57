"""Lists the readings of a table, each with the points that speak for it. One clear winner is read; else we ask."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import LAYOUTS, AmbiguousTable, Layout, NoEdges, Reading, TableChoice, WhichWeight
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show_some
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.common.vocabulary import Naming
from sinkopt.graphs.formats.tables import edge_table, matrix_table
from sinkopt.graphs.formats.tables.columns import Column, Columns, Sample
from sinkopt.graphs.formats.tables.ends import SPLIT_ENDS, fit, objection, weigh_ends
from sinkopt.graphs.formats.tables.header import Top, tops
from sinkopt.graphs.formats.tables.shapes import SURE, shapes
from sinkopt.graphs.formats.tables.table import Row, Table

_CLEAR_LEAD = 2
_MOST_OFFERED = 3
_WHICH_ENDS = "More than one pair of columns could be the ends of the edges."
_NO_GRAPH = (
    "No two columns look like the ends of edges, and the table is not square, as a matrix is. "
    "If it lists nodes, load it as a table of nodes, together with the table of edges."
)


class Candidate(NamedTuple):
    """A reading of a table, with the `points` that speak for it and the function that carries it out.

    A reading with a `doubt`, or fewer than 0 points, is never taken unasked.
    """

    points: float
    reading: Reading
    read: Callable[[Builder], None]
    doubt: str = ""


def read(table: Table, choice: TableChoice, builder: Builder) -> None:
    found = candidates(table, choice)
    best = found[0]
    rivals = [other for other in found[1:] if best.points - other.points < _CLEAR_LEAD]
    is_open = not (choice.layout or choice.source or choice.target)
    if is_open and best.points < 0:
        doubt = next((one.doubt for one in (best, *rivals) if one.doubt), _NO_GRAPH)
        raise SinkoptError(doubt) if doubt in SPLIT_ENDS else NoEdges(doubt, *offered(found))
    if (is_open and best.doubt) or (rivals and choice.layout in (None, "edges")):
        layouts = dict.fromkeys(LAYOUTS[one.reading.choice.layout or "edges"] for one in (best, *rivals))
        usual = f"The table could be {', or '.join(layouts)}." if len(layouts) > 1 else _WHICH_ENDS
        doubt = next((one.doubt for one in (best, *rivals) if one.doubt), usual)
        raise AmbiguousTable(doubt, *offered([best, *(rivals or found[1:2])]))
    best.read(builder)


def offered(found: list[Candidate]) -> list[Reading]:
    """The best few, and among them the best of each layout."""
    leaders = {candidate.reading.choice.layout: candidate for candidate in reversed(found)}
    few = sorted(found, key=lambda candidate: candidate not in leaders.values())[:_MOST_OFFERED]
    return [candidate.reading for candidate in found if candidate in few]


def candidates(table: Table, choice: TableChoice) -> list[Candidate]:
    """The readings that the choice allows, best first. There is at least one."""
    if choice.layout not in (None, *LAYOUTS) or choice.decimal not in (None, ".", ","):
        raise SinkoptError(f"The layout is one of {', '.join(LAYOUTS)}, and the decimal mark “.” or “,”.")
    if not table.head:
        raise SinkoptError("The file has no nodes. List one edge a line, such as “a b”.")
    picked = choice.source is not None or choice.target is not None or bool(choice.weight)
    layout = choice.layout or ("edges" if picked else None)
    found: list[Candidate] = []
    if table.head[0].cells == edge_table.OWN_HEADER:
        table.hint = "edges"
    if layout is None and table.hint == "edges":
        layout = "edges"
    if layout in (None, "matrix", "two-mode"):
        found += _matrices(table, choice)
        found = [one for one in found if layout in (None, one.reading.choice.layout)] or found * (layout == "matrix")
        if any(one.points >= SURE for one in found):
            layout = layout or "matrix"  # Nothing else can come near, and a wide table is slow to weigh.
    if layout in (None, "sideways"):
        found += _sideways(table, choice)
    above = tops(table, choice) if layout in (None, "edges", "lists") else []
    if layout in (None, "lists"):
        found += _lists(table, above[-1 if layout else 0], choice, _first_row_doubt(table, above))
    if layout in (None, "edges") and table.head[above[0].size :]:
        found += _edges(table, above, choice)
    if not found:
        raise _no_reading(table, above, layout)
    return sorted(found, key=lambda candidate: -candidate.points)


def _no_reading(table: Table, above: list[Top], layout: Layout | None) -> SinkoptError:
    first = table.head[0]
    if not above:
        return AmbiguousTable(f"The table cannot be read as {LAYOUTS[layout or 'edges']}. Choose another layout.")
    if not table.head[above[0].size :]:
        return SinkoptError("The table has a header but no rows, so there are no nodes. Add one edge a row.")
    if any(len(row.cells) > 1 for row in table.head):
        return AmbiguousTable("The table has fewer than two columns of nodes. Add “source” and “target” columns.")
    return AmbiguousTable(
        f"Line {first.line}: {first.shown()} is a single cell, like every line, so there are no edges. "
        "Write two names a line, with a space, comma or tab between them."
    )


def _matrices(table: Table, choice: TableChoice) -> Iterator[Candidate]:
    seen = set()
    for shape in sorted(shapes(table, choice), key=lambda shape: -shape.points):
        layout: Layout = "two-mode" if shape.bipartite else "matrix"
        if layout not in seen:
            seen.add(layout)
            roles = dict.fromkeys(range(shape.left, shape.left + shape.size), "Weights")
            roles |= {shape.left - 1: "Names"} if shape.side else {}
            reading = Reading(LAYOUTS[layout], replace(choice, layout=layout), roles, shape.start > shape.titles)
            yield Candidate(shape.points, reading, partial(matrix_table.read, table, shape, choice), shape.doubt)


def _edges(table: Table, above: list[Top], choice: TableChoice) -> Iterator[Candidate]:
    """Where the first row is in doubt, the columns are weighed without it, and each pair is offered both ways."""
    sample = Sample(table, above[0])
    pairs = weigh_ends(sample, choice, table.hint == "edges")[:_MOST_OFFERED]
    is_chosen = choice.source is not None and choice.target is not None
    is_open = pairs and not is_chosen and table.hint != "edges"
    fault = objection(sample, pairs[0], table.delimiter == " ") if is_open else ""
    doubt = fault or _first_row_doubt(table, above)
    for top in above:
        headed = top.size > len(top.titles)
        words = ""
        if len(above) > 1:
            words = f", {'without' if headed else 'with'} line {table.head[len(top.titles)].line}"
            sample = Sample(table, top)
            choice = replace(choice, header=headed)
        for points, one, other, naming in pairs:
            source = sample.column(one.place)
            target = sample.column(other.place)
            columns = sample.with_weight(source, target, choice)
            span = f"from {source.title} to {target.title}"
            if (sample.names or sample.width > 2) and naming != Naming.PLAIN and not is_chosen:
                columns.notices.insert(0, f"Edges were read {span}.")
            exact = replace(choice, layout="edges", source=_option(source, sample), target=_option(target, sample))
            roles = {columns.source: "From", columns.target: "To"}
            roles |= {} if columns.weight is None else {columns.weight: "Weight"}
            reading = Reading(f"edges {span}{words}", exact, roles, headed)
            question = _which_weight(reading, columns, sample) if columns.rivals else None
            read = partial(_read_edges, table, top, columns, choice, question)
            yield Candidate(min(points, 0) - 0.5 if fault else points, reading, read, doubt)


def _which_weight(reading: Reading, columns: Columns, sample: Sample) -> WhichWeight:
    ends = {place: role for place, role in reading.roles.items() if role != "Weight"}
    offers = [
        Reading(
            f"weights from {rival.title}",
            replace(reading.choice, weight=_option(rival, sample)),
            ends | {rival.place: "Weight"},
            reading.headed,
        )
        for rival in columns.rivals[: _MOST_OFFERED - columns.decides_edges]
    ]
    if columns.decides_edges:
        offers.append(Reading("an edge on every row", replace(reading.choice, weight=False), ends, reading.headed))
    names = show_some(rival.name for rival in columns.rivals)
    if columns.decides_edges and not columns.rivals[1:]:
        return WhichWeight(f"The column {names} could be the weight, and its zeros would then be no edges.", *offers)
    which = "Any of the columns" if columns.rivals[1:] else "The column"
    return WhichWeight(f"{which} {names} could be the weight.", *offers)


def _read_edges(
    table: Table, top: Top, columns: Columns, choice: TableChoice, question: WhichWeight | None, builder: Builder
) -> None:
    """The `question` of the weight can wait until weights are used, unless it decides the edges."""
    if question and columns.decides_edges:
        raise question
    builder.which_weight = question
    if question and columns.weight is None:
        builder.notice(
            f"{question.doubt[:-1]}, so none was taken. Choose the table's columns to use one.", "unchosen-weight"
        )
    edge_table.read(table, top, columns, choice, builder)


def _first_row_doubt(table: Table, above: list[Top]) -> str:
    if len(above) < 2:
        return ""
    row = table.head[len(above[0].titles)]
    what = "the numbers of nodes and edges" if above[0].counts else "a header"
    return f"Line {row.line}: {row.shown()} could be an edge, or {what}."


def _option(column: Column, sample: Sample) -> str | int:
    """Its name if that is short and finds it, and otherwise its number, unless another column has that for a name."""
    name = column.name
    is_usable = 0 < len(name) <= 40 and name.isprintable() and name[0] != "-"
    is_usable &= not is_number(name) or sample.find(str(column.place + 1)) != column.place
    return name if is_usable and sample.find(name) == column.place else column.place + 1


def _sideways(table: Table, choice: TableChoice) -> Iterator[Candidate]:
    """A row of sources above a row of targets, and perhaps one of weights."""
    rows = [row.cells for row in table.head]
    if len(rows) in (2, 3) and (choice.layout or (len(rows[0]) > 3 and len(set(map(len, rows))) == 1)):
        turned = [Row(table.head[0].line, list(cells)) for cells in zip_longest(*rows, fillvalue="") if any(cells)]
        points = fit(Column(0, "", rows[0]), Column(1, "", rows[1])) if len(rows[0]) == len(rows[1]) else 0
        reading = Reading(LAYOUTS["sideways"], replace(choice, layout="sideways"))
        edges = partial(read, Table(lambda: iter(turned)), replace(choice, layout="edges", source=1, target=2))
        if choice.layout or (points > 0 and len(turned) > len(rows) + 1):
            yield Candidate(points + min(8, len(turned) - 2 * (len(rows) - 2)) - 10, reading, edges)


def _lists(table: Table, top: Top, choice: TableChoice, doubt: str) -> Iterator[Candidate]:
    """Rows that are each led by a different node, and whose other cells are nodes too."""
    skipped = top.size if top.header and (choice.header or table.hint != "lists") else 0
    rows = [row.cells for row in table.head[skipped:]]
    heads = {cells[0] for cells in rows}
    later = [cell for cells in rows for cell in cells[2:] if cell]
    # A short first row may be a count, and says nothing of the layout.
    widths = {len(cells) for cells in rows[1:] + [cells for cells in rows[:1] if len(cells) > 3]}
    is_ragged = len(set(map(len, rows))) > 1
    points: float | None = None
    if table.hint == "lists" or choice.layout:
        points = 14 if len(heads) == len(rows) or is_ragged else 12
        doubt = ""
    elif len(heads) < len(rows) or "" in heads or not later:
        return
    elif not any(map(is_number, later)):
        seconds = {cell for cells in rows for cell in cells[1:2]}
        letters = all(len(cell) == 1 and cell.isalpha() for cells in rows for cell in cells)
        if is_ragged and not skipped and (letters or heads.issuperset(later)):
            points = 16
        elif heads & seconds and 2 * sum(cell in heads or cell in seconds for cell in later) >= len(later):
            points = 9.5
    elif skipped:
        named = {cell for cells in rows for cell in cells[1:] if cell}
        is_closed = named <= heads and len(named) >= 0.8 * len(heads)
        points = 9 if is_closed and not any(cells[0] in cells[1:] for cells in rows) else None
    elif is_ragged and all(map(is_whole, [*heads, *later])) and not any("" in cells for cells in rows):
        if max(widths) > 3 and len(widths) > 1:
            points = 16
        elif 1 in widths and len(rows[0]) > 1 and heads.issuperset(later):
            points = 9
            doubt = "Rows have one to three numbers, so a third could be a weight or a second neighbour."
    if points is not None:
        roles = {place: "Neighbour" if place else "Node" for place in range(max(map(len, rows), default=0))}
        reading = Reading(
            LAYOUTS["lists"], replace(choice, layout="lists", header=bool(skipped) or None), roles, bool(skipped)
        )
        yield Candidate(points, reading, partial(_read_lists, table, skipped), doubt)


def _read_lists(table: Table, skipped: int, builder: Builder) -> None:
    builder.notice("Each row was read as a node followed by its neighbours.")
    builder.oriented = table.arrows
    for row in table.after(skipped):
        if row.cells[-1].startswith("{"):
            raise SinkoptError(f"Line {row.line}: multiline adjacency lists are not read. Save an edge list.")
        first = next(filter(None, row.cells))
        nodes = [builder.node(cell) for cell in row.cells if cell and not builder.is_error(cell, row.line)]
        for other in nodes[1:] if first in builder.index else ():
            builder.link(nodes[0], other)
