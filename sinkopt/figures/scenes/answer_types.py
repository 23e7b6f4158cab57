"""The JSON of the Answer stage."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure
from sinkopt.figures.scenes.types import Column, GraphScene, Highlights
from sinkopt.walk.chain import Members

TopicName = Literal["cut-off", "links", "sinks", "worst-off", "arrivals", "swaps"]


class RiskRow(TypedDict):
    """One link, sink, node or swap in a list. Choosing it shows its `text`, and its `highlights` on the graph."""

    name: str
    value: str
    text: str
    highlights: Highlights


class Topic(TypedDict):
    """One kind of risk: its finding as a sentence, which `leads` if it is among the few that matter most.

    The `heading` says what the rows' values are. There are so many `more` rows than are listed.
    """

    name: TopicName
    title: str
    text: str
    leads: bool
    highlights: Highlights
    heading: str
    rows: list[RiskRow]
    more: int
    figure: NotRequired[Figure]


class AssessedSet(TypedDict):
    """A set of sinks, the kept ones first, with its F, shares and risks.

    For each node it has packed its hitting time, the place of its likeliest sink or NaN, and that sink's chance.
    """

    sinks: Members
    cost: float
    shares: list[float]
    times: str
    likeliest: str
    chances: str
    topics: list[Topic]


class Alternative(TypedDict):
    """A set with which the answer can be compared. `title` is its name in a sentence.

    `name` is "greedy", "degree", "unmarked", or "view" and a saved view's key.
    A `remark` says how that view's question differed.
    """

    name: str
    title: str
    sinks: Members
    cost: float
    remark: NotRequired[str]


class WalkArrays(TypedDict):
    """All that the browser needs to find F for any set. A link that is not `directed` is listed once."""

    directed: bool
    tails: str
    heads: str
    weights: str
    degrees: str
    sources: str


class AnswerScene(GraphScene):
    """The Answer page: the best set known, the sets to compare it with, and the visitor's `own`.

    `mine` are the nodes that the visitor has added to the kept sinks, and `leftOut` tells of any that are forbidden.
    `walk` is None for a graph too large for the browser to solve. `layout` says which positions are in use, if the
    file has its own.
    """

    k: int
    text: str
    title: str
    proved: bool
    optimal: bool
    walkers: float
    answer: AssessedSet
    mine: Members
    own: AssessedSet | None
    leftOut: NotRequired[str]
    alternatives: list[Alternative]
    walk: WalkArrays | None
    layout: Literal["file", "ours"] | None
    columns: Sequence[Column]
    curve: Figure | None
