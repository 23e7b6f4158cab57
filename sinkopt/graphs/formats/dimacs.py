"""DIMACS graphs (``p edge 5 7``, then ``e 1 2``), which would otherwise pass for an edge list."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import is_whole, whole
from sinkopt.graphs.formats.common.text import lines
from sinkopt.graphs.formats.common.values import Untyped

# Node descriptors, and the dimension, the vertices' coordinates and the parameters of a geometric graph.
_OPTIONAL = ("n", "d", "v", "x")


def read(text: str, builder: Builder) -> None:
    declared = found = 0
    builder.keeps_zeros = True  # its weights are lengths
    for line, content in lines(text):
        kind, *words = content.split() or ["c"]
        if is_whole(kind):  # The PACE challenges leave the “e” out.
            kind, words = "e", [kind, *words]
        if kind == "p" and len(words) == 3 and not builder.labels:
            builder.numbered_nodes(whole(words[1], line, "a number of nodes"))
            declared = whole(words[2], line, "a number of edges")
            limits.check_edges(declared, limits.current().records, declared=True)
        elif kind in ("e", "a") and len(words) in (2, 3) and all(end in builder.index for end in words[:2]):
            found += 1
            weight = builder.weight(words[2], line) if words[2:] else None
            builder.link(builder.index[words[0]], builder.index[words[1]], weight, two_way=kind == "e")
        elif kind == "n" and len(words) == 2 and words[0] in builder.index:
            builder.describe(builder.index[words[0]], "value", Untyped(words[1]))
        elif kind not in _OPTIONAL and kind[0] != "c":
            raise SinkoptError(
                f"Line {line}: {show(content)} is not a DIMACS edge between nodes 1 to "
                f"{len(builder.labels):,}. Correct or remove it."
            )
    if declared not in (found, 2 * found, found / 2):
        builder.notice(f"The header declares {declared:,} edges, but there are {found:,}. Is the file whole?")
