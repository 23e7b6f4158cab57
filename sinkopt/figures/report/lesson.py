"""The lesson and the game as one file, for a student at home."""

from functools import cache

from sinkopt.figures.report.scenes import Scenes
from sinkopt.figures.scenes.file_types import FileView
from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.standalone import Standalone
from sinkopt.progress import report
from sinkopt.puzzles import puzzle
from sinkopt.saved.workspace import Workspace
from sinkopt.study import Study

PUZZLES = 36

_TITLE = "Which nodes do random walkers reach soonest?"
_LEAD = "A walker leaves each node and steps at random until it meets a sink. Greedy loses every one of these puzzles."
_FOOT = "Other graphs and settings need the app, sinkopt. The method is F. Y. Hunt's (arXiv:1704.02365)."


@cache
def lesson_html() -> str:
    """The same for everyone, so that a class can speak of "puzzle 7"."""
    file = Standalone(_TITLE)
    games = []
    for number in range(1, PUZZLES + 1):
        report("Setting the puzzles", number / PUZZLES)
        document, settings = puzzle(number)
        games.append(Scenes(Workspace(document, settings), Study(document)).challenge())
    puzzles = file.page("puzzles", "Puzzles", "challenge", games[0], _LEAD)
    puzzles["chooser"] = "Puzzle"
    puzzles["choices"] = [file.choice(str(number), game) for number, game in enumerate(games, 1)]
    pages = [file.page("lesson", "Lesson", "lesson", lesson_scene()), puzzles]
    file.views.append(FileView(title="", note="", page="lesson", places={}, pages=pages, foot=_FOOT))
    return file.html([f"A lesson with questions, and {PUZZLES} puzzles."])
