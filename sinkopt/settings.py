"""What a person sets: the controls of the sidebar, and the options that change the question."""

from collections.abc import Hashable
from dataclasses import dataclass

from sinkopt.graphs.examples import EXAMPLES
from sinkopt.method.request import TIME_LIMIT, Request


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

    def request(self) -> Request:
        return Request(self.k, self.method, self.nu, self.c, self.starters, self.cover, self.time_limit)


@dataclass(frozen=True)
class Scenario:
    """Where walkers start, which nodes must or must not be sinks, and whether loops count. See `sinkopt.solve`."""

    sources: tuple[Hashable, ...] | None = None
    keep: tuple[Hashable, ...] = ()
    forbid: tuple[Hashable, ...] = ()
    loops: bool | None = None
