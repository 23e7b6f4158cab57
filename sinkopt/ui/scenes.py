"""What every page builds on: results, and scenes as JSON, cached for the visitor's graph and settings."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.types import Drawing, PlainScene
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import tidied
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.best import best_known
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import Closing
from sinkopt.method.searches import SEARCHES
from sinkopt.progress import Stop, relaying
from sinkopt.saved.options import OUR_LAYOUT, REPORT_WORDS
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.ui.state.graph_state import GraphState
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached

RecordShown = Callable[[GraphState], Hashable]
"""How much of the record a page shows. Its scene is built again, and the page redrawn, only when that changes."""


def proofs_shown(graph: GraphState) -> Hashable:
    """Only which sizes are proved."""
    return tuple(sorted(size for size, found in _record(graph).items() if found.proved))


def costs_shown(graph: GraphState) -> Hashable:
    """Also the best F at each size."""
    return proofs_shown(graph), *(found.cost for found in _record(graph).values())


def verdict_shown(graph: GraphState) -> Hashable:
    """Which sizes are proved, and the best F and the bound at K."""
    found = _record(graph).get(graph.settings.size)
    return proofs_shown(graph), found and _standing(found)


def bounds_shown(graph: GraphState) -> Hashable:
    """The best F and the bound at every size."""
    return tuple((size, _standing(found)) for size, found in _record(graph).items())


def _standing(found: Optimum) -> Hashable:
    return found.cost, found.lower_bound, found.checked, found.claim


def _record(graph: GraphState) -> dict[int, Optimum]:
    return graph.study.findings.records.up_to(graph.settings.size)


def result_key(graph: GraphState, **changes: Any) -> tuple[Hashable, Settings]:
    settings = replace(graph.settings, **changes)
    return ("result", settings), settings


def solved(session: Session, **changes: Any) -> Result:
    """The result for the visitor's settings with these `changes`, after a brief check.

    A proof that the visitor has stopped gives what it had.
    """
    study = session.graph.study
    key, settings = result_key(session.graph, **changes)
    is_stopped = session.graph.proof == "stopped"
    if (best := session.graph.saved_best) and best.question == study.digest:
        cached(session, best, lambda: study.take_saved(best))

    def stop_proofs(phase: str, fraction: float | None) -> tuple[str, float | None]:
        if is_stopped and isinstance(phase, Closing):
            raise Stop
        return phase, fraction

    def work() -> Result:
        with relaying(stop_proofs):
            result = study.solve(settings)
        find_optima(result, briefly=True)
        return result

    return cached(session, key, work)


def already_solved(graph: GraphState) -> Result | None:
    key, _ = result_key(graph)
    return graph.cache[key] if key in graph.cache and isinstance(graph.cache[key], Result) else None


def searched(session: Session) -> Result:
    """For a page that shows the best set known. If the chosen search is refused for its ν or C, greedy stands in."""
    try:
        return solved(session)
    except SinkoptError:
        if session.graph.is_stopped:
            raise
        return solved(session, method="greedy", nu=None, c=None, cover=None)


def baseline(session: Session) -> Result:
    """Classic greedy, which raises whatever is wrong with the graph. A chosen search that proves runs too."""
    if SEARCHES[session.graph.settings.method].proves:
        solved(session)
    return solved(session, method="greedy")


def cached_scene(
    session: Session,
    key: Hashable,
    build: Callable[[Drawing], Mapping[str, object]],
    shown: RecordShown = verdict_shown,
    version: Hashable = None,
) -> str:
    """The scene that `build` makes around the graph's drawing, as JSON.

    `build` runs in a worker thread, so it must use nothing of the session that a control can change. The `key` holds
    all that it takes from the settings. Another `version`, or a change in what is `shown`, replaces the scene.
    """
    graph = session.graph
    picture = _drawing(session)
    version = shown(graph), version
    key = key, graph.revision, graph.option(OUR_LAYOUT, False), session.screen.presenting

    def work() -> tuple[Hashable, str]:
        return version, to_json(build(picture))

    if cached(session, key, work)[0] != version:
        graph.cache.drop(key)
    return cached(session, key, work)[1]


def plain_graph(session: Session, sinks: Sequence[int] = ()) -> str:
    """The graph alone, for where there is nothing else to show. It never refuses."""
    return to_json(PlainScene(graph=_drawing(session), sinks=sinks, notices=session.graph.study.notices()))


def as_a_view(session: Session) -> Workspace:
    """What is on show, without a report's words. Of sets that tie for the best, it has the one that Answer shows."""
    saved = session.workspace()
    if saved.best and (result := already_solved(session.graph)):
        saved = replace(saved, best=replace(saved.best, sinks=tuple(map(str, best_known(result).sinks))))
    return replace(saved, options={name: value for name, value in saved.options.items() if name not in REPORT_WORDS})


def as_drawn(session: Session) -> Document:
    """The graph at the positions that the visitor has chosen: its own, or those of our layout."""
    document = session.graph.document
    if not session.graph.option(OUR_LAYOUT, False):
        return document
    key = "layout", session.graph.revision
    return replace(document, positions=cached(session, key, lambda: tidied(document).positions, stoppable=False))


def _drawing(session: Session) -> Drawing:
    """It needs no walk and cannot be stopped, so that even a refusal has a picture."""
    document = as_drawn(session)
    settings = session.graph.settings
    return cached(
        session,
        ("drawing", session.graph.revision, session.graph.option(OUR_LAYOUT, False)),
        lambda: drawing(document, settings.directed, settings.weighted, settings.scenario()),
        stoppable=False,
    )
