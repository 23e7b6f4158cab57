"""The size limits, checked before anything of that size is built.

A graph that is only solved may be larger than one that is drawn. Reading keeps to the smaller limits, which are the
app's, unless it is done `within` the larger.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_EDGES, MAX_NODES

MAX_BYTES = 50 * 2**20
MAX_DEPTH = 100
# Node attributes. These let a document take more later, and keep a workspace file within its own limit.
MAX_COLUMNS = 100
MAX_COLUMN_BYTES = 10_000_000


class Limits(NamedTuple):
    """The most that a file may hold: nodes, edges, bytes, and bytes of node attributes."""

    nodes: int
    edges: int
    file_bytes: int
    column_bytes: int

    @property
    def records(self) -> int:
        """Formats that are parsed whole hold every record in memory. A file may list each edge both ways."""
        return 2 * self.edges


DRAWN = Limits(MAX_NODES, MAX_EDGES, MAX_BYTES, MAX_COLUMN_BYTES)
SOLVED = Limits(250_000, 2_000_000, 250 * 2**20, 100_000_000)

_current = ContextVar("limits", default=DRAWN)


def current() -> Limits:
    return _current.get()


@contextmanager
def within(limits: Limits) -> Iterator[None]:
    token = _current.set(limits)
    try:
        yield
    finally:
        _current.reset(token)


def check_bytes(size: int) -> None:
    if size > (most := current().file_bytes):
        way_on = _way_on(f"{SOLVED.file_bytes >> 20} MB", "save a part of the graph, or only its edges")
        raise SinkoptError(f"The file holds more than {most >> 20} MB once unpacked, which is the limit{way_on}")


def check_nodes(number: int, *, declared: bool = False) -> None:
    if number > (most := current().nodes):
        found = f"declares {number:,} nodes" if declared else "has too many nodes"
        raise SinkoptError(f"The file {found}; the limit is {most:,}{_way_on(f'{SOLVED.nodes:,}')}")


def check_edges(number: int, most: int | None = None, *, declared: bool = False) -> None:
    """``most`` is for counts that only bound the number of edges, such as of a file's records."""
    if number > (most or current().edges):
        found = f"declares {number:,} edges" if declared else "has too many edges"
        raise SinkoptError(f"The file {found}; the limit is {current().edges:,}{_way_on(f'{SOLVED.edges:,}')}")


def _way_on(larger: str, cut: str = "load a part of the graph") -> str:
    if current() == SOLVED:
        return f". {cut.capitalize()}."
    return f" for a graph that is drawn. Use the command “sinkopt solve FILE -k K”, which takes {larger}, or {cut}."


def too_deep() -> SinkoptError:
    return SinkoptError(f"The file is nested more than {MAX_DEPTH} levels deep, which no graph needs. Export it again.")


def read_within_limit(stream: io.BufferedIOBase) -> bytes:
    """To its end, or until it is over the limit. One large read would first set aside memory for the whole limit."""
    data = bytearray()
    while len(data) <= current().file_bytes and (piece := stream.read(1 << 20)):
        data += piece
    return bytes(data)
