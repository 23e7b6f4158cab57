"""Everything that a visitor has done with one graph."""

import itertools
import secrets
import time
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from types import MappingProxyType
from typing import Any, Literal, TypeVar

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.saved.options import OF_ONE_GRAPH, OWN_SINKS, REPORT_WORDS, option_in
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings
from sinkopt.study import BestSet, Study
from sinkopt.ui.state.cache import Cache
from sinkopt.ui.state.identity import MarkCarrier
from sinkopt.ui.state.proofs import EarlierProofs
from sinkopt.ui.state.sources import Source

T = TypeVar("T")

SAVED_WITH_A_GRAPH = (*vars(Settings()), OWN_SINKS)
_MARKS = ("keep", "forbid", "sources", OWN_SINKS)
_EDITED = " (edited)"
_revisions = itertools.count()


class GraphState:
    """One graph through all its edits, with its settings, marks, page options and what has been proved about it.

    Anyone may read the attributes. Only the methods here change them.

    Attributes
    ----------
    id, stamp
        What the browser stores it under. The stamp is 0 until the first edit, and grows with each.
    document, revision
        The nodes, edges and positions, and a number that is new each time they are edited or come on show.
    settings
        What the sidebar sets, and the marks.
    changed
        A stamp for each setting that the visitor has changed, and for their own sinks. Of two tabs' values for one
        setting, that with the later stamp wins.
    saved_best
        The best set that it came with, or that it had when it was last on show.
    source
        The table that it was read from, if that is still kept.
    is_stopped
        Whether the visitor has stopped the work on these settings.
    proof, shows_proof
        What they last did about proving the optimum at these settings, and whether its outcome is in view.
    """

    def __init__(self, document: Document, settings: Settings, graph_id: str | None = None, stamp: int = 0) -> None:
        self.id = graph_id or secrets.token_hex(8)
        self.stamp = stamp
        self.document = document
        self.revision = next(_revisions)
        self.settings = settings
        self.changed: dict[str, int] = {}
        self.saved_best: BestSet | None = None
        self.source: Source | None = None
        self.is_stopped = False
        self.proof: Literal["asked", "stopped"] | None = None
        self.shows_proof = False
        self._options: dict[str, Any] = {}
        self._marks = MarkCarrier()
        self._study: Study | None = None
        self._cache = Cache()
        self._proofs = EarlierProofs()

    @classmethod
    def of_saved(
        cls, saved: Workspace, graph_id: str | None = None, stamp: int = 0, changed: Mapping[str, int] | None = None
    ) -> "GraphState":
        made = cls(saved.document, saved.settings, graph_id, stamp)
        made._options = dict(saved.options)
        made.changed = dict(changed or {})
        made.saved_best = saved.best
        return made

    def workspace(self, page: str, views: Mapping[str, Any]) -> Workspace:
        return Workspace(self.document, self.settings, page, views, dict(self._options), self._best())

    @property
    def has_marks(self) -> bool:
        """The visitor's own sinks count too."""
        values = self._values()
        return any(values[name] for name in _MARKS)

    @property
    def has_words(self) -> bool:
        """For a report."""
        return any(self.option(name, "") for name in REPORT_WORDS)

    def has_marks_of(self, saved: Workspace) -> bool:
        ours = self._values()
        theirs = _values_of(saved.settings, saved.options)
        return all(ours[name] == theirs[name] for name in _MARKS)

    def would_lose_marks_to(self, saved: Workspace) -> bool:
        """Whether opening that here would replace marks which the visitor set, and which no link or file holds."""
        ours = self._values()
        theirs = _values_of(saved.settings, {**self._options, **saved.options})
        return any(
            ours[name] and ours[name] != theirs[name] and (self.stamp or name in self.changed) for name in _MARKS
        )

    @property
    def example(self) -> str | None:
        """The name of the example that this is, if it is one and has not been edited."""
        name = self.document.name
        is_as_given = _has_edges_of_example(self.document, name) and self.document.nodes == example_document(name).nodes
        return name if is_as_given and not self.stamp else None

    @property
    def options(self) -> Mapping[str, Any]:
        """The pages' own controls, by name."""
        return MappingProxyType(self._options)

    def option(self, name: str, default: T, choices: Container[Any] | None = None) -> T:
        return option_in(self._options, name, default, choices)

    @property
    def study(self) -> Study:
        """The factorisation and what is proved. It lasts for as long as the walk and the marks are the same."""
        self._renew_study()
        assert self._study is not None
        return self._study

    @property
    def cache(self) -> Cache:
        """The recent results and scenes of this study."""
        self._renew_study()
        return self._cache

    # Settings and options

    def change(self, **settings: Any) -> None:
        """Set some settings or marks. That is a new question, so any stop or proof of the old one is over."""
        with self._stamping():
            self.settings = replace(self.settings, **settings)
        self.is_stopped = False
        self.proof = None
        self.shows_proof = False

    def set_option(self, name: str, value: Any) -> None:
        with self._stamping():
            self._options[name] = value
        self.is_stopped = False

    def take_settings(self, saved: Workspace) -> None:
        """Those of a link or a file, with its options. The visitor's own sinks and words stay, unless it has others."""
        self.change(**vars(saved.settings))
        self.saved_best = saved.best
        with self._stamping():
            own = {name: value for name, value in self._options.items() if name in (OWN_SINKS, *REPORT_WORDS)}
            self._options = {**own, **saved.options}
        if not self.stamp:  # they are not the visitor's changes, and no other tab need hear of them
            kept_own_sinks = OWN_SINKS not in saved.options
            self.changed = _own_sinks(self.changed) if kept_own_sinks else {}

    def later_changes(self, changed: Mapping[str, int]) -> dict[str, int]:
        """Those of another tab's stamps that are later than ours."""
        return {name: stamp for name, stamp in changed.items() if stamp > self.changed.get(name, 0)}

    def follow(self, saved: Workspace, later: Mapping[str, int]) -> None:
        """Take the values that another tab changed `later`, with their stamps."""
        theirs = _values_of(saved.settings.renamed({node: node for node in self.document.nodes}), saved.options)
        if OWN_SINKS in later:
            self.set_option(OWN_SINKS, theirs[OWN_SINKS])
        if settings := {name: theirs[name] for name in later if name != OWN_SINKS}:
            self.change(**settings)
        self.changed.update(later)

    # The graph itself

    def edit(self, document: Document, stamp: int) -> None:
        """Take a later version. The marks and the visitor's own sinks stay on their nodes.

        An example that is edited becomes a copy. Once its edges change, the example's ν, C and cover go. A Markov
        chain stays one.
        """
        before = self.document
        with self._stamping():
            self.settings, names = self._marks.carried(self.settings, before, document)
        if own_sinks := self.option(OWN_SINKS, list[str]()):
            self.set_option(OWN_SINKS, [names.get(name, name) for name in own_sinks])
        example = before.name.partition(_EDITED)[0]
        leaves_example = _has_edges_of_example(before, example) and not _has_edges_of_example(document, example)
        if leaves_example or not document.nodes:
            self.change(nu=None, c=None, cover=None, starters="greedoid")
        is_walked_as_chain = self.settings.weighted and self.settings.directed and before.has_transitions
        if document.nodes and (before.is_chain or is_walked_as_chain):
            document = replace(document, read_as_chain=True)
        if not before.is_same_graph(document):
            self._proofs = EarlierProofs()
        self.document = replace(document, name=document.name + _EDITED) if document.name in EXAMPLES else document
        self.stamp = stamp

    def rename(self, name: str) -> None:
        if name != self.document.name:
            self.document = replace(self.document, name=name)

    def set_source(self, source: Source | None) -> None:
        self.source = source

    def take_over(self, previous: "GraphState") -> None:
        """Come on show in place of a graph, which may be this one before an edit.

        The pages keep their options. The study passes on too, in case the walk is the same, and so that only one
        factorisation is ever held.
        """
        if previous is not self:
            theirs = {name: value for name, value in previous._options.items() if name not in OF_ONE_GRAPH}
            self._options = theirs | {name: value for name, value in self._options.items() if name in OF_ONE_GRAPH}
            previous.saved_best = previous._best()
            previous._keep_proofs()
            self._study = previous._study
            self._cache = previous._cache
            previous._study = None
            previous._cache = Cache()
        self.revision = next(_revisions)
        self.change()

    # Long work

    def stop(self) -> None:
        self.is_stopped = True

    def ask_for_proof(self) -> None:
        self.proof = "asked"
        self.is_stopped = False
        self.shows_proof = False

    def end_proof(self, stopped: bool = False) -> None:
        self.proof = "stopped" if stopped else None
        self.shows_proof = True

    def hide_proof(self) -> None:
        self.shows_proof = False

    def _best(self) -> BestSet | None:
        """A graph that is not on show has no study, and gets none for this."""
        return self.saved_best if self._study is None else self.study.best_set(self.settings, self.saved_best)

    def _renew_study(self) -> None:
        study = Study.of(self.document, self.settings, self._study)
        if study is not self._study:
            self._keep_proofs()
            self._proofs.hand_to(study)
            self._study = study
            self._cache = Cache()

    def _keep_proofs(self) -> None:
        """Those of a study that is being left, unless it is another graph's or from before an edit."""
        if self._study is not None and self._study.document.is_same_graph(self.document):
            self._proofs.keep(self._study)

    def _values(self) -> dict[str, Any]:
        return _values_of(self.settings, self._options)

    @contextmanager
    def _stamping(self) -> Iterator[None]:
        """Give a later stamp to each value that the block changes."""
        before = self._values()
        yield
        for name, value in self._values().items():
            if value != before[name]:
                self.changed[name] = max(self.changed.get(name, 0) + 1, time.time_ns() // 10**6)


def _values_of(settings: Settings, options: Mapping[str, Any]) -> dict[str, Any]:
    """All that is `SAVED_WITH_A_GRAPH`, by name."""
    return {**vars(settings), OWN_SINKS: options.get(OWN_SINKS, [])}


def _own_sinks(named: Mapping[str, T]) -> dict[str, T]:
    return {name: value for name, value in named.items() if name == OWN_SINKS}


def _has_edges_of_example(document: Document, name: str) -> bool:
    """Whatever its nodes are called."""
    if name not in EXAMPLES:
        return False
    example = example_document(name)
    return (len(example.nodes), example.arcs) == (len(document.nodes), document.arcs)
