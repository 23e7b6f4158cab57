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
        if directed and weighted and loops is None and document.has_weights and not document.chain_doubt:
            notices.append(Notice("graph", markov.why_no_chain(document.nodes, document.weight_out(weighted))))
    return notices


def ignored(document: Document, directed: bool, weighted: bool) -> list[str]:
    """Those of "directions", "weights" and "loops" that a document holds and this walk does not use.

    Loops count here only beside one-way weights, with which they would make a Markov chain.
    """
    is_one_way = bool(document.arcs) and not document.two_way and (document.oriented or document.opposite_pairs > 0)
    may_be_chain = document.is_chain or (is_one_way and document.has_weights)
    unused = {
        "directions": is_one_way and not directed,
        "weights": not weighted and any(weight not in (None, 1) for _, _, weight in document.arcs),
        "loops": may_be_chain and bool(document.loops) and not document.keeps_loops(directed, weighted),
    }
    return [name for name, is_unused in unused.items() if is_unused]


def in_words(unused: list[str]) -> str:
    """As in "directions and weights ignored"."""
    return f"{' and '.join(filter(None, [', '.join(unused[:-1]), unused[-1]]))} ignored" if unused else ""


def chain_offer(document: Document) -> str:
    """What `Document.as_chain` would do, in words that follow "to"."""
    if document.has_rates:
        return "walk its jump chain, which counts jumps and not time"
    return "walk it as a Markov chain, with each node's weights scaled to sum to 1"


def _chain(document: Document, is_walked: bool, loops: bool | None) -> list[Notice]:
    if not (is_walked and document.is_chain):
        return [Notice("may-be-chain", document.chain_doubt)] if document.chain_doubt else []
    parts = "directions, weights and loops" if document.loops and loops is not False else "directions and weights"
    weights = [1 if weight is None else weight for _, _, weight in (*document.arcs, *document.loop_arcs)]
    why = markov.why_a_chain(document.nodes, weights, document.weight_out(weighted=True))
    return [Notice("chain", f"{why} walked as a Markov chain, with its {parts}.")]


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
    return [Notice("unused-directions", text)] if document.oriented or opposite else []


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
