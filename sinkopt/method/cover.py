"""Vertex covers (section 2.1). A walker that leaves a node outside a cover is at once on it."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from sinkopt.errors import Fix, SinkoptError, count
from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.progress import report
from sinkopt.walk.chain import Chain, Members

MILP_SECONDS = 5.0
_AUTOMATIC = Fix("Use the automatic cover", {"cover": None})


@dataclass(frozen=True)
class Cover:
    """T, and where it came from: ``matching``, ``pruned``, ``program`` or ``given``."""

    members: Members = field(repr=False)
    source: str
    matching: tuple[tuple[int, int], ...] = field(default=(), repr=False)
    minimum: bool = False


def cover_sinks(objective: Objective, cover: Cover, size: int) -> Members:
    """T as a set of added nodes, padded to `size` with those whose walkers cost most, the earliest first.

    A forbidden node of T gives way to its neighbours, which touch the same edges. Of a hub's thousands only the
    best `size` are taken, since no more could stay.
    """
    inside = np.zeros(objective.nodes, dtype=bool)
    inside[list(cover.members)] = True
    for node in set(cover.members).intersection(objective.forbidden):
        neighbours = objective.chain.neighbours[[node]].indices
        inside[neighbours[best_first(objective.single_costs[neighbours], neighbours[:, None])[:size]]] = True
    candidates = objective.candidates
    members = candidates[inside[candidates]]
    others = candidates[~inside[candidates]]
    padding = others[np.argsort(-objective.departures[others], kind="stable")][: max(0, size - len(members))]
    return tuple(sorted([*members.tolist(), *padding.tolist()]))


def matching_cover(chain: Chain) -> Cover:
    """Both ends of a maximal matching, with edges scanned in node order. At most twice the minimum."""
    starts = chain.neighbours.indptr.tolist()
    heads = chain.neighbours.indices.tolist()
    taken = [False] * chain.size
    matching = []
    for u in range(chain.size):
        if not taken[u]:
            for v in heads[starts[u] : starts[u + 1]]:
                if not taken[v]:
                    taken[u] = taken[v] = True
                    matching.append((u, v))
                    break
    return Cover(tuple(np.flatnonzero(taken).tolist()), "matching", tuple(matching))


def pruned_cover(chain: Chain, cover: Cover) -> Cover:
    """Drop, in node order, each node whose neighbours are all still in the cover."""
    starts = chain.neighbours.indptr.tolist()
    heads = chain.neighbours.indices.tolist()
    inside = set(cover.members)
    for u in cover.members:
        if inside.issuperset(heads[starts[u] : starts[u + 1]]):
            inside.remove(u)
    return Cover(tuple(sorted(inside)), "pruned")


def smallest_cover(chain: Chain, fallback: Cover) -> Cover:
    """A minimum cover by integer programming, or the smallest known when time runs out."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import, and seldom needed

    report("Looking for a smaller vertex cover")
    edges = sparse.triu(chain.neighbours).tocoo()
    rows = np.tile(np.arange(edges.nnz, dtype=np.int32), 2)
    ends = sparse.csr_array((np.ones(len(rows)), (rows, np.r_[edges.row, edges.col])), (edges.nnz, chain.size))
    found = milp(
        np.ones(chain.size),
        constraints=LinearConstraint(ends, lb=1),
        integrality=np.ones(chain.size),
        bounds=Bounds(0, 1),
        options={"time_limit": MILP_SECONDS, "mip_rel_gap": 0},
    )
    if found.x is None or round(found.fun) > len(fallback.members):
        return fallback
    return Cover(tuple(np.flatnonzero(found.x > 0.5).tolist()), "program", minimum=found.status == 0)


def no_cover_error(c: int, smallest: Cover) -> SinkoptError:
    size = len(smallest.members)
    cause = (
        f"No vertex cover has only {count(c, 'node')}: the smallest has {size:,}."
        if smallest.minimum
        else f"No vertex cover of {count(c, 'node')} was found in {MILP_SECONDS:g} s: the smallest found has {size:,}."
    )
    return SinkoptError(f"{cause} Use C = {size} or more.", Fix(f"Set C = {size}", {"c": size}))


def given_cover(chain: Chain, labels: Iterable[Hashable], c: int | None) -> Cover:
    """The user's own T, once it is seen to touch every edge and to fit in C."""
    members = chain.indices(labels, "cover", _AUTOMATIC)
    outside = np.ones(chain.size, dtype=bool)
    outside[list(members)] = False
    edges = sparse.triu(chain.neighbours).tocoo()
    missed = np.flatnonzero(outside[edges.row] & outside[edges.col])
    if len(missed):
        u, v = chain.named((edges.row[missed[0]], edges.col[missed[0]]))
        raise SinkoptError(
            f"The given cover misses the edge from {u} to {v}"
            + (f" and {len(missed) - 1:,} more" if len(missed) > 1 else "")
            + f". Add {u} or {v} to it, or leave the cover out.",
            _AUTOMATIC,
        )
    if c is not None and len(members) > c:
        raise SinkoptError(
            f"The given cover has {len(members):,} nodes, more than C = {c}. Use C = {len(members)} or more.",
            Fix(f"Set C = {len(members)}", {"c": len(members)}),
            _AUTOMATIC,
        )
    return Cover(members, "given")
