"""The headline's chip that says how good a set is."""

from sinkopt.figures.scenes.types import Chip
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import Wording, verdict
from sinkopt.method.ties import beats


def headline_digits(result: Result, known: Optimum) -> int:
    """Enough to tell apart the answer, greedy's and the best known."""
    return telling_digits([result.cost, result.greedy_cost, known.cost])


def judged(name: str, cost: float, known: Optimum, digits: int, words: Wording) -> Chip:
    value = f"F = {number(cost, digits)}"
    note = verdict(cost, known, words)
    if beats(known.lower_bound, cost) or not note:
        return Chip(name=name, value=value, note=note, tone="method")
    return Chip(name=name, value=value, note=f"★ {note}", tone="optimal")
