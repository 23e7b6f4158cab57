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


with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="medium"):
    st.toggle(
        "Culled sets",
        help="Show members of Gₘ that the greedoid leaves out. Click one to see why.",
        **option(session, "ghosts", True),
    )
    st.toggle(
        "Greedy's chain",
        help="Overlay classic greedy's sets, even those that are not feasible.",
        **option(session, "greedy", True),
    )
    st.toggle("Up to C", help="Draw the rows above K too.", **option(session, "up_to_c", False))
    st.toggle(
        "Rank as height", help="Put rank on the vertical axis, with ν as a line.", **option(session, "by_rank", False)
    )
    st.toggle(
        "L(ν, C) itself",
        help="All sets of rank at least ν. G3 holds for them, but G1 and G2 fail.",
        **option(session, "whole", False),
    )

stage(session, "lattice", scenes.lattice(session), starters=set_starters)
