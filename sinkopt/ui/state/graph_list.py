"""A visitor's graphs. What they drew or edited stays until they delete it; what they only opened gives way."""

import secrets
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.settings import Settings

_MOST_OPENED = 8
_MOST_OPENED_EDGES = 600_000


@dataclass(frozen=True)
class Shelved:
    """One graph through all its edits. `stamp` is 0 until the first, and grows with each."""

    document: Document
    settings: Settings
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    stamp: int = 0


class Shelf:
    """`stamps` holds the latest stamp heard of for each edited graph, even one deleted or unreadable."""

    def __init__(self) -> None:
        self._graphs: dict[str, Shelved] = {}
        self.stamps: dict[str, int] = {}
        self.deleted: set[str] = set()

    def __iter__(self) -> Iterator[Shelved]:
        """The latest first. An empty drawing is not worth listing."""
        return (graph for graph in reversed(self._graphs.values()) if graph.document.nodes)

    def get(self, graph_id: str) -> Shelved | None:
        return self._graphs.get(graph_id)

    def put(self, graph: Shelved) -> None:
        self.forget(graph.id)
        if graph.stamp or graph.document.nodes:
            self._graphs[graph.id] = graph
        if graph.stamp:
            self.stamps[graph.id] = graph.stamp
            self.deleted.discard(graph.id)
        opened = [kept for kept in self if not kept.stamp]
        while len(opened) > _MOST_OPENED or (
            len(opened) > 2 and sum(len(kept.document.arcs) for kept in opened) > _MOST_OPENED_EDGES
        ):
            del self._graphs[opened.pop().id]

    def forget(self, graph_id: str) -> None:
        self._graphs.pop(graph_id, None)

    def delete(self, graph_id: str, stamp: int) -> None:
        """Forget it, and have the browser do the same."""
        self.forget(graph_id)
        self.stamps[graph_id] = stamp
        self.deleted.add(graph_id)

    def twin(self, graph: Shelved) -> Shelved | None:
        """The same graph if it is here already, perhaps with a number after its name."""
        name = graph.document.name
        alike = (kept for kept in self if kept.document.name == name or kept.document.name.startswith(f"{name} ("))
        return next((kept for kept in alike if replace(kept.document, name=name) == graph.document), None)

    def named(self, graph: Shelved) -> Shelved:
        """With a number after its name, if an example or another graph has that name."""
        taken = {*EXAMPLES, *(kept.document.name for kept in self if kept.id != graph.id)}
        stem = graph.document.name or "Graph"
        names = (stem if number == 1 else f"{stem} ({number})" for number in count(1))
        return replace(graph, document=replace(graph.document, name=next(name for name in names if name not in taken)))
