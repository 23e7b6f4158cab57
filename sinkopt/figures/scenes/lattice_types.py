"""The JSON that the lattice's stage is sent."""

from typing import Literal, NamedTuple, NotRequired, TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.figures.scenes.types import Frame, GraphScene
from sinkopt.walk.chain import Members


class NeighbourRow(NamedTuple):
    """The set that adding or dropping `node` gives.

    `gap_class` is a place in the scene's `gapColours`, and `cell` in its cells.
    """

    node: int
    cost: str
    change: str
    distance: str
    gap_class: int
    feasible: bool
    cell: int | None


class LatticeCell(TypedDict):
    """A drawn set. `below`, `above`, `path` and `witness` hold the places of other cells.

    `members` are in the order in which the graph numbers them. `neighbours` are best first, and only where the
    diagram does not spell sets out.
    """

    members: Members
    name: str
    title: str
    facts: str
    feasible: bool
    optimal: bool
    step: int
    spot: Point | None
    box: int | None
    reach: float
    below: list[int]
    above: list[int]
    neighbours: list[NeighbourRow]
    path: list[int | None]
    pathText: str
    growth: Members
    why: str
    witness: list[int | None]


class Axiom(TypedDict):
    """One of the greedoid's three axioms, as checked on the family.

    `rule` states it in words, and `text` gives an example or a counterexample.
    """

    name: str
    rule: str
    holds: bool
    text: str
    checked: str


class Miss(TypedDict):
    """Something that the answer misses. It may point to a `cell`, and offer a value of the `starters` setting.

    One that offers a `higherNu` says that the greedoid leaves nothing out.
    """

    text: str
    cell: int | None
    starters: Literal["all", "greedoid"] | None
    higherNu: NotRequired[bool]


class Switch(NamedTuple):
    """One of the `LatticeOptions`, as the page offers it."""

    name: str
    label: str
    help: str
    is_on: bool


class DotRows(TypedDict):
    """The grid of a lattice that is drawn as dots.

    `rows` has the node and height of each row. The columns run from `left` to `right`, and neighbours are `listed` past
    them.
    """

    rows: list[tuple[int, float]]
    left: float
    right: float
    column: float
    listed: bool


class LatticeScene(GraphScene):
    """The Lattice page: the diagram, its player's frames, and what is said of each set.

    Cells and frames hold added nodes only. The graph shows the `kept` sinks beside them.

    `glossary` explains the diagram's terms. `narrow` says whether it is drawn for a narrow screen, and is None where no
    server will redraw it.
    """

    kept: Members
    figure: Figure
    title: str
    story: str
    glossary: list[str]
    narrow: bool | None
    speltOut: bool
    dots: DotRows | None
    gapColours: tuple[str, ...]
    frames: list[Frame]
    cells: list[LatticeCell]
    answer: int | None
    misses: list[Miss]
    axioms: list[Axiom]
    switches: NotRequired[list[Switch]]
