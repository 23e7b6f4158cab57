"""The scenes that the pages show, as JSON, cached for the visitor's graph and settings."""

import json
from collections.abc import Callable, Hashable
from dataclasses import fields, replace
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.charts.chart import Json
from sinkopt.figures.page import to_json
from sinkopt.figures.scenes.compare import compare_scene, trade_off_scene
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.frames import frame
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.figures.scenes.walkers import challenge_scene, consensus_scene, walkers_scene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.method.bounds.optimum import is_optimal
from sinkopt.method.result import Result
from sinkopt.method.shortcuts import SHORTCUTS
from sinkopt.method.starters.lattice import LatticeOptions
from sinkopt.method.ties import beats
from sinkopt.ui.session import Session
from sinkopt.ui.turns import others_are_active
from sinkopt.ui.work import cached, watched
from sinkopt.walk.chain import Members

LEADERS = ("The answer", "Classic greedy", "Your own", "One sink only", *SHORTCUTS)


def solved(session: Session, **changes: Any) -> Result:
    study, settings = session.study, replace(session.settings, **changes)
    return cached(session, ("result", settings), lambda: study.solve(settings))


def _scene(session: Session, key: Hashable, build: Callable[[Json], Json]) -> str:
    """`build` runs in a worker thread, so it must use nothing of the session that a control can change."""
    document, settings, problem = session.document, session.settings, session.study.problem
    graph = cached(
        session, ("drawing", session.revision), lambda: drawing(document, settings.directed, settings.weighted)
    )
    return cached(session, (key, session.revision, settings, problem.proofs), lambda: to_json(build(graph)))


def prove_more(session: Session) -> bool:
    """Once the picture is up, spend half a second on proving the optimum. Returns whether that told us more.

    It is left out while other visitors are waiting for their own pictures.
    """
    study, settings = session.study, session.settings
    results = (kept for kept in session.cache.values() if isinstance(kept, Result) and kept.k == settings.k)
    result = next(results, None)
    if result is None or not study.problem.worth_trying(result.k):
        return False
    if session.stopped or others_are_active(session.token, 3):
        return False
    before = study.problem.proofs
    found = watched(session, lambda: study.optima(result, patient=True))
    return study.problem.proofs > before and found[result.k].proved


def plain_graph(session: Session, **marks: object) -> str:
    """The graph alone, for where there is nothing else to show. It never refuses."""
    graph = drawing(session.document, session.settings.directed, session.settings.weighted)
    return to_json(
        {"graph": graph, "frames": [frame("", None, (), **marks)], "arrays": [], "notices": session.study.notices()}
    )


def watch(session: Session) -> str:
    result, study = solved(session), session.study
    return _scene(
        session, "watch", lambda graph: Watch(result, study.optima(result)).scene(graph, study.notices(*result.notices))
    )


def lattice_options(session: Session) -> LatticeOptions:
    return LatticeOptions(
        **{option.name: session.option(option.name, bool(option.default)) for option in fields(LatticeOptions)}
    )


def lattice(session: Session) -> str:
    result = solved(session, method="extension", starters="greedoid")
    study, options = session.study, lattice_options(session)
    notices = study.notices(*result.notices)
    if (session.settings.method, session.settings.starters) != ("extension", "greedoid"):
        notices.insert(0, "This page always extends the greedoid's starters.")
    return _scene(session, options, lambda graph: lattice_scene(result, study.optima(result), graph, options, notices))


def compare(session: Session) -> str:
    study, settings = session.study, session.settings
    solved(session, method="exact" if settings.method == "exact" else "greedy")  # raises what is wrong with the graph
    problem, request = study.problem, study.request(settings, method="extension")
    scene = _scene(session, "compare", lambda graph: compare_scene(problem, request, graph, study.notices()))
    if session.views.get("compare", {}).get("tab") != 1:
        return scene
    return _scene(session, "trade-off", lambda graph: json.loads(scene) | trade_off_scene(problem, request))


def walkers(session: Session, leaders: str, seed: int) -> str:
    members, study, greedy = _leaders(session, leaders), session.study, solved(session, method="greedy")
    notices = _notices(session, leaders)

    def build(graph: Json) -> Json:
        return walkers_scene(greedy.chain, members, study.optima(greedy), graph, seed) | notices

    return _scene(session, ("walkers", leaders, members, seed), build)


def consensus(session: Session, *names: str) -> str:
    sets = tuple((name, _leaders(session, name)) for name in names)
    chain = solved(session, method="greedy").chain
    notices = _notices(session, *names)
    return _scene(session, sets, lambda graph: consensus_scene(chain, sets, graph) | notices)


def challenge(session: Session) -> str:
    greedy, mine = solved(session, method="greedy"), _mine(session)
    study, settings = session.study, session.settings
    found, said = {"Greedy": (greedy.members, greedy.cost)}, greedy.notices
    try:
        method = solved(session, method="extension")
        found["The method"], said = (method.members, method.cost), method.notices
    except SinkoptError:
        if session.stopped:
            raise
    if settings.method == "exact":
        solved(session)

    def build(graph: Json) -> Json:
        optima = study.optima(greedy, patient=True)
        best = optima[greedy.k]
        last = min([(best.sets[0], best.cost), *found.values()], key=lambda rival: round(rival[1], 7))
        rivals = {**found, "The optimum" if best.proved else "Best found": last}
        marked = {
            name: (*rival, is_optimal(optima, greedy.chain.size, greedy.k, rival[1])) for name, rival in rivals.items()
        }
        scene = challenge_scene(greedy.chain, greedy.ranking, greedy.k, mine, marked, graph)
        return scene | {"notices": study.notices(*said)}

    return _scene(session, ("challenge", mine), build)


def telling_sets(session: Session) -> tuple[str, str]:
    """Defaults worth watching: sinks that are no cover, where every walk is one step; and a set unlike the answer."""
    result = solved(session)
    walked = "The answer" if beats(result.chain.size - result.k, result.cost) else "One sink only"
    return walked, "Random" if set(result.sinks) == set(result.greedy_sinks) else "Classic greedy"


def _notices(session: Session, *leaders: str) -> Json:
    """What a page that shows these sets of sinks must say."""
    result = solved(session) if "The answer" in leaders else solved(session, method="greedy")
    return {"notices": session.study.notices(*result.notices)}


def _mine(session: Session) -> Members:
    index = solved(session, method="greedy").chain.index
    names: list[str] = session.option("mine", [])
    return tuple(sorted({index[name] for name in names if name in index}))[: session.settings.k]


def _leaders(session: Session, name: str) -> Members:
    if name == "Your own":
        if not (mine := _mine(session)):
            raise SinkoptError("You have no sinks of your own yet. Choose some under “Beat the algorithm”.")
        return mine
    result = solved(session) if name == "The answer" else solved(session, method="greedy")
    order = cached(session, name, lambda: SHORTCUTS[name](result.chain)) if name in SHORTCUTS else result.members
    return tuple(sorted(order[: 1 if name == "One sink only" else result.k]))
