"""A result as a table with a row for each node."""

from collections.abc import Hashable

from sinkopt.method.results.solution import Solution


def node_columns(result: Solution) -> dict[str, dict[Hashable, object]]:
    """Each column by node: the sinks in their order, then the others. `Result.to_frame` explains them."""
    chain = result.chain
    sinks = result.sinks
    shares = result.shares
    times = result.hitting_times
    nodes = {node: chain.index[node] for node in (*sinks, *chain.labels)}
    greedy = set(result.greedy_sinks)
    kept = set(result.kept)
    forbidden = set(result.forbidden)
    return {
        "sink": {node: node in shares for node in nodes},
        "greedy_sink": {node: node in greedy for node in nodes},
        "hitting_time": {node: times[node] for node in nodes},
        "likeliest_sink": {node: sinks[result.endings.likeliest[at]] for node, at in nodes.items()},
        "chance": {node: float(result.endings.chance[at]) for node, at in nodes.items()},
        "tied": {node: bool(result.endings.tied[at]) for node, at in nodes.items()},
        "share": {node: shares.get(node, 0.0) for node in nodes},
        "walkers": {node: float(result.objective.sources[at]) for node, at in nodes.items()},
        "kept": {node: node in kept for node in nodes},
        "forbidden": {node: node in forbidden for node in nodes},
    }
