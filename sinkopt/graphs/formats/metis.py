"""METIS and Chaco graphs: a header, then line i lists the neighbours of node i. networkx has no reader."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import is_whole, whole
from sinkopt.graphs.formats.common.text import lines
from sinkopt.graphs.formats.common.values import Numeric


def fits(text: str) -> bool:
    """Whether the text is METIS beyond doubt: no edge list agrees with its first line this well by chance."""
    try:
        return read(text, Builder())
    except SinkoptError:
        return False


def read(text: str, builder: Builder) -> bool:
    """Return whether the file is typical too: it has edges, no self-loop, and a line for every node."""
    rows = ((line, row.split()) for line, row in lines(text) if not row.lstrip().startswith(("%", "#")))
    line, header = next((row for row in rows if row[1]), (1, []))
    nodes, edges, sized, node_weights, weighted = _header(header, line)
    limits.check_edges(edges, declared=True)
    builder.numbered_nodes(nodes)
    arcs: dict[tuple[int, int], tuple[str, int]] = {}
    listed = tail = 0
    for tail, (line, words) in enumerate(rows, 1):
        if words and tail > nodes:
            raise SinkoptError(f"Line {line}: the METIS header declares only {nodes:,} nodes. Correct it.")
        for place, word in enumerate(words[: sized + node_weights], 1 - sized):
            if place == 0:
                title = "size"
            elif node_weights == 1:
                title = "weight"
            else:
                title = f"weight {place}"
            builder.describe(tail - 1, title, Numeric(word))
        words = words[sized + node_weights :]
        if weighted and len(words) % 2:
            raise SinkoptError(f"Line {line}: neighbour {show(words[-1])} has no weight. Add it.")
        weights = words[1::2] if weighted else [""] * len(words)
        for word, weight in zip(words[:: 1 + weighted], weights, strict=True):
            head = whole(word, line, "a node number")
            if not 1 <= head <= nodes:
                raise SinkoptError(f"Line {line}: METIS nodes run from 1 to {nodes:,}, not {head}. Correct it.")
            listed += 2 if head == tail else 1
            limits.check_edges(listed, limits.current().records + 2 * nodes)
            arcs[tail, head] = (weight, line)
            if tail <= head:
                builder.link(tail - 1, head - 1, builder.weight(weight, line), two_way=True)
    # Programs differ on whether a self-loop counts as an edge, half of one, or none.
    loops = sum(tail == head for tail, head in arcs)
    if not listed - 2 * loops <= 2 * edges <= listed:
        raise SinkoptError(
            f"The METIS header declares {nodes:,} nodes and {edges:,} edges, but {tail:,} lines list "
            f"{listed // 2:,}. The file may be cut short; fetch it again, or correct the header."
        )
    whole_file = tail >= nodes
    if not whole_file:
        builder.notice(f"The file has lines for {tail:,} of its {nodes:,} nodes; the others have no edges.")
    for (tail, head), (weight, line) in arcs.items():
        if (head, tail) not in arcs or arcs[head, tail][0] != weight:
            raise SinkoptError(
                f"Line {line}: node {tail} lists {head}, but {head} does not list it back "
                "with the same weight, as METIS requires. Correct one of the two lines."
            )
    return whole_file and edges > 0 and not loops


def _header(words: list[str], line: int) -> tuple[int, int, bool, int, bool]:
    """Nodes, edges, whether each node has a size, how many weights it has, and whether edges have weights."""
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not 2 <= len(words) <= 4 or not all(map(is_whole, words)) or len(code) > 3 or code.strip("01"):
        raise SinkoptError(
            f"Line {line}: {show(' '.join(words))} is not a METIS header. Give the node and edge counts."
        )
    sizes, node_weights, edge_weights = (digit == "1" for digit in code)
    per_node = int(words[3]) if len(words) > 3 else 1
    return int(words[0]), int(words[1]), sizes, node_weights * per_node, edge_weights
