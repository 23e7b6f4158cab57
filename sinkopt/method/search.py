"""What a search is. `searches` has the list of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.choice import Starters
from sinkopt.notices import Notice

METHOD_SETTINGS = ("nu", "c", "starters")


@dataclass(frozen=True)
class Task:
    """What a search is given. It must add `size` nodes, at least one. `greedy` is classic greedy's way there.

    Its time limit counts from `started`, on the monotonic clock.
    """

    findings: Findings
    request: Request
    ranking: Ranking
    greedy: Path
    started: float

    @property
    def objective(self) -> Objective:
        return self.findings.objective

    @property
    def size(self) -> int:
        return len(self.greedy.members)


@dataclass(frozen=True)
class Outcome:
    """What a search hands back. `paths` has one for each start, and the first ends at the answer."""

    paths: Sequence[Path]
    starters: Starters | None = None
    optimum: Optimum | None = None
    notices: Sequence[Notice] = ()


@dataclass(frozen=True)
class Search:
    """One way of choosing sinks: its names, its pseudo-code, and the function that runs it.

    `code` is the pseudo-code, each line under the name by which a step or a path refers to it. `settings` are
    those of the paper's method that can change its answer.

    Compare gives a search that is `by_starters` a row for each kind of starters. One that `proves` runs against the
    clock, so Compare shows what a fixed amount of work has proved instead of running it.
    """

    name: str
    label: str
    run: Callable[[Task], Outcome] = field(compare=False)
    code: Mapping[str, str] = field(compare=False)
    by_starters: bool = False
    proves: bool = False
    settings: tuple[str, ...] = METHOD_SETTINGS

    @property
    def title(self) -> str:
        return self.name.capitalize()

    def line_number(self, line: str) -> int | None:
        return list(self.code).index(line) if line in self.code else None
