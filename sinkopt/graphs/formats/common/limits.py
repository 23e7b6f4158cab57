"""The size limits, checked before anything of that size is built."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_EDGES, MAX_NODES

MAX_BYTES = 50 * 2**20
MAX_DEPTH = 100
# Node attributes. These leave room for more in a document, and keep a workspace file within its own limit.
MAX_COLUMNS, MAX_COLUMN_BYTES = 100, 10_000_000
# Formats that are parsed whole hold every record in memory. A file may list each edge both ways.
MAX_RECORDS = 2 * MAX_EDGES


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise SinkoptError(
            f"The file holds more than {MAX_BYTES >> 20} MB once unpacked, which is the limit. "
            "Save a part of the graph, or only its edges."
        )


def check_nodes(number: int, *, declared: bool = False) -> None:
    if number > MAX_NODES:
        found = f"declares {number:,} nodes" if declared else "has too many nodes"
        raise SinkoptError(f"The file {found}; the limit is {MAX_NODES:,}. Load a part of the graph.")


def check_edges(number: int, most: int | None = None, *, declared: bool = False) -> None:
    """``most`` is for counts that only bound the number of edges, such as of a file's records."""
    if number > (most or MAX_EDGES):
        found = f"declares {number:,} edges" if declared else "has too many edges"
        raise SinkoptError(f"The file {found}; the limit is {MAX_EDGES:,}. Load a part of the graph.")


def too_deep() -> SinkoptError:
    return SinkoptError(f"The file is nested more than {MAX_DEPTH} levels deep, which no graph needs. Export it again.")
