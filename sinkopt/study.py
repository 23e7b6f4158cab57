"""A document walked one way: what the app, the commands and the report share."""

import threading
from dataclasses import replace
from typing import Any

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import Document
from sinkopt.graphs.usage import usage_notices
from sinkopt.method.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.result import Result
from sinkopt.method.solver import find_sinks
from sinkopt.notices import Notice
from sinkopt.settings import Scenario, Settings
from sinkopt.walk.chain import Chain
from sinkopt.walk.weights import NotANumber


class Study:
    """Holds one objective's findings, and so its factorisation, for as long as only K, ν or C change."""

    def __init__(
        self, document: Document, weighted: bool = False, directed: bool = False, scenario: Scenario | None = None
    ) -> None:
        self.document, self.weighted, self.directed = document, weighted, directed
        self.scenario = scenario or Scenario()
        self._findings: Findings | None = None
        self._lock = threading.Lock()

    def walks(self, document: Document, settings: Settings) -> bool:
        """Whether this is the same walk, with the same notices. Only the name and the positions may differ."""
        same_way = (self.weighted, self.directed) == (settings.weighted, settings.directed)
        return same_way and replace(self.document, name=document.name, positions=document.positions) == document

    def graph(self) -> nx.Graph:
        """The graph as it is walked, with its loops only if they count."""
        loops = self.document.keeps_loops(self.directed, self.weighted, self.scenario.loops)
        return self.document.graph(self.directed, loops)

    @property
    def findings(self) -> Findings:
        with self._lock:
            if self._findings is None:
                scenario = self.scenario
                self._findings = Findings(Objective(self._chain(), scenario.sources, scenario.keep, scenario.forbid))
            return self._findings

    def notices(self, *later: Notice) -> list[Notice]:
        """What was changed or left unused on the way in, after any `later` notices."""
        usage = usage_notices(self.document, directed=self.directed, weighted=self.weighted, loops=self.scenario.loops)
        return list(dict.fromkeys([*later, *usage, *self.document.notices]))

    def solve(self, settings: Settings, **changes: Any) -> Result:
        return find_sinks(self.findings, replace(settings.request(), **changes))

    def _chain(self) -> Chain:
        graph = self.graph()
        weight = "weight" if self.weighted and nx.get_edge_attributes(graph, "weight") else None
        try:
            return Chain(graph, weight, self.scenario.loops)
        except NotANumber as error:
            as_written = [notice for notice in self.document.notices if notice.kind == "unreadable-weight"]
            raise SinkoptError(" ".join([str(error), *as_written]), *error.fixes) from None
