"""The files that a visitor gave. Tables are kept for a while, so that they can be read another way."""

from dataclasses import dataclass, field

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.reading import Survey, TableChoice


@dataclass
class Source:
    """The files that one graph is read from, and how reading them has gone.

    `table` is None for other formats, and `cards` are its readings as HTML. `fault` is why the last try failed.
    `nodes` is a table of its nodes that was given before or after it, and `encoding` one that the visitor chose.
    `ids` are what the edges call the nodes, which that table may have renamed.
    """

    files: list[File]
    nodes: File | None = None
    encoding: str | None = None
    ids: tuple[str, ...] = ()
    table: Survey | None = None
    fault: SinkoptError | None = None
    cards: dict[TableChoice, str] = field(default_factory=dict)

    @property
    def nbytes(self) -> int:
        return sum(len(data) for _, data in (*self.files, *filter(None, [self.nodes])))
