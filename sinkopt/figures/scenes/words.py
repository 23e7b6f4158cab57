"""Nodes, places and values of F as a sentence names them."""

from sinkopt.figures.style import shorten
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import percent
from sinkopt.method.ties import beats

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def node_text(label: object, letters: int = 48) -> str:
    """A name that could pass for a number or a word of the sentence is called a node."""
    name = shorten(str(label), letters)
    return f"node {name}" if len(name) <= 2 or not name[0].isalpha() else name


def ordinal(place: int) -> str:
    if place <= len(_ORDINALS):
        return _ORDINALS[place - 1]
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place:,}{ending}"


def per_walker(objective: Objective, cost: float) -> str:
    return number(cost / objective.sources.sum(), 3)


def against(cost: float, ours: float) -> str:
    if not (beats(cost, ours) or beats(ours, cost)):
        return "the same"
    if ours == 0:
        return "worse"
    if cost < ours:  # rounded as the verdict is, which may speak of the same set
        return f"{percent(1 - cost / ours, up=False)} better"
    return f"{number(100 * (cost / ours - 1), 2)}% worse"
