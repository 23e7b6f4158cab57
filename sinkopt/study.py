"""A document walked one way, with the settings of a search: what the app, the commands and the report share."""

import threading
from dataclasses import dataclass, replace

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.graphs.reading import usage_notices
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings import GLANCE_WORK, PATIENT_WORK, Problem
from sinkopt.method.request import TIME_LIMIT, Request
from sinkopt.method.result import Result
from sinkopt.method.solver import run
from sinkopt.walk.chain import Chain


@dataclass(frozen=True)
class Settings:
    """Everything that the sidebar sets. None means automatic."""

    k: int = 4
    nu: float | None = None
    c: int | None = None
    starters: str = "greedoid"
    method: str = "extension"
    cover: tuple[str, ...] | None = None
    weighted: bool = False
    directed: bool = False
    time_limit: float = TIME_LIMIT

    @classmethod
    def of_example(cls, name: str) -> "Settings":
        example = EXAMPLES[name]
        return cls(example.k, example.nu, example.c, example.starters, cover=example.cover)


class Study:
    """Holds one graph's problem, and so its factorisation, for as long as only K, ν or C change."""

    def __init__(self, document: Document, weighted: bool = False, directed: bool = False) -> None:
        self.document, self.weighted, self.directed = document, weighted, directed
        self._problem: Problem | None = None
        self._lock = threading.Lock()

    def walks(self, document: Document, settings: Settings) -> bool:
        """Whether this is the same walk, with the same notices. Only the name and the positions may differ."""
        same_way = (self.weighted, self.directed) == (settings.weighted, settings.directed)
        return same_way and replace(self.document, name=document.name, positions=document.positions) == document

    @property
    def problem(self) -> Problem:
        with self._lock:
            if self._problem is None:
                weight = "weight" if self.weighted and self.document.has_weights else None
                try:
                    self._problem = Problem(Chain(self.document.graph(self.directed), weight))
                except SinkoptError as error:  # only the reader knows how a bad weight was written, and where
                    cells = [notice for notice in self.document.notices if notice.startswith("Weights that are not")]
                    raise SinkoptError(
                        " ".join([str(error), *cells * ("is nan" in str(error))]), *error.fixes
                    ) from None
            return self._problem

    def notices(self, *later: str) -> list[str]:
        """What was changed or left unused on the way in, after any `later` notices."""
        usage = usage_notices(self.document, directed=self.directed, weighted=self.weighted)
        return list(dict.fromkeys([*later, *usage, *self.document.notices]))

    def request(self, settings: Settings, **changes: object) -> Request:
        cover = None if settings.cover is None else self.problem.chain.indices(settings.cover, "cover")
        fields: dict = {**vars(settings), "cover": cover, **changes}
        del fields["weighted"], fields["directed"]
        return Request(**fields)

    def solve(self, settings: Settings, **changes: object) -> Result:
        return run(self.problem, self.request(settings, **changes))

    def optima(self, result: Result, patient: bool = False) -> dict[int, Optimum]:
        """What is proved so far, after a glance that delays no picture, or after a patient search."""
        return self.problem.optima(result.ranking, result.k, PATIENT_WORK if patient else GLANCE_WORK)
