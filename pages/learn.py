"""What is all this?"""

import streamlit as st

from sinkopt.ui.controls import option, text
from sinkopt.ui.lesson import CREDIT, PARTS
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()
numbers = range(len(PARTS))

with st.container(key="toolbar"):
    st.segmented_control(
        "Part", numbers, format_func=lambda i: f"{i + 1} {PARTS[i].tab}", required=True, width="stretch",
        label_visibility="collapsed", **option(session, "part", 0, numbers, as_="default"),
    )  # fmt: skip
number = session.option("part", 0, numbers)
part, question = PARTS[number], PARTS[number].question()


def open_in_app() -> None:
    session.open_example(part.example, method=part.method)
    session.opened_views = {part.page: dict(part.view or {})}
    session.views = dict(session.opened_views)
    session.options["view"], session.heading_for = "Walkers", part.page


words, figure = st.columns([2, 3], gap="medium")
with figure:
    stage(session, "slides", part.scene())
with words.container(key="lesson", height="stretch"):
    st.subheader(part.title, anchor=False)
    st.markdown(part.text)
    with st.container(border=True, gap="xsmall"):
        answer = st.pills(question.text, question.choices, key=f"answer {number}", persist_state="session")
        if answer is not None:
            right = answer == question.answer
            text(
                ("✓ Right. " if right else f"✗ The answer is “{question.answer}”. ") + question.explanation,
                "right" if right else "wrong",
            )
    st.space("stretch")
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        st.button(
            part.button,
            icon=":material/open_in_new:",
            help="Opens this in the app. Your own graph stays in the Graph list.",
            on_click=open_in_app,
        )
        if number + 1 < len(PARTS):
            st.button("Next", type="primary", on_click=session.options.update, args=({"part": number + 1},))
    st.caption(CREDIT)
