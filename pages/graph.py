"""Which graph? Draw, paste, upload, generate, or pick an example in the sidebar."""

from functools import partial

import streamlit as st

from sinkopt.graphs import writing
from sinkopt.graphs.document import MAX_NODES, Document
from sinkopt.graphs.generators import GENERATORS, LEAST_NODES, generate
from sinkopt.graphs.layout import placed
from sinkopt.ui.editor import editor
from sinkopt.ui.opening import open_button
from sinkopt.ui.sharing import file_stem
from sinkopt.ui.shell import page_session
from sinkopt.ui.work import watched

session = page_session()
document, directed = session.document, session.settings.directed


def start_drawing() -> None:
    session.open_graph(Document("Drawing", (), (), positions=()))
    session.change(k=2)


with st.container(key="toolbar", horizontal=True, gap="xsmall"):
    st.button(
        "New drawing",
        icon=":material/add:",
        help="Start from an empty canvas, with two sinks.",
        on_click=start_drawing,
    )
    open_button("Open a file", "open here")
    with st.popover(
        "Generate",
        icon=":material/casino:",
        key=f"generate {session.source}",
        help="Make a graph of a well-known kind.",
    ):
        kind = st.selectbox(
            "Kind", list(GENERATORS), key="kind", help="The last five, and the tree, are random."
        )
        nodes = st.number_input(
            "Nodes", LEAST_NODES, MAX_NODES, 24, key="nodes", help="How many nodes it has."
        )
        seed = st.number_input("Seed", 0, 10**9, 1, key="seed", help="The same seed gives the same graph.")
        if st.button("Make it", type="primary"):
            session.open_graph(watched(session, lambda: placed(generate(kind, nodes, seed))))
            st.rerun()
    with st.popover(
        "Download", icon=":material/download:", help="Save the graph as a file.", disabled=not document.nodes
    ):
        for label, write, suffix in (
            ("Edge list", writing.edge_list, "csv"),
            ("GraphML", writing.graphml, "graphml"),
        ):
            st.download_button(
                label,
                partial(write, document, directed),
                f"{file_stem(session)}.{suffix}",
                on_click="ignore",
                width="stretch",
            )

editor(session)
