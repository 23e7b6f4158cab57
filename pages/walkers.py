"""What does F mean? Can I choose better sinks?"""

import streamlit as st

from sinkopt.ui import game, scenes
from sinkopt.ui.controls import option
from sinkopt.ui.scenes import LEADERS
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

VIEWS = ("Walkers", "Consensus", scenes.GAME)

session = page_session()
toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
view = toolbar.segmented_control(
    "View",
    VIEWS,
    required=True,
    label_visibility="collapsed",
    **option(session, "view", VIEWS[0], VIEWS, as_="default"),
)


def choose_set(label: str, name: str, default: str) -> str:
    chosen = option(session, name, default, LEADERS, among=LEADERS)
    return str(
        toolbar.selectbox(label, format_func=f"{label}: {{}}".format, label_visibility="collapsed", width=230, **chosen)
    )


if view == "Walkers":
    sinks = choose_set("Sinks", "sinks", scenes.telling_sets(session)[0])
    seed = session.option("seed", 0)
    toolbar.button(
        "New walkers",
        help="Simulate again with other random steps.",
        on_click=session.options.update,
        args=({"seed": seed + 1},),
    )
    stage(session, "walkers", scenes.walkers(session, sinks, seed))
elif view == "Consensus":
    left = choose_set("Left", "left", LEADERS[0])
    right = choose_set("Right", "right", scenes.telling_sets(session)[1])
    stage(session, "consensus", scenes.consensus(session, left, right))
else:
    game.game(session)
