"""The user's say in how a table is read, and the question that is put when the table does not settle it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Literal

from sinkopt.errors import SinkoptError

Layout = Literal["edges", "matrix", "lists", "two-mode", "sideways"]
Options = dict[str, object]

LAYOUTS: dict[Layout, str] = {
    "edges": "one edge a row",
    "matrix": "an adjacency matrix",
    "lists": "a node, then its neighbours",
    "two-mode": "rows and columns as two kinds of node",
    "sideways": "one edge a column",
}
_KINDS: dict[str, type] = {"layout": str, "header": Integral, "decimal": str, "encoding": str, "sheet": str}


@dataclass(frozen=True)
class TableChoice:
    """The user's answers to what a table leaves open. Whatever is None is worked out from the content.

    Columns go by header name or by number from 1, and ``weight=False`` means no weights. ``LAYOUTS`` describes each
    layout. ``encoding`` applies to every text format. ``node_key`` is the column of a table of nodes that lists them.
    """

    layout: Layout | None = None
    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | Literal[False] | None = None
    header: bool | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    sheet: str | None = None
    node_key: str | int | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None and not isinstance(value, _KINDS.get(name, (str, Integral))):
                raise SinkoptError(f"{value!r:.60} will not do as the {name.replace('_', ' ')}. See help(read_graph).")

    def with_columns(self, source: str | int, target: str | int, weight: str | int | None = None) -> "TableChoice":
        return replace(self, layout="edges", source=source, target=target, weight=weight)

    def options(self) -> Options:
        """As `read_graph` and the commands take it."""
        given: Options = {"layout": self.layout}
        if self.source is not None and self.target is not None:
            given = {"columns": (self.source, self.target, *([] if self.weight is None else [self.weight]))}
        given |= {"header": self.header, "decimal": self.decimal, "encoding": self.encoding, "node_key": self.node_key}
        return {name: value for name, value in given.items() if value is not None}


@dataclass(frozen=True)
class Reading:
    """One way to read a table: in `words`, and as the `choice` that gives it.

    `roles` says what the columns are for, by their place from 0. `headed` is whether the first row is no data.
    """

    words: str
    choice: TableChoice
    roles: Mapping[int, str] = field(default_factory=dict)
    headed: bool = False


def _as_arguments(options: Options) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in options.items())


class AmbiguousTable(SinkoptError):
    """The refusal of a table with no one clear reading. The choice of any of its `readings` settles the `doubt`."""

    def __init__(self, doubt: str, *readings: Reading) -> None:
        self.doubt = doubt
        self.readings = readings
        super().__init__(self.worded(_as_arguments))

    def worded(self, spell: Callable[[Options], str]) -> str:
        """The message, with each reading's options as `spell` writes them."""
        ways = "; or ".join(f"{spell(self._options(reading))} for {reading.words}" for reading in self.readings)
        return f"{self.doubt} Choose {ways}." if ways else self.doubt

    def _options(self, reading: Reading) -> Options:
        return reading.choice.options()


class NoEdges(AmbiguousTable):
    """The refusal of a table that no reading makes a likely graph of. It may be a table of nodes."""


class WhichKey(AmbiguousTable):
    """The refusal of a table of nodes in which no one column is clearly the key."""


class WhichEncoding(AmbiguousTable):
    """The refusal of text that is neither Unicode nor Western European."""

    def _options(self, reading: Reading) -> Options:
        return {"encoding": reading.choice.encoding}  # its many readings differ in nothing else


class WhichWeight(AmbiguousTable):
    """The refusal to use weights while it is not clear which numbers they are."""
