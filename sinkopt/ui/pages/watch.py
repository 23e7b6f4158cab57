"""Watch: how does the method get from starters to its answer?"""

from functools import partial

from sinkopt.figures.scenes.drawing import columns
from sinkopt.figures.scenes.types import Drawing, WatchScene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.ui import what_if
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.walkers import game
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, solved
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached


def draw(session: Session) -> FollowUp:
    result = solved(session)
    stage(
        session,
        "watch",
        _scene(session, result),
        prove=lambda _: session.graph.ask_for_proof(),
        guess=lambda _: game.enter(session),
        **what_if.listeners(session),
    )
    return partial(prove_or_check, session, result)


def _scene(session: Session, result: Result) -> str:
    study = session.graph.study
    settings = session.graph.settings
    notices = study.notices(*result.notices)
    unmarked = cached(session, ("unmarked", settings), lambda: study.unmarked(settings)) if study.is_marked else None

    def build(picture: Drawing) -> WatchScene:
        return Watch(result, known_optima(result)).scene(picture, notices, columns(study.document, picture), unmarked)

    return cached_scene(session, ("watch", settings, result.notices), build)


PAGE = Page("Watch", "play_circle", draw)
