"""The scenes that the pages show, as JSON, cached for the visitor's graph and settings."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.charts.lattice_room import room_for
from sinkopt.figures.page import to_json
from sinkopt.figures.scenes.challenge import BEST_FOUND, GREEDY, METHOD, OPTIMUM, ChallengeScene, challenge_scene
from sinkopt.figures.scenes.consensus import consensus_scene
from sinkopt.figures.scenes.drawing import columns, drawing
from sinkopt.figures.scenes.lattice import ITS_OWN_SEARCH, lattice_scene
from sinkopt.figures.scenes.lattice_types import LatticeScene
from sinkopt.figures.scenes.types import Drawing, PlainScene, WalkersScene, WatchScene
from sinkopt.figures.scenes.walkers import walkers_scene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.method.comparing.shortcuts import SHORTCUTS
from sinkopt.method.results.optimality import find_optima, known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import Closing
from sinkopt.method.searches import SEARCHES
from sinkopt.method.starters.lattice import FROM_ALL, WITH_GREEDOID, LatticeOptions
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.progress import Stop, relaying
from sinkopt.settings import Settings
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached
from sinkopt.walk.chain import Members

GAME = "Beat the algorithm"
LEADERS = ("The answer", "Classic greedy", "Your own", "One sink only", *SHORTCUTS)


def result_key(session: Session, **changes: Any) -> tuple[Hashable, Settings]:
    settings = replace(session.settings, **changes)
    return ("result", settings), settings


def solved(session: Session, **changes: Any) -> Result:
    """After a brief check. A proof that the visitor has stopped gives what it had."""
    study = session.study
    key, settings = result_key(session, **changes)
    is_stopped = session.proof == "stopped"

    def stop_proofs(stage: str, fraction: float | None) -> tuple[str, float | None]:
        if is_stopped and isinstance(stage, Closing):
            raise Stop
        return stage, fraction

    def work() -> Result:
        with relaying(stop_proofs):
            result = study.solve(settings)
        find_optima(result, briefly=True)
        return result

    return cached(session, key, work)


def knowledge(session: Session) -> Hashable:
    """What the page shows of the record. Most show only which sizes are proved, and are not redrawn for less."""
    size = session.settings.size
    known = session.study.findings.records.up_to(size)
    proved = tuple(sorted(size for size, found in known.items() if found.proved))
    is_game = session.page == "walkers" and session.options.get("view") == GAME
    if session.page == "lattice" or is_game:  # they follow the best F, but not the bound
        return proved, *(found.cost for found in known.values())
    told = {"watch": [size], "graph": [size], "compare": list(known)}.get(session.page, [])
    return proved, *((known[at].cost, known[at].lower_bound, known[at].checked) for at in told if at in known)


def _drawing(session: Session) -> Drawing:
    """It needs no walk and cannot be stopped, so that even a refusal has a picture."""
    document = session.document
    settings = session.settings
    return cached(
        session,
        ("drawing", session.revision),
        lambda: drawing(document, settings.directed, settings.weighted, settings.scenario()),
        stoppable=False,
    )


def cached_scene(
    session: Session, key: Hashable, build: Callable[[Drawing], Mapping[str, object]], version: Hashable = None
) -> str:
    """`build` runs in a worker thread, so it must use nothing of the session that a control can change.

    The `key` holds all that it takes from the settings. Another `version` replaces the scene under that key.
    """
    graph = _drawing(session)
    known = (knowledge(session), version)
    key = (key, session.revision, session.presenting)

    def work() -> tuple[Hashable, str]:
        return known, to_json(build(graph))

    if cached(session, key, work)[0] != known:
        session.cache.drop(key)
    return cached(session, key, work)[1]


def plain_graph(session: Session, sinks: Sequence[int] = ()) -> str:
    """The graph alone, for where there is nothing else to show. It never refuses."""
    graph = _drawing(session)
    notices = session.study.notices()
    return to_json(PlainScene(graph=graph, sinks=sinks, notices=notices))


def watch(session: Session) -> str:
    result = solved(session)
    study = session.study
    notices = study.notices(*result.notices)
    settings = session.settings
    unmarked = None
    if study.is_marked:
        # In a tuple, since any bare result in the cache is taken for an answer to the question on show.
        (unmarked,) = cached(session, ("unmarked", settings), lambda: (study.unmarked(settings),))

    def build(graph: Drawing) -> WatchScene:
        return Watch(result, known_optima(result)).scene(graph, notices, columns(study.document, graph), unmarked)

    return cached_scene(session, ("watch", settings, result.notices), build)


def lattice_options(session: Session) -> LatticeOptions:
    return LatticeOptions(
        **{option.name: session.option(option.name, bool(option.default)) for option in fields(LatticeOptions)}
    )


def lattice(session: Session, narrow: bool = False) -> str:
    result = solved(session, **WITH_GREEDOID)
    result.require_search("no lattice")
    study = session.study
    options = lattice_options(session)
    notices = study.notices(*result.notices)
    if replace(session.settings, **WITH_GREEDOID) != session.settings:
        notices.insert(0, ITS_OWN_SEARCH)
    from_all = solved(session, **FROM_ALL) if session.settings.starters == "all" else None
    room = room_for(session.presenting, narrow)

    def build(graph: Drawing) -> LatticeScene:
        scene = lattice_scene(result, known_optima(result), graph, options, notices, from_all, room)
        scene["narrow"] = narrow
        return scene

    return cached_scene(session, ("lattice", session.settings, options, room), build)


def walkers(session: Session, leaders: str, seed: int) -> str:
    members = _leaders(session, leaders)
    greedy = solved(session, method="greedy")
    notices = _notices(session, leaders)

    def build(graph: Drawing) -> WalkersScene:
        at_k = {greedy.size: known_optima(greedy)[greedy.size]}
        return walkers_scene(greedy.objective, members, at_k, graph, notices, seed)

    return cached_scene(session, ("walkers", leaders, members, seed, greedy.size, *notices), build)


def consensus(session: Session, *names: str) -> str:
    sets = tuple((name, _leaders(session, name)) for name in names)
    objective = solved(session, method="greedy").objective
    notices = _notices(session, *names)
    return cached_scene(session, (sets, *notices), lambda graph: consensus_scene(objective, sets, graph, notices))


def challenge(session: Session) -> str:
    greedy = baseline(session)
    mine = _mine(session)
    study = session.study
    greedy.require_search("nothing to choose")
    found = {GREEDY: (greedy.members, greedy.cost)}
    said = greedy.notices
    try:
        method = solved(session, method="extension")
        found[METHOD] = (method.members, method.cost)
        said = method.notices
    except SinkoptError:
        if session.stopped:
            raise

    def build(graph: Drawing) -> ChallengeScene:
        known = find_optima(greedy)
        best = known[greedy.size]
        last = min([(best.sets[0], best.cost), *found.values()], key=lambda rival: round(rival[1], 7))
        rivals = {**found, OPTIMUM if best.proved else BEST_FOUND: last}
        return challenge_scene(greedy, known, mine, rivals, graph, study.notices(*said))

    return cached_scene(session, ("challenge", session.settings, mine), build)


def telling_sets(session: Session) -> tuple[str, str]:
    """Defaults worth watching: sinks that are no cover, where every walk is one step; and a set unlike the answer."""
    result = solved(session)
    walked = "The answer" if beats(result.objective.floor(result.size), result.cost) else "One sink only"
    return walked, "Random" if set(result.sinks) == set(result.greedy_sinks) else "Classic greedy"


def baseline(session: Session) -> Result:
    """Classic greedy, which raises whatever is wrong with the graph. A chosen search that proves runs too."""
    if SEARCHES[session.settings.method].proves:
        solved(session)
    return solved(session, method="greedy")


def _notices(session: Session, *leaders: str) -> list[Notice]:
    """What a page that shows these sets of sinks must say."""
    result = solved(session) if "The answer" in leaders else solved(session, method="greedy")
    return session.study.notices(*result.notices)


def _mine(session: Session) -> Members:
    """The visitor's own added nodes, without any that have since been kept or forbidden."""
    greedy = solved(session, method="greedy")
    names: list[str] = session.option("mine", [])
    allowed = set(names).intersection(greedy.chain.named(greedy.objective.candidates))
    return tuple(sorted(greedy.chain.index[name] for name in allowed))[: greedy.size]


def _leaders(session: Session, name: str) -> Members:
    if name == "Your own":
        if not (mine := _mine(session)):
            raise SinkoptError("You have no sinks of your own yet. Choose some under “Beat the algorithm”.")
        return mine
    result = solved(session) if name == "The answer" else solved(session, method="greedy")
    order = cached(session, name, lambda: SHORTCUTS[name](result.objective)) if name in SHORTCUTS else result.members
    return tuple(sorted(order[: 1 if name == "One sink only" else result.size]))
