"""Where walkers start: s_i of them leave node i."""

import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from networkx.classes import reportviews

from sinkopt.errors import Fix, SinkoptError
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats

Sources: TypeAlias = Iterable[Hashable] | Mapping[Any, float] | None

EVERYWHERE = Fix("Start walkers at every node", {"sources": None})
_FEWEST = 1e-100
_MOST = 1e20


def walkers_at(chain: Chain, sources: Sources) -> Floats:
    """s, from a list of nodes (one walker each) or a mapping to numbers, such as a pandas Series. None is all."""
    if sources is None:
        return np.ones(chain.size)
    walkers = np.zeros(chain.size)
    if isinstance(sources, reportviews.NodeView):  # a mapping, but to the nodes' attributes
        sources = list(sources)
    elif isinstance(sources, reportviews.DiDegreeView | reportviews.NodeDataView):  # pairs of a node and its number
        sources = dict(sources)
    if hasattr(sources, "items"):
        pairs = list(sources.items())
        if not isinstance(sources, Mapping) and _are_distinct_nodes(chain, [value for _, value in pairs]):
            raise SinkoptError(
                "The values of this Series could be the sources, or the numbers of walkers at its index. "
                "Pass sources.tolist() for the first, or sources.to_dict() for the second."
            )
        chain.indices([label for label, _ in pairs], "sources", EVERYWHERE)
        for label, number in pairs:
            walkers[chain.find(label)] += _checked(label, number)
    else:
        listed = list(sources) if isinstance(sources, Iterable) and not isinstance(sources, str | bytes) else sources
        nodes = chain.indices(listed, "sources", EVERYWHERE)
        if isinstance(listed, list) and len(nodes) < len(listed) == chain.size:
            raise SinkoptError(
                "The sources repeat nodes and are as many as the nodes, so they look like a number for each. "
                "List the nodes where walkers start, or give numbers as a mapping: dict(zip(nodes, numbers))."
            )
        walkers[list(nodes)] = 1
    if not walkers.any():
        raise SinkoptError(
            "No walker starts anywhere: the sources are empty or all zero. "
            "Give some node a positive number of walkers, or leave the sources out.",
            EVERYWHERE,
        )
    return walkers


def _are_distinct_nodes(chain: Chain, values: list[Any]) -> bool:
    nodes = {None if isinstance(value, float | bool | np.bool_) else chain.find(value) for value in values}
    return None not in nodes and len(nodes) == len(values) > 0


def _checked(label: Hashable, number: Any) -> float:
    try:
        value = float(number) if isinstance(number, Real | np.bool_) else math.nan
    except OverflowError:
        value = math.inf
    if value == 0 or _FEWEST <= value <= _MOST:
        return value
    if value < 0:
        fault = "negative"
    elif math.isfinite(value):
        fault = f"outside the range from {_FEWEST:g} to {_MOST:g}"
    else:
        fault = "not a finite number"
    shown = number if isinstance(number, Real) else repr(number)
    raise SinkoptError(
        f"The number of walkers at the source {label} is {shown}, which is {fault}. Give it 0 or more, such as 1.",
        EVERYWHERE,
    )
