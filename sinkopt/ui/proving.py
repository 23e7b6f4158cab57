"""What the app does about the optimum once the picture is up: a look unasked, or a proof on request."""

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.gap import gap_panel
from sinkopt.method.comparison import curve_sizes, seek_curve_bounds
from sinkopt.method.result import Result
from sinkopt.method.searches import SEARCHES
from sinkopt.ui import scenes
from sinkopt.ui.session import Session
from sinkopt.ui.turns import others_are_active
from sinkopt.ui.work import watched

_SHARE_IN_A_CROWD = 0.25


def prove_more(session: Session) -> bool:
    """Returns whether the page must be drawn again."""
    results = (kept for kept in session.cache.values() if isinstance(kept, Result) and kept.k == session.settings.k)
    result = next(results, None)
    if result is None or session.stopped:
        return False
    if session.proof == "asked":
        _prove(session)
        return True
    if not session.shows_proof and _look(session, result):
        return True
    if session.shows_proof and (history := result.findings.known(result.size).history):
        box = st.session_state["progress slot"].container(horizontal=True, vertical_alignment="center")
        box.markdown(gap_panel(history, running=False), unsafe_allow_html=True, width="stretch")
        box.button("Close", on_click=setattr, args=(session, "shows_proof", False))
    return False


def _prove(session: Session) -> None:
    prover = next(search.name for search in SEARCHES.values() if search.proves)
    study, (key, settings) = session.study, scenes.result_key(session, method=prover)
    session.cache.drop(key)
    try:
        session.cache[key] = watched(session, lambda: study.solve(settings), delay=0, optional=True)
    except SinkoptError as error:
        session.complaint = str(error)
    session.proof, session.shows_proof = None, True


def _look(session: Session, result: Result) -> bool:
    """A shorter one while other visitors are waiting for their own pictures. Compare's band then stays short too."""
    findings, request, is_crowded = result.findings, session.settings.request(), others_are_active(session.token, 3)
    work = findings.look_work * (_SHARE_IN_A_CROWD if is_crowded else 1)
    smaller = curve_sizes(findings.objective, result.size) if session.page == "compare" and not is_crowded else []
    before = scenes.knowledge(session)
    if findings.worth_trying(result.size, work):
        watched(
            session,
            lambda: findings.optimum(result.ranking, result.size, work, result.greedy_path),
            delay=2,
            optional=True,
        )
    elif any(findings.worth_trying(size, findings.look_work / 2) for size in smaller):
        watched(session, lambda: seek_curve_bounds(findings, request), delay=5, optional=True)
    else:
        return False
    return scenes.knowledge(session) != before or _look(session, result)
