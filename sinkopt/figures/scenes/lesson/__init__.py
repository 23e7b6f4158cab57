"""The lesson: eight parts, each a few sentences, a live picture, a question, and a way into the app."""

from sinkopt.figures.scenes.lesson.parts import CREDIT, PARTS
from sinkopt.figures.scenes.lesson.types import LessonScene


def lesson_scene() -> LessonScene:
    return {"parts": [part.scene() for part in PARTS], "part": 0, "credit": CREDIT}
