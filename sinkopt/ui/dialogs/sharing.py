"""The Share dialog: a link, a workspace file, a report, the results and the Python that gives them."""

import json
import re
from functools import partial
from urllib.parse import urljoin

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_html
from sinkopt.graphs import writing
from sinkopt.method.results.best import BEST_KNOWN, best_known
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.result import Result
from sinkopt.saved import export
from sinkopt.saved.workspace import Workspace
from sinkopt.ui import own_set, scenes
from sinkopt.ui.controls import bound, text
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched
from sinkopt.walk.chain import Labels

_WANTS_BEST = "shares the best set"


def file_stem(session: Session) -> str:
    return re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,8}$", "", session.graph.document.name)).strip("-")[:60] or "graph"


def show_link(session: Session, saved: Workspace, holds: str) -> None:
    try:
        address = (st.context.url or "").rstrip("/")
        home = urljoin(address, ".") if address.endswith(f"/{session.screen.page}") else f"{address}/"
        made = saved.link(home)
    except SinkoptError as error:
        text(str(error), "refusal")
        return
    st.code(made, language=None)
    if made.notice:
        text(made.notice, "refusal")
    st.caption(
        f"The link holds {holds}; nothing is stored on the server. It opens for anyone who can reach this address. "
        "Others can put their own sinkopt's address before the #."
    )


@st.dialog("Share", width="medium")
def share_dialog(session: Session) -> None:
    saved = session.workspace()
    stem = file_stem(session)
    link, report, python = st.tabs(["Link and workspace", "Report and results", "Python"])
    with link:
        show_link(session, saved, "the graph, settings, page and step")
        st.download_button(
            "Workspace file",
            saved.file,
            f"{stem}.sinkopt.json",
            "application/json",
            on_click="ignore",
            help="The same state as a file, for Open.",
        )
    try:
        result = _chosen(session, report.container(), python.container())
    except SinkoptError as error:
        result = None
        with report:
            text(f"There is no result to share yet. {error}", "refusal")
    with python:
        _python(session, result.sinks if result and result.method == BEST_KNOWN else None)
    if result:
        with report:
            _report(session, result, stem)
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


def _python(session: Session, sinks: Labels | None) -> None:
    document = session.graph.document
    settings = session.graph.settings
    try:
        st.code(export.snippet(document, settings, sinks), wrap_lines=True)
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


def _report(session: Session, result: Result, stem: str) -> None:
    """A report that cannot be made leaves the other downloads in place."""
    saved = session.workspace()
    study = session.graph.study
    holds = "the answer, the player, the lattice and the comparison" if result.size else "the graph and its sinks"
    st.caption(f"The report is one HTML file with {holds}. It opens offline.")
    slot = st.empty()
    if not slot.button("Make the report", type="primary"):
        return
    options = scenes.lattice_options(session.graph)
    # Answer is the page that shows the best set.
    first = "answer" if result.method == BEST_KNOWN and saved.page not in ("lattice", "compare") else saved.page
    arguments = study, scenes.as_drawn(session), saved.settings, options, saved.views, first
    try:
        make = partial(report_html, *arguments, scenes.solved(session), own_set.names(session))
        page = watched(session, make, slot)
    except SinkoptError as error:
        text(f"The report could not be made. {error}", "refusal")
        return
    slot.download_button(
        "Download the report", page, f"{stem}-report.html", "text/html", on_click="ignore", type="primary"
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
