"""Keeps a session in step with the browser, which is where a visitor's work is stored. `stages/keeper.js` is its twin.

Each run of a page begins by sending the browser a list of what the session holds: its token, and the stamps of each
drawing, of its settings and of each saved view. The browser compares that with its own storage, and sends back anything
newer or missing. A reload, a restart, a dropped connection, an edit and a change in another tab are all mended by that
one exchange, and any message can safely come twice. A new session draws nothing until the browser has greeted it with
the tab's work.
"""

import contextlib
import time
from collections.abc import Sequence
from functools import partial
from typing import Any, TypedDict

import streamlit as st

from sinkopt.errors import SinkoptError, name_some
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.graphs.document import Document
from sinkopt.page_names import PAGE_NAMES
from sinkopt.paths import asset, stage_style
from sinkopt.saved import workspace
from sinkopt.ui import controls
from sinkopt.ui.dialogs.reporting import report_dialog
from sinkopt.ui.dialogs.sharing import share_dialog
from sinkopt.ui.hosting.patches import give_way
from sinkopt.ui.scenes import as_a_view
from sinkopt.ui.stage import stage
from sinkopt.ui.state.deck import MOST_KEPT_CHARACTERS
from sinkopt.ui.state.graph_state import SAVED_WITH_A_GRAPH, GraphState
from sinkopt.ui.state.screen import OfferedFile
from sinkopt.ui.state.session import Session

_GREETING_SECONDS = 10


class KeeperScene(TypedDict):
    """What this session has. `tab` is for the browser to store, and None until it has greeted the session.

    The page's `style` comes until then, and the browser keeps that too. `connection` and `request` are the last that
    the server has heard of. `sharing` is set while it waits to hear where the players stand.

    `stamps` are those of the drawings, and `changed` those of each one's settings. `viewStamps` are those of the saved
    views, and `newViews` are those that the browser has yet to store. A `file` is for it to download.
    """

    session: str
    pages: Sequence[str]
    connection: str
    request: str
    sharing: str | None
    stamps: dict[str, int]
    changed: dict[str, dict[str, int]]
    deleted: list[str]
    viewStamps: dict[str, int]
    newViews: dict[str, Any]
    file: OfferedFile | None
    tab: dict[str, Any] | None
    style: str | None


class Keeper:
    """One session's side of the exchange. `connection` and `request` repeat the browser's latest, as a receipt."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.greeted = False
        self.connection = self.request = ""
        self._shared: str | None = None
        self._deadline = time.monotonic() + _GREETING_SECONDS
        self._packed: tuple[Document, str | None] | None = None

    def show(self) -> None:
        session = self.session
        if self.greeted and session.screen.leaving_for:
            return  # the browser's reply would name this page, and so turn back to it
        style = None if self.greeted else stage_style() + asset("app.css")
        if style:
            st.html(f"<style>{style}</style>")  # for the first paint, and in case our scripts do not load
        scene: KeeperScene = {
            "session": session.token,
            "pages": PAGE_NAMES,
            "connection": self.connection,
            "request": self.request,
            "viewStamps": session.deck.stamps,
            "newViews": session.deck.unsent(),
            "file": session.screen.file,
            "sharing": session.screen.sharing,
            "stamps": session.graphs.stamps,
            "changed": self._changed(),
            "deleted": sorted(session.graphs.deleted),
            "tab": self._tab() if self.greeted else None,
            "style": style,
        }
        stage(session if self.greeted else None, "keeper", to_json(scene), news=self._hear)
        if self.greeted:
            return
        # The greeting interrupts this wait. Until then the old page stays up, and its widgets keep their values.
        # A client that is no browser has no address and no greeting, nor has one whose scripts did not load.
        while st.context.url and time.monotonic() < self._deadline:
            time.sleep(0.01)
            give_way()
        if session.screen.sharing:
            self._share()

    def _changed(self) -> dict[str, dict[str, int]]:
        graphs = self.session.graphs
        drawings = [graph for graph in graphs if graph.stamp and graph.id not in graphs.unreadable]
        return {graph.id: dict.fromkeys(SAVED_WITH_A_GRAPH, 0) | graph.changed for graph in drawings}

    def _tab(self) -> dict[str, Any]:
        """What the browser keeps for this tab: the graph on show, and the others that are no drawings.

        It has those others' nodes and edges from when they were on show.
        """
        session = self.session
        shown = session.graph
        if self._packed is None or self._packed[0] is not shown.document:
            self._packed = _packed(shown.document)

        def record(graph: GraphState) -> dict[str, Any]:
            saved = graph.workspace(session.screen.page, {})
            known_by = {"id": graph.id, "stamp": graph.stamp, "name": graph.document.name}
            return {**known_by, "state": saved.state(), "changed": graph.changed}

        others = [record(graph) for graph in session.graphs.unedited() if graph is not shown]
        return {**record(shown), "graph": self._packed[1], "others": others, "chosenK": session.chosen_k}

    def _hear(self, news: dict[str, Any]) -> None:
        session = self.session
        if news.get("session") != session.token:
            return  # it was meant for an earlier session, and will be said again
        self.connection = str(news.get("connection"))[:40]
        if not self.greeted and isinstance(news.get("tab"), dict):
            self._restore(news["tab"], news.get("widgets"))
        self._take_views(_mapping(news.get("savedViews")))
        if not self.greeted:
            session.add_opening_views()
        self.greeted = True
        session.deck.note_stored(_mapping(news.get("storedViews")))
        session.screen.note_file_taken(news.get("file"))
        for graph_id, record in _mapping(news.get("drawings")).items():
            self._take_drawing(graph_id, _mapping(record))
        if news.get("page") in PAGE_NAMES:
            session.screen.head_for(news["page"])
        if (request := _mapping(news.get("request"))) and str(request.get("id"))[:40] != self.request:
            self.request = str(request.get("id"))[:40]
            try:
                self._grant(request)
            except SinkoptError as error:
                session.screen.complain(str(error))
        if news.get("sharing") and news["sharing"] in (session.screen.sharing, self._shared):
            with contextlib.suppress(SinkoptError):
                session.views.hear(workspace.views_from(news.get("views")))
            self._share()

    def _restore(self, tab: dict[str, Any], widgets: Any) -> None:
        session = self.session
        session.screen.head_for(None)  # the tab is on its own page
        if type(tab.get("chosenK")) is int:
            session.remember_k(max(1, tab["chosenK"]))
        others: list[GraphState] = []
        lost = []
        for record in map(_mapping, tab["others"] if isinstance(tab.get("others"), list) else ()):
            try:
                others.append(_graph_state(record, _workspace(record)))
            except SinkoptError:
                lost.append(str(record.get("name")))
        try:
            saved = _workspace(tab)
        except SinkoptError:
            session.restore(None, others, {})
            lost.insert(0, str(tab.get("name", "This tab's graph")))
        else:
            session.restore(_graph_state(tab, saved), others, saved.views)
            controls.resume(widgets, partial(_moved, session, _controls(session)))
        listed = {graph.document.name for graph in session.graphs}
        if lost := [name for name in lost if name not in listed]:
            again = "their files" if lost[1:] else "its file"
            session.screen.complain(f"{name_some(lost, 8)} could not be kept in the browser. Open {again} again.")

    def _take_drawing(self, graph_id: str, record: dict[str, Any]) -> None:
        session = self.session
        stamp = _stamp(record)
        changed = _changed(record)
        known = session.graphs.get(graph_id)
        is_later = stamp > session.graphs.stamps.get(graph_id, 0)
        if record.get("deleted"):
            if is_later:
                session.delete(graph_id, stamp)
        elif is_later or (known and known.later_changes(changed)):
            try:
                session.take_drawing(_workspace(record), graph_id, stamp, changed, _stamp(record, "weighed"))
            except SinkoptError as error:
                session.graphs.pass_over(graph_id, stamp)
                session.screen.complain(f"A drawing in this browser could not be read, and was left as it is. {error}")

    def _take_views(self, records: dict[str, Any]) -> None:
        refusals = []
        for view_id, record in records.items():
            try:
                self.session.deck.take(view_id, _stamp(_mapping(record)), _mapping(record))
            except SinkoptError as error:
                refusals.append(str(error))
        self.session.screen.complain(self.session.screen.complaint, *refusals)

    def _grant(self, request: dict[str, Any]) -> None:
        """Open a link, or open, save or report saved views. One that is refused changes nothing."""
        session = self.session
        match request:
            case {"link": text}:
                session.open(workspace.from_link(str(text)))
            case {"open": str(view_id)}:
                session.open_view(session.deck.view(view_id))
            case {"save": str(view_id), "views": views}:
                session.views.hear(workspace.views_from(views))
                session.deck.save(view_id[:40], as_a_view(session))
            case {"report": True}:
                session.screen.ask_for_dialog(partial(report_dialog, session, with_views=True))

    def _share(self) -> None:
        """Any run closes a dialog. So the request is remembered, in case a slow browser answers it twice."""
        screen = self.session.screen
        self._shared = screen.sharing or self._shared
        screen.end_sharing()
        screen.ask_for_dialog(partial(report_dialog if screen.wants_report else share_dialog, self.session))


def keeper(session: Session) -> None:
    if "keeper's state" not in st.session_state:
        st.session_state["keeper's state"] = Keeper(session)
    st.session_state["keeper's state"].show()


def _controls(session: Session) -> dict[str, object]:
    return {**vars(session.graph.settings), "graph": session.graph.document.name}


def _moved(session: Session, told: dict[str, object]) -> set[str]:
    """The controls that edits or a link have changed since the browser was `told` their values."""
    return {name for name, value in _controls(session).items() if value != told[name]}


def _packed(document: Document) -> tuple[Document, str | None]:
    text = workspace.pack(workspace.graph_data(document))
    return document, text if len(text) <= MOST_KEPT_CHARACTERS else None


def _workspace(record: dict[str, Any]) -> workspace.Workspace:
    """A record's graph is packed if it came from here, and plain if it came from the canvas."""
    graph = record.get("graph")
    graph = workspace.unpack(graph) if isinstance(graph, str) else graph
    return workspace.from_data({**_mapping(record.get("state")), "graph": graph})


def _graph_state(record: dict[str, Any], saved: workspace.Workspace) -> GraphState:
    return GraphState.of_saved(saved, str(record["id"]) if "id" in record else None, _stamp(record), _changed(record))


def _changed(record: dict[str, Any]) -> dict[str, int]:
    stamps = _mapping(record.get("changed"))
    return {name: stamp for name in SAVED_WITH_A_GRAPH if (stamp := _stamp(stamps, name))}


def _stamp(record: dict[str, Any], name: str = "stamp") -> int:
    return max(0, record[name]) if type(record.get(name)) is int else 0


def _mapping(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
