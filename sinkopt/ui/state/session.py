"""One visitor's graph and settings. Nothing here is shared between visitors."""

import secrets
import time
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal, TypeVar

import streamlit as st

from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, OPENING_EXAMPLE, example_document
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.study import Study
from sinkopt.ui.state.cache import Cache
from sinkopt.ui.state.graph_list import Shelf, Shelved
from sinkopt.ui.state.identity import MarkKeeper, new_names

T = TypeVar("T")

OPENING: Workspace | None = None
"""What ``sinkopt app FILE`` has every visitor start with."""

_EDITED = " (edited)"
_QUESTION = {"watch": {"asks": True}}


class Session:
    """The `graph` on show, and the `shelf` of the visitor's others.

    `chosen_k` is the last K that the visitor set, as against one that came with a graph. `sharing` is set from
    a click on Share until the browser has said where its players stand. `proof` is what they last did about
    proving the optimum at these settings, and `shows_proof` keeps its outcome in view. While they are
    `presenting`, figures are laid out for large text. `asked_at` is when this run of the page began.
    """

    def __init__(self) -> None:
        self.token = secrets.token_hex(8)
        self.shelf = Shelf()
        self.cache = Cache()
        self.page = "watch"
        self.asked_at = time.monotonic()
        self.complaint = ""
        self.stopped = self.shows_proof = self.presenting = False
        self.proof: Literal["asked", "stopped"] | None = None
        self.sharing: str | None = None
        self.chosen_k = Settings.k
        self.epoch = self.revision = 0
        self._study: Study | None = None
        self._marks: defaultdict[str, MarkKeeper] = defaultdict(MarkKeeper)
        name = OPENING_EXAMPLE
        self.open(OPENING or Workspace(example_document(name), Settings.of_example(name), views=_QUESTION))
        self.heading_for: str | None = OPENING.page if OPENING and OPENING.page != self.page else None

    @property
    def document(self) -> Document:
        return self.graph.document

    @property
    def settings(self) -> Settings:
        return self.graph.settings

    @property
    def example(self) -> str | None:
        """The name of the example on show. None of the visitor's own graphs has such a name."""
        return self.document.name if self.document.name in EXAMPLES else None

    @property
    def study(self) -> Study:
        """Kept, with its factorisation, for as long as the walk and the marks are the same."""
        settings = self.settings
        if self._study is not None and self._study.walks(self.document, settings):
            study = self._study.under(settings.scenario())
        else:
            study = Study(self.document, settings.weighted, settings.directed, settings.scenario())
        if study is not self._study:
            self._study = study
            self.cache = Cache()
        return study

    def workspace(self) -> Workspace:
        return Workspace(self.document, self.settings, self.page, self.views, self.options)

    def open(self, workspace: Workspace, known_as: tuple[str, int] | None = None) -> None:
        """Replace everything. `known_as` is the id and stamp of a graph that the visitor has had before."""
        graph = Shelved(workspace.document, workspace.settings, *known_as or ())
        twin = self.shelf.twin(graph)
        if twin and known_as is None:
            graph = replace(twin, settings=graph.settings)
        elif twin and not twin.stamp:
            self.shelf.forget(twin.id)
        self.options = dict(workspace.options)
        self.views = dict(workspace.views)
        self.opened_views = workspace.views
        self.epoch += 1
        is_example = not graph.stamp and _is_example(graph.document)
        self._show(graph if is_example else self.shelf.named(graph))

    def open_example(self, name: str, **changes: Any) -> None:
        self._switch(example_document(name), replace(Settings.of_example(name), **changes))

    def open_shelved(self, graph: Shelved) -> None:
        self._switch(graph.document, graph.settings, (graph.id, graph.stamp))

    def open_graph(self, document: Document) -> None:
        """A new graph gets the visitor's K where it can; the other settings spoke of the old one."""
        self._switch(document, Settings.of_new(document, self.chosen_k))

    def new_drawing(self) -> None:
        self._switch(Document("Drawing", (), (), positions=(), oriented=False), Settings(2))

    def change(self, **changes: Any) -> None:
        self.chosen_k = changes.get("k", self.chosen_k)
        self._set(**changes)

    def turn_to(self, page: str) -> None:
        """A proof's outcome stays behind, where it would cover another page's figures."""
        self.page, self.shows_proof = page, self.shows_proof and page == self.page

    def ask_for_proof(self, _: object = None) -> None:
        self.proof = "asked"
        self.stopped = False
        self.shows_proof = False

    def stop_proof(self) -> None:
        self.proof = "stopped"
        self.shows_proof = True

    def apply(self, changes: Mapping[str, object]) -> None:
        """Carry out a refusal's fix. A part of a drawing is the visitor's work as much as the whole."""
        if not changes.get("largest"):
            self._set(**changes)
            return
        largest = components.largest(self.document, self.settings.directed)
        largest = replace(largest, name=f"{self.document.name}, largest component")
        settings = self.settings.renamed({node: node for node in largest.nodes})
        part = Shelved(largest, replace(settings, k=_fitting(settings.k, largest)))
        self._show(self.shelf.named(replace(part, stamp=min(self.graph.stamp, 1))))

    def edit(self, document: Document) -> None:
        """An edit made here. The browser's stamps leap by two or more, so one of its own at the same time wins."""
        self.take_edit(replace(self.graph, document=document, stamp=self.graph.stamp + 1))

    def take_edit(self, edited: Shelved, weighed: int = 0) -> None:
        """Take a later version of any graph. `weighed` is the stamp of the last edit that typed a weight."""
        on_show = edited.id == self.graph.id
        old = self.graph if on_show else self.shelf.get(edited.id)
        if on_show:
            edited = replace(edited, settings=self.settings)
        if weighed > (old.stamp if old else 0):
            edited = replace(edited, settings=replace(edited.settings, weighted=True))
        before = (old or edited).document
        edited = replace(edited, settings=self._marks[edited.id].carried(edited.settings, before, edited.document))
        edited = self.shelf.named(_own(edited, old.document if old else None))
        if on_show:
            if mine := self.option("mine", list[str]()):
                names = new_names(before, edited.document)
                self.options["mine"] = [names.get(name, name) for name in mine]
            self._show(edited)
        else:
            self.shelf.put(edited)

    def delete(self, graph_id: str, stamp: int) -> None:
        self.shelf.delete(graph_id, stamp)
        self._marks.pop(graph_id, None)
        if graph_id == self.graph.id:
            self.open_example(OPENING_EXAMPLE)

    def option(self, name: str, default: T, choices: Any = None) -> T:
        """A page's own control. Saved options can be anything, so an unusable one gives the default."""
        value = self.options.get(name)
        return value if type(value) is type(default) and (choices is None or value in choices) else default

    def _switch(self, document: Document, settings: Settings, known_as: tuple[str, int] | None = None) -> None:
        options = {key: value for key, value in self.options.items() if key != "mine"}
        self.open(Workspace(document, settings, options=options), known_as)

    def _show(self, graph: Shelved) -> None:
        self.graph: Shelved = graph
        self.complaint = ""
        self.revision += 1
        self._set()

    def _set(self, **changes: Any) -> None:
        self.graph = replace(self.graph, settings=replace(self.settings, **changes))
        self.stopped = False
        self.proof = None
        self.shows_proof = False
        if self.example is None:
            self.shelf.put(self.graph)


def _fitting(k: int, document: Document) -> int:
    return max(1, min(k, len(document.nodes) - 1))


def _is_example(document: Document) -> bool:
    return _has_edges_of_example(document, document.name) and document.nodes == example_document(document.name).nodes


def _has_edges_of_example(document: Document, name: str) -> bool:
    """Whatever its nodes are called."""
    if name not in EXAMPLES:
        return False
    example = example_document(name)
    return (len(example.nodes), example.arcs) == (len(document.nodes), document.arcs)


def _own(edited: Shelved, before: Document | None) -> Shelved:
    """An example that is edited becomes a copy. Once its edges change, the example's ν, C and cover go."""
    document = edited.document
    settings = edited.settings
    name = (before or document).name.partition(_EDITED)[0]
    was_as_given = document.name in EXAMPLES if before is None else _has_edges_of_example(before, name)
    if not document.nodes or (was_as_given and not _has_edges_of_example(document, name)):
        settings = replace(settings, nu=None, c=None, cover=None, starters="greedoid")
    if document.name in EXAMPLES:
        document = replace(document, name=document.name + _EDITED)
    return replace(edited, document=document, settings=settings)


def current() -> Session:
    if "sinkopt" not in st.session_state:
        st.session_state["sinkopt"] = Session()
    session: Session = st.session_state["sinkopt"]
    return session
