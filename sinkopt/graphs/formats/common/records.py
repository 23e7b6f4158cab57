"""Nodes and edges with attributes, as GML, the XML formats, JSON and DOT have them.

These formats leave it to each program what to call a name, a weight or a coordinate. The choice among the
attributes is made here, once for all of them, and the nodes keep the rest.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import WhichWeight
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import clean, plain, show, show_some, unused
from sinkopt.graphs.formats.common.numbers import is_number, is_whole, number
from sinkopt.graphs.formats.common.vocabulary import is_category, is_distance, may_be_weight, weight_rank

_NAMES = ("name", "label", "sharedname", "displayname", "nodename", "vertexname", "nodelabel")
_SERIAL = re.compile(r"([nv_]|node)?[0-9]+(::n[0-9]+)*")
_AXES = (("x", "y"), ("posx", "posy"), ("xcoord", "ycoord"))
GLOBE = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_POINTS = ("pos", "position", "coords", "coordinates")


class Node(NamedTuple):
    """A node as a file declares it, with its attributes still as text."""

    id: str
    attributes: dict[str, str]
    line: int | None = None


class Edge(NamedTuple):
    """An edge as a file declares it, between two nodes' ids, with its attributes still as text."""

    source: str
    target: str
    attributes: dict[str, str]
    two_way: bool
    line: int | None = None


def overlay(attributes: dict[str, str], own: Mapping[str, str]) -> None:
    """Add the format's `own` label or coordinates. An attribute that they would hide gets a numbered name."""
    for name, value in own.items():
        hidden = attributes.get(name, "")
        if hidden and hidden != value and (number(hidden) is None or number(hidden) != number(value)):
            attributes[unused(name, attributes)] = hidden
        attributes[name] = value


def may_name_or_place(title: str) -> bool:
    """Whether `assemble` may do more with an attribute of this title than keep it."""
    axes = (axis for pair in _AXES + GLOBE for axis in pair)
    return (
        plain(title) in (*_NAMES, *axes, *_POINTS, "z", "title", "text", "index", "suid") or title[:2].lower() == "id"
    )


def assemble(
    builder: Builder,
    nodes: Sequence[Node],
    edges: Sequence[Edge],
    *,
    label_first: bool = False,
    y_up: bool = False,
    drawing: Collection[str] = (),
) -> None:
    """Add the records to the builder.

    ``label_first`` is for formats that call a name ``label``. ``drawing`` has the ``plain`` names of the node
    attributes that only say how a program shows a node.
    """
    titles = list(Counter(key for node in nodes for key in node.attributes))
    keys = {plain(key): key for key in reversed(titles)}
    name_key = _name_key(builder, nodes, keys, label_first)
    listed: set[str] = set()
    for node in nodes:
        _add_node(builder, node, name_key, listed)
    _place(builder, nodes, keys, y_up)
    spent = {name_key, *_coordinates(nodes, keys), *_echoes(nodes, keys, name_key)}
    kept = {key for key in titles if key not in spent and plain(key) not in drawing}
    id_key = unused("id", kept) if name_key and _ids_say_something(nodes, keys, name_key) else None
    for node in nodes:
        for key, value in node.attributes.items():
            if key in kept:
                builder.describe(builder.index[node.id], key, value)
        if id_key:
            builder.describe(builder.index[node.id], id_key, node.id)
    link(builder, edges, listed=bool(nodes))


def link(builder: Builder, edges: Sequence[Edge], listed: bool) -> None:
    """Add the edges. ``listed`` says that the file has a list of nodes, which should hold all their ends."""
    weight_key = _weight_key(builder, edges)
    if weight_key is not None and is_distance(weight_key):
        builder.keeps_zeros = True
    index = builder.index
    for source, target, attributes, two_way, line in edges:
        for end in (source, target):
            if end not in index:
                builder.node(end)
                if listed:
                    builder.tally("Nodes that an edge names but the file does not list were added", show(end))
        weight = builder.weight(attributes[weight_key], line) if weight_key in attributes else None
        builder.link(index[source], index[target], weight, two_way)


def _add_node(builder: Builder, node: Node, name_key: str | None, listed: set[str]) -> None:
    label = node.attributes.get(name_key, "") if name_key else node.id
    if name_key and not clean(label):
        label = node.id
        builder.tally("Nodes with no name, or an empty one, go by their ids", show(node.id))
    if node.id in listed:
        if builder.labels[builder.index[node.id]] != label:
            where = f"Line {node.line}: two" if node.line else "Two"
            raise SinkoptError(f"{where} nodes have the id {show(node.id)}. Give each its own.")
        builder.tally("Nodes listed twice under one id were read once", show(node.id))
    listed.add(node.id)
    builder.labels[builder.node(node.id)] = label


def _name_key(builder: Builder, nodes: Sequence[Node], keys: dict[str, str], label_first: bool) -> str | None:
    """The attribute that tells most nodes apart, unless it is a category and the ids are names already."""
    serial = all(_SERIAL.fullmatch(node.id) for node in nodes)
    order = list(_NAMES)
    if label_first:
        order.insert(0, "label")
    if serial:
        order += ["id", "title", "text"]
    variety = {}
    for key in (keys[name] for name in order if name in keys):
        if any(node.attributes.get(key, node.id) != node.id for node in nodes):
            variety[key] = len({node.attributes.get(key, "") for node in nodes} - {""})
    if not any(variety.values()):
        return None
    best = max(variety, key=variety.__getitem__)
    own = label_first and plain(best) == "label"
    named = sum(bool(node.attributes.get(best)) for node in nodes)
    if not own and named > 4 and 2 * variety[best] < named:
        builder.notice(f"Most nodes share their {show(best)} with others, so nodes go by their ids.")
        return None
    if not own and "label" in keys and keys["label"] != best:
        builder.notice(f"Nodes are named by their {show(best)} attribute, not by {show(keys['label'])}.")
    return best


def _place(builder: Builder, nodes: Sequence[Node], keys: dict[str, str], y_up: bool) -> None:
    for across, down in _AXES + GLOBE:
        if across in keys and down in keys:
            sign = -1 if y_up or (across, down) in GLOBE else 1
            for node in nodes:
                x, y = (number(node.attributes.get(keys[axis], "")) for axis in (across, down))
                builder.place(builder.index[node.id], x, None if y is None else sign * y)
            if len(set(builder.positions.values())) > 1:
                return
    for key in (keys[name] for name in _POINTS if name in keys):
        for node in nodes:
            if point := _point(node.attributes.get(key, "")):
                builder.place(builder.index[node.id], point[0], -point[1] if y_up else point[1])


def _point(text: str) -> tuple[float, float] | None:
    parts = text.strip("()[]! ").replace(",", " ").split()
    x, y = map(number, parts[:2]) if len(parts) in (2, 3) else (None, None)
    return None if x is None or y is None else (x, y)


def _coordinates(nodes: Sequence[Node], keys: dict[str, str]) -> set[str]:
    """The attributes that hold places in a picture. Longitude and latitude say more, so they are not among them."""

    def is_numeric(name: str) -> bool:
        return name in keys and any(number(node.attributes.get(keys[name], "")) is not None for node in nodes)

    found = {keys[axis] for pair in _AXES if all(map(is_numeric, pair)) for axis in pair}
    if found and is_numeric("z") and len({node.attributes.get(keys["z"]) for node in nodes}) == 1:
        found.add(keys["z"])
    points = (keys[name] for name in _POINTS if name in keys)
    return found | {key for key in points if any(_point(node.attributes.get(key, "")) for node in nodes)}


def _echoes(nodes: Sequence[Node], keys: dict[str, str], name_key: str | None) -> set[str]:
    """The attributes that only repeat the nodes' names, their ids or their places in the list."""

    def repeats(key: str, others: Sequence[str]) -> bool:
        return all(node.attributes.get(key, "") in ("", other) for node, other in zip(nodes, others, strict=True))

    ids = [node.id for node in nodes]
    names = [node.attributes.get(name_key, "") for node in nodes] if name_key else ids
    alike = (keys[name] for name in (*_NAMES, "id", "title", "text") if name in keys)
    found = {key for key in alike if repeats(key, names) or repeats(key, ids)}
    if "index" in keys and repeats(keys["index"], [str(place) for place in range(len(nodes))]):
        found.add(keys["index"])
    return found


def _ids_say_something(nodes: Sequence[Node], keys: dict[str, str], name_key: str) -> bool:
    """Whether the ids are more than the names again, a count of the nodes, or Cytoscape's own numbers for them."""

    def counts(name: str) -> bool:
        if is_whole(name):
            return int(name) <= len(nodes)
        return bool(_SERIAL.fullmatch(name) and not name.isdigit())

    copies = [name_key, *([keys["suid"]] if "suid" in keys else [])]
    if any(all((node.attributes.get(key) or node.id) == node.id for node in nodes) for key in copies):
        return False
    return not all(counts(node.id) for node in nodes)


def _weight_key(builder: Builder, edges: Sequence[Edge]) -> str | None:
    """A usual name for a weight, or else the only attribute that is always a number."""
    values: dict[str, list[str]] = {}
    for edge in edges:
        for key, value in edge.attributes.items():
            if value:
                values.setdefault(key, []).append(value)
    ranks = {key: rank for key in values if (rank := weight_rank(key)) is not None}
    named = [key for key in ranks if ranks[key] == 0 or any(map(is_number, values[key]))]
    found = [min(named, key=ranks.__getitem__)] if named else []
    found = found or [key for key in values if may_be_weight(key) and all(map(is_number, values[key]))]
    if len(found) > 1 or (found and is_category(found[0])):
        which = "Any of the edge attributes" if found[1:] else "The edge attribute"
        doubt = f"{which} {show_some(found)} could be the weight, so none was taken. Rename one to “weight” to use it."
        builder.notice(doubt, "unchosen-weight")
        builder.which_weight = WhichWeight(doubt)
        return None
    if found and ranks.get(found[0]) != 0:
        builder.notice(f"The edge attribute {show(found[0])} was taken as the weight.")
    return found[0] if found else None
