"""Whether walkers can arrive at all, and the ways on where they cannot."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.errors import Fix, SinkoptError, count, name_some
from sinkopt.walk.chain import Chain
from sinkopt.walk.classes import closed_classes
from sinkopt.walk.factor.dense import Ints
from sinkopt.walk.inputs.weights import UNWEIGHTED

_LARGEST = Fix("Keep the largest component", {"largest": True})
_UNDIRECTED = Fix("Ignore the directions", {"directed": False})


def require_arrival(chain: Chain, sinks: Sequence[int], starts: Ints) -> NDArray[np.bool_]:
    """Raise unless every walker from `starts` arrives. Returns the nodes that they can visit on the way."""
    moves = _moves(chain, sinks)
    visited = _reached(moves, starts)
    lost = np.flatnonzero(visited & ~_reached(chain.weights.T, sinks))
    if len(lost):
        start = starts[np.argmax(_reached(moves.T, lost)[starts])]
        fate = "can never reach a sink" if start in lost else "may never reach a sink"
        raise SinkoptError(
            f"A walker at {chain.labels[start]} {fate}{_without_zeros(chain)}: "
            f"no sink can be reached from {name_some(chain.named(lost))}. Add a sink there."
        )
    return visited


def may_never_arrive(chain: Chain, sinks: Sequence[int]) -> NDArray[np.bool_]:
    """The nodes from which a walker can come to one that has no way to a sink."""
    lost = ~_reached(chain.weights.T, sinks)
    return _reached(_moves(chain, sinks).T, np.flatnonzero(lost)) if lost.any() else lost


def _moves(chain: Chain, sinks: Sequence[int]) -> sparse.csr_array:
    """The weights, without those that leave a sink."""
    walking = np.ones(chain.size)
    walking[list(sinks)] = 0
    return (sparse.diags_array(walking) @ chain.weights).tocsr()


def require_connected(chain: Chain, kept: Sequence[int]) -> None:
    """Raise unless any set of sinks that holds the `kept` ones is reached from every node."""
    if not kept:
        _require_one_component(chain)
        return
    lost = np.flatnonzero(~_reached(chain.weights.T, kept))
    if len(lost):
        advice, offers = _absorbing(chain, kept)
        raise SinkoptError(
            f"No kept sink can be reached from {name_some(chain.named(lost))}{_without_zeros(chain)}. "
            + (advice or "Keep a sink there as well."),
            *offers,
        )


def _require_one_component(chain: Chain) -> None:
    if chain.size == 1:
        raise SinkoptError("The graph has only one node. A walk needs at least two nodes joined by an edge.")
    number, parts = csgraph.connected_components(chain.weights, connection="strong")
    if number == 1:
        return
    sizes = np.bincount(parts)
    firsts = np.unique(parts, return_index=True)[1]
    largest = [np.flatnonzero(parts == part) for part in np.lexsort((firsts, -sizes))[:3]]
    pieces = "; ".join(f"{count(len(piece), 'node')} ({name_some(chain.named(piece), 2)})" for piece in largest)
    if number > 3:
        pieces += f" and {number - 3:,} more"
    reached = _reached(chain.weights, [0])
    if reached.all():  # the first node leads everywhere, so no other component leads back to it
        stuck, goal = chain.named((int(np.argmax(parts != parts[0])), 0))
    else:
        stuck, goal = chain.named((0, int(np.argmin(reached))))

    advice, fixes = _absorbing(chain, ())
    if _without_zeros(chain):
        fixes.append(UNWEIGHTED)
    if sizes.max() > 1:
        fixes.append(_LARGEST)
    if chain.directed:
        fixes.append(_UNDIRECTED)
    advice = advice or ("Join them, or keep the largest." if _LARGEST in fixes else "Join them.")
    connected = "strongly connected" if chain.directed else "connected"
    components = "strong components" if chain.directed else "components"
    raise SinkoptError(
        f"The graph is not {connected}{_without_zeros(chain)}: a walker at {stuck} can never reach {goal}. "
        f"It has {number:,} {components}: {pieces}. {advice}",
        *fixes,
    )


def _absorbing(chain: Chain, kept: Sequence[int]) -> tuple[str, list[Fix]]:
    """The offer to keep a state in each closed class, which no walker leaves. Every walker then arrives."""
    if not (chain.directed and chain.weights.nnz):
        return "", []
    classes = [part for part in closed_classes(chain.weights) if not set(part) & set(kept)]
    states = [part[0] for part in classes]
    sinks = sorted([*kept, *states])
    names = name_some(chain.named(states))
    if group := next((part for part in classes if len(part) > 1), None):
        others = "" if len(classes) == 1 else f", or {count(len(classes) - 1, 'other such set')}"
        advice = f"No walker leaves the closed class {{{name_some(chain.named(group))}}}{others}: "
        advice += f"keep a sink in {'each' if others else 'it'}, such as {names}"
        advice += "." if len(sinks) == 1 else f", with K = {len(sinks)} or more."
        return advice, [Fix("Keep a sink in each closed class", {"keep": chain.named(sinks)})]
    if len(states) == 1:
        advice = f"No walker leaves the absorbing state {names}: keep it as a sink."
    else:
        advice = f"No walker leaves the absorbing states {names}: keep them as sinks, with K = {len(sinks)} or more."
    return advice, [Fix("Keep the absorbing states as sinks", {"keep": chain.named(sinks)})]


def _without_zeros(chain: Chain) -> str:
    left_out = any(notice.kind == "zero-weights" for notice in chain.notices)
    return " once edges of weight 0 are left out" if left_out else ""


def _reached(arcs: sparse.sparray, starts: Sequence[int] | Ints) -> NDArray[np.bool_]:
    pattern = sparse.csr_array(arcs > 0)
    distances: NDArray[np.float64] = csgraph.dijkstra(pattern, indices=starts, unweighted=True, min_only=True)
    return np.isfinite(distances)
