"""The headline's chip that says how good a set is."""

from sinkopt.figures.scenes.types import Chip
from sinkopt.figures.style import number
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.ties import beats
from sinkopt.method.verdict import verdict


def judged(name: str, cost: float, known: Optimum, digits: int) -> Chip:
    value, note = f"F = {number(cost, digits)}", verdict(cost, known)
    if beats(known.lower_bound, cost):
        return Chip(name=name, value=value, note=note, tone="method")
    return Chip(name=name, value=value, note=f"★ {note}", tone="optimal")
