"""The Graph page's toolbar: a new drawing, the generators, the nodes' names and the downloads."""

from functools import partial

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.graphs import naming, writing
from sinkopt.graphs.document import MAX_NODES, Document
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.generators import GENERATORS, LEAST_NODES, generate
from sinkopt.graphs.layout import placed
from sinkopt.ui.controls import text
from sinkopt.ui.dialogs.reporting import file_stem
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched


def new_drawing(session: Session) -> None:
    help_text = "Start from an empty canvas, with two sinks."
    st.button("New drawing", icon=":material/add:", help=help_text, on_click=session.new_drawing)


def generator(session: Session) -> None:
    # The key changes with the graph, which closes the popover once one is made.
    with st.popover(
        "Generate",
        icon=":material/casino:",
        key=f"generate {session.graph.id}",
        help="Make a graph of a well-known kind.",
    ):
        kind = st.selectbox("Kind", list(GENERATORS), key="kind", help="The last five, and the tree, are random.")
        nodes = st.number_input("Nodes", LEAST_NODES, MAX_NODES, 24, key="nodes", help="How many nodes it has.")
        seed = st.number_input("Seed", 0, 10**9, 1, key="seed", help="The same seed gives the same graph.")
        st.caption("A random graph is drawn again until it is connected.")
        if st.button("Make it", type="primary"):
            session.open_graph(watched(session, lambda: placed(generate(kind, nodes, seed))))
            st.rerun()


def node_names(session: Session) -> None:
    """Shows what naming the nodes by an attribute would do, before it is done."""
    document = session.graph.document
    if not (choices := naming.choices(document)):
        return
    # The keys change with each edit, which closes the popover once the nodes are renamed.
    edit = f"{session.graph.id} {session.graph.stamp}"
    with st.popover("Names", icon=":material/label:", key=f"names {edit}", help="Name the nodes by an attribute."):
        attribute = st.selectbox(
            "Name the nodes by", choices, key=f"name by {edit}", width=340, help="One of the nodes' attributes."
        )
        try:
            renamed = naming.named_by(document, attribute)
        except SinkoptError as error:
            text(str(error), "refusal")
            return
        old, new = next(pair for pair in zip(document.nodes, renamed.nodes, strict=True) if pair[0] != pair[1])
        with st.container(width=340):
            text(" ".join([f"{show(old, 60)} becomes {show(new, 80)}.", *naming.caveats(document, attribute)]))
        st.button("Rename them", type="primary", on_click=_rename, args=(session, document, renamed))


def _rename(session: Session, document: Document, renamed: Document) -> None:
    """An edit that came in since the button was drawn wins."""
    if session.graph.document is document:
        session.edit(renamed)


def downloads(session: Session) -> None:
    document = session.graph.document
    directed = session.graph.settings.directed
    with st.popover(
        "Download", icon=":material/download:", help="Save the graph as a file.", disabled=not document.nodes
    ):
        for label, write, suffix in (("Edge list", writing.edge_list, "csv"), ("GraphML", writing.graphml, "graphml")):
            name = f"{file_stem(session.graph.document.name)}.{suffix}"
            st.download_button(label, partial(write, document, directed), name, on_click="ignore", width="stretch")
        if document.attributes:
            st.caption("Only GraphML keeps the nodes' attributes.")


def deletion(session: Session) -> None:
    graph = session.graph
    with st.popover(
        "Delete graph",
        icon=":material/delete:",
        key=f"delete {graph.id}",
        help="Remove it from this browser. A browser may also clear its storage by itself, so download what matters.",
        disabled=session.graph.example is not None or not graph.document.nodes,
    ):
        text(f"Delete “{graph.document.name}” from this browser? That cannot be undone.")
        st.button("Delete it", type="primary", on_click=session.delete, args=(graph.id, graph.stamp + 1))
