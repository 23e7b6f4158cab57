"""The Share dialog: a link, a workspace file, a report, the results and the Python that gives them."""

import json
import re
from functools import partial
from urllib.parse import urljoin

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_html
from sinkopt.graphs import writing
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.optimality import Optimality, check_optimality
from sinkopt.method.results.result import Result
from sinkopt.method.searches import proving_search
from sinkopt.method.ties import beats
from sinkopt.saved import export
from sinkopt.saved.workspace import Workspace
from sinkopt.ui import scenes
from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched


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
    with python:
        try:
            st.code(export.snippet(session.graph.document, session.graph.settings), wrap_lines=True)
        except SinkoptError as error:
            text(str(error), "refusal")
        if export.needs_file(session.graph.document):
            st.download_button(
                f"Download {export.SNIPPET_FILE}",
                lambda: writing.graphml(saved.document, saved.settings.directed),
                export.SNIPPET_FILE,
                on_click="ignore",
                help="The file that these lines read.",
            )
    with report:
        try:
            _results(session, stem)
        except SinkoptError as error:
            text(f"There is no result to share yet. {error}", "refusal")


def _tell_of_a_better_set(result: Result, optimality: Optimality) -> None:
    best = optimality.best_cost
    if beats(best, result.cost):
        ours, better = (number(cost, telling_digits([best, result.cost])) for cost in (result.cost, best))
        st.markdown(
            f"These files give **this search's answer**, F = {ours}. A set with F = {better} is known: "
            f"to share the best set, choose “{proving_search().label}” under Search."
        )


def _report(session: Session, result: Result, stem: str) -> None:
    """A report that cannot be made leaves the other downloads in place."""
    saved = session.workspace()
    study = session.graph.study
    holds = "the player, the lattice, the comparison and the guarantees" if result.size else "the graph and its sinks"
    st.caption(f"The report is one HTML file with {holds}. It opens offline.")
    slot = st.empty()
    if not slot.button("Make the report", type="primary"):
        return
    options = scenes.lattice_options(session.graph)
    make = partial(report_html, study, saved.document, saved.settings, options, saved.views, saved.page, result)
    try:
        page = watched(session, make, slot)
    except SinkoptError as error:
        text(f"The report could not be made. {error}", "refusal")
        return
    slot.download_button(
        "Download the report", page, f"{stem}-report.html", "text/html", on_click="ignore", type="primary"
    )


def _results(session: Session, stem: str) -> None:
    result = scenes.solved(session)
    study = session.graph.study
    saved = session.workspace()
    optimality = watched(session, lambda: check_optimality(result), st.empty())
    data = export.result_data(result, optimality, study.notices(*optimality.notices))
    _tell_of_a_better_set(result, optimality)
    _report(session, result, stem)
    with st.container(horizontal=True):
        st.download_button(
            "Results as CSV",
            lambda: export.result_csv(result, saved.document),
            f"{stem}-sinks.csv",
            "text/csv",
            on_click="ignore",
            help="A row for each node: its hitting time, its likeliest sink, its share and its attributes.",
        )
        st.download_button(
            "Results as GraphML",
            lambda: export.result_graphml(result, saved.document),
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
    st.caption("For slides, point at a figure: SVG and PNG buttons appear in its corner.")
