"""Graphs in JSON: node-link (networkx, d3, vis.js, sigma, JGF), Cytoscape, and plain adjacency.

networkx reads only the exact dialects that it writes, and takes d3's list positions for ids.
"""

import ast
import json
import warnings
from itertools import pairwise
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.formats import json_matrix
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import clean, show
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.common.records import Edge, Node, assemble
from sinkopt.graphs.formats.common.values import Nested, Numeric, Truth, declared
from sinkopt.graphs.formats.common.vocabulary import end_columns
from sinkopt.graphs.formats.tables import readings

_NODE_LISTS = ("nodes", "vertices", "items")  # The last is VOSviewer's.
_EDGE_LISTS = ("links", "edges", "arcs")
_IDS = ("id", "key", "@id", "_id", "_gvid")
# Objects that only wrap a record's attributes.
_WRAPPERS = ("data", "attributes", "properties", "metadata", "position", "v")
_GROUPS = ("weights", "scores")  # of a VOSviewer item's numbers
# What d3, Cytoscape and vis.js note of a node on screen.
_VIEW_STATE = frozenset(
    {"vx", "vy", "fx", "fy", "px", "py", "fixed", "font", "physics", "suid"}
    | {"selected", "selectable", "grabbed", "grabbable", "pannable", "locked", "removed"}
)
_LONGEST_LITERAL = 500_000

Record = dict[str, Any]


def read(text: str, builder: Builder) -> None:
    value = _parse(text)
    if matrix := json_matrix.as_table(value):
        return readings.read(matrix, TableChoice("matrix", header=True), builder)
    graph = _unwrap(value, builder)
    node_items = next((graph[key] for key in _NODE_LISTS if key in graph), None) or []
    edge_items: Any = next((graph[key] for key in _EDGE_LISTS if graph.get(key)), [])
    node_records = [_node_record(item) for item in _listed(node_items, "nodes")]
    limits.check_nodes(len(node_records))
    edge_records = [_edge_record(item) for item in _listed(edge_items, "edges") + _adjacent(graph, node_records)]
    limits.check_edges(len(edge_records), limits.current().records)
    if node_records and not any(key in graph for key in (*_EDGE_LISTS, "adjacency")):
        raise SinkoptError("The JSON lists nodes but no “edges” or “links”. Add that list, or rename it.")

    ends = [_take_ends(record, place) for place, record in enumerate(edge_records, 1)]
    ids, ends = _identify(node_records, ends, builder)
    options = graph.get("options")
    undirected = graph.get("directed") is False or (isinstance(options, dict) and options.get("type") == "undirected")
    nodes = [Node(name, _values(record)) for name, record in zip(ids, node_records, strict=True)]
    edges = []
    for (source, target), record in zip(ends, edge_records, strict=True):
        two_way = record.get("directed", not undirected) is False or record.get("undirected") is True
        edges.append(Edge(source, target, _texts(record), two_way))
    builder.oriented = any(record.get("directed") is True for record in (graph, *edge_records)) or (
        isinstance(options, dict) and options.get("type") == "directed"
    )
    assemble(builder, nodes, edges, drawing=_VIEW_STATE)


def _parse(text: str) -> Any:
    """Numbers stay as they were typed, so that an id such as 1.10 keeps its digits."""
    decoder = json.JSONDecoder(parse_int=Numeric, parse_float=Numeric, parse_constant=Numeric, strict=False)
    if "[" * limits.MAX_DEPTH in text:
        raise limits.too_deep()
    limits.check_edges(text.count("[") + text.count("{"), 4 * limits.current().records)
    try:
        try:
            return decoder.decode(text)
        except json.JSONDecodeError as error:
            if error.msg == "Extra data" and "\n" not in text[: error.pos].strip():  # One record a line.
                return decoder.decode("[" + ",\n".join(filter(str.strip, text.split("\n"))) + "]")
            raise
    except RecursionError:
        raise limits.too_deep() from None
    except json.JSONDecodeError as error:
        if literal := _python_literal(text):
            return decoder.decode(literal)
        near = error.doc[max(0, error.pos - 15) : error.pos + 15].strip()
        raise SinkoptError(
            f"Line {error.lineno}: the JSON is broken or cut short near {show(near)} ({error.msg}). "
            "Correct it, or export the file again."
        ) from error


def _python_literal(text: str) -> str | None:
    """People paste what Python printed, such as ``[(1, 2), (2, 3)]``. Return it as JSON."""
    if len(text) > _LONGEST_LITERAL:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return json.dumps(ast.literal_eval(text.strip()))
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return None


def _unwrap(value: Any, builder: Builder) -> Record:
    """Find the object that holds the nodes and edges, whichever dialect wraps it."""
    outer: Record = {}
    for _ in range(limits.MAX_DEPTH):
        if isinstance(value, list):
            value = _from_list(value, builder)
        if not isinstance(value, dict):
            break
        graph = {key.strip().lower(): item for key, item in value.items()}
        if any(isinstance(graph.get(key), list | dict) for key in _NODE_LISTS[:-1] + _EDGE_LISTS):
            return outer | graph
        outer = {"directed": graph["directed"]} if "directed" in graph else outer
        wrappers = [key for key in ("elements", "graphs", "graph", "network", "data") if graph.get(key)]
        if "states" in graph:
            wrappers += [key for key in graph if json_matrix.is_matrix_key(key)]
        holders = [item for item in value.values() if _is_graph(item)]
        if holders:
            builder.first_of(len(holders))
            value = holders[0]
        elif wrappers:
            value = graph[wrappers[0]]
        elif all(isinstance(item, list | dict) for item in value.values()):
            builder.is_matrix = all(isinstance(row, dict) and row.keys() == value.keys() for row in value.values())
            return _from_adjacency(value)
        else:
            break
    raise SinkoptError("The JSON holds no graph. Give it a list of “nodes” and a list of “edges” or “links”.")


def _is_graph(value: Any) -> bool:
    keys = (*_EDGE_LISTS, "elements")
    return isinstance(value, dict) and any(isinstance(value.get(key), list | dict) for key in keys)


def _from_list(items: list[Any], builder: Builder) -> Record:
    records = [item for item in items if isinstance(item, dict)]
    if not records:
        return _from_rows(items, builder)
    if all(len(record) <= 2 for record in records) and any(list(record) == ["nodes"] for record in records):
        return _from_aspects(records)
    if _is_graph(records[0]):
        builder.first_of(len(records))
        return records[0]
    if all(isinstance(record.get("data"), dict) for record in records):  # Cytoscape's flat list.
        edges = [record for record in records if "source" in record["data"] and "target" in record["data"]]
        taken = set(map(id, edges))
        return {"nodes": [record for record in records if id(record) not in taken], "edges": edges}
    return {"edges": items}


def _from_rows(rows: list[Any], builder: Builder) -> Record:
    """Lists of two or three are edges. A square of numbers is a matrix, unless it could be so many edges."""
    size = len(rows)
    square = size > 1 and all(
        isinstance(row, list) and len(row) == size and all(isinstance(cell, Numeric) for cell in row) for row in rows
    )
    if not square:
        return {"edges": rows}
    has_ends = size < 4 and all(float(cell).is_integer() for row in rows for cell in row[:2])
    if has_ends and (size == 2 or any(float(rows[i][i]) for i in range(3))):
        return {"edges": rows}
    builder.notice(f"The {size:,} lists of {size:,} numbers were read as an adjacency matrix.")
    builder.is_matrix = True
    entries = [[str(u), str(v), w] for u, row in enumerate(rows, 1) for v, w in enumerate(row, 1) if float(w)]
    return {"nodes": [str(u + 1) for u in range(size)], "edges": entries}


def _from_aspects(aspects: list[Record]) -> Record:
    """Cytoscape's CX, which splits nodes, edges and their attributes into separate lists."""

    def gather(name: str) -> list[Record]:
        items = [item for aspect in aspects for item in _listed(aspect.get(name, []), name)]
        return [item for item in items if isinstance(item, dict)]

    nodes = [{"name" if key == "n" else key: value for key, value in node.items()} for node in gather("nodes")]
    by_id = {_name(node.get("@id")): node for node in nodes}
    for item in gather("cartesianLayout"):
        by_id.get(_name(item.get("node")), {}).update({axis: item[axis] for axis in "xy" if axis in item})
    for item in gather("nodeAttributes"):
        value = item.get("v")
        value = declared(_name(item.get("d", "")))(value) if type(value) is str else value
        by_id.get(_name(item.get("po")), {}).setdefault(_name(item.get("n")), value)
    edges = gather("edges")
    by_id = {_name(edge.get("@id")): edge for edge in edges}
    for item in gather("edgeAttributes"):
        by_id.get(_name(item.get("po")), {})[_name(item.get("n"))] = item.get("v")
    for record in nodes + edges:
        inner = record.get("v")
        if isinstance(inner, dict) and "n" in inner:
            inner.setdefault("name", inner.pop("n"))
    return {"nodes": nodes, "edges": edges}


def _from_adjacency(neighbours: Record) -> Record:
    """``{"a": ["b"]}``, ``{"a": [["b", 2]]}``, ``{"a": {"b": 2}}`` or ``{"a": {"b": {"weight": 2}}}``."""
    limits.check_nodes(len(neighbours))
    edges: list[Any] = []
    for node, others in neighbours.items():
        if isinstance(others, dict):
            edges += [[node, other, weight] for other, weight in others.items()]
        elif any(isinstance(other, dict) for other in others):
            if len(neighbours) == 1:  # A list of edges under a name of its own.
                return {"edges": others}
            raise SinkoptError(f"The JSON's list {show(node)} is not one of “nodes” or “edges”. Rename it.")
        else:
            edges += [[node, *other] if isinstance(other, list) else [node, other] for other in others]
    lengths = [len(others) for others in neighbours.values()]
    if end_columns(list(neighbours)) and len(neighbours) <= 3 and all(a == b for a, b in pairwise(lengths)):
        columns = [list(c.values()) if isinstance(c, dict) else c for c in neighbours.values()]  # A data frame.
        return {"edges": [dict(zip(neighbours, row, strict=True)) for row in zip(*columns, strict=True)]}
    words = [edge[2] for edge in edges if len(edge) > 2 and type(edge[2]) is str and not is_number(edge[2])]
    if words:
        raise SinkoptError(f"The JSON has {show(words[0])} for a weight. Give it lists of “nodes” and “edges”.")
    heads = (_name(edge[1]) for edge in edges if len(edge) > 1)
    return {"nodes": list(dict.fromkeys([*map(clean, neighbours), *heads])), "edges": edges}


def _listed(items: Any, what: str) -> list[Any]:
    if isinstance(items, dict) and all(isinstance(item, dict) for item in items.values()):
        return [item | {"id": key} for key, item in items.items()]
    if not isinstance(items, list):
        raise SinkoptError(f"The JSON's {what} are not a list. Put them in square brackets.")
    return items


def _adjacent(graph: Record, nodes: list[Record]) -> list[Record]:
    """The edges of networkx's ``adjacency_data``."""
    edges = []
    for node, others in zip(nodes, _listed(graph.get("adjacency", []), "adjacency rows"), strict=False):
        for other in map(_node_record, _listed(others, "adjacency rows")):
            edges.append(other | {"source": node.get("id"), "target": other.get("id")})
    return edges


def _flatten(item: Record) -> Record:
    record = {}
    for key, value in item.items():
        if key in _WRAPPERS and isinstance(value, dict):
            record.update(value)
        elif key in _GROUPS and isinstance(value, dict):
            record.update({f"{key}: {name}": number for name, number in value.items()})
        else:
            record[key] = value
    return record


def _node_record(item: Any) -> Record:
    if not isinstance(item, dict):
        return {"id": item}
    record = {}
    for key, value in _flatten(item).items():
        usual = key.strip().lower()
        record[usual if usual in (*_IDS, "name", "label") else key] = value
    if isinstance(item.get("data"), dict) and item.get("group") == "nodes":  # Cytoscape's word for its kind
        record["group"] = item["data"].get("group")
    return record


def _edge_record(item: Any) -> Record:
    if isinstance(item, dict):
        return _flatten(item)
    if not isinstance(item, list) or len(item) not in (2, 3):
        raise SinkoptError(f"The JSON has {show(_name(item))} for an edge. Write [source, target] or an object.")
    ends = {"source": item[0], "target": item[1]}
    if len(item) == 2:
        return ends
    attributes = item[2] if isinstance(item[2], dict) else {"weight": item[2]}
    return attributes | ends


def _take_ends(record: Record, place: int) -> tuple[Any, Any]:
    keys = next((pair for pair in (("source", "target"), ("s", "t")) if all(k in record for k in pair)), None)
    if keys is None:
        names = list(record)
        if columns := end_columns(names):
            keys = names[columns[0]], names[columns[1]]
    if keys is None or record[keys[0]] is None or record[keys[1]] is None:
        raise SinkoptError(f"Edge {place:,} of the JSON lacks a “source” or a “target”. Give it both.")
    return _reference(record.pop(keys[0])), _reference(record.pop(keys[1]))


def _reference(end: Any) -> Any:
    """After a simulation, d3 replaces each end by the node's whole object."""
    if isinstance(end, dict):
        return next((end[key] for key in (*_IDS, "name", "index") if key in end), end)
    return end


def _identify(
    nodes: list[Record], ends: list[tuple[Any, Any]], builder: Builder
) -> tuple[list[str], list[tuple[str, str]]]:
    """The nodes' ids, and the ends as those ids, whether links use ids, names or list positions."""
    key = next((key for key in _IDS if nodes and all(node.get(key) is not None for node in nodes)), None)
    raw = [node.pop(key) for node in nodes] if key else []
    # 1 and "1" are one node, as in JavaScript, unless the file lists both.
    clashes = {item for item in raw if type(item) is Numeric} & {item for item in raw if type(item) is str}

    def name(item: Any) -> str:
        return f"{item} " if type(item) is str and item in clashes else _name(item)

    ids = [name(item) for item in raw]
    pairs = [(name(source), name(target)) for source, target in ends]
    used = {end for pair in pairs for end in pair}
    if not nodes or (key and used <= set(ids)):
        return ids, pairs
    places = [str(place) for place in range(len(nodes))]
    numeric_ids = any(map(is_whole, ids))
    numbered = used <= set(places) and all(type(end) is Numeric for pair in ends for end in pair)
    for field in ("name", "label", "id"):
        names = [_name(node.get(field)) for node in nodes]
        if not numbered and used <= set(names) and len(set(names)) == len(names):
            return names, pairs
    if used <= set(places) and not (numeric_ids and "0" not in used):
        if key:
            builder.notice("The links give positions in the list of nodes, not ids, and were read that way.")
            return ids, [(ids[int(source)], ids[int(target)]) for source, target in pairs]
        return places, pairs
    if key:
        return ids, pairs
    stranger = min(used - set(places) - {_name(node.get("name")) for node in nodes} or used)
    raise SinkoptError(
        f"A link refers to {show(stranger)}, which is neither a node's own name nor a position from 0 to "
        f"{len(nodes) - 1:,}. Give every node an “id”, and use those."
    )


def _name(value: Any, depth: int = 0) -> str:
    """A value as text; a list reads as the tuple that networkx wrote it from."""
    if depth > limits.MAX_DEPTH:
        raise limits.too_deep()
    if isinstance(value, list):
        return "(" + ", ".join(_name(item, depth + 1) for item in value) + ")"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_name(item, depth + 1)}" for key, item in value.items()) + "}"
    return clean(value) if isinstance(value, str) else json.dumps(value)


def _values(record: Record) -> dict[str, str]:
    """A node's attributes as texts that know their types."""
    kinds: dict[type, type[str]] = {bool: Truth, list: Nested, dict: Nested}
    given = ((key, value) for key, value in record.items() if value not in (None, [], {}))
    return {key: kinds.get(type(value), type(value))(_name(value)) for key, value in given}


def _texts(record: Record) -> dict[str, str]:
    return {key: _name(value) for key, value in record.items() if value is not None}
