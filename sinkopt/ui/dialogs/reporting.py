"""Making the files that open without Python: the report, a deck and the lesson. The browser then downloads them."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_of
from sinkopt.figures.report.lesson import lesson_html
from sinkopt.figures.scenes.saved_sets import of_one_graph
from sinkopt.saved.options import REPORT_WORDS, TERMS
from sinkopt.saved.workspace import SavedView
from sinkopt.ui import scenes
from sinkopt.ui.controls import bound, text
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_MOST_TYPED = 5000  # well past what a report takes, which it says, since a field ignores a longer paste in silence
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
    graph = session.graph

    def field(name: str) -> dict[str, Any]:
        return {**bound(name, graph.option(name, ""), partial(graph.set_option, name)), "max_chars": _MOST_TYPED}

    title, note, sink, walker = map(field, REPORT_WORDS)
    st.text_input("Title", placeholder="The graph's name", **title)
    st.text_area("Note", height=68, placeholder="What the reader should know first", **note)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Your word for a sink", help=_WORD_HELP, placeholder="sink", **sink)
        st.text_input("Your word for a walker", placeholder="walker", **walker)
        is_asked = st.button("Make the report", type="primary")
    if is_asked:
        _make_report(session, with_views, st.empty())


def _make_report(session: Session, with_views: bool, slot: DeltaGenerator) -> None:
    graph = session.graph
    views = tuple(_with_its_terms(session, view) for view in session.deck.views) if with_views else ()
    saved = replace(session.workspace(), saved_views=views)
    stem = file_stem(graph.option("title", "") or ("views" if with_views else graph.document.name))
    result = scenes.already_solved(graph)
    _make(session, "report", f"{stem}-report.html", partial(report_of, saved, graph.study, result), slot)


def _with_its_terms(session: Session, view: SavedView) -> SavedView:
    """Those that the visitor has given for its graph."""
    for graph in session.graph, *session.graphs, *session.graphs.unedited():
        terms = {name: graph.option(name, "") for name in TERMS}
        if any(terms.values()) and of_one_graph([view], graph.document):
            return view.with_options(terms)
    return view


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
