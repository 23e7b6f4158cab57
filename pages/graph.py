"""Which graph? Draw, paste, upload, generate, or pick an example in the sidebar."""

import streamlit as st

from sinkopt.ui import graph_tools
from sinkopt.ui.dialogs.opening import open_button
from sinkopt.ui.editor import editor
from sinkopt.ui.shell import page_session

session = page_session()

with st.container(key="toolbar", horizontal=True, gap="xsmall"):
    graph_tools.new_drawing(session)
    open_button("Open a file", "open here")
    graph_tools.generator(session)
    graph_tools.node_names(session)
    graph_tools.downloads(session)
    graph_tools.deletion(session)

editor(session)
