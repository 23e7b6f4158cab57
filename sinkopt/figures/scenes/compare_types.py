"""The JSON of the Compare stage."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from sinkopt.figures.charts.chart import Figure
from sinkopt.figures.scenes.types import Chip, GraphScene, TitledFigure
from sinkopt.walk.chain import Members

CompareTab = Literal["methods", "trade-off", "guarantees"]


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
