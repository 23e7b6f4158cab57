"""The JSON that each stage in `assets/js` is sent. Nodes are indices into a `Drawing`, and `arrays` are packed.

The stages are checked against these types, through `assets/js/types/scenes.d.ts`. After a change here, renew that file
with `python -m tests.js.scene_types`.
"""

from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.graphs.document import Value
from sinkopt.walk.chain import Members

Focus = Literal["left", "right", "both"]
Tone = Literal["method", "greedy", "optimal"]


class VisNetwork(TypedDict):
    """A small graph as vis-network's own records."""

    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]


class Marked(TypedDict):
    """The user's marks: the kept and forbidden nodes, and the sources.

    `walkers` is None if one starts at each node, and may come from an `attribute`.
    """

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
    """A graph as the browser draws it.

    A small graph has a `network`, and a large one packed `edges`. An unchanged `key` means no redrawing.
    `walked` says how in a sentence. A map has its `coast` as packed points, with a NaN after each line.
    """

    key: str
    name: str
    walked: str
    labels: list[str]
    points: list[Point]
    caption: str
    degrees: str
    marked: Marked
    network: NotRequired[VisNetwork]
    edges: NotRequired[str]
    coast: NotRequired[str]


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


class Highlights(TypedDict, total=False):
    """What one step shows on the graph. Each field is drawn in one way and has one meaning, on every page.

    `sinks` are squares, and red if `optimal`, which is only for a finished set of K. They are `numbered` in their
    order always, or never; if it is not said, where their names do not fit. `pick` is the node that is added, in a
    solid ring, and `tied` are as good as it, in dotted rings. `greedy` are classic greedy's sinks, in dashed green
    rings, and the one that it is `stuck` with has a solid green ring. `gone` are sinks no longer, in struck squares.
    `other` is any other set that the sinks are compared with, in diamonds. `walks` are rounds of walkers' paths,
    which are played over and over. `come` are several nodes that are added, each ringed as a `pick` is. `lost` links
    are purple, and so are the rings of the nodes that are `affected`. A saved figure gives the sinks' `score`.
    """

    sinks: Sequence[int]
    numbered: bool
    shares: Sequence[float]
    score: str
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
    come: Sequence[int]
    lost: Sequence[tuple[int, int]]
    lostName: str
    affected: Sequence[int]
    affectedName: str
    walks: Sequence[Sequence[Sequence[int]]]
    bold: Sequence[tuple[int, int]]
    shades: Sequence[Shade]


class Frame(TypedDict):
    """One step of a player. `line` is the line of pseudo-code to light."""

    text: str
    line: int | None
    highlights: Highlights


class Chip(TypedDict):
    """One figure in a headline, such as an answer's F, with a `note` on how good it is."""

    name: str
    value: str
    note: str
    tone: Tone
    mean: NotRequired[str]


class TitledFigure(TypedDict):
    """A chart with the title of its panel."""

    title: str
    figure: Figure


class GraphScene(TypedDict):
    """What every scene that shows a graph has."""

    graph: Drawing
    notices: Sequence[str]


class Track(TypedDict):
    """One way through a search in the player: all of its paths together, or one of them.

    Saved work names a track by its `name`, or in version 1 by its `shortName`. The `title` goes above the graph.
    """

    name: str
    shortName: str
    title: str
    frames: list[Frame]


class Question(TypedDict):
    """The frame that opens Watch: walkers on their way to a set that is not the answer."""

    heading: str
    lead: str
    text: str
    highlights: Highlights


class RacePosition(TypedDict):
    """How far a `Course` has been run.

    `levels` are greedy's and then the method's, whose graph shows the set of one `lane`. `event` is "overtakes" where
    that lane has just taken the lead, and otherwise empty.
    """

    levels: list[int]
    lane: int
    event: str


class RaceFrame(RacePosition):
    """One frame of the race.

    `highlights` and `scores` are greedy's and then the method's. `step` is the frame of a `Track` that this one belongs
    to, by which saved work and the charts count.
    """

    text: str
    step: int
    focus: Focus
    highlights: list[Highlights]
    scores: list[str]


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
    """The paths that take part in a race, with a heading for each level.

    Lane 0 is greedy's. Those that ever lead come next, and then the best of the other `starters`.
    """

    headings: list[str]
    lanes: list[Lane]
    starters: int


class RaceScene(Course):
    """A race with the frames that tell it."""

    frames: list[RaceFrame]


class WatchScene(GraphScene):
    """The Watch page: a whole search, for the player to step through.

    Scenes of one `story` differ only in what is known.

    The `question` and the `race` are played in place of the first track, up to its last frame.
    """

    question: Question | None
    race: RaceScene | None
    headline: list[Chip]
    story: str
    code: list[str] | None
    tracks: list[Track]
    arrays: list[str]
    paths: TitledFigure | None


class WalkersScene(GraphScene):
    """The simulation: walkers' paths, and their running mean beside the exact F.

    `nodes` holds all the walkers' paths end to end, `walkers` of them to a round.
    """

    marks: Highlights  # under the key that `walkers.js` reads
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
    """One of the two sets of leaders.

    Its values at the clock's times are the scene's `arrays` from `first` on.
    """

    title: str
    sinks: Members
    first: int
    gaps: list[float]


class ConsensusScene(GraphScene):
    """Two sets of leaders, whose value spreads on one `clock`."""

    sides: list[ConsensusSide]
    clock: list[int]
    arrays: list[str]
    figure: Figure
    note: str


class PlainScene(GraphScene):
    """A graph and its sinks, for where there is nothing else to show."""

    sinks: Sequence[int]


class StairStep(TypedDict):
    """One step of the staircase: each ν above the last step's `top`, up to its own, gives this m.

    A click on it sets ν to `pick`. It is `here` if the present ν is on it.
    """

    m: int
    top: float
    pick: float
    proved: bool
    fits: bool
    here: bool
    says: str


class StaircaseScene(TypedDict):
    """The staircase beside ν, which shows the m that each ν gives."""

    steps: list[StairStep]
    nu: float


class EditorAnswer(TypedDict):
    """What the editor says of the graph as drawn. Its sinks are names, since its indices change with each edit."""

    sinks: Sequence[object]
    optimal: bool
    headline: list[Chip]
    status: str
    notices: Sequence[str]


class EditorScene(EditorAnswer):
    """The Graph page's editor. `graph` and `state` are the two parts of a workspace file."""

    id: str
    stamp: int
    graph: dict[str, Any]
    state: dict[str, Any]
    directed: bool
    loops: bool
    mostNodes: int
    mostArcs: int
    fixes: list[str]
