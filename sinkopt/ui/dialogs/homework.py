"""The dialog that makes a worksheet and its key."""

from functools import partial

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.worksheet import worksheet
from sinkopt.homework import MOST_COPIES
from sinkopt.study import Study
from sinkopt.ui import scenes
from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_FRESH = "Fresh small graphs"
_ON_SHOW = "The graph on the other pages"


@st.dialog("Homework")
def homework_dialog(session: Session) -> None:
    st.caption("A page of questions for each student, from hitting times to the greedoid's rules, and a separate key.")
    source = st.radio("Set the questions on", [_FRESH, _ON_SHOW], horizontal=True)
    study = None
    if source == _ON_SHOW:
        settings = session.graph.settings
        study = Study(scenes.as_drawn(session), settings.weighted, settings.directed)
        text(f"That is “{study.document.name}”, with a walker at every node and no marks.")
    left, right = st.columns(2)
    copies = left.number_input("Numbered copies", 1, MOST_COPIES, 1)
    seed = right.number_input("Seed", 0, 999_999, 0, help="The same seed gives the same copies again.")
    try:
        made = watched(session, partial(worksheet, study, seed, copies), st.empty())
    except SinkoptError as error:
        text(str(error), "refusal")
        return
    with st.container(horizontal=True):
        save = partial(st.download_button, mime="text/html", on_click="ignore")
        save("Download the sheets", made.sheets, f"worksheet-{seed}.html", type="primary")
        save("Download the key", made.key, f"worksheet-{seed}-key.html")
