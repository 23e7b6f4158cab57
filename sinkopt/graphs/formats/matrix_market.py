"""Matrix Market, coordinate or dense.

SciPy's reader allocates what the header declares before reading a value, and what it makes of the loose
banners and the weights in "pattern" files that graph collections have differs from version to version.
"""

from collections.abc import Iterator

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import number, whole
from sinkopt.graphs.formats.common.text import lines

Rows = Iterator[tuple[int, list[str]]]
Entries = Iterator[tuple[int, int, float | None]]


def read(text: str, builder: Builder) -> None:
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    if "complex" in banner:
        raise SinkoptError("The matrix is complex, and edge weights must be real. Save its absolute values.")
    dense = "array" in banner
    skew = "skew-symmetric" in banner
    symmetric = "symmetric" in banner or "hermitian" in banner
    rows = ((line, words) for line, row in lines(text) if (words := row.split()) and words[0][0] not in "%#")
    line, words = next(rows, (1, []))
    if len(words) != (2 if dense else 3):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise SinkoptError(f"Line {line}: {show(' '.join(words))} should give the numbers of {wanted}. Add them.")
    height, width, *declared = (whole(word, line, "a size") for word in words)
    offset = _add_nodes(builder, height, width)
    if offset and (symmetric or skew):
        raise SinkoptError(f"Line {line}: a symmetric matrix cannot be {height} by {width}. Correct the sizes.")
    if dense and skew:
        entries = _dense(rows, height, width, below=1)
    elif dense:
        entries = _dense(rows, height, width, below=0 if symmetric else None)
    else:
        limits.check_edges(declared[0], limits.current().records + limits.current().nodes, declared=True)
        entries = _sparse(rows, height, width, declared[0], builder)
    for row, column, weight in entries:
        builder.link(row, offset + column, weight, two_way=symmetric or offset > 0)
        if skew:
            builder.link(column, row, -(weight or 1.0))
    builder.is_matrix = True


def _add_nodes(builder: Builder, height: int, width: int) -> int:
    """Add the nodes, and return the index of the first column's."""
    if height == width:
        builder.numbered_nodes(height)
        return 0
    limits.check_nodes(height + width, declared=True)
    builder.notice(f"The matrix is {height:,} by {width:,}, so its rows and columns are separate nodes.")
    for side, size in (("row", height), ("column", width)):
        for place in range(1, size + 1):
            builder.node(f"{side} {place}")
    return height


def _sparse(rows: Rows, height: int, width: int, declared: int, builder: Builder) -> Entries:
    found = 0
    for line, words in rows:
        found += 1
        row, column = (whole(word, line, "a row or column number") for word in [*words, ""][:2])
        if not (1 <= row <= height and 1 <= column <= width) or len(words) > 3:
            raise SinkoptError(
                f"Line {line}: {show(' '.join(words))} is not an entry of a {height:,} by {width:,} matrix "
                "numbered from 1. Correct the entry or the sizes."
            )
        weight = builder.weight(words[2], line) if len(words) > 2 else None
        if weight == 0:
            builder.tally("Entries that are zero were read as no edge", f"line {line}")
        else:
            yield row - 1, column - 1, weight
    if found < declared:
        raise _cut_short(found, declared)
    if found > declared:
        builder.notice(f"The header declares {declared:,} entries, but there are {found:,}; all were read.")


def _dense(rows: Rows, height: int, width: int, below: int | None) -> Entries:
    """Values go down the columns; a symmetric matrix starts each column ``below`` the diagonal."""
    places = ((r, c) for c in range(width) for r in range(0 if below is None else c + below, height))
    size = height * width if below is None else (height - below) * (height - below + 1) // 2
    found = 0
    for line, words in rows:
        for word in words:
            place = next(places, None)
            value = number(word)
            if place is None or value is None:
                raise SinkoptError(
                    f"Line {line}: {show(word)} is not one of the matrix's {size:,} numbers. Correct it."
                )
            found += 1
            if value != 0:
                yield *place, value
    if found < size:
        raise _cut_short(found, size)


def _cut_short(found: int, declared: int) -> SinkoptError:
    return SinkoptError(
        f"The header declares {declared:,} entries, but the file has {found:,}. "
        "It may be cut short; fetch it again, or correct the header."
    )
