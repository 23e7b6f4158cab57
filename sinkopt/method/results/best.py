"""The best set known, whichever search found it."""

from dataclasses import replace

from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

BEST_KNOWN = "best known"
"""In place of a search's name."""


def best_members(result: Result) -> Members:
    """The result's own, unless the record beats them. Sinks that both sets have keep their places. It does no work."""
    ours = result.members
    known = known_optima(result)[result.size]
    if not beats(known.cost, result.cost):
        return ours
    best = max(known.sets, key=lambda members: len(set(ours).intersection(members)))
    new = iter(sorted(set(best).difference(ours)))
    return tuple(node if node in best else next(new) for node in ours)


def best_known(result: Result) -> Result:
    """The result itself or, if the record beats it, one that has the `best_members` and no steps or starters."""
    members = best_members(result)
    if members == result.members:
        return result
    path = Path(result.objective, members, result.objective.cost(members), (), "starter")
    request = replace(result.request, method=BEST_KNOWN)
    return replace(result, request=request, paths=(path,), origins=None, notices=result.chain.notices)
