"""What a search returns, as frozen data."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path, Step, step_bytes
from sinkopt.method.search import Search
from sinkopt.method.starters.choice import Starters
from sinkopt.notices import Notice
from sinkopt.walk.chain import Chain, Labels, Members
from sinkopt.walk.endings import Endings


@dataclass(frozen=True, repr=False)
class Solution:
    """The sinks that one search chose, their F, and the `paths` that it took. `sinkopt.Result` lists the attributes.

    Nothing here searches, or changes what other solutions see. `origins` are the starters, if the search used any,
    and `optimum` is what it proved, if it set out to.
    """

    findings: Findings = field(compare=False)
    search: Search
    request: Request
    ranking: Ranking
    paths: tuple[Path, ...]
    greedy_path: Path
    origins: Starters | None
    optimum: Optimum | None
    notices: tuple[Notice, ...]

    def __repr__(self) -> str:
        return f"{type(self).__name__}(method={self.method!r}, sinks={self.sinks!r}, cost={self.cost:.10g}, m={self.m})"

    @property
    def objective(self) -> Objective:
        return self.findings.objective

    @property
    def chain(self) -> Chain:
        return self.objective.chain

    @property
    def members(self) -> Members:
        """The added nodes."""
        return self.paths[0].picked

    @property
    def sinks(self) -> Labels:
        """The kept sinks, then the added ones."""
        return self.objective.named_sinks(self.members)

    @property
    def cost(self) -> float:
        return self.paths[0].cost

    @property
    def kept(self) -> Labels:
        return self.chain.named(self.objective.kept)

    @property
    def forbidden(self) -> Labels:
        return self.chain.named(self.objective.forbidden)

    @property
    def sources(self) -> dict[Hashable, float]:
        """The walkers that leave each node, where there are any."""
        pairs = zip(self.chain.labels, self.objective.sources.tolist(), strict=True)
        return {label: walkers for label, walkers in pairs if walkers}

    @property
    def is_greedy(self) -> bool:
        """Whether the answer's path is classic greedy's own, so that there is nothing to compare."""
        return self.paths[0] is self.greedy_path

    @property
    def from_starters(self) -> bool:
        """Whether its paths are the greedy extensions of starters, as in the paper."""
        return self.origins is not None and self.paths[0].origin == "starter"

    def require_search(self, lacking: str) -> None:
        """Refuse a result whose sinks were all kept, for what needs a search to speak of."""
        if self.size == 0:
            raise SinkoptError(
                f"All K sinks are kept, so there is no search and {lacking}. Use a larger K, or keep fewer.",
                *([Fix(f"Set K = {self.k + 1}", {"k": self.k + 1})] if len(self.objective.candidates) else []),
                Fix("Keep no node", {"keep": ()}),
            )

    @property
    def steps(self) -> tuple[Step, ...]:
        return self.paths[0].steps

    @property
    def method(self) -> str:
        return self.request.method

    @property
    def k(self) -> int:
        return len(self.objective.kept) + self.size

    @property
    def size(self) -> int:
        """How many nodes the search added."""
        return len(self.paths[0].members)

    @property
    def c(self) -> int:
        return self.ranking.c

    @property
    def nu(self) -> float | None:
        """None, like `m`, for a search that uses no starters."""
        return self.origins.nu if self.origins else None

    @property
    def m(self) -> int | None:
        return self.origins.listing.m if self.origins else None

    @property
    def rank(self) -> float:
        return self.ranking.rank(self.cost)

    @property
    def cover(self) -> Labels:
        return self.chain.named(self.ranking.cover.members)

    @property
    def starters(self) -> tuple[Labels, ...]:
        """The starters that were extended, best first. They hold added nodes only."""
        return tuple(map(self.chain.named, self.origins.sets)) if self.origins else ()

    @property
    def greedy_sinks(self) -> Labels:
        """Classic greedy's answer to the same K, in the order picked."""
        return (*self.kept, *(step.pick for step in self.greedy_path.steps))

    @property
    def greedy_cost(self) -> float:
        return self.greedy_path.cost

    @property
    def optima(self) -> tuple[Labels, ...]:
        """The tied optimal sets that ``exact`` has proved, at most 100."""
        if self.optimum is None or not self.optimum.proved:
            return ()
        return tuple(map(self.objective.named_sinks, self.optimum.sets))

    @property
    def nbytes(self) -> int:
        """At least what the result holds beside its objective, which all results on one graph share."""
        paths = [*self.paths, self.greedy_path]
        steps = {id(step): step for path in paths for step in path.steps}.values()
        held = sum(step_bytes(8 * len(step.tied_bits), len(step.members)) for step in steps)
        held += sum(260 + 8 * len(path.steps) + 40 * len(path.start) for path in paths)
        held += 100 * len(self.ranking.cover.members) + 40 * self.k * len(self.optimum.sets if self.optimum else ())
        if self.origins is not None:
            listing = self.origins.listing
            greedoid = self.origins.greedoid
            sets = len(listing.sets) + len(self.origins.sets)
            if greedoid:
                sets += sum(map(len, greedoid.levels)) + (listing.m + 4) * len(greedoid.witnesses)
            held += sets * (100 + 40 * listing.m)
        return 5000 + held + 16 * self.chain.size  # with its endings

    @property
    def hitting_times(self) -> dict[Hashable, float]:
        """h(i, sinks) for every node."""
        return dict(zip(self.chain.labels, self.objective.hitting_times(self.members).tolist(), strict=True))

    @cached_property
    def endings(self) -> Endings:
        return self.objective.endings(self.members)

    @property
    def shares(self) -> dict[Hashable, float]:
        """For each sink, the fraction of the walkers that end there."""
        return dict(zip(self.sinks, self.endings.shares.tolist(), strict=True))
