"""The scene of the working by hand: each step's formulas, beside the graph that they are about."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Drawing, GraphScene, Highlights
from sinkopt.method.by_hand.steps import Line, Piece, Step, written_steps
from sinkopt.method.by_hand.working import Working
from sinkopt.method.results.best import best_members
from sinkopt.method.results.result import Result
from sinkopt.walk.chain import Members


class WorkingStep(TypedDict):
    """A `by_hand.steps.Step`, with what the graph shows beside it."""

    name: str
    title: str
    text: str
    lines: list[Line]
    matrix: list[list[Piece]]
    crossed: list[int]
    highlights: Highlights


class WorkingScene(GraphScene):
    """The working for the kept sinks and the `members`. Formulas call each node by one of the `symbols`.

    So does the graph, and where those are not the nodes' `names`, a key stands under it.
    """

    members: Members
    names: list[str]
    symbols: list[str]
    steps: list[WorkingStep]
    arrays: list[str]
    latex: str


def working_scene(result: Result, mine: Members, graph: Drawing, notices: Sequence[str]) -> WorkingScene:
    """For the visitor's own set if they have one, and otherwise for the best set known."""
    objective = result.objective
    members = tuple(sorted(mine or best_members(result)))
    work = Working.of(objective, members, result.c)
    figures = work.figures
    names = graph["labels"]
    if figures.symbols != names:
        graph = {**graph, "labels": figures.symbols, "key": f"{graph['key']} numbered"}
    times = np.array([float(steps) for steps in work.hitting_times.values()])

    def shown(step: Step) -> WorkingStep:
        highlights = Highlights(sinks=figures.sinks, numbered=False, sinkName="your set" if mine else "the answer")
        if step.name in ("solution", "sum"):
            highlights["shades"] = [{"name": "hitting time", "array": 0, "bare": True}]
        if step.name == "gains":
            highlights.update({"pick": next(line.node for line in step.lines if line.best), "pickName": "largest gain"})
        return WorkingStep(
            name=step.name,
            title=step.title,
            text=step.text,
            lines=step.lines,
            matrix=step.matrix,
            crossed=step.crossed,
            highlights=highlights,
        )

    return {
        "graph": graph,
        "notices": notices,
        "members": members,
        "names": names,
        "symbols": figures.symbols,
        "steps": [shown(step) for step in written_steps(figures)],
        "arrays": [packed(times)],
        "latex": work.to_latex(),
    }
