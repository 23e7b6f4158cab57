"""The JSON that `stages/lesson.js` is sent: the whole lesson, so that a clicker needs no server."""

from typing import Literal, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure
from sinkopt.figures.scenes.types import Course, Drawing, Highlights, RacePosition
from sinkopt.walk.chain import Members


class Slide(TypedDict):
    """One step of a part: a sentence and the graph's highlights.

    The other fields are for the board beside the graph. Among ranks, it puts the threshold at `nu`, or else `rings` one
    set. In a family, a click does its `task`, and it shows a `move` from one set to another, perhaps with a node from a
    `lender`, or a set that is `refused`. A slide may have a `graph` of its own, in place of the picture's.
    """

    text: str
    highlights: Highlights
    nu: NotRequired[float]
    rings: NotRequired[int]
    position: NotRequired[RacePosition]
    task: NotRequired[Literal["lose", "borrow"]]
    move: NotRequired[tuple[int, int]]
    lender: NotRequired[int]
    refused: NotRequired[str]
    graph: NotRequired[Drawing]
    graphTitle: NotRequired[str]


class RankedSet(TypedDict):
    """A set with its F and its rank."""

    members: Members
    cost: float
    rank: float


class FamilySet(TypedDict):
    """A feasible set, and how it is written."""

    members: Members
    text: str


class Family(TypedDict):
    """A small greedoid that can be clicked.

    `links` join a set to those with one node more. `moves` answer clicks: on set i under "i", on two under "i j".
    """

    sets: list[FamilySet]
    links: list[tuple[int, int]]
    moves: dict[str, Slide]


class Picture(TypedDict):
    """What a part shows: a graph and at most one board. `byNode` has what a click on each node shows."""

    graph: Drawing
    graphTitle: str
    arrays: list[str]
    slides: list[Slide]
    byNode: NotRequired[list[Slide]]
    boardTitle: NotRequired[str]
    ranks: NotRequired[list[RankedSet]]
    course: NotRequired[Course]
    family: NotRequired[Family]
    chart: NotRequired[Figure]


class Quiz(TypedDict):
    """A question with its choices, and the explanation of its answer."""

    text: str
    choices: list[str]
    answer: str
    explanation: str


class PartScene(TypedDict):
    """One part of the lesson.

    In `text`, a line is a paragraph, and ** encloses a term where it is defined.
    """

    tab: str
    title: str
    text: str
    picture: Picture
    quiz: Quiz
    button: str


class LessonScene(TypedDict):
    """The whole lesson. `part` is where to open if the browser does not know."""

    parts: list[PartScene]
    part: int
    credit: str
