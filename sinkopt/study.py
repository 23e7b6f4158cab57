"""A document walked one way: what the app, the commands and the report share."""

import contextlib
import hashlib
import json
import threading
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import networkx as nx

from sinkopt import markov
from sinkopt.errors import SinkoptError, count, name_some
from sinkopt.graphs.document import Document
from sinkopt.graphs.usage import ignored, usage_notices
from sinkopt.method.assessment import Assessment
from sinkopt.method.components import offering_a_sink_in_each
from sinkopt.method.findings.findings import Findings
from sinkopt.method.findings.records import Proofs
from sinkopt.method.objective import Objective
from sinkopt.method.results.best import best_known
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.searches import proving_search
from sinkopt.method.solver import find_sinks
from sinkopt.notices import Notice
from sinkopt.progress import relaying
from sinkopt.settings import Scenario, Settings
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.inputs.edges import Edges
from sinkopt.walk.inputs.weights import NotANumber
from sinkopt.walk.sources import EVERYWHERE, Sources, walkers_at

MOST_CONFIRMING_SECONDS = 60


@dataclass(frozen=True)
class BestSet:
    """The best set known, as saved work carries it. It holds only for the study whose `digest` is its `question`."""

    question: str
    sinks: tuple[str, ...]
    proved: bool


class Study:
    """One document, walked one way and with one set of marks. It holds the findings, and so the factorisation."""

    def __init__(
        self, document: Document, weighted: bool = False, directed: bool = False, scenario: Scenario | None = None
    ) -> None:
        self.document = document
        self.weighted = weighted
        self.directed = directed
        self.scenario = scenario or Scenario()
        self._findings: Findings | None = None
        self._plainer: Study | None = None
        self._earlier: Proofs = ()
        self._claims_tried: set[int] = set()
        self._lock = threading.Lock()

    @classmethod
    def of(cls, document: Document, settings: Settings, earlier: "Study | None" = None) -> "Study":
        """For these settings. What an `earlier` study of the same walk has worked out is kept."""
        if earlier is not None and earlier.walks(document, settings):
            return earlier.under(settings.scenario())
        return cls(document, settings.weighted, settings.directed, settings.scenario())

    def walks(self, document: Document, settings: Settings) -> bool:
        """Whether this is the same walk, with the same notices."""
        is_walked_alike = (self.weighted, self.directed) == (settings.weighted, settings.directed)
        return is_walked_alike and self.document.is_same_graph(document)

    @property
    def question(self) -> Hashable:
        """What tells it from the other studies of its document."""
        return self.weighted, self.directed, self.scenario

    @cached_property
    def digest(self) -> str:
        """Of all that F and the allowed sets depend on. Saved work holds it, so no release may change it."""
        document = self.document
        arcs = document.walked(self.directed, self._keeps_loops)
        edges = [(u, v, float(1 if weight is None or not self.weighted else weight)) for u, v, weight in arcs]
        sources: object = self.scenario.sources
        if isinstance(sources, str):
            sources = [float(value or 0) for value in document.numeric_attributes.get(sources, ())]
        marks = [sources, sorted(self.scenario.keep), sorted(self.scenario.forbid)]
        return hashlib.sha256(json.dumps([document.nodes, self.directed, edges, marks]).encode()).hexdigest()[:12]

    def best_set(self, settings: Settings, saved: BestSet | None = None) -> BestSet | None:
        """What to save at this K. It does no work, and gives the `saved` one if that fits and nothing else is known."""
        if self._findings is None or not self._findings.records.is_worth_saving(settings.size):
            return saved if saved and saved.question == self.digest and len(saved.sinks) == settings.k else None
        known = self._findings.records.at(settings.size)
        sinks = tuple(map(str, self._findings.objective.named_sinks(known.sets[0])))
        return BestSet(self.digest, sinks, known.proved or known.has_open_claim)

    def take_saved(self, best: BestSet) -> None:
        """Enter a saved set in the record with its F worked out again, if it answers this study's question."""
        members = self.allowed(best.sinks) if best.question == self.digest else ()
        if members and len(members) + len(self.findings.objective.kept) == len(best.sinks):
            self.findings.records.enter_saved(members, best.proved)

    def needs_confirming(self, size: int) -> bool:
        """Whether a saved claim stands at this size, which `confirm` has not tried."""
        records = self.findings.records
        return size in records and size not in self._claims_tried and records.at(size).has_open_claim

    def confirm(self, result: Result) -> None:
        """Try to prove a saved claim again. Saved work may be a stranger's, so its time limit is capped."""
        seconds = min(result.request.time_limit, MOST_CONFIRMING_SECONDS)
        with contextlib.suppress(SinkoptError):
            find_sinks(self.findings, replace(result.request, method=proving_search().name, time_limit=seconds))
        self._claims_tried.add(result.size)

    def proofs(self) -> Proofs:
        """What has been proved, as plain data that holds no factorisation."""
        return self._earlier if self._findings is None else self._findings.records.proofs()

    def recall(self, proofs: Proofs) -> None:
        """Take in the `proofs` of an earlier study of the same question."""
        self._earlier = proofs
        if self._findings is not None:
            self._findings.records.recall(proofs)

    def under(self, scenario: Scenario) -> "Study":
        """The same walk with other marks. What was worked out for them, or for their plainer scenario, is kept."""
        known = {study.scenario: study for study in (self._plainer, self) if study}
        study = known.get(scenario) or Study(self.document, self.weighted, self.directed, scenario)
        if study._plainer is None and scenario.plainer() != scenario:
            study._plainer = known.get(scenario.plainer())
        return study

    @cached_property
    def edges(self) -> int:
        """As they are walked, loops aside."""
        return len(self.document.walked(self.directed))

    @property
    def is_marked(self) -> bool:
        return self.scenario.plainer() != self.scenario

    def unmarked(self, settings: Settings) -> Result | None:
        """The best set known without the marks, which shows what they cost. None if there are none, or no such set."""
        if not self.is_marked:
            return None
        study = self._plainer = self.under(self.scenario.plainer())
        with relaying(lambda _, fraction: ("Solving without the marks", fraction)), contextlib.suppress(SinkoptError):
            result = study.solve(Settings(settings.k))
            marked = self.findings.records.up_to(settings.size).get(settings.size)
            if marked:  # so that no mark seems to help
                result.findings.records.enter(self.findings.objective.sinks(marked.sets[0]))
            find_optima(result)
            return best_known(result)
        return None

    def allowed(self, names: Iterable[str]) -> Members:
        """Those of some nodes that are in the graph and are neither kept nor forbidden, each once and in order."""
        objective = self.findings.objective
        barred = {*objective.kept, *objective.forbidden}
        nodes = dict.fromkeys(objective.chain.index.get(name) for name in names)
        return tuple(node for node in nodes if node is not None and node not in barred)

    def assess_own(self, names: Iterable[str]) -> Assessment:
        """The kept sinks, with those of these nodes that are `allowed`."""
        return Assessment.of(self.findings.objective, self.allowed(names))

    def sources(self) -> Sources:
        """As `sinkopt.solve` takes them."""
        name = self.scenario.sources
        if not isinstance(name, str):
            return name
        numeric = self.document.numeric_attributes
        if name not in numeric:
            others = f"Those that are numbers are {name_some(map(repr, numeric), 10)}." if numeric else "It has none."
            if name in dict(self.document.attributes):
                cause = "The file has one of that name, but not as numbers. Remove their quotes, or change its type."
                others = f"{cause} {others}" if numeric else cause
            raise SinkoptError(
                f"The graph has no numeric node attribute {name!r} to give the walkers. {others}", EVERYWHERE
            )
        pairs = zip(self.document.nodes, numeric[name], strict=True)
        return {node: float(value) for node, value in pairs if value is not None}

    def graph(self) -> nx.Graph:
        """The graph as it is walked, with its loops only if they count."""
        return self.document.graph(self.directed, self._keeps_loops)

    @property
    def loops(self) -> bool | None:
        """As `sinkopt.solve` takes it. That knows a chain only by its sums, which an edit may have spoilt."""
        is_spoilt = self._keeps_loops and not markov.sums_to_one(self.document.weight_out(self.weighted))
        return True if is_spoilt else self.scenario.loops

    @property
    def _keeps_loops(self) -> bool:
        return self.document.keeps_loops(self.directed, self.weighted, self.scenario.loops)

    @property
    def findings(self) -> Findings:
        with self._lock:
            if self._findings is None:
                scenario = self.scenario
                findings = Findings(Objective(self._chain(), self.sources(), scenario.keep, scenario.forbid))
                findings.records.recall(self._earlier)
                self._findings = findings
            return self._findings

    def notices(self, *later: Notice) -> list[Notice]:
        """What was changed or left unused on the way in, after any `later` notices."""
        usage = self._usage
        chain = [notice for notice in (*self.document.notices, *usage) if notice.kind == "chain"]
        if chain:  # It changes the answer most, so it leads.
            later = (*chain, *(notice for notice in later if notice.kind != "kept-loops"))
        return list(
            dict.fromkeys([*later, *self._missing_walkers(), *self._absorbed(), *usage, *self.document.notices])
        )

    @cached_property
    def ignored(self) -> list[str]:
        """What the document holds and this walk does not use, as `usage.ignored` names it."""
        return ignored(self.document, self.directed, self.weighted)

    @cached_property
    def _usage(self) -> list[Notice]:
        return usage_notices(self.document, directed=self.directed, weighted=self.weighted, loops=self.scenario.loops)

    def solve(self, settings: Settings, **changes: Any) -> Result:
        request = replace(settings.request(), **changes)
        with self.refusing(request.k):
            return find_sinks(self.findings, request)

    @contextlib.contextmanager
    def refusing(self, k: int) -> Iterator[None]:
        """Within the block, the refusal of a graph in pieces has all its causes and ways on."""
        try:
            with offering_a_sink_in_each(k):
                yield
        except SinkoptError as error:
            causes = [notice for notice in self.document.notices if notice.kind == "zero-ties"]
            if causes and any("largest" in fix.changes for fix in error.fixes):
                raise SinkoptError(f"{causes[0]} {error}", *error.fixes) from None
            raise

    def assess(self, sinks: Iterable[str]) -> Assessment:
        """It needs no findings, so the graph may be in pieces."""
        chain = self._chain()
        return Assessment(chain, walkers_at(chain, self.sources()), chain.sinks_named(sinks))

    def _missing_walkers(self) -> list[Notice]:
        name = self.scenario.sources
        missing = self.document.numeric_attributes.get(name, ()).count(None) if isinstance(name, str) else 0
        text = f"No walker starts at the {count(missing, 'node')} without a value for {name!r}."
        return [Notice("scenario", text)] if missing else []

    def _absorbed(self) -> list[Notice]:
        is_chain = self.scenario.keep and self.weighted and self.directed and self.document.is_chain
        kept = [node for node in self.document.absorbing if node in self.scenario.keep] if is_chain else []
        text = f"No walker leaves an absorbing state, so each is kept as a sink: {name_some(kept)}."
        return [Notice("scenario", text)] if kept else []

    def _chain(self) -> Chain:
        arcs = self.document.walked(self.directed, self._keeps_loops)
        weight = "weight" if self.weighted and any(arc[2] is not None for arc in arcs) else None
        try:
            return Chain(Edges.of_arcs(self.document.nodes, self.directed, arcs), weight, self.loops)
        except NotANumber as error:
            as_written = [notice for notice in self.document.notices if notice.kind == "unreadable-weight"]
            raise SinkoptError(" ".join([str(error), *as_written]), *error.fixes) from None
