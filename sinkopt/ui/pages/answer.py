"""Answer: which nodes should I choose, and how safe is that?"""

from functools import partial
from typing import Any

from sinkopt.errors import name_some
from sinkopt.figures.scenes.answer import alternatives, answer_scene, assessed
from sinkopt.figures.scenes.answer_types import AnswerScene, AssessedSet
from sinkopt.figures.scenes.drawing import columns
from sinkopt.figures.scenes.saved_sets import of_one_graph, saved_alternatives
from sinkopt.figures.scenes.types import Drawing
from sinkopt.graphs.layout import has_own_positions
from sinkopt.method.results.best import best_members
from sinkopt.method.results.result import Result
from sinkopt.saved.options import OUR_LAYOUT
from sinkopt.ui import own_set, what_if
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, searched
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached
from sinkopt.walk.chain import Members


def draw(session: Session) -> FollowUp:
    result = searched(session)
    stage(
        session,
        "answer",
        _scene(session, result),
        prove=lambda _: session.graph.ask_for_proof(),
        choice=partial(own_set.take_choice, session),
        layout=partial(_take_layout, session),
        **what_if.listeners(session),
    )
    return partial(prove_or_check, session, result)


def _scene(session: Session, result: Result) -> str:
    graph = session.graph
    study = graph.study
    settings = graph.settings
    document = graph.document
    # The other sets go into the record first, since one of them may be the best.
    others = cached(session, ("alternatives", settings.k), lambda: alternatives(result, study.unmarked(settings)))
    views = of_one_graph(session.deck.views, document)
    of_views = tuple(session.deck.stamps.items()) if views else ()
    if views:
        others = others + cached(session, ("saved sets", of_views), lambda: saved_alternatives(study, views))
    mine = own_set.recorded(session)
    own = _assessed(session, mine) if mine or settings.keep else None
    best = best_members(result)
    answer = _assessed(session, best)
    notices = study.notices(*result.notices)
    barred = tuple(name for name in own_set.names(session) if name in settings.forbid)
    is_ours = graph.option(OUR_LAYOUT, False)
    has_choice = cached(session, ("has positions", graph.revision), lambda: has_own_positions(document))

    def build(picture: Drawing) -> AnswerScene:
        scene = answer_scene(result, (answer, own), others, picture, notices, columns(document, picture))
        if barred:
            scene["leftOut"] = f"Your set is without the forbidden {name_some(barred)}."
        if has_choice or is_ours:
            scene["layout"] = "ours" if is_ours else "file"
        return scene

    return cached_scene(session, ("answer", settings, result.notices), build, version=(mine, barred, best, of_views))


def _assessed(session: Session, members: Members) -> AssessedSet:
    objective = session.graph.study.findings.objective
    return cached(session, ("assessed", members), lambda: assessed(objective, members))


def _take_layout(session: Session, sent: dict[str, Any]) -> None:
    session.graph.set_option(OUR_LAYOUT, sent.get("ours") is True)


PAGE = Page("Answer", "where_to_vote", draw, settings=lambda _: ())
