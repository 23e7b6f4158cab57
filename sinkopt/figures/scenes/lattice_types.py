"""The JSON that the lattice's stage is sent."""

from typing import TypedDict

from sinkopt.figures.charts.chart import Figure, Point
from sinkopt.figures.scenes.types import Frame, GraphScene
from sinkopt.walk.chain import Members


class LatticeCell(TypedDict):
    """A drawn set. `below`, `above`, `path` and `witness` hold the places of other cells."""

    members: Members
    name: str
    title: str
    facts: str
    feasible: bool
    optimal: bool
    spot: Point | None
    pill: int | None
    reach: float
    below: list[int]
    above: list[int]
    path: list[int | None]
    pathText: str
    growth: Members
    why: str
    witness: list[int | None]


class Axiom(TypedDict):
    name: str
    holds: bool
    text: str
    checked: str


class LatticeScene(GraphScene):
    """Cells and frames hold added nodes only. The graph shows the `kept` sinks beside them."""

    kept: Members
    figure: Figure
    title: str
    byRank: bool
    keys: dict[int, str]
    lettered: bool
    frames: list[Frame]
    cells: list[LatticeCell]
    answer: int
    axioms: list[Axiom]
    legend: list[str]
