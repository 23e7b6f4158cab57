"""The server's half of `stages/keeper.js`. The browser holds a visitor's work, and a session is only a copy.

Every run tells the browser what this session has. The browser answers with whatever it lacks, until it lacks
nothing. A reload, a restart, a dropped connection, an edit and a change in another tab are all that one case,
and any message can safely come twice. A new session draws nothing until it has been greeted with the tab's work.
"""

import contextlib
import time
from functools import partial
from typing import Any, TypedDict

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.page import to_json
from sinkopt.graphs.document import Document
from sinkopt.paths import asset, stage_style
from sinkopt.saved import workspace
from sinkopt.ui import controls
from sinkopt.ui.stage import stage
from sinkopt.ui.state.graph_list import Shelved
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import give_way

MOST_KEPT_CHARACTERS = 2_000_000
_GREETING_SECONDS = 10


class KeeperScene(TypedDict):
    """What this session has. `tab` is for the browser to store, and None until it has greeted the session.

    The page's `style` comes until then, and the browser keeps that too.
    """

    session: str
    connection: str
    link: str
    sharing: str | None
    stamps: dict[str, int]
    deleted: list[str]
    tab: dict[str, Any] | None
    style: str | None


class Keeper:
    """`connection` and `link` repeat the browser's latest, to show that it was heard."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.greeted = False
        self.connection = self.link = ""
        self._shared: str | None = None
        self._deadline = time.monotonic() + _GREETING_SECONDS
        self._packed: list[tuple[Document, str | None]] = []

    def show(self) -> None:
        session = self.session
        style = None if self.greeted else stage_style() + asset("app.css")
        if style:
            st.html(f"<style>{style}</style>")  # for the first paint, and in case our scripts do not load
        scene: KeeperScene = {
            "session": session.token,
            "connection": self.connection,
            "link": self.link,
            "sharing": session.sharing,
            "stamps": session.shelf.stamps,
            "deleted": sorted(session.shelf.deleted),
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
        if session.sharing:
            self._share()

    def _tab(self) -> dict[str, Any]:
        """What the browser keeps for this tab: the graph on show, and the latest other that was only opened."""
        session = self.session
        spares = [kept for kept in session.shelf if kept.id != session.graph.id and not kept.stamp][:1]
        graphs = [session.graph, *spares]
        before = self._packed
        self._packed = [
            next((known for known in before if known[0] is graph.document), None) or _packed(graph.document)
            for graph in graphs
        ]
        records = [
            {
                "id": graph.id,
                "stamp": graph.stamp,
                "name": graph.document.name,
                "graph": packed,
                "state": workspace.Workspace(graph.document, graph.settings, session.page, {}, session.options).state(),
            }
            for graph, (_, packed) in zip(graphs, self._packed, strict=True)
        ]
        return {**records[0], "other": records[1] if spares else None, "chosenK": session.chosen_k}

    def _hear(self, news: dict[str, Any]) -> None:
        session = self.session
        if news.get("session") != session.token:
            return  # it was meant for an earlier session, and will be said again
        self.connection = str(news.get("connection"))[:40]
        if not self.greeted and isinstance(news.get("tab"), dict):
            self._restore(news["tab"], news.get("widgets"))
        self.greeted = True
        for graph_id, record in _mapping(news.get("drawings")).items():
            self._take_drawing(graph_id, _mapping(record))
        if news.get("page") in workspace.PAGES:
            session.heading_for = news["page"]
        if (link := _mapping(news.get("link"))) and str(link.get("id"))[:40] != self.link:
            self._open_link(link)
        if news.get("sharing") and news["sharing"] in (session.sharing, self._shared):
            with contextlib.suppress(SinkoptError):
                session.views = workspace.views_from(news.get("views"))
            self._share()

    def _restore(self, tab: dict[str, Any], widgets: Any) -> None:
        session = self.session
        session.heading_for = None  # the tab is on its own page
        if type(tab.get("chosenK")) is int:
            session.chosen_k = max(1, tab["chosenK"])
        with contextlib.suppress(SinkoptError):  # there may be none, and it is only a convenience
            other = _workspace(_mapping(tab.get("other")))
            spare = Shelved(other.document, other.settings)
            if not session.shelf.twin(spare):
                session.shelf.put(session.shelf.named(spare))
        if tab.get("graph") is None:
            session.complaint = f"{tab.get('name')} could not be kept in the browser. Open its file again."
            return
        try:
            session.open(_workspace(tab), (str(tab["id"]), _stamp(tab)) if "id" in tab else None)
            controls.resume(widgets, partial(_moved, session, session.graph))
        except SinkoptError:
            session.complaint = "The work kept in this tab could not be read, so the app starts afresh."

    def _take_drawing(self, graph_id: str, record: dict[str, Any]) -> None:
        session = self.session
        stamp = _stamp(record)
        if stamp <= session.shelf.stamps.get(graph_id, 0):
            return
        if record.get("deleted"):
            session.delete(graph_id, stamp)
            return
        try:
            saved = _workspace(record)
            session.take_edit(Shelved(saved.document, saved.settings, graph_id, stamp), _stamp(record, "weighed"))
        except SinkoptError as error:
            session.shelf.stamps[graph_id] = stamp
            session.complaint = f"A drawing in this browser could not be read, and was left as it is. {error}"

    def _open_link(self, link: dict[str, Any]) -> None:
        """A bad link changes nothing."""
        self.link = str(link.get("id"))[:40]
        try:
            saved = workspace.from_link(str(link.get("text")))
        except SinkoptError as error:
            self.session.complaint = str(error)
            return
        self.session.open(saved)
        self.session.heading_for = saved.page

    def _share(self) -> None:
        """Any run closes a dialog. So the request is remembered, in case a slow browser answers it twice."""
        self._shared = self.session.sharing or self._shared
        self.session.sharing = None
        st.session_state["dialog"] = "share"


def keeper(session: Session) -> None:
    if "keeper's state" not in st.session_state:
        st.session_state["keeper's state"] = Keeper(session)
    st.session_state["keeper's state"].show()


def _moved(session: Session, told: Shelved) -> set[str]:
    """The controls that edits or a link have changed since the browser was `told` of its graph."""
    before = {**vars(told.settings), "graph": told.document.name}
    now = {**vars(session.settings), "graph": session.document.name}
    return {name for name in now if now[name] != before[name]}


def _packed(document: Document) -> tuple[Document, str | None]:
    text = workspace.pack(workspace.graph_data(document))
    return document, text if len(text) <= MOST_KEPT_CHARACTERS else None


def _workspace(record: dict[str, Any]) -> workspace.Workspace:
    """A record's graph is packed if it came from here, and plain if it came from the canvas."""
    graph = record.get("graph")
    graph = workspace.unpack(graph) if isinstance(graph, str) else graph
    return workspace.from_data({**_mapping(record.get("state")), "graph": graph})


def _stamp(record: dict[str, Any], name: str = "stamp") -> int:
    return max(0, record[name]) if type(record.get(name)) is int else 0


def _mapping(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
