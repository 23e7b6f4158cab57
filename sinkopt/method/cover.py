"""Vertex covers (section 2.1). A walker that leaves a node outside a cover is at once on it."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import numpy as np

from sinkopt.errors import Fix, SinkoptError, count
from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.progress import report
from sinkopt.walk import vertex_covers
from sinkopt.walk.chain import Chain, Members

MILP_SECONDS = 5.0
_AUTOMATIC = Fix("Use the automatic cover", {"cover": None})


@dataclass(frozen=True)
class Cover:
    """A vertex cover T, and its `source`: ``matching``, ``pruned``, ``program`` or ``given``."""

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
        neighbours = objective.chain.neighbours_of(node)
        inside[neighbours[best_first(objective.single_costs[neighbours], neighbours[:, None])[:size]]] = True
    candidates = objective.candidates
    members = candidates[inside[candidates]]
    others = candidates[~inside[candidates]]
    padding = others[np.argsort(-objective.departures[others], kind="stable")][: max(0, size - len(members))]
    return tuple(sorted([*members.tolist(), *padding.tolist()]))


def matching_cover(chain: Chain) -> Cover:
    """Both ends of a maximal matching, with edges scanned in node order. At most twice the minimum."""
    matching = vertex_covers.maximal_matching(chain)
    return Cover(tuple(sorted(node for edge in matching for node in edge)), "matching", tuple(matching))


def pruned_cover(chain: Chain, cover: Cover) -> Cover:
    """What is left of a cover once the nodes that it does not need are dropped."""
    return Cover(vertex_covers.without_redundant_nodes(chain, cover.members), "pruned")


def smallest_cover(chain: Chain, fallback: Cover) -> Cover:
    """A minimum cover by integer programming, or the smallest known when time runs out."""
    report("Looking for a smaller vertex cover")
    found = vertex_covers.cover_by_integer_program(chain, MILP_SECONDS)
    if found is None:
        return fallback
    members, is_minimum = found
    return fallback if len(members) > len(fallback.members) else Cover(members, "program", minimum=is_minimum)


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
    missed = vertex_covers.uncovered_edges(chain, members)
    if len(missed):
        u, v = chain.named(missed[0])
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
