"""The dialog that opens files or pasted text. A failed load leaves the current graph as it was."""

import secrets
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.labels import show
from sinkopt.saved.workspace import saved_in
from sinkopt.ui.controls import text
from sinkopt.ui.dialogs.loading import Loader
from sinkopt.ui.state.session import Session
from sinkopt.ui.state.sources import Source


@dataclass
class _Uploads:
    """One opening of the dialog: its uploader's `key`, the files `tried` so far, and the last one's `fault`.

    A table of `nodes` waits here for its edges, so it is forgotten if the dialog is closed.
    """

    nodes: File | None = None
    key: str = field(default_factory=lambda: f"upload {secrets.token_hex(4)}")  # a new key empties the uploader
    tried: list[str] = field(default_factory=list)
    fault: str = ""


def open_button(session: Session, label: str, key: str, **look: Any) -> None:
    if st.button(label, key=key, **look):
        _ask_for_file(session)


def reading_button(session: Session) -> None:
    if (source := session.graph.source) and st.button(
        "How the table was read",
        key="reading",
        type="tertiary",
        icon=":material/table_view:",
        help="See each column's role, or read the table another way.",
    ):
        source.fault = None
        _loader(session).ask_about(source)


def _loader(session: Session) -> Loader:
    return Loader(session, partial(_ask_for_file, session))


def _ask_for_file(session: Session, nodes: File | None = None) -> None:
    session.screen.ask_for_dialog(partial(_file_dialog, session, _Uploads(nodes)))


@st.dialog("Open a graph", width="medium")
def _file_dialog(session: Session, state: _Uploads) -> None:
    if state.nodes:
        text(f"Now open the edges. {show(state.nodes[0], 80)} will go with them as their table of nodes.")
    by_file, by_paste = st.tabs(["File", "Paste"])
    uploads = by_file.file_uploader(
        "Edge list, matrix, CSV, xlsx, GML, GraphML, GEXF, Pajek, Matrix Market, METIS, DOT, JSON, graph6, npy "
        "(also zipped), or a workspace. A table of nodes may go with it.",
        accept_multiple_files=True,
        key=state.key,
    )
    pasted = by_paste.text_area(
        "Any of the same formats as text, or a link from Share", placeholder="a b\nb c 2.5", height=140
    )
    slot = st.empty()
    files = [(upload.name, upload.getvalue()) for upload in uploads if upload.file_id not in state.tried]
    state.tried = [upload.file_id for upload in uploads]
    if by_paste.button("Open the text", type="primary"):
        files = [("pasted", pasted.encode(errors="replace"))]
    if files:
        try:
            _open(session, Source(files, state.nodes), slot)
        except SinkoptError as error:
            state.fault = str(error)
        else:
            st.rerun()
    if state.fault:
        text(state.fault, "refusal")


def _open(session: Session, source: Source, slot: Any) -> None:
    if len(source.files) == 1 and (saved := saved_in(source.files[0][1])):
        session.open(saved)
        if saved.saved_views and not session.screen.complaint:
            st.toast(f"The workspace has {count(len(saved.saved_views), 'saved view')}, which “Views” lists.")
    else:
        _loader(session).take(source, TableChoice(), slot)
