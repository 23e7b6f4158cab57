"""Saved work: the workspace file, and the link that carries the same JSON in its fragment.

`schema` says what they may hold. Every released version must open for ever. Version 2 only adds fields, whose
defaults are what version 1 meant, so one schema reads both.
"""

import base64
import json
import math
import re
import zlib
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import Document, value_type
from sinkopt.graphs.formats.common.labels import show_some
from sinkopt.notices import Notice
from sinkopt.saved.schema import MOST_NOTICES, SavedViews, SavedWorkspace, checked, damaged
from sinkopt.settings import Settings

FORMAT = "sinkopt-workspace"
VERSION = 2
MOST_LINK_CHARACTERS = 16_000
LINK_MARK = "#w="

_MOST_BYTES = 50_000_000
_LINK = re.compile(rb"(?:\xef\xbb\xbf)?[\s<\"']*+(?:[\w.-]++[:/][^\s#]*+)?#w=([\w-]{20}[\w\s=-]*+)[\s>\"'.]*+")


class Link(str):
    """A workspace as an address. `notice` tells its sender which node attributes were left out, if any."""

    notice = ""


@dataclass(frozen=True)
class Workspace:
    """All that is saved: a graph, its settings, the page, where each player stands, and the pages' own controls."""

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

    def link(self, address: str) -> Link:
        """Node attributes give way if they must, the largest first. One that gives the walkers never does."""
        whole = self._link(address, ())
        if len(whole) <= MOST_LINK_CHARACTERS:
            return whole
        sizes = {name: len(pack(values)) for name, values in self.document.attributes if name != self.settings.sources}
        spare = sorted(sizes, key=sizes.__getitem__)
        # Should even the notice be too much for the link, only its sender hears it.
        best = self._link(address, spare, tell=False) if spare else whole
        if len(best) > MOST_LINK_CHARACTERS:
            raise SinkoptError(
                f"This graph needs a link of {len(best):,} characters, and the limit is "
                f"{MOST_LINK_CHARACTERS:,}. Send the workspace file instead."
            )
        for kept in range(len(spare)):
            if len(link := self._link(address, spare[kept:])) > MOST_LINK_CHARACTERS:
                break
            best = link
        return best

    def _link(self, address: str, without: Collection[str], tell: bool = True) -> Link:
        document = self.document
        notice = ""
        if without:
            notice = (
                f"The link has no room for these node attributes: {show_some(without)}. A workspace file keeps them."
            )
            document = replace(
                document, attributes=tuple(kept for kept in document.attributes if kept[0] not in without)
            )
            if tell and len(document.notices) < MOST_NOTICES:
                document = replace(document, notices=(*document.notices, Notice("reading", notice)))
        link = Link(address + LINK_MARK + pack(replace(self, document=document).data()))
        link.notice = notice
        return link


def graph_data(document: Document) -> dict[str, Any]:
    """The optional keys are written only where they say something."""
    data = {**vars(document), "arcs": [(u, v, _written(weight)) for u, v, weight in document.arcs]}
    data["loops"] = [(node, _written(weight)) for node, weight in document.loops]
    data["attributes"] = [
        {"name": name, "type": value_type(values), "values": values} for name, values in document.attributes
    ]
    del data["chain_doubt"], data["layout"]
    if document.oriented:
        del data["oriented"]
    for key in "loops", "attributes", "read_as_chain":
        if not data[key]:
            del data[key]
    return data


def _written(weight: float | None) -> float | str | None:
    """JSON has no NaN or infinity, so such a weight (harmless while weights are unused) is written as text."""
    return weight if weight is None or math.isfinite(weight) else str(weight)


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


def saved_in(data: bytes) -> Workspace | None:
    """The workspace in a file or a pasted link, which an e-mail may have wrapped. None for anything else."""
    if link := _LINK.fullmatch(data):
        return from_link(b"".join(link[1].split()).decode())
    return from_file(data) if is_workspace(data) else None


def from_file(data: bytes) -> Workspace:
    if len(data) > _MOST_BYTES:
        raise SinkoptError(f"The workspace file is over {_MOST_BYTES // 10**6} MB, which is the limit.")
    return from_data(_parsed(data))


def from_link(link: str) -> Workspace:
    """From a whole link, or from what follows its mark."""
    return from_data(unpack(link.rpartition(LINK_MARK)[2]))


def from_data(data: Any) -> Workspace:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise damaged("it does not say that it is one")
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise damaged("its version is missing")
    if version > VERSION:
        raise SinkoptError(
            f"This was saved by a newer sinkopt (format version {version}; this one reads up to {VERSION}). "
            "Update sinkopt to open it."
        )
    saved = checked(SavedWorkspace, data)
    graph = {**vars(saved.graph), "notices": tuple(Notice("reading", text) for text in saved.graph.notices)}
    graph["attributes"] = tuple((column.name, column.values) for column in saved.graph.attributes)
    return Workspace(Document(**graph), Settings(**vars(saved.settings)), saved.page, saved.views, saved.options)


def views_from(data: Any) -> dict[str, Any]:
    return checked(SavedViews, {"views": data}).views


def _parsed(text: bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise damaged("it is not complete JSON") from None
