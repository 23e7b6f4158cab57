"""The files that a visitor gave. Tables are kept for a while, so that they can be read another way."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.limits import MAX_BYTES
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import Survey, TableChoice, load_files, survey
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched


@dataclass
class Source:
    """`table` is None for other formats, and `cards` are its readings as HTML.

    `choice` is how it was last read, and `fault` why the last try failed.
    """

    files: list[File]
    table: Survey | None = None
    choice: TableChoice | None = None
    fault: SinkoptError | None = None
    cards: dict[TableChoice, str] = field(default_factory=dict)


def source_of(session: Session) -> Source | None:
    """The table that the graph on show was read from."""
    source: Source | None = st.session_state.get("tables", {}).get(session.graph.id)
    return source


def try_reading(session: Session, source: Source, choice: TableChoice | None, slot: Any) -> bool:
    """Open the graph if it can be read. If not, the current graph stays as it was."""
    source.table = source.table or watched(session, lambda: survey(source.files), slot)
    try:
        session.open_graph(watched(session, lambda: placed(load_files(source.files, table=choice)), slot))
    except SinkoptError as error:
        source.fault = error.with_traceback(None)
        return False
    source.fault = None
    source.choice = choice
    if source.table:
        _keep(session, source)
    return True


def _keep(session: Session, source: Source) -> None:
    """Only for graphs that are still on the shelf, and the latest first, as far as one file's limit allows."""
    earlier: dict[str, Source] = st.session_state.get("tables", {})
    kept = {session.graph.id: source}
    size = sum(len(data) for _, data in source.files)
    for graph_id, other in earlier.items():
        size += 0 if other is source else sum(len(data) for _, data in other.files)
        if size <= MAX_BYTES and session.shelf.get(graph_id):
            kept.setdefault(graph_id, other)
    st.session_state["tables"] = kept
