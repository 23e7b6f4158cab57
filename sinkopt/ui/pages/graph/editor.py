"""The server's half of the drawing canvas: it answers with the best sinks. Edits arrive through the keeper."""

from functools import partial
from typing import Any

import streamlit as st

from sinkopt.errors import Fix, SinkoptError
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.types import EditorAnswer, EditorScene
from sinkopt.figures.scenes.watch import headline
from sinkopt.figures.style import whole_set_text
from sinkopt.graphs import components
from sinkopt.graphs.layout import tidied
from sinkopt.method.bounds.optimum import is_optimal
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.saved.workspace import Workspace, graph_data
from sinkopt.ui import scenes
from sinkopt.ui.controls import text
from sinkopt.ui.page import FollowUp
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import watched

MOST_NODES = 2000
MOST_ARCS = 8000


def editor(session: Session) -> FollowUp | None:
    document = session.graph.document
    settings = session.graph.settings
    result, verdict, fixes = _verdict(session)
    follow_up = None if result is None else partial(prove_or_check, session, result)
    if len(document.nodes) > MOST_NODES or len(document.arcs) > MOST_ARCS:
        _too_large(session, verdict, fixes)
        return follow_up

    def take_fix(sent: dict[str, Any]) -> None:
        if sent.get("index") in range(len(fixes)):
            session.apply(fixes[int(sent["index"])].changes)

    scene: EditorScene = {
        "id": session.graph.id,
        "stamp": session.graph.stamp,
        "graph": graph_data(document),
        "state": Workspace(document, settings).state(),
        "directed": settings.directed,
        "loops": document.keeps_loops(settings.directed, settings.weighted),
        "mostNodes": MOST_NODES,
        "mostArcs": MOST_ARCS,
        "fixes": [fix.label for fix in fixes],
        **verdict,
    }
    stage(session, "editor", to_json(scene), fix=take_fix, tidy=lambda _: session.edit(tidied(session.graph.document)))
    return follow_up


def _verdict(session: Session) -> tuple[Result | None, EditorAnswer, tuple[Fix, ...]]:
    """A graph that is still being drawn gets a hint, not a refusal."""
    document = session.graph.document
    settings = session.graph.settings
    study = session.graph.study
    verdict: EditorAnswer = {"sinks": [], "optimal": False, "headline": [], "status": "", "notices": study.notices()}
    if len(document.nodes) < 2:
        return None, {**verdict, "status": "Add two nodes and join them, and the best sinks will appear."}, ()
    try:
        result = scenes.solved(session)
    except SinkoptError as error:
        split = any("largest" in fix.changes for fix in error.fixes) or not document.arcs
        pieces = components.describe(document, settings.directed) if split else None
        hint = "Sinks appear once every node can reach every other."
        return None, {**verdict, "status": f"{hint} {pieces}" if pieces else str(error)}, error.fixes[:2]
    optima = known_optima(result)
    verdict = {
        "sinks": result.sinks,
        "optimal": is_optimal(optima, result.objective, result.size, result.cost),
        "headline": headline(result, optima)[:2],
        "status": f"Sinks {whole_set_text(result.sinks, 'are the {:,} squares', 36)}",
        "notices": study.notices(*result.notices),
    }
    return result, verdict, ()


def _too_large(session: Session, verdict: EditorAnswer, fixes: tuple[Fix, ...]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        text(
            f"{verdict['status'].rstrip('.')}. The canvas edits graphs "
            f"of up to {MOST_NODES:,} nodes and {MOST_ARCS:,} edges."
        )
        for fix in fixes:
            st.button(fix.label, on_click=session.apply, args=(fix.changes,))
        if st.button("Tidy", help="Lay the graph out afresh."):
            document = session.graph.document
            session.edit(watched(session, lambda: tidied(document)))
            st.rerun()
    index = session.graph.study.findings.objective.chain.index if verdict["sinks"] else {}
    with st.container(key="fallback"):
        stage(session, "plain", scenes.plain_graph(session, sinks=[index[name] for name in verdict["sinks"]]))
