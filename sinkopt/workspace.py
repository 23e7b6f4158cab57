"""Saved work: the workspace file, and the link that carries the same JSON in its fragment.

Both come from strangers, so every field is checked. Version 1 must open for ever: a later version adds a
migration to `from_data` and leaves the reading of this one alone.
"""

import base64
import json
import math
import re
import zlib
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_EDGES, MAX_NODES, Document
from sinkopt.method.request import METHODS, STARTERS
from sinkopt.study import Settings

FORMAT, VERSION = "sinkopt-workspace", 1
PAGES = ("watch", "graph", "lattice", "compare", "walkers", "learn")
MOST_LINK_CHARACTERS = 16_000
LINK_MARK = "#w="

_MOST_BYTES = 50_000_000
_MOST_VIEW_BYTES = 200_000
_MOST_SECONDS = 3600
_NOT_FINITE = ("nan", "inf", "-inf")
_UNPAIRED_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Workspace:
    """`views` say where each player stands, and `options` hold the pages' own controls."""

    document: Document
    settings: Settings
    page: str = "watch"
    views: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)

    def state(self) -> dict[str, Any]:
        """Everything but the graph."""
        head = {"format": FORMAT, "version": VERSION, "page": self.page, "settings": asdict(self.settings)}
        return {**head, "views": self.views, "options": self.options}

    def data(self) -> dict[str, Any]:
        return {**self.state(), "graph": graph_data(self.document)}

    def file(self) -> str:
        return json.dumps(self.data(), allow_nan=False) + "\n"

    def link(self, address: str) -> str:
        link = address + LINK_MARK + pack(self.data())
        if len(link) > MOST_LINK_CHARACTERS:
            raise SinkoptError(
                f"This graph needs a link of {len(link):,} characters, and the limit is "
                f"{MOST_LINK_CHARACTERS:,}. Send the workspace file instead."
            )
        return link


def graph_data(document: Document) -> dict[str, Any]:
    """JSON has no NaN or infinity, so such a weight (harmless while weights are unused) is written as text."""
    arcs = [(u, v, w if w is None or math.isfinite(w) else str(w)) for u, v, w in document.arcs]
    data = {**vars(document), "arcs": arcs}
    if document.oriented:
        del data["oriented"]
    return data


def pack(data: object) -> str:
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode("ascii").rstrip("=")


def unpack(packed: object) -> Any:
    cut = SinkoptError(
        "The link is damaged, perhaps cut short on its way. Ask for it again, or for the workspace file."
    )
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(f"{packed}=="), _MOST_BYTES)
    except (ValueError, zlib.error):
        raise cut from None
    if not inflater.eof:
        raise cut
    return _parsed(text)


def is_workspace(data: bytes) -> bool:
    """Whether a file says that it is one, even if it is damaged or an editor has reordered or re-encoded it."""
    ends = (data[:4000] + data[-4000:]).replace(b"\0", b"")
    return f'"{FORMAT}"'.encode() in ends and ends.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{")


def from_file(data: bytes) -> Workspace:
    if len(data) > _MOST_BYTES:
        raise SinkoptError(f"The workspace file is over {_MOST_BYTES // 10**6} MB, which is the limit.")
    return from_data(_parsed(data))


def from_link(link: str) -> Workspace:
    """From a whole link, or from what follows its mark."""
    return from_data(unpack(link.rpartition(LINK_MARK)[2]))


def from_data(data: Any) -> Workspace:
    _require(isinstance(data, dict) and data.get("format") == FORMAT, "it does not say that it is one")
    version = data.get("version")
    _require(_is_whole(version) and version >= 1, "its version is missing")
    if version > VERSION:
        raise SinkoptError(
            f"This was saved by a newer sinkopt (format version {version}; this one reads up to {VERSION}). "
            "Update sinkopt to open it."
        )
    page = data.get("page", "watch")
    _require(page in PAGES, "its page is unknown")
    document = document_from(data.get("graph"))
    return Workspace(
        document,
        _settings(data.get("settings")),
        page,
        views_from(data.get("views", {})),
        _options(data.get("options", {})),
    )


def document_from(data: Any) -> Document:
    _require(isinstance(data, dict), "its graph is missing")
    nodes, arcs, positions = data.get("nodes"), data.get("arcs"), data.get("positions")
    _require(_is_list(nodes, _is_text, MAX_NODES) and len(set(nodes)) == len(nodes), "its nodes are not distinct names")

    def is_arc(arc: Any) -> bool:
        if not (isinstance(arc, list) and len(arc) == 3):
            return False
        ends_fit = all(_is_whole(end) and 0 <= end < len(nodes) for end in arc[:2]) and arc[0] != arc[1]
        return ends_fit and (arc[2] is None or arc[2] in _NOT_FINITE or _is_number(arc[2]))

    def is_point(point: Any) -> bool:
        return _is_list(point, lambda value: _is_number(value) and abs(value) < 1e9, 2) and len(point) == 2

    _require(_is_list(arcs, is_arc, 2 * MAX_EDGES), "an edge does not join two of its nodes with a number or nothing")
    two_way, name, notices = data.get("two_way", False), data.get("name", ""), data.get("notices", [])
    oriented = data.get("oriented", True)
    pairs = {tuple(sorted(arc[:2]) if two_way else arc[:2]) for arc in arcs}
    _require(len(pairs) == len(arcs), "an edge is listed twice")
    _require(
        _is_list(positions, is_point, MAX_NODES) and len(positions) == len(nodes),
        "its positions are not one point a node",
    )
    _require(
        isinstance(two_way, bool)
        and isinstance(oriented, bool)
        and _is_text(name)
        and _is_list(notices, _is_text, 100),
        "its description is unreadable",
    )
    checked = tuple((u, v, None if weight is None else float(weight)) for u, v, weight in arcs)
    return Document(name, tuple(nodes), checked, two_way, tuple((x, y) for x, y in positions), tuple(notices), oriented)


def views_from(data: Any) -> dict[str, Any]:
    _require(isinstance(data, dict), "its views are unreadable")
    return {page: _options(view) for page, view in data.items()}


def _options(data: Any) -> dict[str, Any]:
    """A flat mapping. Whoever uses a value checks its range."""

    def is_plain(value: Any) -> bool:
        return value is None or isinstance(value, bool) or _is_text(value) or _is_number(value)

    fine = isinstance(data, dict) and all(
        is_plain(value) or _is_list(value, _is_text, MAX_NODES) for value in data.values()
    )
    _require(fine and len(json.dumps(data)) < _MOST_VIEW_BYTES, "its page options are unreadable")
    return dict(data)


def _settings(data: Any) -> Settings:
    _require(isinstance(data, dict), "its settings are missing")
    checks: dict[str, Callable[[Any], bool]] = {
        "k": lambda k: _is_whole(k) and 1 <= k <= MAX_NODES,
        "nu": lambda nu: nu is None or (_is_number(nu) and 0 < nu <= 1),
        "c": lambda c: c is None or (_is_whole(c) and 1 <= c <= MAX_NODES),
        "starters": lambda starters: starters in STARTERS,
        "method": lambda method: method in METHODS,
        "cover": lambda cover: cover is None or _is_list(cover, _is_text, MAX_NODES),
        "weighted": lambda weighted: isinstance(weighted, bool),
        "directed": lambda directed: isinstance(directed, bool),
        "time_limit": lambda seconds: _is_number(seconds) and 1 <= seconds <= _MOST_SECONDS,
    }
    for name, value in data.items():
        _require(name in checks, f"it has an unknown setting {name[:40]!r}")
        _require(checks[name](value), f"its setting {name!r} is out of range")
    cover = data.get("cover")
    return Settings(**{**data, "cover": None if cover is None else tuple(cover)})


def _parsed(text: bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise _damaged("it is not complete JSON") from None


def _damaged(cause: str) -> SinkoptError:
    return SinkoptError(f"The workspace is damaged: {cause}. Save or share it again from the app.")


def _require(condition: object, cause: str) -> None:
    if not condition:
        raise _damaged(cause)


def _is_whole(value: Any) -> bool:
    return type(value) is int


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) <= 1.7976931348623157e308


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and not _UNPAIRED_SURROGATE.search(value)


def _is_list(value: Any, is_item: Callable[[Any], bool], most: int) -> bool:
    return isinstance(value, list) and len(value) <= most and all(map(is_item, value))
