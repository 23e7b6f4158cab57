"""What the app does about the optimum once the picture is up: a look unasked, or a proof on request."""

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.gap import gap_panel
from sinkopt.method.comparing.comparison import check_smaller_sizes, unchecked_sizes
from sinkopt.method.results.result import Result
from sinkopt.method.searches import proving_search
from sinkopt.ui import comparing, scenes
from sinkopt.ui.hosting.turns import others_are_active
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import let_the_picture_be_drawn, watched

_SHARE_IN_A_CROWD = 0.25


def prove_more(session: Session) -> bool:
    """Returns whether the page must be drawn again."""
    results = (kept for kept in session.cache.values() if isinstance(kept, Result) and kept.k == session.settings.k)
    result = next(results, None)
    if result is None or not result.size or session.stopped:
        return False
    if session.proof == "asked":
        _prove(session)
        return True
    if session.page == "compare" and comparing.is_unfinished(session):
        return comparing.go_on(session)
    return not session.shows_proof and _look(session, result)


def proof_outcome(session: Session) -> None:
    """How the last proof ended. A dialog stops one, since nothing would start it again when the dialog closes."""
    if session.proof == "asked" and (session.sharing or st.session_state.get("dialog")):
        session.stop_proof()
    if not session.shows_proof:
        return
    findings = session.study.findings
    known = findings.records.up_to(session.settings.size).get(session.settings.size)
    if known is not None and known.history:
        panel = gap_panel(known.history, running=False, can_rise=findings.objective.has_energy(known.cost))
        with st.container(key="outcome", horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(panel, unsafe_allow_html=True, width="stretch")
            st.button("Close", on_click=setattr, args=(session, "shows_proof", False))


def _prove(session: Session) -> None:
    study = session.study
    key, settings = scenes.result_key(session, method=proving_search().name)
    session.cache.drop(key)
    try:
        session.cache[key] = watched(session, lambda: study.solve(settings), delay=0, optional=True)
    except SinkoptError as error:
        session.complaint = str(error)
    session.proof = None
    session.shows_proof = True


def _look(session: Session, result: Result) -> bool:
    """A shorter one while other visitors are waiting for their own pictures. Compare's band then stays short too."""
    findings = result.findings
    request = session.settings.request()
    is_crowded = others_are_active(session.token)
    work = findings.objective.work.check * (_SHARE_IN_A_CROWD if is_crowded else 1)
    before = scenes.knowledge(session)
    if findings.records.needs_check(result.size, work):
        let_the_picture_be_drawn(session, 0.25)
        watched(
            session,
            lambda: findings.records.check(result.ranking, result.size, work, result.greedy_path),
            delay=2,
            optional=True,
        )
    elif session.page == "compare" and not is_crowded and unchecked_sizes(findings, request):
        watched(session, lambda: check_smaller_sizes(findings, request), delay=5, optional=True)
    else:
        return False
    return scenes.knowledge(session) != before or _look(session, result)
