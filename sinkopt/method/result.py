"""The frozen outcome of a search."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.starters.choice import Starters
from sinkopt.method.steps import Labels, Path, Step, step_bytes
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.hitting import hitting_times


@dataclass(frozen=True, repr=False)
class Result:
    """The sinks found, their F (`cost`), and how they were reached.

    `paths` holds one path for each start, best outcome first; `steps` are the moves of the first.
    """

    chain: Chain = field(compare=False)
    request: Request
    ranking: Ranking
    members: Members
    cost: float
    paths: tuple[Path, ...]
    greedy_path: Path
    origins: Starters | None
    optimum: Optimum | None
    notices: tuple[str, ...]

    def __repr__(self) -> str:
        return f"Result(method={self.method!r}, sinks={self.sinks!r}, cost={self.cost:.10g}, m={self.m})"

    @property
    def sinks(self) -> Labels:
        """In the order picked, for ``greedy`` and ``extension`` (starter first); otherwise in node order."""
        return self.chain.named(self.members)

    @property
    def steps(self) -> tuple[Step, ...]:
        return self.paths[0].steps

    @property
    def method(self) -> str:
        return self.request.method

    @property
    def k(self) -> int:
        return len(self.members)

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
        """The starters that were extended, best first."""
        return tuple(map(self.chain.named, self.origins.sets)) if self.origins else ()

    @property
    def greedy_sinks(self) -> Labels:
        """Classic greedy's answer to the same K, in the order picked."""
        return tuple(step.pick for step in self.greedy_path.steps)

    @property
    def greedy_cost(self) -> float:
        return self.greedy_path.cost

    @property
    def lower_bound(self) -> float:
        """No set of K nodes has a smaller F."""
        return self.optimum.lower_bound if self.optimum else float(self.chain.size - self.k)

    @property
    def proved(self) -> bool:
        """Whether the sinks are known to be optimal: by ``exact``, or because they are a vertex cover."""
        return not beats(self.lower_bound, self.cost)

    @property
    def optima(self) -> tuple[Labels, ...]:
        """The tied optimal sets that ``exact`` has proved, at most 100."""
        return tuple(map(self.chain.named, self.optimum.sets)) if self.optimum and self.optimum.proved else ()

    @property
    def nbytes(self) -> int:
        """At least what the result holds beside its chain, which all results on one graph share."""
        paths = [*self.paths, self.greedy_path]
        steps = {id(step): step for path in paths for step in path.steps}.values()
        held = sum(step_bytes(8 * len(step.tied_bits), len(step.members)) for step in steps)
        held += sum(250 + 8 * len(path.steps) + 40 * len(path.start) for path in paths)
        held += 100 * len(self.ranking.cover.members) + 40 * self.k * len(self.optimum.sets if self.optimum else ())
        if self.origins is not None:
            listing, greedoid = self.origins.listing, self.origins.greedoid
            sets = len(listing.sets) + len(self.origins.sets)
            sets += sum(map(len, greedoid.levels)) + (listing.m + 4) * len(greedoid.witnesses) if greedoid else 0
            held += sets * (100 + 40 * listing.m)
        return 5000 + held

    @property
    def hitting_times(self) -> dict[Hashable, float]:
        """h(i, sinks) for every node."""
        return dict(zip(self.chain.labels, hitting_times(self.chain, self.members).tolist(), strict=True))
