"""Choosing the vertex cover T and the reference size C for a request."""

from functools import cached_property

from sinkopt.method.cover import Cover, given_cover, matching_cover, no_cover_error, pruned_cover, smallest_cover
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request, bad_nu
from sinkopt.method.ties import beats


class Covers:
    """A graph's three automatic covers, from the quickest to find to the smallest. Each is found when first needed."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective

    def ranking(self, request: Request) -> Ranking:
        """Check the request, and settle the cover and C that ranks are measured against."""
        objective = self._objective
        request.check(objective)
        if request.nu == 0 and beats(objective.single_costs.min(), objective.worst_single):
            raise bad_nu(request.nu)  # 0 is of use only where all single nodes tie, and is then the default
        if request.cover is None:
            cover = self._automatic(request.c)
        else:
            cover = given_cover(objective.chain, request.cover, request.c)
        c = int(max(len(cover.members), request.k) if request.c is None else request.c)
        return Ranking(cover, c, objective.worst_single, objective.floor(c - len(objective.kept)))

    def _automatic(self, c: int | None) -> Cover:
        """The first of the three that has at most `c` nodes."""
        if c is None or len(self._matching.members) <= c:
            return self._matching
        if len(self._pruned.members) <= c:
            return self._pruned
        if len(self._smallest.members) <= c:
            return self._smallest
        raise no_cover_error(c, self._smallest)

    @cached_property
    def _matching(self) -> Cover:
        return matching_cover(self._objective.chain)

    @cached_property
    def _pruned(self) -> Cover:
        return pruned_cover(self._objective.chain, self._matching)

    @cached_property
    def _smallest(self) -> Cover:
        return smallest_cover(self._objective.chain, self._pruned)
