"""Which sets are feasible, and how do they lead to each other?"""

import streamlit as st

from sinkopt.ui import scenes
from sinkopt.ui.controls import option
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()


def set_starters(sent: dict[str, object]) -> None:
    if sent.get("value") in ("all", "greedoid"):
        session.change(starters=sent["value"])


def set_width(sent: dict[str, object]) -> None:
    st.session_state["narrow"] = sent.get("narrow") is True


with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="small"):
    st.toggle(
        "Sets left out",
        help="Show the possible starters that the greedoid leaves out. Click one to see why.",
        **option(session, "ghosts", True),
    )
    st.toggle(
        "Greedy's path",
        help="Overlay classic greedy's sets, even those outside the greedoid.",
        **option(session, "greedy", True),
    )
    st.toggle("Up to C", help="Draw the rows above K too.", **option(session, "up_to_c", False))
    st.toggle(
        "Rank as height",
        help="Draw better sets higher, from rank 0 to 1, with ν as a line.",
        **option(session, "by_rank", False),
    )
    st.toggle(
        "All that reach ν",
        help="Show all sets of rank at least ν. The Rules tab says why they are no greedoid.",
        **option(session, "whole", False),
    )

scene = scenes.lattice(session, narrow=st.session_state.get("narrow", False))
stage(session, "lattice", scene, starters=set_starters, width=set_width)
