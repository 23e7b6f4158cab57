"""From a visitor's files to the graph on show, by way of any questions. A failure leaves that graph as it was."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import AmbiguousTable, NoEdges, TableChoice, WhichEncoding, WhichKey, WhichWeight
from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.layout import placed
from sinkopt.graphs.node_files import Likelihood, NotItsNodes, lists_nodes, with_nodes
from sinkopt.graphs.reading import load_files, survey
from sinkopt.graphs.usage import chain_offer
from sinkopt.ui.dialogs.asking import Answers, ask_about
from sinkopt.ui.dialogs.choosing import ask_to_choose
from sinkopt.ui.state.graph_state import GraphState
from sinkopt.ui.state.session import Session
from sinkopt.ui.state.sources import Source
from sinkopt.ui.work import watched


@dataclass(frozen=True)
class Loader:
    """The steps of opening a file. Each shows a graph, asks a question or raises a `SinkoptError`.

    `ask_for_file` leads back to the first dialog, with any table of nodes that is waiting for its edges.
    """

    session: Session
    ask_for_file: Callable[[File | None], None]

    def take(self, source: Source, choice: TableChoice, slot: Any) -> None:
        """New files: a table of the nodes on show, or else a graph."""
        graph = self.session.graph
        source.encoding = choice.encoding
        is_again = graph.source is not None and graph.source.files == source.files
        likelihood = "no"
        if len(source.files) == 1 and not (source.nodes or is_again):
            likelihood = watched(self.session, lambda: _as_listed(graph, source.files[0], choice)[1], slot)
        if likelihood == "yes":
            self.attach(source.files[0], choice, slot)
        elif likelihood == "perhaps":
            source.table = watched(self.session, lambda: survey(source.files, choice), slot)
            source.fault = NoEdges("One column lists the nodes on show, so this could be a table of them, or of edges.")
            self.ask_about(source)
        else:
            self.open(source, choice, slot)

    def open(self, source: Source, choice: TableChoice, slot: Any) -> None:
        source.table = source.table or watched(self.session, lambda: survey(source.files, choice), slot)
        try:
            document = watched(self.session, lambda: _load(source, choice), slot)
        except (WhichEncoding, WhichKey) as question:
            again = self.take if isinstance(question, WhichEncoding) else self.open
            return self._ask(question, partial(again, source))
        except SinkoptError as error:
            if not (source.table and (source.table.readings or isinstance(error, AmbiguousTable))):
                raise
            source.fault = error.with_traceback(None)
            return self.ask_about(source)
        source.fault = None
        if not document.chain_doubt:
            return self._show(source, document, slot)
        offers = {True: chain_offer(document), False: "walk it as a plain graph, where every edge counts the same"}
        answers = [
            (words, partial(self._show, source, document.as_chain(is_chain))) for is_chain, words in offers.items()
        ]
        ask_to_choose(self.session, document.chain_doubt, [(words, self._telling(act)) for words, act in answers])

    def attach(self, file: File, choice: TableChoice, slot: Any) -> None:
        """Give the nodes on show what a table says of them.

        Its other nodes join only a table of edges as it was read. From any other graph they may have been removed.
        """
        graph = self.session.graph
        before = graph.document
        adds_nodes = graph.source is not None and not graph.stamp

        def describe() -> Document:
            listed = _as_listed(graph, file, choice)[0] if _ids(graph) != before.nodes else before
            document = with_nodes(listed, file, choice, adds_nodes)
            shown = before.nodes + document.nodes[len(before.nodes) :]
            if document.nodes[: len(before.nodes)] == listed.nodes and len(set(shown)) == len(shown):
                document = replace(document, nodes=shown)  # it gives no names, so those on show stay
            has_stayed = (document.positions or ())[: len(before.nodes)] == before.positions
            return _on_whole_numbers(document) if has_stayed else placed(document)

        try:
            self.session.revise(watched(self.session, describe, slot))
        except AmbiguousTable as question:
            return self._ask(question, partial(self.attach, file))
        if source := self.session.graph.source:
            self.session.graph.set_source(replace(source, nodes=file))

    def ask_about(self, source: Source) -> None:
        """Show a table's readings, of which one is always that it lists nodes."""
        owner = self._owner(source)
        is_waiting = isinstance(source.fault, NoEdges) and owner is None
        answers = Answers(
            read=self._telling(partial(self.open, source)),
            as_nodes=self._telling(partial(self._as_nodes, source, owner)),
            nodes_of=show(owner.document.name) if owner else "the edges that you open next",
            open_another=partial(self.ask_for_file, source.files[0] if is_waiting else None),
        )
        ask_about(self.session, source, answers)

    def _owner(self, source: Source) -> GraphState | None:
        """The graph whose nodes a table lists: that on show or, if it was read from this table, the one before."""
        graphs = (graph for graph in (self.session.graph, *self.session.graphs) if graph.source is not source)
        graph = next(graphs, None)
        choice = TableChoice(encoding=source.encoding)
        return graph if graph and _as_listed(graph, source.files[0], choice)[1] != "no" else None

    def _as_nodes(self, source: Source, owner: GraphState | None, slot: Any) -> None:
        if owner is None:
            return self.ask_for_file(source.files[0])
        if owner is not self.session.graph:
            self.session.switch_to(owner)
        self.attach(source.files[0], TableChoice(encoding=source.encoding), slot)

    def _show(self, source: Source, document: Document, slot: Any) -> None:
        session = self.session
        session.open_graph(watched(session, lambda: placed(document), slot))
        if source.table:
            source.ids = document.nodes
            session.graph.set_source(source)
            session.graphs.trim_sources()
        if source.nodes:
            try:
                self.attach(source.nodes, TableChoice(), slot)
            except NotItsNodes as error:
                session.screen.complain(str(error))

    def _ask(self, question: AmbiguousTable, again: Callable[[TableChoice, Any], None]) -> None:
        answers = [(reading.words, self._telling(partial(again, reading.choice))) for reading in question.readings]
        ask_to_choose(self.session, question.doubt, answers)

    def _telling(self, step: Callable[..., None]) -> Callable[..., None]:
        """A step that follows a question has no dialog to show its refusal in."""

        def told(*arguments: Any) -> None:
            try:
                step(*arguments)
            except SinkoptError as error:
                self.session.screen.complain(str(error))

        return told


def _ids(graph: GraphState) -> tuple[str, ...]:
    """The nodes as their table of edges called them, unless an edit may have changed which is which."""
    ids = graph.source.ids if graph.source and not graph.stamp else ()
    ids += graph.document.nodes[len(ids) :]
    return ids if len(set(ids)) == len(graph.document.nodes) else graph.document.nodes


def _as_listed(graph: GraphState, file: File, choice: TableChoice) -> tuple[Document, Likelihood]:
    """The graph under the names by which a file may list its nodes. A corrected table still has their first ids."""
    by_ids = replace(graph.document, nodes=_ids(graph))
    likelihood = lists_nodes(by_ids, file, choice)
    if likelihood == "no" and by_ids.nodes != graph.document.nodes:
        return graph.document, lists_nodes(graph.document, file, choice)
    return by_ids, likelihood


def _load(source: Source, choice: TableChoice) -> Document:
    """Weights can be turned on at any time, so a doubt between a table's columns is settled now."""
    try:
        return load_files(source.files, table=choice, weighted=True)
    except WhichWeight as question:
        if question.readings[1:]:
            raise
    return load_files(source.files, table=choice)


def _on_whole_numbers(document: Document) -> Document:
    return replace(document, positions=tuple((round(x), round(y)) for x, y in document.positions or ()))
