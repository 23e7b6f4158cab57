"""The JSON that each stage in `assets/js` is sent. Nodes are indices into a `Drawing`, and `arrays` are packed."""

from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.graphs.document import Value
from sinkopt.walk.chain import Members

Focus = Literal["left", "right", "both"]
Tone = Literal["method", "greedy", "optimal"]


class VisNetwork(TypedDict):
    """vis-network's own records."""

    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]


class Marked(TypedDict):
    """The what-if marks. `walkers` is None if one starts at each node, and may come from an `attribute`."""

    kept: list[int]
    forbidden: list[int]
    walkers: list[float] | None
    attribute: str | None


class Column(TypedDict):
    """A node attribute."""

    name: str
    values: list[Value]
    numeric: bool


class Drawing(TypedDict):
    """A small graph has a `network`, and a large one packed `edges`. An unchanged `key` means no redrawing."""

    key: str
    labels: list[str]
    points: list[Point]
    caption: str
    degrees: str
    marked: Marked
    network: NotRequired[VisNetwork]
    edges: NotRequired[str]


class Shade(TypedDict):
    """A value for each node: the scene's `arrays[array]`. With `chances`, it is a sink's place, or NaN for a tie.

    A few nodes have their values beside them, with a word for what they are unless they are `bare`.
    """

    name: str
    array: int
    reversed: NotRequired[bool]
    bare: NotRequired[bool]
    ofSinks: NotRequired[bool]
    chances: NotRequired[int]


class Marks(TypedDict, total=False):
    """Each field is one mark with one meaning, on every page. Nodes are drawn as follows.

    `sinks` are squares, and red if `optimal`, which is only for a finished set of K. They are `numbered` in their
    order always, or never; if it is not said, where their names do not fit. `pick` is the node that is added, in a
    solid ring, and `tied` are as good as it, in dotted rings. `greedy` are classic greedy's sinks, in dashed green
    rings, and the one that it is `stuck` with has a solid green ring. `gone` are sinks no longer, in struck squares.
    `other` is any other set that the sinks are compared with, in diamonds. `walks` are rounds of walkers' paths,
    which are played over and over.
    """

    sinks: Sequence[int]
    numbered: bool
    shares: Sequence[float]
    sinkName: str
    optimal: bool
    pick: int | None
    pickName: str
    tied: Sequence[int]
    greedy: Sequence[int]
    stuck: Sequence[int]
    gone: Sequence[int]
    goneName: str
    other: Sequence[int]
    otherName: str
    walks: Sequence[Sequence[Sequence[int]]]
    bold: Sequence[tuple[int, int]]
    shades: Sequence[Shade]


class SinkDetail(TypedDict):
    text: str
    substitute: int | None


class Frame(TypedDict):
    """One step of a player. `line` is the line of pseudo-code to light. An answer has `details` of each sink."""

    text: str
    line: int | None
    marks: Marks
    details: NotRequired[list[SinkDetail]]


class Chip(TypedDict):
    name: str
    value: str
    note: str
    tone: Tone
    mean: NotRequired[str]


class TitledFigure(TypedDict):
    title: str
    figure: Figure


class GraphScene(TypedDict):
    graph: Drawing
    notices: Sequence[str]


class Track(TypedDict):
    """Saved work names a track by its `name`, or in version 1 by its `shortName`."""

    name: str
    shortName: str
    frames: list[Frame]


class Question(TypedDict):
    heading: str
    lead: str
    text: str
    marks: Marks


class RaceFrame(TypedDict):
    """`marks`, `scores` and `levels` are greedy's and then the method's, whose graph shows the set of one `lane`.

    `step` is the frame of a `Track` that this one belongs to, by which saved work and the charts count.
    """

    text: str
    step: int
    focus: Focus
    marks: list[Marks]
    scores: list[str]
    levels: list[int]
    lane: int
    event: str


class Station(TypedDict):
    """A set on a lane, in full and as what it `adds`. Equal sets have one `id`."""

    id: int
    members: Members
    set: str
    adds: str
    cost: float
    score: str


class Lane(TypedDict):
    """A path's sets, from the level of its `first`."""

    first: int
    stations: list[Station]


class Course(TypedDict):
    """Lane 0 is greedy's. Those that ever lead come next, and then the best of the other `starters`."""

    headings: list[str]
    lanes: list[Lane]
    starters: int


class RaceScene(Course):
    frames: list[RaceFrame]


class WatchScene(GraphScene):
    """`better` shows a known set that beats the answer. Scenes of one `story` differ only in what is known.

    The `question` and the `race` are played in place of the first track, up to its last frame.
    """

    question: Question | None
    race: RaceScene | None
    headline: list[Chip]
    better: Frame | None
    proved: bool
    story: str
    title: str
    columns: Sequence[Column]
    code: list[str] | None
    tracks: list[Track]
    arrays: list[str]
    charts: list[TitledFigure]


class MissingScene(TypedDict):
    """Stands in for a scene of the report, and says why."""

    missing: str


class WalkersScene(GraphScene):
    """`nodes` holds all the walkers' paths end to end, `walkers` of them to a round."""

    marks: Marks
    arrays: list[str]
    nodes: str
    lengths: str
    walkers: int
    means: list[float]
    widths: list[float]
    cost: float
    figure: Figure
    text: str


class ConsensusSide(TypedDict):
    """Its values at the clock's times are the scene's `arrays` from `first` on."""

    title: str
    sinks: Members
    first: int
    gaps: list[float]


class ConsensusScene(GraphScene):
    sides: list[ConsensusSide]
    clock: list[int]
    arrays: list[str]
    figure: Figure
    note: str


class PlainScene(GraphScene):
    """A graph and its sinks, for where there is nothing else to show."""

    sinks: Sequence[int]


class StairStep(TypedDict):
    """The ν from `low` to `top` give this m. A click on it sets ν to `pick`."""

    m: int
    low: float
    top: float
    pick: float
    proved: bool
    fits: bool


class StaircaseScene(TypedDict):
    steps: list[StairStep]
    nu: float


class Verdict(TypedDict):
    """What the canvas says of the graph as drawn. Its sinks are names, since its indices change with each edit."""

    sinks: Sequence[object]
    optimal: bool
    headline: list[Chip]
    status: str
    notices: Sequence[str]


class EditorScene(Verdict):
    """`graph` and `state` are the two parts of a workspace file."""

    id: str
    stamp: int
    graph: dict[str, Any]
    state: dict[str, Any]
    directed: bool
    loops: bool
    mostNodes: int
    mostArcs: int
    fixes: list[str]
