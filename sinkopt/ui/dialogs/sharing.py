"""The Share dialog: a link, a workspace file, a report, the results and the Python that gives them."""

import json
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.errors import SinkoptError, count
from sinkopt.graphs import writing
from sinkopt.method.results.best import best_known
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.result import Result
from sinkopt.saved import export
from sinkopt.ui import own_set, scenes
from sinkopt.ui.controls import bound, text
from sinkopt.ui.dialogs.links import show_link
from sinkopt.ui.dialogs.reporting import file_stem, report_form
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

_WANTS_BEST = "shares the best set"


@st.dialog("Share", width="medium")
def share_dialog(session: Session) -> None:
    stem = file_stem(session.graph.document.name)
    views = session.deck.views
    words = f"Put my {count(len(views), 'saved view')} in the workspace file and the report"
    with_views = bool(views) and st.checkbox(words, value=True)
    saved = replace(session.workspace(), saved_views=views if with_views else ())
    link, report, results, python = st.tabs(["Link and workspace", "Report", "Results", "Python"])
    with link:
        show_link(session, saved, "the graph, the settings, the best set known, the page and the step")
        st.download_button(
            "Workspace file",
            saved.file,
            f"{stem}.sinkopt.json",
            "application/json",
            on_click="ignore",
            help="The same state as a file, for Open.",
        )
    with report:
        holds = "the saved views, as slides" if with_views else "the answer, the method, the lattice and the comparison"
        st.caption(f"One HTML file with {holds}. It opens offline, and its reader can try other sinks.")
        report_form(session, with_views)
    try:
        result = _chosen(session, results.container(), python.container())
    except SinkoptError as error:
        result = None
        with results:
            text(f"There is no result to share yet. {error}", "refusal")
    with python:
        _python(session, result)
    if result:
        with results:
            _results(session, result, stem)


def _chosen(session: Session, *places: DeltaGenerator) -> Result:
    """The best set known, unless the visitor asks for the search's own answer. Each of the `places` has the choice."""
    result = scenes.searched(session)
    watched(session, lambda: check_optimality(result), places[0].empty())
    best = best_known(result)
    if best is result:
        return result
    digits = telling_digits([best.cost, result.cost])
    labels = {
        True: f"The best set known, F = {number(best.cost, digits)}",
        False: f"{result.search.title}'s answer, F = {number(result.cost, digits)}",
    }
    wants_best = st.session_state.get(_WANTS_BEST, True)
    for at, place in enumerate(places):
        choice = bound(f"shared-{at}", wants_best, partial(st.session_state.__setitem__, _WANTS_BEST), list(labels))
        place.radio("Share", format_func=labels.__getitem__, horizontal=True, label_visibility="collapsed", **choice)
    return best if wants_best else result


def _python(session: Session, result: Result | None) -> None:
    document = session.graph.document
    settings = session.graph.settings
    try:
        st.code(export.snippet_for(document, settings, result), wrap_lines=True)
    except SinkoptError as error:
        text(str(error), "refusal")
    if export.needs_file(document):
        st.download_button(
            f"Download {export.SNIPPET_FILE}",
            lambda: writing.graphml(document, settings.directed),
            export.SNIPPET_FILE,
            on_click="ignore",
            help="The file that these lines read.",
        )


def _results(session: Session, result: Result, stem: str) -> None:
    document = scenes.as_drawn(session)
    optimality = check_optimality(result)
    data = export.result_data(result, optimality, session.graph.study.notices(*optimality.notices))
    with st.container(horizontal=True):
        st.download_button(
            "Results as CSV",
            lambda: export.result_csv(result, document),
            f"{stem}-sinks.csv",
            "text/csv",
            on_click="ignore",
            help="A row for each node: its hitting time, its likeliest sink, its share and its attributes.",
        )
        st.download_button(
            "Results as GraphML",
            lambda: export.result_graphml(result, document),
            f"{stem}-sinks.graphml",
            "application/xml",
            on_click="ignore",
            help="The graph as it is drawn, with the same columns, for Gephi.",
        )
        st.download_button(
            "Results as JSON",
            lambda: json.dumps(data, indent=1),
            f"{stem}-sinks.json",
            "application/json",
            on_click="ignore",
            help="The sinks, F, the settings and each step.",
        )
        st.download_button(
            "Links as CSV",
            lambda: export.links_csv(result.assess()),
            f"{stem}-links.csv",
            "text/csv",
            on_click="ignore",
            help="A row for each link: F after its loss, and how many nodes that cuts off.",
        )
    study = session.graph.study
    if own_set.members(session) or (result.kept and result.size):
        names = own_set.names(session)
        st.download_button(
            "Your set's links as CSV",
            lambda: export.links_csv(study.assess_own(names)),
            f"{stem}-links-of-your-set.csv",
            "text/csv",
            on_click="ignore",
            help="The same for your own set. The other files are for the answer.",
        )
    st.caption("For slides, point at a figure: SVG and PNG buttons appear in its corner.")
