"""The lesson: eight parts, each a few sentences, a live picture, a question, and a way into the app."""

from functools import cache

from sinkopt.figures.scenes.lesson.parts import CREDIT, PARTS
from sinkopt.figures.scenes.lesson.types import LessonScene, PartScene


def lesson_scene(part: int = 0) -> LessonScene:
    return {"parts": _parts(), "part": part if 0 <= part < len(PARTS) else 0, "credit": CREDIT}


@cache
def _parts() -> list[PartScene]:
    return [part.scene() for part in PARTS]
