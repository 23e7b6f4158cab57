"""A set of sinks explained: who ends at each, what replacing each costs, and what the visitor's marks cost."""

import math

from sinkopt.figures.scenes.frames import Shades
from sinkopt.figures.scenes.types import Frame, SinkDetail
from sinkopt.figures.scenes.words import node_text
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.result import Result
from sinkopt.method.results.substitutes import Replacement, replacements
from sinkopt.method.results.verdict import percent
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members


def explained(frame: Frame, members: Members, cost: float, shades: Shades, unmarked: Result | None) -> Frame:
    """The `frame` that shows these added nodes, with their shares, catchments and substitutes."""
    objective = shades.objective
    sinks = objective.sinks(members)
    endings = objective.endings(members)
    found = replacements(objective, members)
    if objective.kept and unmarked is not None:
        found = replacements(unmarked.objective, sinks, objective.forbidden) | found
    highlights = frame["highlights"].copy()
    highlights["shares"] = endings.shares.tolist()
    highlights["shades"] = [*highlights["shades"], shades.catchments(endings)]
    details = [_detail(objective, sink, found.get(sink), cost) for sink in sinks]
    return {**frame, "highlights": highlights, "details": details}


def _detail(objective: Objective, sink: int, replacement: Replacement | None, cost: float) -> SinkDetail:
    def name(node: int) -> str:
        return node_text(objective.chain.labels[node], 200)

    if replacement is None:
        why = "it is kept" if sink in objective.kept else "there are too many sinks to weigh each one quickly"
        return {"text": f"F without {name(sink)} is not worked out, since {why}.", "substitute": None}
    text = f"Without {name(sink)} there is no sink."
    if math.isfinite(replacement.without):
        text = f"Without {name(sink)}, F = {number(replacement.without)} ({against(replacement.without, cost)})."
    if replacement.substitute is None:
        return {"text": f"{text} No other node can take its place.", "substitute": None}
    outcome = f"F = {number(replacement.with_substitute)} ({against(replacement.with_substitute, cost)})"
    text += f" Its best substitute, {name(replacement.substitute)}, gives {outcome}."
    return {"text": text, "substitute": replacement.substitute}


def cost_of_marks(result: Result, unmarked: Result | None) -> str:
    """Against the same search without the kept and forbidden nodes or, if there are none, without the sources.

    The cost is said to be the search's, which can miss the optimum on either side.
    """
    if unmarked is None:
        return ""
    if not (result.kept or result.forbidden):
        theirs = result.objective.cost(unmarked.members)
        return f"The sinks for all walkers would give F = {number(theirs)}, {against(theirs, result.cost)}"
    marks = " and ".join(word for word, nodes in (("keeping", result.kept), ("forbidding", result.forbidden)) if nodes)
    costs = "The marks cost" if result.kept and result.forbidden else f"{marks.capitalize()} costs"
    without = f"F = {number(unmarked.cost, telling_digits([result.cost, unmarked.cost]))} without"
    if beats(result.cost, unmarked.cost):
        return f"By luck, this search does better: {without}"
    if not beats(unmarked.cost, result.cost):
        return f"{costs} this search nothing"
    if unmarked.cost == 0:
        return f"Without {marks}, F would be 0"
    return f"{costs} this search {_percent(result.cost, unmarked.cost)}: {without}"


def per_walker(objective: Objective, cost: float) -> str:
    return number(cost / objective.sources.sum(), 3)


def against(cost: float, ours: float) -> str:
    if not (beats(cost, ours) or beats(ours, cost)):
        return "the same"
    if ours == 0:
        return "worse"
    if cost < ours:  # rounded as the verdict is, which may speak of the same set
        return f"{percent(1 - cost / ours, up=False)} better"
    return f"{_percent(cost, ours)} worse"


def _percent(cost: float, base: float) -> str:
    return f"{number(100 * abs(cost / base - 1), 2)}%"
