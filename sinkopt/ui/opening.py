"""The dialog that opens a file or pasted text. A failed load leaves the current graph as it was."""

from typing import Any, NamedTuple

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import TableChoice, load, preview
from sinkopt.ui.controls import text
from sinkopt.ui.session import Session
from sinkopt.ui.work import watched
from sinkopt.workspace import from_file, is_workspace

_LAYOUTS = {"edges": "One edge a row", "matrix": "Adjacency matrix", "lists": "A node, then its neighbours"}
_DECIMALS = {None: "Automatic", ".": "Point: 1.5", ",": "Comma: 1,5"}


class _Source(NamedTuple):
    """What was last given. A table is kept, with its first rows, so that it can be read another way."""

    name: str
    data: bytes
    rows: list[list[str]] | None


def open_button(label: str, key: str, **look: Any) -> None:
    help_text = "A file, or pasted text."
    if st.button(label, key=key, icon=":material/upload_file:", help=help_text, **look):
        st.session_state.update(dialog="open", fault=None)
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1  # a new key empties the uploader


@st.dialog("Open a graph", width="medium")
def open_dialog(session: Session) -> None:
    by_file, by_paste = st.tabs(["File", "Paste"])
    upload = by_file.file_uploader(
        "Edge list, CSV, xlsx, GML, GraphML, GEXF, Pajek, Matrix Market, "
        "METIS, DOT, JSON, graph6 (also gzipped), or a workspace",
        key=f"upload {st.session_state['uploads']}",
    )
    pasted = by_paste.text_area("Any of the same formats, as text", placeholder="a b\nb c 2.5", height=140)
    slot = st.empty()
    source = None
    if by_paste.button("Open the text", type="primary"):
        source = ("pasted", pasted.encode(errors="replace"))
    elif upload is not None and upload.file_id != st.session_state.get("tried"):
        st.session_state["tried"], source = upload.file_id, (upload.name, upload.getvalue())
    if source is not None:
        st.session_state["table"] = _Source(*source, preview(source[1], source[0]))
        _try(session, st.session_state["table"], None, slot)
    message, table = st.empty(), st.session_state.get("table")
    if table is not None and table.rows:
        fault = st.session_state.get("fault")
        title = "Choose the columns" if fault else "Read the last table again, choosing its columns"
        with st.expander(title, expanded=fault is not None):
            if choice := _columns(table.rows):
                _try(session, table, choice, slot)
    if fault := st.session_state.get("fault"):
        with message:
            text(fault, "refusal")


def _try(session: Session, source: _Source, choice: TableChoice | None, slot: Any) -> None:
    try:
        if is_workspace(source.data):
            saved = from_file(source.data)
            session.open(saved)
            session.heading_for = saved.page
        else:
            session.open_graph(watched(session, lambda: placed(load(source.data, source.name, table=choice)), slot))
    except SinkoptError as error:
        st.session_state["fault"] = str(error)
        return
    if not source.rows:
        del st.session_state["table"]
    st.rerun()


def _columns(rows: list[list[str]]) -> TableChoice | None:
    """The user's reading of a table, once they confirm it."""
    numbers = list(range(1, len(rows[0]) + 1))
    st.dataframe({str(number): [row[number - 1] for row in rows[:4]] for number in numbers}, hide_index=True)

    def name(number: int | None) -> str:
        return "None" if number is None else f"{number}: {rows[0][number - 1][:30]}"

    first, second, third = st.columns(3, vertical_alignment="bottom")
    layout: Any = first.selectbox(
        "Rows are", list(_LAYOUTS), format_func=_LAYOUTS.__getitem__, help="What each row of the table says."
    )
    decimal: Any = second.selectbox(
        "Decimal mark", list(_DECIMALS), format_func=_DECIMALS.__getitem__, help="How the weights are written."
    )
    header = third.checkbox(
        "First row is a header",
        value=not any(cell.isdigit() for cell in rows[0]),
        help="It names the columns, and is not an edge.",
    )
    choice = TableChoice(layout, header=header, decimal=decimal)
    if layout == "edges":
        first, second, third = st.columns(3)
        source = first.selectbox("From", numbers, format_func=name, help="The column of each edge's first node.")
        target = second.selectbox(
            "To", numbers, min(1, len(numbers) - 1), format_func=name, help="The column of its second node."
        )
        weight = third.selectbox("Weight", [None, *numbers], format_func=name, help="The column of its weight, if any.")
        choice = TableChoice(layout, source, target, weight or False, header, decimal)
    return choice if st.button("Open with these columns", type="primary") else None
