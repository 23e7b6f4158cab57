"""A document's connected components: strong ones when it is walked along its arcs."""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from sinkopt.errors import count, name_some
from sinkopt.graphs.document import Document
from sinkopt.notices import Notice
from sinkopt.order import natural_key

_MOST_NAMED = 3


def components(document: Document, directed: bool) -> list[list[int]]:
    """Lists of node indices, largest first. Ties, and the nodes within each, are in natural order."""
    size = len(document.nodes)
    if not size:
        return []
    tails = np.array([arc[0] for arc in document.arcs], dtype=np.int32)
    heads = np.array([arc[1] for arc in document.arcs], dtype=np.int32)
    matrix = coo_array((np.ones(len(tails)), (tails, heads)), shape=(size, size)).tocsr()
    _, labels = connected_components(matrix, directed=_one_way(document, directed), connection="strong")
    groups: dict[int, list[int]] = {}
    for node in sorted(range(size), key=lambda node: natural_key(document.nodes[node])):
        groups.setdefault(int(labels[node]), []).append(node)
    return sorted(groups.values(), key=len, reverse=True)


def describe(document: Document, directed: bool) -> Notice | None:
    """A sentence that names the components, or None if there is only one."""
    parts = components(document, directed)
    if len(parts) < 2:
        return None
    named = [
        f"{count(len(part), 'node')} ({name_some((' '.join(document.nodes[n].split()) for n in part), 3)})"
        for part in parts[:_MOST_NAMED]
    ]
    if rest := parts[_MOST_NAMED:]:
        named.append(f"and {len(rest):,} more of at most {count(len(rest[0]), 'node')}")
    if _one_way(document, directed):
        lead = f"Along its arcs the graph is not connected; it has {len(parts):,} strongly connected components"
    else:
        lead = f"The graph is not connected; it has {len(parts):,} components"
    return Notice("graph", f"{lead}: {'; '.join(named)}.")


def largest(document: Document, directed: bool) -> Document:
    """Only the largest component, with a notice; the document itself if it is connected."""
    parts = components(document, directed)
    if len(parts) < 2:
        return document
    kept = {old: new for new, old in enumerate(sorted(parts[0]))}
    kind = "strongly connected components" if _one_way(document, directed) else "components"
    notice = f"Kept the largest of {len(parts):,} {kind}: {len(kept):,} of {len(document.nodes):,} nodes."
    if len(parts[1]) == len(kept):
        notice += " Another is as large; the one whose nodes sort first was kept."
    attributes = ((name, tuple(values[node] for node in kept)) for name, values in document.attributes)
    return replace(
        document,
        nodes=tuple(document.nodes[node] for node in kept),
        arcs=tuple((kept[u], kept[v], weight) for u, v, weight in document.arcs if u in kept and v in kept),
        positions=document.positions and tuple(document.positions[node] for node in kept),
        notices=(*document.notices, Notice("graph", notice)),
        loops=tuple((kept[node], weight) for node, weight in document.loops if node in kept),
        attributes=tuple((name, values) for name, values in attributes if any(value is not None for value in values)),
    )


def _one_way(document: Document, directed: bool) -> bool:
    return directed and not document.two_way
