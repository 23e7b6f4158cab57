"""Which K nodes of a network do random walkers reach soonest? F. Y. Hunt's method (arXiv:1704.02365)."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sinkopt.api import assess, experiment, greedoid, guarantees, solve, total_hitting_time, working
    from sinkopt.errors import SinkoptError
    from sinkopt.graphs.reading import read_graph
    from sinkopt.method.assessment import Assessment
    from sinkopt.method.by_hand.working import Working
    from sinkopt.method.results.result import Result
    from sinkopt.progress import Stop

__version__ = "0.1.0"

__all__ = [
    "Assessment",
    "Result",
    "SinkoptError",
    "Stop",
    "Working",
    "assess",
    "experiment",
    "greedoid",
    "guarantees",
    "read_graph",
    "solve",
    "total_hitting_time",
    "working",
]

_HOMES = {
    "Assessment": "method.assessment",
    "Result": "method.results.result",
    "SinkoptError": "errors",
    "Stop": "progress",
    "Working": "method.by_hand.working",
    "read_graph": "graphs.reading",
    **dict.fromkeys(
        ["assess", "experiment", "greedoid", "guarantees", "solve", "total_hitting_time", "working"], "api"
    ),
}


def __getattr__(name: str) -> object:
    """The libraries load on first use, so that the command can catch what goes wrong while they do."""
    if name in _HOMES:
        globals()[name] = getattr(import_module(f"sinkopt.{_HOMES[name]}"), name)
        return globals()[name]
    if name.isidentifier() and not name.startswith("_") and find_spec(f"sinkopt.{name}"):
        return import_module(f"sinkopt.{name}")
    raise AttributeError(f"module 'sinkopt' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
