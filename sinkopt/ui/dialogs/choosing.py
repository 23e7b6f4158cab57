"""The dialog that puts a question about a file, with a button beside each answer."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session

Answer = tuple[str, Callable[[Any], None]]
"""Its words, and what to do with a slot for progress if it is chosen."""


def ask_to_choose(session: Session, doubt: str, answers: Sequence[Answer]) -> None:
    session.screen.ask_for_dialog(partial(_choosing_dialog, doubt, answers))


@st.dialog("How should this file be read?", width="medium")
def _choosing_dialog(doubt: str, answers: Sequence[Answer]) -> None:
    text(doubt, "refusal")
    chosen = None
    with st.container(gap="xsmall"):
        for number, (words, act) in enumerate(answers, 1):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                if st.button(f"Open reading {number}", type="primary" if number == 1 else "secondary"):
                    chosen = act
                text(f"{words[0].upper()}{words[1:]}.")
    if chosen:
        chosen(st.empty())
        st.rerun()
