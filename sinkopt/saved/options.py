"""The pages' own controls that more than one part of the program reads, and how a saved value is read."""

from collections.abc import Container, Mapping
from typing import Any, TypeVar

from sinkopt.method.starters.lattice import LatticeOptions

T = TypeVar("T")

OWN_SINKS = "mine"
"""The sinks that the visitor chose by hand."""

OUR_LAYOUT = "our layout"
"""Whether the graph is drawn by our layout, and not at its own positions."""

TERMS = ("sink word", "walker word")
REPORT_WORDS = ("title", "note", *TERMS)
"""What the sender has written for a report."""

OF_ONE_GRAPH = (OWN_SINKS, OUR_LAYOUT, *REPORT_WORDS)
"""The options that stay with their graph. The others pass on to the next graph that comes on show."""


def option_in(options: Mapping[str, Any], name: str, default: T, choices: Container[Any] | None = None) -> T:
    """Saved options can be anything, so one of the wrong type, or not among the `choices`, gives the default."""
    value = options.get(name)
    return value if type(value) is type(default) and (choices is None or value in choices) else default


def lattice_options(options: Mapping[str, Any]) -> LatticeOptions:
    return LatticeOptions(**{name: option_in(options, name, usual) for name, usual in vars(LatticeOptions()).items()})
