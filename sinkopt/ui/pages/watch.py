"""Watch: how does the method get from starters to its answer?"""

from functools import partial

from sinkopt.figures.scenes.types import Drawing, WatchScene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.method.results.optimality import known_optima
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages.walkers import game
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, solved
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session


def draw(session: Session) -> FollowUp:
    result = solved(session)
    notices = session.graph.study.notices(*result.notices)

    def build(picture: Drawing) -> WatchScene:
        return Watch(result, known_optima(result)).scene(picture, notices)

    stage(
        session,
        "watch",
        cached_scene(session, ("watch", session.graph.settings, result.notices), build),
        answer=lambda _: session.screen.head_for("answer"),
        guess=lambda _: game.enter(session),
    )
    return partial(prove_or_check, session, result)


PAGE = Page("Watch", "play_circle", draw)
