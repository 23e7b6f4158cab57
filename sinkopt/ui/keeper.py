"""The server's half of `keeper.js`: opening links, and keeping work across a reload in the visitor's own tab."""

import contextlib
from typing import Any

import streamlit as st

from sinkopt import workspace
from sinkopt.errors import SinkoptError
from sinkopt.figures.page import to_json
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.ui.session import Session
from sinkopt.ui.stage import stage

MOST_KEPT_CHARACTERS = 2_000_000


def keeper(session: Session) -> None:
    if st.session_state.get("kept revision") != session.revision:
        spare = [kept for name, kept in session.shelf.items() if name != session.document.name][-1:]
        packed = [
            workspace.pack(data) for data in (workspace.graph_data(session.document), *(kept.data() for kept in spare))
        ]
        st.session_state["kept"] = [text if len(text) <= MOST_KEPT_CHARACTERS else None for text in packed]
        st.session_state["kept revision"] = session.revision
        if st.session_state["kept"][0] is None:
            st.toast("This graph is too large for the browser to keep over a reload. Save a workspace file from Share.")
    graph, spare_graph = [*st.session_state["kept"], None][:2]
    state = {**session.workspace().state(), "views": {}}
    scene = {
        "session": session.token,
        "answered": session.answered,
        "graph": graph,
        "spare": spare_graph,
        "state": state,
    }
    _mount(session, to_json(scene), session.answered)


@st.fragment
def _mount(session: Session, scene: str, answered: str | None) -> None:
    """A fragment, so that a step of a player reruns nothing else."""
    if session.answered != answered:
        st.rerun()

    def take_views(sent: dict[str, Any]) -> None:
        with contextlib.suppress(SinkoptError):
            session.views = workspace.views_from(sent.get("views"))

    stage(session, "keeper", scene, views=take_views, restore=lambda request: _restore(session, request))


def _restore(session: Session, request: dict[str, Any]) -> None:
    """Bring back this tab's own work, then open the link if there is one. A bad link changes nothing."""
    session.answered = str(request.get("id"))[:40]
    work = request.get("work")
    try:
        if isinstance(work, dict) and work.get("session") != session.token and isinstance(work.get("state"), dict):
            if work.get("spare"):
                spare = workspace.from_link(str(work["spare"]))
                if spare.document.name not in EXAMPLES:
                    session.keep(spare)
            _open(session, workspace.from_data({**work["state"], "graph": workspace.unpack(work.get("graph"))}), False)
    except SinkoptError:
        session.complaint = "The work kept in this tab could not be read, so the app starts afresh."
    try:
        if "link" in request:
            _open(session, workspace.from_link(str(request["link"])), True)
    except SinkoptError as error:
        session.complaint = str(error)


def _open(session: Session, saved: workspace.Workspace, go_to_its_page: bool) -> None:
    session.open(saved)
    session.restored = session.source
    session.heading_for = saved.page if go_to_its_page else session.heading_for
