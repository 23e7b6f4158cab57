"""The JSON of the Compare stage."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from sinkopt.figures.charts.chart import Figure
from sinkopt.figures.scenes.types import Chip, GraphScene, TitledFigure
from sinkopt.method.guarantees.claims import Verdict
from sinkopt.walk.chain import Members

CompareTab = Literal["methods", "trade-off", "guarantees"]


class RefusedRow(TypedDict):
    """A row of Compare's table for a method that has no answer, with the reason."""

    name: str
    refusal: str


class CompareRow(TypedDict):
    """A row of Compare's table: the methods that give one set.

    `entries` are their places in the full list, by which saved work names a row. `set` is empty where it is too long
    for a row. `title` is the name in short, and `said` is the row as a sentence.
    """

    name: str
    title: str
    said: str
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
    """One of the paper's guarantees, with this graph's numbers put in."""

    name: str
    title: str
    hypothesis: str
    verdict: Verdict
    conclusion: str
    formula: str
    working: Sequence[str]
    terms: Sequence[str]


class GuaranteesTab(TypedDict):
    """Compare's tab on the guarantees.

    `lead` says how good the method's answer is, or why it has none. `promise` is what was known beforehand.
    """

    lead: str
    promise: str
    claims: list[ClaimCard]


class TradeOffStep(TypedDict):
    """A stretch of the charts' axis, and the ν that a click there sets."""

    left: float
    right: float
    nu: float


class TradeOffTab(TypedDict):
    """Compare's tab on the trade-off in ν.

    `text` tells of the current ν, and `rule` how to read the charts. `better` is the best ν that is drawn, if it
    beats the current one.
    """

    charts: list[TitledFigure]
    text: str
    rule: str
    steps: list[TradeOffStep]
    better: float | None


class CompareScene(GraphScene):
    """The Compare page: every method's answer to one question.

    `pending` names the methods still to come. They are being run, unless that has been `stopped`.
    """

    headline: list[Chip]
    proved: bool
    rows: list[CompareRow]
    refused: list[RefusedRow]
    pending: list[str]
    stopped: bool
    ranked: bool
    greedy: Members
    footnote: str
    glossary: str
    curves: Figure
    guarantees: GuaranteesTab
    tradeOff: TradeOffTab | None
