"""Naming a document's nodes by one of their attributes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from sinkopt.errors import SinkoptError, count, exactly
from sinkopt.graphs.document import MAX_ATTRIBUTES, Document, Value, value_type
from sinkopt.graphs.formats.common.labels import clean, show, unused

FORMER = "former name"


def choices(document: Document) -> list[str]:
    """The attributes that would change a name. Text comes first, and then those that tell most nodes apart."""
    ranks = {
        name: (value_type(values) != "text", -len(set(values) - {None}))
        for name, values in document.attributes
        if not _gives(values, document.nodes, document.nodes)
    }
    return sorted(ranks, key=ranks.__getitem__)


def named_by(document: Document, attribute: str) -> Document:
    """The same nodes, in the same order, called by their values of `attribute`.

    A node without a value keeps its name, and nodes that share one add it to their names: ``JFK (New York)``.
    Unless some attribute already leads back to the old names, they become the attribute `FORMER`.
    """
    attributes = dict(document.attributes)
    if attribute not in attributes:
        raise SinkoptError(f"The nodes have no attribute {show(attribute)} to be named by.")
    names = _names(document.nodes, attributes[attribute])
    if attribute.startswith(FORMER) and set(attributes[attribute]) <= {None, *names}:
        del attributes[attribute]
    if names != document.nodes and not any(_gives(values, names, document.nodes) for values in attributes.values()):
        attributes[unused(FORMER, attributes)] = document.nodes
    if len(attributes) > MAX_ATTRIBUTES:
        raise SinkoptError(f"A graph holds {MAX_ATTRIBUTES} node attributes, so there is no room for the old names.")
    return replace(document, nodes=names, attributes=tuple(attributes.items()))


def caveats(document: Document, attribute: str) -> list[str]:
    """What `named_by` must do about missing and repeated values, in words."""
    values = dict(document.attributes)[attribute]
    nodes = list(zip(map(_text, values), _names(document.nodes, values), strict=True))
    said = []
    if missing := sum(not text for text, _ in nodes):
        said.append(f"For {count(missing, 'node')} without a value, the old name stays.")
    if shared := sum(text not in ("", new) for text, new in nodes):
        said.append(f"For {count(shared, 'node')} whose value is not unique, it follows the old name.")
    return said


def _gives(values: Sequence[Value], old_names: Sequence[str], wanted: tuple[str, ...]) -> bool:
    """The first test is only there to be quick."""
    may = all(_text(value) in name for name, value in zip(wanted, values, strict=True))
    return may and _names(old_names, values) == wanted


def _names(old_names: Sequence[str], values: Sequence[Value]) -> tuple[str, ...]:
    texts = [_text(value) for value in values]
    uses = Counter(text or old for old, text in zip(old_names, texts, strict=True))
    taken = set(uses)
    names = []
    for old, text in zip(old_names, texts, strict=True):
        is_shared = text and uses[text] > 1
        if is_shared:
            suffix = f" ({text})"
            names.append(unused(old.removesuffix(suffix) + suffix, taken))
        else:
            names.append(text or old)
        taken.add(names[-1])
    return tuple(names)


def _text(value: Value) -> str:
    """Empty where the value is missing or cannot be seen."""
    if isinstance(value, str):
        return value if clean(value) else ""
    return "" if value is None else exactly(value).lower()
