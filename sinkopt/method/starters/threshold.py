"""From ν to G_m: the default ν, the quickest way to the smallest sets that reach it, and the refusal if none do."""

from contextlib import suppress
from typing import Literal

from sinkopt.errors import Fix, SinkoptError, count, exactly
from sinkopt.method.bounds.ruling_out import least_size, rules_out, swapped_cost
from sinkopt.method.budget import OutOfBudget
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.near_optimal import Listing, is_too_long, smallest_sets
from sinkopt.method.starters.staircase import DEFAULT_NU, default_nu
from sinkopt.method.ties import beats
from sinkopt.method.work import QUICK_WORK
from sinkopt.notices import Notice

_Failure = Literal["none", "too many"]


def choose_nu(findings: Findings, request: Request, ranking: Ranking) -> tuple[float, list[Notice]]:
    """The ν to use, with a notice if the default had to be lowered."""
    if request.nu is not None:
        return float(request.nu), []
    size = max(1, request.k - len(findings.objective.kept))
    stairs = findings.stairs.reaching(ranking.threshold(DEFAULT_NU), size)
    nu = default_nu(stairs, ranking)
    if nu == DEFAULT_NU:
        return nu, []
    why = f"no set of at most {_nodes(findings.objective, len(stairs))} has rank {DEFAULT_NU}"
    if nu == 0:
        why = "all single nodes tie at rank 0"
    return nu, [Notice("default", f"Using ν = {exactly(nu)}, because {why}.")]


def sets_reaching(findings: Findings, ranking: Ranking, nu: float, size: int, greedy: Path | None = None) -> Listing:
    """G_m if m is at most `size`, or else a refusal that names a ν that works.

    With `greedy`'s path to that size, bounds are tried before any sets are listed.
    """
    threshold = ranking.threshold(nu)
    found = findings.memo.recall(
        "listing", (threshold, size), lambda: _listing(findings, ranking, threshold, size, greedy)
    )
    if isinstance(found, Listing):
        return found
    raise _refusal(findings, ranking, nu, size, found)


def _listing(
    findings: Findings, ranking: Ranking, threshold: float, size: int, greedy: Path | None
) -> Listing | _Failure:
    objective = findings.objective
    findings.stairs.reaching(threshold, size)
    if greedy is not None and _is_out_of_reach(findings, ranking, threshold, greedy):
        return "none"
    sizes = range(1, size + 1)
    stairs = findings.stairs.known()
    if greedy is not None and not findings.stairs.settle(threshold, size):
        with suppress(OutOfBudget):
            return smallest_sets(objective, threshold, sizes, stairs, QUICK_WORK) or "none"
        if known := least_size(threshold, ranking, greedy, too_few=len(stairs)):
            m, cost = known
            if is_too_long(objective, m, cost):
                return "too many"
            sizes = range(m, size + 1)
    try:
        return smallest_sets(objective, threshold, sizes, stairs) or "none"
    except OutOfBudget:
        return "too many"


def _is_out_of_reach(findings: Findings, ranking: Ranking, threshold: float, greedy: Path) -> bool:
    """Whether a bound proves that no set of greedy's size is within `threshold`, where the stairs leave that open."""
    size = len(greedy.members)
    if findings.stairs.settle(threshold, size):
        return False
    if size in findings.records and beats(threshold, findings.records.at(size).lower_bound):
        return True
    if greedy.cost <= threshold or swapped_cost(ranking, greedy) <= threshold:
        return False
    findings.stairs.highest(size)  # a refusal needs it anyway
    return not findings.stairs.settle(threshold, size) and rules_out(threshold, ranking, greedy)


def _refusal(findings: Findings, ranking: Ranking, nu: float, size: int, failure: _Failure) -> SinkoptError:
    objective = findings.objective
    if failure == "too many":
        cause = f"At ν = {exactly(nu)} there are too many sets to search for the smallest near-optimal ones."
    elif kept := len(objective.kept):
        cause = (
            f"K = {size + kept} leaves room for {count(size, 'node')} beside the {kept} kept, "
            f"and no choice of so few has rank ν = {exactly(nu)}."
        )
    else:
        cause = f"No set of at most {_nodes(objective, size)} has rank ν = {exactly(nu)}, so m would exceed K = {size}."
    top = findings.stairs.highest(size)
    works = ranking.short_nu(top.costs[0], ranking.f_max, places=3)
    if works <= 0 or works >= nu:
        return SinkoptError(f"{cause} Leave ν to be chosen for you.", Fix("Choose ν automatically", {"nu": None}))
    which = "The largest ν that works" if top.size == size else "A ν within reach"
    return SinkoptError(f"{cause} {which} is {exactly(works)}.", Fix(f"Set ν = {exactly(works)}", {"nu": works}))


def _nodes(objective: Objective, size: int) -> str:
    if objective.forbidden:
        return count(size, "allowed added node" if objective.kept else "allowed node")
    return count(size, "added node" if objective.kept else "node")
