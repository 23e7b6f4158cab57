"""Making the files that open without Python: the report, a deck and the lesson. The browser then downloads them."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_of
from sinkopt.figures.report.lesson import lesson_html
from sinkopt.method.results.terms import MOST_WORD_LETTERS
from sinkopt.saved.options import REPORT_WORDS
from sinkopt.saved.schema import MOST_NOTE_LETTERS, MOST_TITLE_LETTERS
from sinkopt.ui import scenes
from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_WORD_HELP = "The first page uses it. An unusual plural follows a stroke, as in person/people."


def file_stem(name: str) -> str:
    return re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,8}$", "", name)).strip("-")[:60] or "graph"


@st.dialog("Making the report", on_dismiss="rerun")
def report_dialog(session: Session, with_views: bool = False) -> None:
    """With the words that were last given for this graph. Closing it abandons the work."""
    _make_report(session, with_views, st.empty())


@st.dialog("Making the lesson's file", on_dismiss="rerun")
def lesson_dialog(session: Session) -> None:
    _make(session, "lesson", "sinkopt-lesson.html", lesson_html, st.empty())


def report_form(session: Session, with_views: bool) -> None:
    """The sender's words, which stay with the graph, and the button."""
    title, note, sink, walker = (session.graph.option(name, "") for name in REPORT_WORDS)
    with st.form("report words", border=False):
        title = st.text_input("Title", title, MOST_TITLE_LETTERS, placeholder="The graph's name")
        note = st.text_area("Note", note, 68, MOST_NOTE_LETTERS, placeholder="What the reader should know first")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            sink = st.text_input("Your word for a sink", sink, MOST_WORD_LETTERS, help=_WORD_HELP, placeholder="sink")
            walker = st.text_input("Your word for a walker", walker, MOST_WORD_LETTERS, placeholder="walker")
            is_asked = st.form_submit_button("Make the report", type="primary")
    slot = st.empty()
    if is_asked:
        for name, words in zip(REPORT_WORDS, (title, note, sink, walker), strict=True):
            session.graph.set_option(name, words or "")
        _make_report(session, with_views, slot)


def _make_report(session: Session, with_views: bool, slot: DeltaGenerator) -> None:
    graph = session.graph
    saved = replace(session.workspace(), saved_views=session.deck.views if with_views else ())
    stem = file_stem(graph.option("title", "") or ("views" if with_views else graph.document.name))
    result = scenes.already_solved(graph)
    _make(session, "report", f"{stem}-report.html", partial(report_of, saved, graph.study, result), slot)


def _make(session: Session, what: str, name: str, work: Callable[[], str], slot: DeltaGenerator) -> None:
    try:
        page = watched(session, work, slot, delay=0)
    except SinkoptError as error:
        with slot:
            text(f"The {what} could not be made. {error}", "refusal")
        return
    session.screen.offer_file(name, page)
    st.toast(f"The {what} is in your downloads. It is one file of {len(page) / 1e6:.1f} MB, and opens offline.")
    st.rerun()
