"""The dialog that opens files or pasted text. A failed load leaves the current graph as it was."""

from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import AmbiguousTable, NoEdges
from sinkopt.graphs.formats.common.archive import File
from sinkopt.saved.workspace import from_file, is_workspace
from sinkopt.ui.controls import text
from sinkopt.ui.dialogs.asking import ask_about, asking_dialog
from sinkopt.ui.dialogs.sources import Source, source_of, try_reading
from sinkopt.ui.state.session import Session


def open_button(label: str, key: str, **look: Any) -> None:
    if st.button(label, key=key, icon=":material/upload_file:", **look):
        ask_about(None)


def open_dialog(session: Session) -> None:
    if source := st.session_state.get("asking"):
        asking_dialog(session, source)
    else:
        _file_dialog(session)


@st.dialog("Open a graph", width="medium")
def _file_dialog(session: Session) -> None:
    by_file, by_paste = st.tabs(["File", "Paste"])
    uploads = by_file.file_uploader(
        "Edge list, matrix, CSV, xlsx, GML, GraphML, GEXF, Pajek, Matrix Market, METIS, DOT, JSON, graph6, npy "
        "(also zipped), or a workspace. A table of nodes may go with it.",
        accept_multiple_files=True,
        key=f"upload {st.session_state['uploads']}",
    )
    pasted = by_paste.text_area("Any of the same formats, as text", placeholder="a b\nb c 2.5", height=140)
    slot = st.empty()
    tried = st.session_state.get("tried", ())
    st.session_state["tried"] = [upload.file_id for upload in uploads]
    if by_paste.button("Open the text", type="primary"):
        _open(session, [("pasted", pasted.encode(errors="replace"))], slot)
    elif files := [(upload.name, upload.getvalue()) for upload in uploads if upload.file_id not in tried]:
        _open(session, files, slot)
    if fault := st.session_state.get("fault"):
        text(fault, "refusal")


def _open(session: Session, files: list[File], slot: Any) -> None:
    try:
        if len(files) == 1 and is_workspace(files[0][1]):
            saved = from_file(files[0][1])
            session.open(saved)
            session.heading_for = saved.page
        else:
            _open_graph(session, Source(files), slot)
    except SinkoptError as error:
        st.session_state["fault"] = str(error)
        return
    st.rerun()


def _open_graph(session: Session, source: Source, slot: Any) -> None:
    """A table of nodes goes with the edges that are opened just before it, or just after."""
    nodes = st.session_state.pop("node table", None)
    edges = source_of(session)
    if nodes and try_reading(session, Source([*source.files, *nodes.files]), None, slot):
        return
    if try_reading(session, source, None, slot):
        return
    if isinstance(source.fault, NoEdges):
        if edges and try_reading(session, Source([*edges.files, *source.files]), edges.choice, slot):
            return
        st.session_state["node table"] = source
    if source.table and (source.table.readings or isinstance(source.fault, AmbiguousTable)):
        ask_about(source)
    elif source.fault:
        raise source.fault
