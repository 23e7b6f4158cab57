"""Learn: what is all this? The page remembers the lesson's part, and opens a part's example in the app."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.lesson import is_whole, lesson_scene
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.graphs.examples import example_document
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.ui.dialogs.homework import homework_dialog
from sinkopt.ui.dialogs.reporting import lesson_dialog
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import let_the_picture_be_drawn, watched

_NUMBERS = range(len(PARTS))


def draw(session: Session) -> FollowUp | None:
    part = session.graph.option("part", 0, _NUMBERS)
    is_at_end = _NUMBERS[-1] in (part, session.views.latest.get("learn", {}).get("part"))
    scene = watched(session, partial(lesson_scene, part, len(PARTS) - (not (is_at_end or is_whole()))))
    stage(
        session,
        "lesson",
        to_json(scene),
        file=lambda _: session.screen.ask_for_dialog(partial(lesson_dialog, session)),
        homework=lambda _: session.screen.ask_for_dialog(partial(homework_dialog, session)),
        share=lambda _: session.screen.ask_to_share(),
        part=partial(_take_part, session),
        open=partial(_open_in_app, session),
    )
    return partial(_add_last_part, session) if len(scene["parts"]) < len(PARTS) else None


def _add_last_part(session: Session) -> bool:
    let_the_picture_be_drawn(session, 0.25)
    watched(session, lesson_scene, delay=math.inf, optional=True)
    return True


def _take_part(session: Session, sent: dict[str, Any]) -> None:
    if type(sent.get("part")) is int and sent["part"] in _NUMBERS:
        session.graph.set_option("part", sent["part"])


def _open_in_app(session: Session, sent: dict[str, Any]) -> None:
    _take_part(session, sent)
    part = session.graph.option("part", 0, _NUMBERS)
    way = PARTS[part].way
    usual = Settings.of_example(way.example)
    settings = replace(usual, method=way.method, k=way.k or usual.k)
    # It opens as a link does, so that no page keeps an option from before.
    session.open(Workspace(example_document(way.example), settings, way.page, options={**way.options, "part": part}))
    session.views.start_afresh({way.page: dict(way.view)})


PAGE = Page("Learn", "school", draw, shows_graph=False)
