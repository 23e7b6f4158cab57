"""How good a set is, in words. Every page, figure and command takes them from here."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from sinkopt.method.bounds.optimum import Moment, Optimum
from sinkopt.method.objective import Objective
from sinkopt.method.ties import beats
from sinkopt.notices import Notice

PROVING = "Proving the optimum"
_WIDEST_GAP = 1e3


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

    @property
    def when_saved(self) -> str:
        return f"proved {self.optimal}{'' if self == FREE else ','} when saved"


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
    if known.has_open_claim:
        return words.when_saved
    return closeness(cost, known.lower_bound, words) if known.checked else "not yet proved"


def assurance(known: Optimum, words: Wording) -> str:
    """How sure the best set known is. It follows "this set"."""
    if known.proved:
        return f"is proved {words.optimal}"
    said = verdict(known.cost, known, words)
    if known.has_open_claim:
        return f"was {said}"
    has_figure = known.checked and gap(known.cost, known.lower_bound) < _WIDEST_GAP
    return f"is proved to be {said}" if has_figure else f"is the best known, but {said}"


def closeness(cost: float, lower_bound: float, words: Wording = FREE) -> str:
    if (share := gap(cost, lower_bound)) == 0:
        return words.optimal
    if share < 1:
        return f"within {percent(share, up=True)} of {words.best_possible}"
    if share < _WIDEST_GAP:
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
    notices = [*_of_a_claim(known, wording(objective)), *(notice for notice in notices if notice.kind != "claim")]
    if known.proved:
        return [notice for notice in notices if notice.kind not in ("unproved", "stopped", "loose-bound")]
    if objective.has_relaxations(known.cost) or not known.checked:
        return notices
    text = (
        "Hitting times here span too wide a range, so the strong lower bounds do not apply. "
        "The gain bound is used, which is true but often loose."
    )
    return list(dict.fromkeys([Notice("loose-bound", text), *notices]))


def _of_a_claim(known: Optimum, words: Wording) -> list[Notice]:
    if known.refutes_claim:
        return [Notice("claim", f"A set was said to be {words.when_saved}, but a better one has been found.")]
    if not known.has_open_claim:
        return []
    so_far = f" So far it is {closeness(known.cost, known.lower_bound, words)}." if known.checked else ""
    text = f"The best set was {words.when_saved}. Its F has been worked out again, but not yet its proof.{so_far}"
    return [Notice("claim", text)]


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
