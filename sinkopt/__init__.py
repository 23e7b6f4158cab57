"""Which K nodes of a network do random walkers reach soonest? F. Y. Hunt's method (arXiv:1704.02365)."""

from sinkopt.api import greedoid, guarantees, solve, total_hitting_time
from sinkopt.errors import SinkoptError
from sinkopt.graphs.reading import read_graph

__all__ = ["SinkoptError", "greedoid", "guarantees", "read_graph", "solve", "total_hitting_time"]
