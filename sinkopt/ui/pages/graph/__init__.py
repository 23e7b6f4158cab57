"""Graph: which graph? Draw, paste, upload, generate, or pick an example in the sidebar."""

import streamlit as st

from sinkopt.ui.dialogs.opening import open_button
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.graph import tools
from sinkopt.ui.pages.graph.editor import editor
from sinkopt.ui.state.session import Session


def draw(session: Session) -> FollowUp | None:
    with st.container(key="toolbar", horizontal=True, gap="xsmall"):
        tools.new_drawing(session)
        open_button(session, "Open a file", "open here", icon=":material/upload_file:")
        tools.generator(session)
        tools.node_names(session)
        tools.downloads(session)
        tools.deletion(session)
    return editor(session)


PAGE = Page("Graph", "draw", draw)
