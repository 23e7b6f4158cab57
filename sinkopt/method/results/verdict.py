"""How good a set is, in words. Every page, figure and command takes them from here."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from sinkopt.method.bounds.optimum import Moment, Optimum
from sinkopt.method.objective import Objective
from sinkopt.method.ties import beats
from sinkopt.notices import Notice

PROVING = "Proving the optimum"


class Wording(NamedTuple):
    """The words for the least F. A set is called optimal only if it was chosen from all sets of K nodes.

    They fit "it is `optimal`", "within 2% of `best_possible`", "you found `optimum`", "`least_cost` is at least 5"
    and "no `rival` does better".
    """

    optimal: str
    best_possible: str
    optimum: str
    least_cost: str
    rival: str

    def at(self, k: int) -> str:
        """For a legend."""
        return f"optimal for K = {k}" if self == FREE else self.optimal


FREE = Wording("optimal", "the best possible", "the optimum", "the optimum", "set")
CONSTRAINED = Wording(
    "the best, given these", "the best, given these", "the best allowed set", "the least F allowed", "allowed set"
)


def wording(objective: Objective) -> Wording:
    return CONSTRAINED if objective.kept or objective.forbidden else FREE


def gap(cost: float, lower_bound: float) -> float:
    """cost / lower_bound − 1, and 0 where the two tie."""
    if not beats(lower_bound, cost):
        return 0.0
    return cost / lower_bound - 1 if lower_bound > 0 else math.inf


def verdict(cost: float, known: Optimum, words: Wording = FREE) -> str:
    """Empty where every sink is kept, since nobody searched for that set."""
    if not known.sets[0]:
        return ""
    if not beats(known.lower_bound, cost):
        return words.optimal
    if beats(known.cost, cost):
        return f"a set {percent(1 - known.cost / cost, up=False)} better is known"
    return closeness(cost, known.lower_bound, words) if known.checked else "not yet proved"


def closeness(cost: float, lower_bound: float, words: Wording = FREE) -> str:
    if (share := gap(cost, lower_bound)) == 0:
        return words.optimal
    if share < 1:
        return f"within {percent(share, up=True)} of {words.best_possible}"
    if share < 1e3:
        return f"at most {rounded(share + 1, 2, up=True)} times {words.best_possible}"
    return "not proved"


def percent(share: float, up: bool) -> str:
    return f"{rounded(100 * share, 2, up)}%"


def rounded(value: float, digits: int, up: bool) -> str:
    """Rounded to the side on which a claim stays true."""
    if value <= 0:
        return "0"
    places = max(0, digits - 1 - math.floor(math.log10(value)))
    scaled = round(value * 10**places, 6)  # so that 0.3 does not become 0.31
    text = f"{(math.ceil(scaled) if up else math.floor(scaled)) / 10**places:,.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def standing(notices: Iterable[Notice], objective: Objective, known: Optimum) -> list[Notice]:
    """A search's notices as they stand beside the record, with why its bound is loose if it has only the gain bound."""
    if known.proved:
        return [notice for notice in notices if notice.kind not in ("unproved", "stopped", "loose-bound")]
    if objective.has_energy(known.cost) or not known.checked:
        return list(notices)
    cause = "Hitting times here span too wide a range" if objective.chain.symmetric else "This walk is directed"
    text = f"{cause}, so the strong lower bounds do not apply. The gain bound is used, which is true but often loose."
    return list(dict.fromkeys([Notice("loose-bound", text), *notices]))


class Closing(str):
    """The phase that a proof reports: a string that also has the best F and the bound, now and in its `history`."""

    history: tuple[Moment, ...]
    cost: float
    lower_bound: float
    can_rise: bool
    words: Wording

    def __new__(cls, history: tuple[Moment, ...], can_rise: bool = True, words: Wording = FREE) -> "Closing":
        closing = super().__new__(cls, PROVING)
        closing.history = history
        _, closing.cost, closing.lower_bound = history[-1]
        closing.can_rise = can_rise
        closing.words = words
        return closing

    def __getnewargs__(self) -> tuple[tuple[Moment, ...], bool, Wording]:  # type: ignore[override]
        return self.history, self.can_rise, self.words
