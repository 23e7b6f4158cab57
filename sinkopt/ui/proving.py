"""What the app does about the optimum once the picture is up: the optimality check unasked, or a proof on request."""

from collections.abc import Callable

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.gap import gap_panel
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import wording
from sinkopt.method.searches import proving_search
from sinkopt.ui.scenes import RecordShown, result_key, verdict_shown
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import let_the_picture_be_drawn, watched


def prove_or_check(session: Session, result: Result, shown: RecordShown = verdict_shown) -> bool:
    """The usual follow-up of a page that shows `result`. Returns whether what is `shown` of the record has changed.

    The check does the same work however busy the server is, so others can delay a verdict but never change it.
    If it leaves a saved claim open, the proof is repeated too.
    """
    graph = session.graph
    if not result.size or graph.shows_proof:
        return False
    if graph.proof == "asked":
        _prove(session, result)
        return True
    records = result.findings.records
    work = result.objective.work.check
    study = graph.study
    if records.needs_check(result.size, work):
        let_the_picture_be_drawn(session, 0.25)
        if add_to_record(session, lambda: records.check(result.ranking, result.size, work, result.greedy_path), shown):
            return True
    if graph.proof is None and study.needs_confirming(result.size):
        return add_to_record(session, lambda: study.confirm(result), shown)
    return False


def add_to_record(session: Session, work: Callable[[], object], shown: RecordShown, delay: float = 2) -> bool:
    """Do work that nobody asked for, after others' pictures. Returns whether what is `shown` has changed."""
    before = shown(session.graph)
    watched(session, work, delay=delay, optional=True)
    return shown(session.graph) != before


def proof_outcome(session: Session) -> None:
    """How the last proof ended. A dialog stops one."""
    graph = session.graph
    if graph.proof == "asked" and session.screen.awaits_dialog:
        graph.end_proof(stopped=True)
    size = graph.settings.size
    known = graph.study.findings.records.up_to(size).get(size) if graph.shows_proof else None
    if known is None or not known.history:
        st.empty()  # as for a complaint
        return
    objective = graph.study.findings.objective
    can_rise = objective.has_relaxations(known.cost)
    panel = gap_panel(known.history, running=False, can_rise=can_rise, words=wording(objective))
    with st.container(key="outcome", horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(panel, unsafe_allow_html=True, width="stretch")
        st.button("Close", on_click=graph.hide_proof)


def _prove(session: Session, result: Result) -> None:
    """With the C and the cover that gave the `result`, since the visitor's own may have been refused."""
    graph = session.graph
    study = graph.study
    key, settings = result_key(graph, method=proving_search().name, c=result.request.c, cover=result.request.cover)
    graph.cache.drop(key)
    try:
        graph.cache[key] = watched(session, lambda: study.solve(settings), delay=0, optional=True)
    except SinkoptError as error:
        session.screen.complain(str(error))
    graph.end_proof()
