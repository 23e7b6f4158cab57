"""What a person sets: the controls of the sidebar, and the options that change the question."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.method.request import TIME_LIMIT, Request


@dataclass(frozen=True)
class Settings:
    """Everything that the sidebar sets, where None means automatic, and the marks of a `Scenario`."""

    k: int = 4
    nu: float | None = None
    c: int | None = None
    starters: str = "greedoid"
    method: str = "extension"
    cover: tuple[str, ...] | None = None
    weighted: bool = False
    directed: bool = False
    time_limit: float = TIME_LIMIT
    sources: tuple[str, ...] | str | None = None
    keep: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()

    @classmethod
    def of_example(cls, name: str) -> "Settings":
        example = EXAMPLES[name]
        settings = cls(example.k, example.nu, example.c, example.starters, cover=example.cover)
        return replace(settings, weighted=example.is_chain, directed=example.is_chain)

    @classmethod
    def of_new(cls, document: Document, k: int) -> "Settings":
        """With K as near to `k` as fits. A Markov chain is walked as one, and its absorbing states must be sinks."""
        keep = document.absorbing if document.is_chain else ()
        k = max(1, len(keep), min(k, len(document.nodes) - 1))
        return cls(k, weighted=document.is_chain, directed=document.is_chain, keep=keep)

    @property
    def size(self) -> int:
        """How many nodes a search adds to the kept ones."""
        return max(0, self.k - len(set(self.keep)))

    def request(self) -> Request:
        return Request(self.k, self.method, self.nu, self.c, self.starters, self.cover, self.time_limit)

    def renamed(self, names: Mapping[str, str]) -> "Settings":
        """With its marks and cover on the nodes' new names. A node that has none is gone, and its mark with it."""

        def moved(marked: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(dict.fromkeys(names[name] for name in marked if name in names))

        sources = moved(self.sources) or None if isinstance(self.sources, tuple) else self.sources
        cover = moved(self.cover or ()) or None
        return replace(self, cover=cover, sources=sources, keep=moved(self.keep), forbid=moved(self.forbid))

    def scenario(self, loops: bool | None = None) -> "Scenario":
        return Scenario(self.sources, self.keep, self.forbid, loops)


@dataclass(frozen=True)
class Scenario:
    """Where walkers start, which nodes must or must not be sinks, and whether loops count. See `sinkopt.solve`.

    `sources` lists nodes, or names the attribute that gives each node's number of walkers.
    """

    sources: tuple[str, ...] | str | None = None
    keep: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()
    loops: bool | None = None

    def plainer(self) -> "Scenario":
        """What shows the cost of these marks: no kept or forbidden node or, if there is none, walkers everywhere."""
        return replace(self, keep=(), forbid=()) if self.keep or self.forbid else replace(self, sources=None)
