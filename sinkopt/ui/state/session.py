"""What the server holds for one browser tab. Nothing here is shared between visitors."""

import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, OPENING_EXAMPLE, example_document
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.ui.state.graph_list import GraphList
from sinkopt.ui.state.graph_state import OWN_SINKS, GraphState
from sinkopt.ui.state.screen import Screen
from sinkopt.ui.state.views import Views

_QUESTION = {"watch": {"asks": True}}
_opening: Workspace | None = None


class Session:
    """One tab's state, in four parts that each own their changes. The methods here say which graph is on show.

    Attributes
    ----------
    graph, graphs
        The graph on show, and the list of the visitor's own.
    screen, views
        The page and dialog, and where the players stand.
    token
        Tells this session from any other, such as the one before a restart.
    chosen_k
        The last K that the visitor set, as against one that came with a graph.
    """

    def __init__(self, opening: Workspace | None = None) -> None:
        name = OPENING_EXAMPLE
        opening = opening or Workspace(example_document(name), Settings.of_example(name), views=_QUESTION)
        self.token = secrets.token_hex(8)
        self.graph = GraphState(opening.document, opening.settings)
        self.graphs = GraphList()
        self.screen = Screen()
        self.views = Views()
        self.chosen_k = Settings.k
        self._show_saved(self.graph, opening)
        if opening.page != self.screen.page:
            self.screen.head_for(opening.page)

    def workspace(self) -> Workspace:
        graph = self.graph
        return Workspace(graph.document, graph.settings, self.screen.page, self.views.latest, dict(graph.options))

    def begin_run(self, page: str) -> None:
        """A proof's outcome stays behind on its page, since it would cover another's figures."""
        if page != self.screen.page:
            self.graph.hide_proof()
        self.screen.begin_run(page)

    # Another graph

    def open(self, workspace: Workspace) -> None:
        """Show a link or a file as it was saved, on its page."""
        self._show_saved(self._listed_or_new(workspace.document, workspace.settings), workspace)
        self.screen.head_for(workspace.page)

    def restore(self, workspace: Workspace, graph_id: str | None, stamp: int) -> None:
        """Show what the tab had before a reload or a restart, under the id and stamp that the browser knows it by."""
        twin = self.graphs.twin(workspace.document)
        if twin and not twin.stamp:
            self.graphs.forget(twin.id)
        self._show_saved(GraphState(workspace.document, workspace.settings, graph_id, stamp), workspace)

    def switch_to(self, graph: GraphState) -> None:
        self._show(graph)
        self.views.open({})

    def open_example(self, name: str, **changes: Any) -> None:
        self.switch_to(GraphState(example_document(name), replace(Settings.of_example(name), **changes)))

    def open_graph(self, document: Document, settings: Settings | None = None) -> None:
        """By default a new graph gets the visitor's K where it can. The other settings spoke of the old one."""
        self.switch_to(self._listed_or_new(document, settings or Settings.of_new(document, self.chosen_k)))

    def new_drawing(self) -> None:
        self.open_graph(Document("Drawing", (), (), positions=(), oriented=False), Settings(2))

    def delete(self, graph_id: str, stamp: int) -> None:
        self.graphs.delete(graph_id, stamp)
        if graph_id == self.graph.id:
            self.open_example(OPENING_EXAMPLE)

    # Changes to a graph that others must hear of

    def change(self, **settings: Any) -> None:
        """Settings that the visitor has set. Their K passes to the next graph that they open."""
        self.remember_k(settings.get("k", self.chosen_k))
        self.graph.change(**settings)

    def remember_k(self, k: int) -> None:
        self.chosen_k = k

    def apply(self, changes: Mapping[str, object]) -> None:
        """Carry out a refusal's fix."""
        if changes.get("largest"):
            self._show(_largest_component(self.graph))
        else:
            self.graph.change(**changes)

    def edit(self, document: Document) -> None:
        """An edit made here. The browser's stamps leap by two or more, so one of its own at the same time wins."""
        self.graph.edit(document, self.graph.stamp + 1)
        self._show(self.graph)

    def take_edit(self, edited: Workspace, graph_id: str, stamp: int, weighed: int = 0) -> None:
        """Take the browser's later version of any graph. `weighed` is the stamp of the last edit to type a weight."""
        graph = self.graph if graph_id == self.graph.id else self.graphs.get(graph_id)
        if graph is None:
            name = edited.document.name  # an example's if it was edited and then left before the edit arrived
            before = example_document(name) if name in EXAMPLES else edited.document
            graph = GraphState(before, edited.settings, graph_id)
        elif graph is not self.graph:
            graph.change(**vars(edited.settings))
        if weighed > graph.stamp:
            graph.change(weighted=True)
        graph.edit(edited.document, stamp)
        if graph is self.graph:
            self._show(graph)
        else:
            self.graphs.put(graph)

    def _listed_or_new(self, document: Document, settings: Settings) -> GraphState:
        graph = self.graphs.twin(document) or GraphState(document, settings)
        graph.change(**vars(settings))
        return graph

    def _show_saved(self, graph: GraphState, workspace: Workspace) -> None:
        self._show(graph)
        graph.set_options(workspace.options)
        self.views.open(workspace.views)

    def _show(self, graph: GraphState) -> None:
        graph.take_over(self.graph)
        self.graph = graph
        if graph.example is None:
            self.graphs.put(graph)
        self.screen.dismiss_complaint()


def _largest_component(whole: GraphState) -> GraphState:
    """A part of a drawing is the visitor's work as much as the whole, so it counts as edited if that does."""
    document = components.largest(whole.document, whole.settings.directed)
    document = replace(document, name=f"{whole.document.name}, largest component")
    settings = whole.settings.renamed({node: node for node in document.nodes})
    k = max(1, min(settings.k, len(document.nodes) - 1))
    part = GraphState(document, replace(settings, k=k), stamp=min(whole.stamp, 1))
    if OWN_SINKS in whole.options:
        part.set_option(OWN_SINKS, whole.options[OWN_SINKS])
    return part


def start_everyone_with(workspace: Workspace | None) -> None:
    """For ``sinkopt app FILE``."""
    global _opening
    _opening = workspace


def current() -> Session:
    if "sinkopt" not in st.session_state:
        st.session_state["sinkopt"] = Session(_opening)
    session: Session = st.session_state["sinkopt"]
    return session
