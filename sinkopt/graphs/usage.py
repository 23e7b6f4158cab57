"""What walking a document one way or another leaves out or assumes."""

from sinkopt import markov
from sinkopt.errors import count
from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.labels import show_some
from sinkopt.notices import Notice


def usage_notices(document: Document, *, directed: bool, weighted: bool, loops: bool | None = None) -> list[Notice]:
    notices = _chain(document, directed and weighted, loops) + _directions(document, directed)
    weights = [weight for _, _, weight in document.arcs]
    if document.keeps_loops(directed, weighted, loops):
        return notices + _weights([*weights, *(weight for _, weight in document.loops)], weighted)
    notices += _weights(weights, weighted)
    if document.loops:
        names = show_some(document.nodes[node] for node, _ in document.loops)
        text = f"Self-loops were dropped at {count(len(document.loops), 'node')}: {names}."
        notices.append(Notice("dropped-loops", text))
        if directed and weighted and loops is None and document.has_weights:
            notices.append(Notice("graph", markov.why_no_chain(document.nodes, document.weight_out(weighted))))
    return notices


def _chain(document: Document, is_walked: bool, loops: bool | None) -> list[Notice]:
    if not (is_walked and document.is_chain):
        return [] if is_walked else _nearly_a_chain(document)
    parts = "directions, weights and loops" if document.loops and loops is not False else "directions and weights"
    totals = document.weight_out(weighted=True)
    if not markov.sums_to_one(totals):
        scaled = f"{markov.worst_sum(document.nodes, totals)}, so they are scaled to sum to 1."
        return [Notice("chain", f"{scaled} This is still walked as a Markov chain, with its {parts}.")]
    is_exact = all(total == 0 or abs(total - 1) < 1e-9 for total in totals)
    sums = f"The weights out of each node sum to 1{'' if is_exact else ', to within 1%'}"
    return [Notice("chain", f"{sums}, so this is walked as a Markov chain, with its {parts}.")]


def _nearly_a_chain(document: Document) -> list[Notice]:
    """One slip in a transition matrix makes it a plain graph, with quite another answer."""
    if document.two_way and not document.loops:
        return []  # ties such as co-authors' shares of a paper often sum to 1
    if not any(weight is not None and 0 < weight < 1 for _, _, weight in document.arcs):
        return []
    sums = document.weight_out(weighted=True)
    right = sum(abs(total - 1) <= markov.ROUNDED for total in sums)
    wrong = not markov.sums_to_one(sums)
    is_near = wrong and 2 * right >= len(sums) and (right > 1 or bool(document.loops))
    return [Notice("graph", markov.why_no_chain(document.nodes, sums))] if is_near else []


def _directions(document: Document, directed: bool) -> list[Notice]:
    if not document.arcs or directed != document.two_way or (directed and document.is_chain):
        return []
    if directed:
        return [Notice("graph", "The graph has no one-way edges, so every edge is walked in both directions.")]
    opposite = document.opposite_pairs
    text = "Directions are ignored: every edge is walked both ways."
    if opposite:
        adding = ", and their weights add" if document.has_weights else ""
        text += f" Opposite arcs count as one edge ({count(opposite, 'pair')}){adding}."
    return [Notice("graph", text)] if document.oriented or opposite else []


def _weights(weights: list[float | None], weighted: bool) -> list[Notice]:
    missing = weights.count(None)
    if not weighted and missing < len(weights):
        text = "The graph has edge weights, but they are not used: every edge counts the same."
        return [Notice("unused-weights", text)]
    if weighted and weights and missing == len(weights):
        return [Notice("graph", "Weights were asked for, but the graph has none: every edge counts the same.")]
    if weighted and missing:
        return [
            Notice("graph", f"The weight is missing on {missing:,} of {len(weights):,} edges; it counts as 1 there.")
        ]
    return []
