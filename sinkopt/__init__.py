"""Which K nodes of a network do random walkers reach soonest? F. Y. Hunt's method (arXiv:1704.02365)."""

from sinkopt.api import greedoid, guarantees, solve, total_hitting_time
from sinkopt.errors import SinkoptError
from sinkopt.graphs.reading import read_graph
from sinkopt.method.results.result import Result
from sinkopt.progress import Stop

__version__ = "0.1.0"

__all__ = ["Result", "SinkoptError", "Stop", "greedoid", "guarantees", "read_graph", "solve", "total_hitting_time"]
