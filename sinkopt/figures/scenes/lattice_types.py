"""The JSON that the lattice's stage is sent."""

from typing import Literal, NamedTuple, TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.figures.scenes.types import Frame, GraphScene
from sinkopt.walk.chain import Members


class NeighbourRow(NamedTuple):
    """The set that adding or dropping `node` gives. `shade` is a place in the scene's shades, `cell` in its cells."""

    node: int
    cost: str
    change: str
    distance: str
    shade: int
    feasible: bool
    cell: int | None


class LatticeCell(TypedDict):
    """A drawn set. `below`, `above`, `path` and `witness` hold the places of other cells.

    `members` are in the order in which the graph numbers them. `neighbours` are best first, and only where the
    picture does not spell sets out.
    """

    members: Members
    name: str
    title: str
    facts: str
    feasible: bool
    optimal: bool
    step: int
    spot: Point | None
    pill: int | None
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
    """`rule` states it in words, and `text` gives an example or a counterexample."""

    name: str
    rule: str
    holds: bool
    text: str
    checked: str


class Finding(TypedDict):
    """Something that the answer misses. It may point to a `cell`, and offer a value of the `starters` setting."""

    text: str
    cell: int | None
    starters: Literal["all", "greedoid"] | None


class DotRows(TypedDict):
    """The node and height of each row of dots, and where the columns begin and end. Neighbours are `listed` past it."""

    rows: list[tuple[int, float]]
    left: float
    right: float
    column: float
    listed: bool


class LatticeScene(GraphScene):
    """Cells and frames hold added nodes only. The graph shows the `kept` sinks beside them.

    `glossary` explains the picture's terms. `narrow` says whether it is drawn for a narrow screen, and is None where
    no server will redraw it.
    """

    kept: Members
    figure: Figure
    title: str
    story: str
    glossary: list[str]
    narrow: bool | None
    speltOut: bool
    matrix: DotRows | None
    shades: tuple[str, ...]
    frames: list[Frame]
    cells: list[LatticeCell]
    answer: int | None
    findings: list[Finding]
    axioms: list[Axiom]
