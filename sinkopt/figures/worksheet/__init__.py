"""Homework as two printable files: the students' sheets, and the key. Each numbered copy starts a page."""

import html
import re
from collections.abc import Iterable
from fractions import Fraction
from string import Template
from typing import NamedTuple

from sinkopt.figures.worksheet.sketch import sketch
from sinkopt.homework import Exercise, exercises
from sinkopt.method.by_hand.steps import Figures, Line, Numerals, Piece, Step, written_steps
from sinkopt.paths import asset
from sinkopt.study import Study
from sinkopt.walk.chain import Members


class Worksheet(NamedTuple):
    """The two files, as HTML."""

    sheets: str
    key: str


class _Question(NamedTuple):
    """As HTML. `room` is its share of the sheet's blank space."""

    title: str
    text: str
    answer: str
    room: int


def worksheet(study: Study | None, seed: int, copies: int) -> Worksheet:
    """On the study's graph, which has positions and no marks, or else on fresh small ones."""
    sheets = []
    keys = []
    for number, exercise in enumerate(exercises(study, seed, copies), 1):
        copy = _Copy(exercise)
        label = f"Seed {seed}, copy {number}"
        questions = copy.questions()
        asked = (f'<li style="flex-grow: {it.room}"><b>{it.title}.</b> {it.text}</li>' for it in questions)
        answered = (f"<li><b>{it.title}.</b> {it.answer}</li>" for it in questions)
        sheets.append(_page("Random walks and sinks", f"{label}<br>Name: <u></u>", copy.opening(), asked))
        keys.append(_page("Key", label, copy.opening(), answered))
    template = Template(asset("worksheet.html"))
    files = {"Worksheet": sheets, "Key": keys}
    return Worksheet(*(template.substitute(title=title, pages="\n".join(pages)) for title, pages in files.items()))


def _page(title: str, label: str, opening: str, items: Iterable[str]) -> str:
    return f"<section><header><h1>{title}</h1><p>{label}</p></header>{opening}<ol>{''.join(items)}</ol></section>"


class _Copy:
    """The writer of one exercise."""

    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.symbols = exercise.single.symbols
        self.walk = exercise.single.walk

    def opening(self) -> str:
        walk = self.walk
        chain = walk.chain
        document = self.exercise.study.document
        symbols = self.symbols
        names = [str(label) for label in chain.labels]
        places = dict(zip(document.nodes, document.positions or (), strict=True))
        steps = [
            (u, v)
            for u, row in enumerate(walk.given_weights)
            for v, weight in enumerate(row)
            if weight and (chain.directed or u <= v)
        ]
        is_weighted = len({walk.given_weights[u][v] for u, v in steps}) > 1
        how = "in proportion to the links' weights" if is_weighted else "each as likely as another"
        along = "along one of the arrows that leave its node" if chain.directed else "to one of its node's neighbours"
        write = Numerals(walk.given_weights[u][v] for u, v in steps)
        listed = [
            f"{symbols[u]}{'→' if chain.directed else '–'}{symbols[v]}"
            + (f"&nbsp;({write.inline(walk.given_weights[u][v])})" if is_weighted else "")
            for u, v in steps
        ]
        said = [
            f"At each step a walker moves {along}, {how}. It stops at a <i>sink</i>. The mean number of steps that it "
            "needs from node i is the <i>hitting time</i> h(i). F is the sum of all the hitting times.",
            f"<small>The links are {', '.join(listed)}.</small>",
        ]
        if any(u == v for u, v in steps):
            said[0] += " A small ring is a link from a node to itself."
        if names != symbols:
            key = "; ".join(
                f"{symbol} is <bdi>{html.escape(name)}</bdi>" for symbol, name in zip(symbols, names, strict=True)
            )
            said.append(f"<small>Among the nodes, {key}.</small>")
        picture = sketch([places[name] for name in names], symbols, [(u, v, chain.directed) for u, v in steps])
        return f'<div class="opening">{picture}<div>{"".join(f"<p>{text}</p>" for text in said)}</div></div>'

    def questions(self) -> list[_Question]:
        return [self._hitting_times(), self._greedy_step(), self._rank(), self._g2(), self._g3()]

    def _hitting_times(self) -> _Question:
        figures = self.exercise.single
        sink = self.symbols[figures.sinks[0]]
        text = f"Node {sink} is the only sink. Write an equation for each hitting time, solve them, and give F."
        answer = _lines(_steps_of(figures)["equations"].lines) + _solution(figures)
        return _Question("Hitting times", text, answer, 5)

    def _greedy_step(self) -> _Question:
        exercise = self.exercise
        first = exercise.first
        (pick,) = first.sinks
        write = Numerals([first.cost, *first.after.values()])
        unknown = [pair.sinks for pair in exercise.pairs]
        added = {node: tuple(sorted((pick, node))) for node in first.after}
        cells = ["" if sinks in unknown else _formula([write(first.after[node])]) for node, sinks in added.items()]
        heads = "".join(f"<th>{self.symbols[node]}</th>" for node in added)
        costs = "".join(f"<td>{cell}</td>" for cell in cells)
        text = (
            f"Greedy first takes node {self.symbols[pick]}, which gives {_stated('F', first.cost)}. "
            "Fill in the table. Which node does it take next? By how much does that lower F, which is its <i>gain</i>?"
            f"<table><tr><th>Second sink</th>{heads}</tr>"
            f"<tr><th>F{'' if write.are_exact else ', rounded'}</th>{costs}</tr></table>"
        )
        solved = "".join(f"<p>With the sinks {self._set(pair.sinks)}:</p>{_solution(pair)}" for pair in exercise.pairs)
        gain = first.cost - exercise.chosen.cost
        best = " or ".join(self.symbols[node] for node, cost in first.after.items() if cost == exercise.chosen.cost)
        answer = f"It takes node {best}, whose {_stated('gain', gain)}.{solved}"
        return _Question("A greedy step", text, answer, 5)

    def _rank(self) -> _Question:
        chosen = self.exercise.chosen
        scale = chosen.scale
        assert scale is not None
        formula = _formula([("F_max − F", "F_max − F_min")])
        text = (
            f"The worst single sink gives {_stated('F_max', scale.f_max)}. No {scale.c} sinks can do better than "
            f"{_stated('F_min', scale.f_min)}. The rank of a set is {formula}. What is the rank of greedy's two sinks?"
        )
        step = _steps_of(chosen)["rank"]
        return _Question("A rank", text, _lines(step.lines[2:]), 1)

    def _g2(self) -> _Question:
        exercise = self.exercise
        text = (
            f"Take the family of sets {self._sets(exercise.family)}. Can each set but ∅ lose some node, "
            "and still be in the family? If not, name one that cannot."
        )
        answer = f"In the family {self._sets(exercise.family)}, each set but ∅ can lose a node. G2 holds."
        if exercise.breaking_g2:
            answer = f"In the family {self._sets(exercise.family)}, G2 fails for {self._sets(exercise.breaking_g2)}."
        return _Question("Rule G2", text, answer, 1)

    def _g3(self) -> _Question:
        text = (
            "In the same family, take any set X and any smaller set Y. Can some node of X always join Y, so that "
            "the new set is in the family? If not, name such an X and Y. "
            "A <i>greedoid</i> holds ∅ and obeys both rules. Is this one?"
        )
        loans = self.exercise.loans
        failing = [f"X = {self._set(x)}, Y = {self._set(y)}" for (x, y), node in loans.items() if node is None]
        lent = [
            f"{self._set(y)} takes {self.symbols[node]} from {self._set(x)}"
            for (x, y), node in loans.items()
            if y and node is not None
        ]
        answer = (
            f"G3 fails for {'; '.join(failing)}."
            if failing
            else f"G3 holds: ∅ can grow from each set, and {'; '.join(lent)}."
        )
        is_greedoid = not (failing or self.exercise.breaking_g2)
        return _Question("Rule G3", text, f"{answer} The family is {'a' if is_greedoid else 'no'} greedoid.", 1)

    def _set(self, members: Members) -> str:
        return "{" + ",&nbsp;".join(self.symbols[node] for node in members) + "}" if members else "∅"

    def _sets(self, family: Iterable[Members]) -> str:
        return ", ".join(map(self._set, family))


def _steps_of(figures: Figures) -> dict[str, Step]:
    return {step.name: step for step in written_steps(figures)}


def _solution(figures: Figures) -> str:
    steps = _steps_of(figures)
    return _lines([*steps["solution"].lines, steps["sum"].lines[-1]])


def _stated(name: str, value: Fraction) -> str:
    write = Numerals([value])
    return _formula([name, write.equals, write(value)])


def _lines(lines: Iterable[Line]) -> str:
    written = (
        "".join(map(_formula, line.parts)).join(("<b>", "</b>") if line.best else ("<span>", "</span>"))
        for line in lines
    )
    return f'<div class="formulas">{"".join(written)}</div>'


def _formula(pieces: Iterable[Piece]) -> str:
    """As MathML, in the way of `working/formulas.js`."""

    def text(symbols: str) -> str:
        subscripted = re.sub("_(max|min)", r"<sub>\1</sub>", html.escape(symbols))
        return f"<mtext><span>{subscripted}</span></mtext>"

    def typeset(piece: Piece) -> str:
        if isinstance(piece, tuple):
            return f"<mfrac>{text(piece[0])}{text(piece[1])}</mfrac>"
        return f'<mo form="infix">{piece}</mo>' if piece in tuple("=≈+−·") else text(piece)

    return f"<math>{''.join(map(typeset, pieces))}</math>"
