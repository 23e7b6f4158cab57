"""The JSON that each stage in `assets/js` is sent. Nodes are indices into a `Drawing`, and `arrays` are packed."""

from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.graphs.document import Value
from sinkopt.walk.chain import Members

Tone = Literal["method", "greedy", "optimal"]
CompareTab = Literal["methods", "trade-off", "guarantees"]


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
    """A value for each node: the scene's `arrays[array]`. With `chances`, it is a sink's place, or NaN for a tie."""

    name: str
    array: int
    reversed: NotRequired[bool]
    ofSinks: NotRequired[bool]
    chances: NotRequired[int]


class Marks(TypedDict, total=False):
    """Sinks are `numbered` in their order always, or never; if it is not said, where their names do not fit."""

    sinks: Sequence[int]
    numbered: bool
    shares: Sequence[float]
    sinkName: str
    optimal: bool
    pick: int | None
    pickName: str
    rings: Sequence[int]
    ringName: str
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


class WatchScene(GraphScene):
    """`better` shows a known set that beats the answer. Scenes of one `story` differ only in what is known."""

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


class RefusedRow(TypedDict):
    name: str
    refusal: str


class CompareRow(TypedDict):
    """The methods that give one set. `entries` are their places in the full list, by which saved work names a row.

    `set` is empty where it is too long for a row.
    """

    name: str
    entries: list[int]
    colour: str
    members: Members
    set: str
    cost: str
    best: bool
    optimal: bool
    gap: str
    rank: str


class ClaimCard(TypedDict):
    name: str
    hypothesis: str
    verdict: str
    conclusion: str
    formula: str
    working: Sequence[str]


class GuaranteesTab(TypedDict):
    claims: list[ClaimCard]
    numbers: list[Chip]
    refusal: str


class TradeOffTab(TypedDict):
    charts: list[TitledFigure]
    text: str


class CompareScene(GraphScene):
    headline: list[Chip]
    proved: bool
    rows: list[CompareRow]
    refused: list[RefusedRow]
    ranked: bool
    greedy: Members
    footnote: str
    curves: Figure
    guarantees: GuaranteesTab
    tradeOff: TradeOffTab | None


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


class Rival(TypedDict):
    name: str
    members: Members
    optimal: bool
    set: str
    value: str
    verdict: str


class Move(TypedDict):
    text: str
    change: str
    good: bool
    members: list[int]


class Score(TypedDict):
    value: str
    note: str


class ChallengeScene(GraphScene):
    k: int
    mine: Members
    arrays: list[str]
    shades: list[Shade]
    moves: list[Move]
    score: Score | None
    rivals: list[Rival]


class SlidesScene(TypedDict, total=False):
    """A graph, a figure or both, with a player. With `byNode`, a click on node i goes to frame i."""

    frames: list[Frame]
    start: int
    graph: Drawing
    title: str
    arrays: list[str]
    byNode: bool
    figure: Figure
    chartTitle: str
    notices: Sequence[str]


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
    mostNodes: int
    mostArcs: int
    fixes: list[str]
