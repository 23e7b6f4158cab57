"""One visitor's graph and settings. Nothing here is shared between visitors."""

import secrets
from collections import OrderedDict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, OPENING_EXAMPLE, example_document
from sinkopt.study import Settings, Study
from sinkopt.workspace import Workspace

T = TypeVar("T")

OPENING: Workspace | None = None
"""What ``sinkopt app FILE`` has every visitor start with."""

_SHELF_GRAPHS, _SHELF_EDGES = 8, 600_000


class Session:
    """The visitor's own graphs stay on the `shelf` when another is opened, so that none is lost."""

    def __init__(self) -> None:
        self.token = secrets.token_hex(8)
        self.shelf: OrderedDict[str, Workspace] = OrderedDict()
        self.cache: OrderedDict[object, Any] = OrderedDict()
        self.page = "watch"
        self.complaint = ""
        self.stopped = False
        self.answered: str | None = None
        self.restored: str | None = None
        self.epoch = self.revision = self.edits = 0
        self.example: str | None = None
        self._study: Study | None = None
        name = OPENING_EXAMPLE
        self.open(OPENING or Workspace(example_document(name), Settings.of_example(name)))
        self.heading_for: str | None = OPENING.page if OPENING and OPENING.page != self.page else None

    @property
    def study(self) -> Study:
        """Kept, with its factorisation, for as long as the walk is the same."""
        if self._study is None or not self._study.walks(self.document, self.settings):
            self._study = Study(self.document, self.settings.weighted, self.settings.directed)
            self.cache = OrderedDict()
        return self._study

    def workspace(self) -> Workspace:
        return Workspace(self.document, self.settings, self.page, self.views, self.options)

    def open(self, workspace: Workspace) -> None:
        """Replace everything. A name already on the shelf gets a number, unless it is the same graph."""
        document = workspace.document
        original = example_document(document.name) if document.name in EXAMPLES else None
        same = original is not None and (original.nodes, original.arcs) == (document.nodes, document.arcs)
        self.example = document.name if same else None
        self.settings, self.options = workspace.settings, dict(workspace.options)
        self.views, self.opened_views = dict(workspace.views), workspace.views
        self.epoch += 1
        self._replace_document(document if same else self._named(document))

    def open_example(self, name: str, **changes: Any) -> None:
        self._switch(example_document(name), replace(Settings.of_example(name), **changes))

    def open_shelved(self, name: str) -> None:
        self._switch(self.shelf[name].document, self.shelf[name].settings)

    def open_graph(self, document: Document) -> None:
        """A new graph keeps K where it can; the other settings spoke of the old one."""
        self._switch(document, Settings(max(1, min(self.settings.k, len(document.nodes) - 1))))

    def change(self, **changes: Any) -> None:
        self.settings, self.stopped = replace(self.settings, **changes), False
        self._shelve()

    def apply(self, changes: Mapping[str, object]) -> None:
        """Carry out a refusal's fix."""
        if changes.get("largest"):
            largest = components.largest(self.document, self.settings.directed)
            self.example, self.settings = (
                None,
                replace(self.settings, k=max(1, min(self.settings.k, len(largest.nodes) - 1))),
            )
            self._replace_document(self._named(replace(largest, name=f"{self.document.name}, largest component")))
        else:
            self.change(**changes)

    def edit(self, drawn: Document, from_canvas: bool = True) -> None:
        """Take an edit. An example that is changed becomes the visitor's own, without the example's ν and C."""
        old = self.document
        document = replace(drawn, name=old.name, notices=old.notices)
        if (drawn.nodes, drawn.arcs) != (old.nodes, old.arcs) and (self.example or not drawn.nodes):
            name = f"{old.name} (edited)" if drawn.nodes else "Drawing"
            document, self.example = self._named(replace(drawn, name=name)), None
            self.settings = replace(self.settings, nu=None, c=None, cover=None, starters="greedoid")
        self._replace_document(document, from_canvas)

    def option(self, name: str, default: T, choices: Any = None) -> T:
        """A page's own control. Saved options can be anything, so an unusable one gives the default."""
        value = self.options.get(name)
        return value if type(value) is type(default) and (choices is None or value in choices) else default

    def keep(self, workspace: Workspace) -> None:
        """Put a graph on the shelf without opening it."""
        if workspace.document.nodes:
            self.shelf[workspace.document.name] = workspace
            self.shelf.move_to_end(workspace.document.name)
        while len(self.shelf) > _SHELF_GRAPHS or (
            len(self.shelf) > 2 and sum(len(kept.document.arcs) for kept in self.shelf.values()) > _SHELF_EDGES
        ):
            self.shelf.popitem(last=False)

    def _switch(self, document: Document, settings: Settings) -> None:
        self.open(
            Workspace(document, settings, options={key: value for key, value in self.options.items() if key != "mine"})
        )

    def _replace_document(self, document: Document, from_canvas: bool = False) -> None:
        self.document, self.stopped, self.complaint = document, False, ""
        self.revision += 1
        if not from_canvas:
            self.source = f"{self.token} {self.revision}"  # tells the canvas that its graph was replaced
        self._shelve()

    def _shelve(self) -> None:
        if self.example is None:
            self.keep(Workspace(self.document, self.settings))

    def _named(self, document: Document) -> Document:
        stem = name = document.name or "Graph"
        for number in range(2, _SHELF_GRAPHS + 4):
            if name not in EXAMPLES and (
                name not in self.shelf or replace(self.shelf[name].document, name=document.name) == document
            ):
                break
            name = f"{stem} ({number})"
        return replace(document, name=name)


def current() -> Session:
    if "sinkopt" not in st.session_state:
        st.session_state["sinkopt"] = Session()
    session: Session = st.session_state["sinkopt"]
    return session
