"""What a person sets: the controls of the sidebar, and the options that change the question."""

from dataclasses import dataclass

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
        return cls(example.k, example.nu, example.c, example.starters, cover=example.cover)

    def request(self) -> Request:
        return Request(self.k, self.method, self.nu, self.c, self.starters, self.cover, self.time_limit)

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
