"""Learn: what is all this? The page remembers the lesson's part, and opens a part's example in the app."""

from dataclasses import replace
from functools import partial
from typing import Any

from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.graphs.examples import example_document
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.ui.dialogs.reporting import lesson_dialog
from sinkopt.ui.page import Page
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session

_NUMBERS = range(len(PARTS))


def draw(session: Session) -> None:
    stage(
        session,
        "lesson",
        to_json(lesson_scene(session.graph.option("part", 0))),
        file=lambda _: session.screen.ask_for_dialog(partial(lesson_dialog, session)),
        share=lambda _: session.screen.ask_to_share(),
        part=partial(_take_part, session),
        open=partial(_open_in_app, session),
    )


def _take_part(session: Session, sent: dict[str, Any]) -> None:
    if type(sent.get("part")) is int and sent["part"] in _NUMBERS:
        session.graph.set_option("part", sent["part"])


def _open_in_app(session: Session, sent: dict[str, Any]) -> None:
    _take_part(session, sent)
    part = session.graph.option("part", 0, _NUMBERS)
    way = PARTS[part].way
    settings = replace(Settings.of_example(way.example), method=way.method)
    # It opens as a link does, so that no page keeps an option from before.
    session.open(Workspace(example_document(way.example), settings, way.page, options={"part": part}))
    session.views.start_afresh({way.page: dict(way.view)})


PAGE = Page("Learn", "school", draw, shows_graph=False)
