"""What the server holds for one browser tab. Nothing here is shared between visitors."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from sinkopt.errors import name_some
from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, OPENING_EXAMPLE, example_document
from sinkopt.saved.options import OWN_SINKS
from sinkopt.saved.workspace import SavedView, Workspace
from sinkopt.settings import Settings
from sinkopt.ui.state.deck import Deck
from sinkopt.ui.state.graph_list import GraphList
from sinkopt.ui.state.graph_state import GraphState
from sinkopt.ui.state.screen import Screen
from sinkopt.ui.state.views import Views

_QUESTION = {"watch": {"asks": True}}
_opening: Workspace | None = None


class Session:
    """One tab's state, in five parts that each own their changes. The methods here say which graph is on show.

    Attributes
    ----------
    graph, graphs
        The graph on show, and the list of the visitor's own.
    deck
        The saved views.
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
        self.graph = GraphState.of_saved(opening)
        self.graphs = GraphList()
        self.deck = Deck()
        self.screen = Screen()
        self.views = Views()
        self.chosen_k = Settings.k
        self._opening_views = opening.saved_views
        self._passing = ""
        self._tried_on: set[str] = set()
        self._show(self.graph)
        self.views.open(opening.views)
        if opening.page != self.screen.page:
            self.screen.head_for(opening.page)

    def workspace(self) -> Workspace:
        return self.graph.workspace(self.screen.page, self.views.latest)

    def begin_run(self, page: str) -> None:
        """A proof's outcome stays behind on its page, since it would cover another's figures."""
        if page != self.screen.page:
            self.graph.hide_proof()
        self.screen.begin_run(page)

    # Another graph

    def open(self, workspace: Workspace) -> None:
        """Show a link or a file as it was saved, on its page, and add its saved views to the deck."""
        self._open(workspace)
        self.screen.complain(self.screen.complaint, *workspace.refusals, *self.deck.add(workspace.saved_views))

    def open_view(self, view: SavedView) -> None:
        """Marks give way to a view's if another view holds them, or if they were tried on a view while presenting."""
        saved = view.workspace
        if not self.screen.presenting:
            self._tried_on.clear()
        held = [one.workspace for one in self.deck.views if one.workspace.document == saved.document]
        twins = self.graphs.twins(saved.document)
        spare = next((twin for twin in twins if twin.id in self._tried_on or any(map(twin.has_marks_of, held))), None)
        self._open(replace(saved, options={OWN_SINKS: [], **saved.options}) if spare else saved, spare)
        if self.screen.presenting and self.graph.has_marks_of(saved):
            self._tried_on.add(self.graph.id)

    def add_opening_views(self) -> None:
        """Those of ``sinkopt app FILE``. They wait for the browser's own, which may be the same."""
        self.screen.complain(self.screen.complaint, *self.deck.add(self._opening_views, again=False))

    def _open(self, workspace: Workspace, onto: GraphState | None = None) -> None:
        """It never replaces marks that the visitor has set, but for those of the graph that it goes `onto`."""
        twins = self.graphs.twins(workspace.document)
        twin = onto or next((twin for twin in twins if not twin.would_lose_marks_to(workspace)), None)
        graph = twin or GraphState(workspace.document, workspace.settings)
        self._show(graph)
        graph.take_settings(workspace)
        self.views.open(workspace.views)
        self.screen.head_for(workspace.page)
        if twins and not twin:
            theirs = twins[0].document.name
            self.screen.complain(f"You have other marks on “{theirs}”, so this opens as “{graph.document.name}”.")

    def restore(self, graph: GraphState | None, others: Sequence[GraphState], views: Mapping[str, Any]) -> None:
        """Bring back a new session's tab: the `graph` on show if it was kept, and `others`, the latest first."""
        opening = self.graph
        if any(opening.document == kept.document for kept in filter(None, [graph, *others])):
            self.graphs.forget(opening.id)
            graph = graph or next(kept for kept in others if kept.document == opening.document)
        for other in reversed(others):
            self.graphs.put(other)
        self.graph = graph or opening
        self._show(self.graph)
        self.views.open(views)

    def switch_to(self, graph: GraphState) -> None:
        self._show(graph)
        self.views.start_afresh()

    def open_example(self, name: str) -> None:
        """As the visitor left it if they marked it, and otherwise as it was given."""
        fresh = GraphState(example_document(name), Settings.of_example(name))
        self.switch_to(self.graphs.marked_example(name) or fresh)

    def open_graph(self, document: Document, settings: Settings | None = None) -> None:
        """One that is here already keeps its marks and its settings.

        By default a new graph gets the visitor's K where it can. The other settings spoke of the old one.
        """
        settings = settings or Settings.of_new(document, self.chosen_k)
        twin = next(iter(self.graphs.twins(document)), None)
        self.switch_to(twin or GraphState(document, settings))

    def open_in_passing(self, document: Document, settings: Settings) -> None:
        """A puzzle, or one graph of an experiment. It takes the last one's place in the list, unless that was edited.

        A run of them would otherwise push out the visitor's files.
        """
        if (last := self.graphs.get(self._passing)) and not last.stamp:
            self.graphs.forget(last.id)
        self.open_graph(document, settings)
        self._passing = self.graph.id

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
        elif "example" in changes:
            self.open_example(str(changes["example"]))
        else:
            self.graph.change(**changes)

    def edit(self, document: Document) -> None:
        """An edit made here. The browser's stamps leap by two or more, so one of its own at the same time wins."""
        self.graph.edit(document, self.graph.stamp + 1)
        self._show(self.graph)

    def revise(self, document: Document) -> None:
        """A fuller reading of the graph on show, whose nodes keep their order and their marks under any new names.

        It is an edit only if the graph is an example or has been edited, since edits are stored for good.
        """
        graph = self.graph
        names = dict(zip(graph.document.nodes, document.nodes, strict=False))
        settings = graph.settings.renamed(names)
        own_sinks = [names[name] for name in graph.option(OWN_SINKS, list[str]()) if name in names]
        if graph.stamp or graph.example:
            self.edit(document)
        else:
            self.graphs.forget(graph.id)
            self._show(GraphState(document, settings))
            self.graph.set_source(graph.source)
        self.graph.change(**vars(settings))
        if own_sinks:
            self.graph.set_option(OWN_SINKS, own_sinks)

    def walk_as_given(self) -> None:
        """Turn on whatever the graph holds and the walk ignores. With its loops, that makes it a Markov chain."""
        settings = self.graph.settings
        ignored = self.graph.study.ignored
        if "loops" in ignored and not self.graph.document.is_chain:
            self.revise(self.graph.document.as_chain())
        is_chain = self.graph.document.is_chain
        self.change(
            directed=settings.directed or "directions" in ignored or is_chain,
            weighted=settings.weighted or "weights" in ignored or is_chain,
        )
        absorbing = Settings.of_new(self.graph.document, settings.k).keep
        if not (settings.keep or settings.forbid) and len(absorbing) <= settings.k:
            self.change(keep=absorbing)

    def take_drawing(
        self, saved: Workspace, graph_id: str, stamp: int, changed: Mapping[str, int], weighed: int
    ) -> None:
        """Take what is later in the browser's version of any graph: its edit, and each setting that has `changed`.

        `weighed` is the stamp of the last edit to type a weight.
        """
        graph = self.graph if graph_id == self.graph.id else self.graphs.get(graph_id)
        if graph is None:
            name = saved.document.name  # an example's if it was edited and then left before the edit arrived
            before = example_document(name) if name in EXAMPLES else saved.document
            graph = GraphState.of_saved(replace(saved, document=before), graph_id, changed=changed)
        later = graph.later_changes(changed)
        is_edited = stamp > graph.stamp
        if is_edited:
            if weighed > graph.stamp:
                graph.change(weighted=True)
            graph.edit(saved.document, stamp)
        graph.follow(saved, later)
        if is_edited and graph is self.graph:
            self._show(graph)
        elif is_edited:
            self.graphs.put(graph)

    def _show(self, graph: GraphState) -> None:
        graph.take_over(self.graph)
        self.graph = graph
        self.screen.dismiss_complaint()
        if lost := [gone.document.name for gone in self.graphs.put(graph) if gone.has_marks]:
            self.screen.complain(f"The Graph list is full, so it has let go of {name_some(lost)}, with your marks.")


def _largest_component(whole: GraphState) -> GraphState:
    """A part of a drawing is the visitor's work as much as the whole, so it counts as edited if that does."""
    document = components.largest(whole.document, whole.settings.directed)
    layout = document.positions if whole.document.positions == whole.document.layout else None
    document = replace(document, name=f"{whole.document.name}, largest component", layout=layout)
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
