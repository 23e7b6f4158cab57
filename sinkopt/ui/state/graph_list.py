"""A visitor's own graphs, as the sidebar lists them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.graphs.formats.common.limits import MAX_BYTES
from sinkopt.ui.state.graph_state import GraphState

_MOST_OPENED = 8
_MOST_OPENED_EDGES = 600_000


class GraphList:
    """The graphs that a visitor drew or edited, which stay until deleted, and the latest that they only opened.

    The examples that they have marked, or written words for, are held too, but not listed. `stamps` holds the latest
    stamp heard of for each edited graph, even one that is `deleted` or `unreadable`.
    """

    def __init__(self) -> None:
        self._graphs: dict[str, GraphState] = {}
        self._examples: dict[str, GraphState] = {}
        self.stamps: dict[str, int] = {}
        self.deleted: set[str] = set()
        self.unreadable: set[str] = set()

    def __iter__(self) -> Iterator[GraphState]:
        """The latest first. An empty drawing is not listed."""
        return (graph for graph in reversed(self._graphs.values()) if graph.document.nodes)

    def get(self, graph_id: str) -> GraphState | None:
        return self._graphs.get(graph_id) or next(
            (kept for kept in self._examples.values() if kept.id == graph_id), None
        )

    def marked_example(self, name: str) -> GraphState | None:
        graph = self._examples.get(name)
        return graph if graph and (graph.has_marks or graph.has_words) else None

    def unedited(self) -> list[GraphState]:
        """The graphs that only their tab keeps, the latest first."""
        return [*(kept for kept in self if not kept.stamp), *filter(None, map(self.marked_example, self._examples))]

    def twins(self, document: Document) -> list[GraphState]:
        """The same graph wherever it is here already, perhaps with a number after its name."""
        name = document.name
        held = [*filter(None, [self.marked_example(name)]), *self]
        alike = (kept for kept in held if kept.document.name == name or kept.document.name.startswith(f"{name} ("))
        return [kept for kept in alike if replace(kept.document, name=name) == document]

    def put(self, graph: GraphState) -> list[GraphState]:
        """As the latest. Returns the graphs that it has pushed out, which are those without marks first.

        It gets a number after its name if another graph has that name, or an example other than itself.
        """
        self.forget(graph.id)
        if graph.example and not self.marked_example(graph.example):
            self._examples[graph.example] = graph
            return []
        graph.rename(self._free_name(graph.document.name or "Graph"))
        if graph.stamp or graph.document.nodes:
            self._graphs[graph.id] = graph
        if graph.stamp:
            self.stamps[graph.id] = graph.stamp
            self.deleted.discard(graph.id)
            self.unreadable.discard(graph.id)
        opened = sorted(
            (kept for kept in self if not kept.stamp), key=lambda kept: kept is not graph and not kept.has_marks
        )
        pushed_out = []
        while len(opened) > _MOST_OPENED or (
            len(opened) > 2 and sum(len(kept.document.arcs) for kept in opened) > _MOST_OPENED_EDGES
        ):
            pushed_out.append(opened.pop())
            self.forget(pushed_out[-1].id)
        return pushed_out

    def forget(self, graph_id: str) -> None:
        self._graphs.pop(graph_id, None)
        self._examples = {name: kept for name, kept in self._examples.items() if kept.id != graph_id}

    def delete(self, graph_id: str, stamp: int) -> None:
        """Forget it, and have the browser do the same."""
        self.forget(graph_id)
        self.stamps[graph_id] = stamp
        self.deleted.add(graph_id)

    def pass_over(self, graph_id: str, stamp: int) -> None:
        """Leave an unreadable drawing in the browser, which then does not send it again."""
        self.stamps[graph_id] = max(stamp, self.stamps.get(graph_id, 0))
        self.unreadable.add(graph_id)

    def trim_sources(self) -> None:
        """Keep the tables of the latest graphs only, as far as one file's limit on bytes allows."""
        counted = set[int]()
        size = 0
        for graph in self:
            if graph.source is not None and id(graph.source) not in counted:  # two readings share one table
                size += graph.source.nbytes
                if size > MAX_BYTES and counted:
                    graph.set_source(None)
                else:
                    counted.add(id(graph.source))

    def _free_name(self, stem: str) -> str:
        taken = {*EXAMPLES, *(kept.document.name for kept in self)}
        names = (stem if number == 1 else f"{stem} ({number})" for number in count(1))
        return next(name for name in names if name not in taken)
