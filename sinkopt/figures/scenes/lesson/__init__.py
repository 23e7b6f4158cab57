"""The lesson: ten parts, each a few sentences, a live picture, a question, and a way into the app."""

from sinkopt.figures.scenes.lesson.parts import CREDIT, PARTS
from sinkopt.figures.scenes.lesson.types import LessonScene, PartScene

_made: dict[int, PartScene] = {}


def lesson_scene(part: int = 0, parts: int = len(PARTS)) -> LessonScene:
    """With so many of its first `parts`. Each is made once, for all visitors."""
    for number in range(parts):
        if number not in _made:
            _made[number] = PARTS[number].scene()
    return {
        "parts": [_made[number] for number in range(parts)],
        "part": part if 0 <= part < parts else 0,
        "credit": CREDIT,
    }


def is_whole() -> bool:
    """Whether every part has been made. The last runs an experiment, and so takes a few seconds."""
    return len(_made) == len(PARTS)
