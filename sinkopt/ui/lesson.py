"""The server's half of `stages/lesson.js`: it remembers the part, and opens a part's example in the app."""

from functools import partial
from typing import Any

import streamlit as st

from sinkopt.figures.page import to_json
from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.figures.scenes.lesson.types import LessonScene
from sinkopt.ui.dialogs.sharing import ask_to_share
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session

_NUMBERS = range(len(PARTS))


@st.cache_resource(show_spinner=False)
def _lesson() -> LessonScene:
    return lesson_scene()


def lesson(session: Session) -> None:
    scene: LessonScene = {**_lesson(), "part": session.option("part", 0, _NUMBERS)}
    listeners = {"part": partial(_take_part, session), "open": partial(_open_in_app, session)}
    stage(session, "lesson", to_json(scene), share=partial(ask_to_share, session), **listeners)


def _take_part(session: Session, sent: dict[str, Any]) -> None:
    if type(sent.get("part")) is int and sent["part"] in _NUMBERS:
        session.options["part"] = sent["part"]


def _open_in_app(session: Session, sent: dict[str, Any]) -> None:
    _take_part(session, sent)
    way = PARTS[session.option("part", 0, _NUMBERS)].way
    session.open_example(way.example, method=way.method)
    session.opened_views = {way.page: dict(way.view)}
    session.views = dict(session.opened_views)
    session.options["view"] = "Walkers"
    session.heading_for = way.page
