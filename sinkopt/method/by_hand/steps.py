"""The working as sentences and formulas, which the app, the LaTeX and a homework key each set in their own way."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from sinkopt.errors import count
from sinkopt.method.results.digits import number
from sinkopt.walk.chain import Members
from sinkopt.walk.rational import RationalWalk

Piece = str | tuple[str, str]
"""Part of a formula: plain symbols, or a numerator and its denominator."""

StepName = Literal["matrix", "crossed", "equations", "solution", "sum", "rank", "gains"]

_MOST_DIGITS = 5
_MOST_DIGITS_IN_P = 3
_DECIMALS = " The fractions are too long here, so these are rounded decimals."


class Scale(NamedTuple):
    """The two ends of the rank: F for the `worst` single node, and the floor at `c` sinks.

    If some nodes are kept or forbidden, both are of the allowed sets only.
    """

    c: int
    worst: int
    f_max: Fraction
    f_min: Fraction
    has_marks: bool

    def rank(self, cost: Fraction) -> Fraction:
        return (
            Fraction(1) if self.f_max == self.f_min else max(self.f_max - cost, Fraction(0)) / (self.f_max - self.f_min)
        )


@dataclass(frozen=True)
class Figures:
    """The numbers of one working. `times` are the unknowns' values, and `after` is F with each other node added."""

    walk: RationalWalk
    sinks: Members
    times: Mapping[int, Fraction]
    cost: Fraction
    scale: Scale | None
    after: Mapping[int, Fraction]

    @cached_property
    def symbols(self) -> list[str]:
        return symbols_for([str(label) for label in self.walk.chain.labels])


def symbols_for(names: Sequence[str]) -> list[str]:
    """What a formula calls each node: its name if all are short and plain, and otherwise its number from 1."""
    most = 5 if len(names) <= 6 else 2
    are_plain = len(set(names)) == len(names) and all(n.isascii() and n.isalnum() and len(n) <= most for n in names)
    return list(names) if are_plain else [str(place) for place in range(1, len(names) + 1)]


class Line(NamedTuple):
    """One formula, in `parts` between which it may be broken. It may be about one `node`, and may be the `best`."""

    parts: list[list[Piece]]
    node: int | None = None
    best: bool = False


@dataclass(frozen=True)
class Step:
    """A sentence, over some lines or the `matrix` P, whose `crossed` rows and columns are struck out."""

    name: StepName
    title: str
    text: str
    lines: list[Line] = field(default_factory=list)
    matrix: list[list[Piece]] = field(default_factory=list)
    crossed: list[int] = field(default_factory=list)


class Numerals:
    """Writes the numbers of one step: all as fractions or, if any has over `most` digits, all as decimals.

    Those have `most` digits or, to be subtracted, as many places as the number that they are `aligned_with`.
    """

    def __init__(
        self, values: Iterable[Fraction], most: int = _MOST_DIGITS, aligned_with: Fraction | None = None
    ) -> None:
        self.are_exact = all(
            value.denominator == 1 or max(abs(value.numerator), value.denominator) < 10**most for value in values
        )
        self.equals = "=" if self.are_exact else "≈"
        self.remark = "" if self.are_exact else _DECIMALS
        self._digits = most
        self._places = max(0, most - 1 - math.floor(math.log10(aligned_with))) if aligned_with else None

    def __call__(self, value: Fraction) -> Piece:
        if value.denominator == 1:
            return str(value.numerator)
        return (str(value.numerator), str(value.denominator)) if self.are_exact else self.decimal(value)

    def decimal(self, value: Fraction) -> str:
        if self._places is not None:
            return f"{float(value):.{self._places}f}"
        return f"{float(value):.2g}" if abs(value) < 1e-4 else number(float(value), self._digits).replace(",", "")

    def inline(self, value: Fraction) -> str:
        """For a sentence."""
        return "/".join(written) if isinstance(written := self(value), tuple) else written

    def stated(self, value: Fraction) -> list[Piece]:
        """With its equals sign, and then as a decimal if it is a fraction."""
        if value.denominator == 1 or not self.are_exact:
            return ["=" if value.denominator == 1 else "≈", self(value)]
        short = number(float(value), 4).replace(",", "")
        return ["=", self(value), "=" if Fraction(short) == value else "≈", short]


def written_steps(figures: Figures) -> list[Step]:
    steps = [*_matrices(figures), *(_solving(figures) if figures.times else ()), _sum(figures)]
    if figures.scale:
        steps.append(_rank(figures, figures.scale))
    return [*steps, _gains(figures)] if figures.after else steps


def _matrices(figures: Figures) -> list[Step]:
    chances = figures.walk.chances
    write = Numerals((chance for row in chances for chance in row), _MOST_DIGITS_IN_P - (len(chances) > 8))
    matrix = [[write(chance) for chance in row] for row in chances]
    is_even = all(len(set(row) - {0}) <= 1 for row in chances)
    how = "A walker takes each way out equally often." if is_even else "The chances follow the weights."
    crossed = [node for node in range(len(chances)) if node not in figures.times]
    text = "A walk ends at a sink, so cross out the sinks' rows and columns. What is left is P_A."
    if len(crossed) > len(figures.sinks):
        text += " Nodes that might never reach a sink go too, since no walker comes there."
    opening = f"Row i of P has the chance of a step from node i to each node. {how}{write.remark}"
    return [
        Step("matrix", "The matrix P", opening, matrix=matrix),
        Step("crossed", "Cross out the sinks", text, matrix=matrix, crossed=crossed),
    ]


def _solving(figures: Figures) -> list[Step]:
    symbols = figures.symbols
    chances = figures.walk.chances
    write = Numerals((chances[i][j] for i in figures.times for j in figures.times), _MOST_DIGITS_IN_P)
    equations = []
    for node in figures.times:
        alike = defaultdict(list)
        for other in (other for other in figures.times if chances[node][other]):
            alike[chances[node][other]].append(f"h({symbols[other]})")
        parts: list[list[Piece]] = [[f"h({symbols[node]})", write.equals, "1"]]
        for chance, (first, *others) in alike.items():
            opening: list[Piece] = ["+"] if chance == 1 else ["+", write(chance)]
            parts.append([*opening, "[", first] if others else [*opening, first])
            for term in others:
                parts.append(["+", term, "]"] if term == others[-1] else ["+", term])
        equations.append(Line(parts, node))
    text = "H = 1 + P_A H. From each node a walker takes one step, and then needs h more from where it lands."
    solved = Numerals(figures.times.values())
    values = [Line([[f"h({symbols[node]})", *solved.stated(steps)]], node) for node, steps in figures.times.items()]
    solving = f"Solve the {count(len(values), 'equation')}. Each h is a hitting time, and at a sink it is 0."
    return [
        Step("equations", "An equation for each other node", text + write.remark, equations),
        Step("solution", "The hitting times", solving + solved.remark, values),
    ]


def _sum(figures: Figures) -> Step:
    walkers = figures.walk.walkers
    counted = figures.times
    write = Numerals([*counted.values(), *walkers, figures.cost])
    parts: list[list[Piece]] = []
    for node, steps in counted.items():
        times: list[Piece] = [] if set(walkers) == {1} else [write(walkers[node]), "·"]
        parts.append([*(["+"] if parts else ["F", write.equals]), *times, write(steps)])
    text = "One walker starts at each node, so F is the sum of the hitting times."
    if set(walkers) != {1}:
        text = "F adds up the hitting times, each as many times as walkers start at its node."
    lines = [*([Line(parts)] if parts else []), Line([["F", *write.stated(figures.cost)]], best=True)]
    return Step("sum", "Their sum is F", text + write.remark, lines)


def _rank(figures: Figures, scale: Scale) -> Step:
    rank = scale.rank(figures.cost)
    write = Numerals([scale.f_max, scale.f_min, figures.cost, rank])
    most, least, cost = map(write.inline, (scale.f_max, scale.f_min, figures.cost))
    lines = [Line([["F_max", *write.stated(scale.f_max)]], scale.worst), Line([["F_min", *write.stated(scale.f_min)]])]
    text = (
        f"The rank rescales F. It is 0 at F_max, with the worst node, {figures.symbols[scale.worst]}. "
        f"It is 1 at F_min, which no C = {scale.c} sinks can beat."
    )
    if scale.has_marks:
        text = (
            f"The rank is 0 at F_max, with any kept sinks and the worst allowed node, {figures.symbols[scale.worst]}. "
            f"It is 1 at F_min, which no allowed set of C = {scale.c} can beat."
        )
    if scale.f_max == scale.f_min or figures.cost > scale.f_max:
        text = "F_max equals F_min, so every rank is taken as 1." if rank else "F is above F_max, so the rank is 0."
    else:
        formula: list[Piece] = ["rank", "=", ("F_max − F", "F_max − F_min")]
        lines.append(Line([formula, [write.equals, (f"{most} − {cost}", f"{most} − {least}")]]))
    return Step("rank", "The rank", text + write.remark, [*lines, Line([["rank", *write.stated(rank)]], best=True)])


def _gains(figures: Figures) -> Step:
    symbols = figures.symbols
    gains = {node: figures.cost - cost for node, cost in figures.after.items()}
    write = Numerals([figures.cost, *figures.after.values(), *gains.values()], aligned_with=figures.cost)
    best, *tied = (node for node, gain in gains.items() if gain == max(gains.values()))
    lines = []
    for node, gain in gains.items():
        difference: list[Piece] = [
            f"gain({symbols[node]})",
            write.equals,
            write(figures.cost),
            "−",
            write(figures.after[node]),
        ]
        lines.append(Line([difference, write.stated(gain)], node, node == best))
    among = f", the first of {len(tied) + 1} that tie" if tied else ""
    text = (
        f"Add each other node in turn, and work out F again. The drop is its gain. Greedy takes {symbols[best]}{among}."
    )
    return Step("gains", "One round of gains", text + write.remark, lines)
