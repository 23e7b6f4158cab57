"""Saved work: the workspace file, and the link that carries the same JSON in its fragment.

`schema` says what they may hold. Every released version must open for ever. Each only adds fields, whose
defaults are what the earlier ones meant, so one schema reads all.
"""

import base64
import json
import math
import zlib
from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cache, partial
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import Document, value_type
from sinkopt.graphs.formats.common.labels import show_some
from sinkopt.notices import Notice
from sinkopt.saved import schema
from sinkopt.saved.schema import MOST_NOTICES, MOST_SAVED_VIEWS, Damaged, checked
from sinkopt.saved.signs import FORMAT, is_workspace, link_in
from sinkopt.settings import Settings
from sinkopt.study import BestSet

VERSION = 3
MOST_LINK_CHARACTERS = 16_000
LINK_MARK = "#w="

_MOST_BYTES = 50_000_000


class Link(str):
    """A workspace as an address. `notice` tells its sender what was left out, if anything."""

    notice = ""


@dataclass(frozen=True)
class Workspace:
    """All that is saved: a graph, its settings, the page, where each player stands, and the pages' own controls.

    A file also holds the `saved_views`. `refusals` tell of those that could not be read from it.
    """

    document: Document
    settings: Settings
    page: str = "watch"
    views: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    best: BestSet | None = None
    saved_views: tuple["SavedView", ...] = ()
    refusals: tuple[Notice, ...] = field(default=(), compare=False)

    def state(self) -> dict[str, Any]:
        """What is on show, but for the graph."""
        return {"format": FORMAT, "version": VERSION, **self._shown()}

    def _shown(self) -> dict[str, Any]:
        shown = {"page": self.page, "settings": asdict(self.settings), "views": self.views, "options": self.options}
        return {**shown, "best": asdict(self.best)} if self.best else shown

    def data(self) -> dict[str, Any]:
        """Each graph is written once, however many views show it."""
        data = {**self.state(), "graph": graph_data(self.document)}
        graphs = [self.document]
        for view in self.saved_views:
            if view.workspace.document not in graphs:
                graphs.append(view.workspace.document)
            heading = {"title": view.title, "note": view.note, "graph": graphs.index(view.workspace.document)}
            data.setdefault("saved_views", []).append({**heading, **view.workspace._shown()})
        return {**data, "more_graphs": list(map(graph_data, graphs[1:]))} if graphs[1:] else data

    def file(self) -> str:
        return json.dumps(self.data(), allow_nan=False) + "\n"

    def link(self, address: str) -> Link:
        """It holds no saved views. The best set gives way if no link with it would be short enough."""
        try:
            return self._fitted_link(address)
        except SinkoptError:
            if self.best is None:
                raise
        link = replace(self, best=None)._fitted_link(address)
        link.notice = f"The link has no room for the best set known, so it will be searched for again. {link.notice}"
        return link

    def _fitted_link(self, address: str) -> Link:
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
        link = Link(address + LINK_MARK + pack(replace(self, document=document, saved_views=()).data()))
        link.notice = notice
        return link


@dataclass(frozen=True)
class SavedView:
    """A workspace with a title and a note: a lecturer's slide, a researcher's scenario, or a page of a report."""

    title: str
    note: str
    workspace: Workspace

    def with_options(self, options: Mapping[str, Any]) -> "SavedView":
        return replace(self, workspace=replace(self.workspace, options={**self.workspace.options, **options}))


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


def saved_in(data: bytes) -> Workspace | None:
    """The workspace in a file or a pasted link. None for anything else."""
    if link := link_in(data):
        return from_link(link)
    return from_file(data) if is_workspace(data) else None


def from_file(data: bytes) -> Workspace:
    if len(data) > _MOST_BYTES:
        raise SinkoptError(f"The workspace file is over {_MOST_BYTES // 10**6} MB, which is the limit.")
    return from_data(_parsed(data))


def from_link(link: str) -> Workspace:
    """From a whole link, or from what follows its mark."""
    return from_data(unpack(link.rpartition(LINK_MARK)[2]))


def from_data(data: Any) -> Workspace:
    check_version(data)
    saved = checked(schema.SavedWorkspace, data)
    opened = _workspace(saved, _document(saved.graph))
    return _with_saved_views(opened, data.get("saved_views", []), data.get("more_graphs"))


def check_version(data: Any) -> None:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise Damaged("it does not say that it is one")
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise Damaged("its version is missing")
    if version > VERSION:
        raise SinkoptError(
            f"This was saved by a newer sinkopt (format version {version}; this one reads up to {VERSION}). "
            "Update sinkopt to open it."
        )


def document_from(data: Any) -> Document:
    return _document(checked(schema.GraphAlone, {"graph": data}).graph)


def view_from(data: Any, document: Callable[[], Document]) -> SavedView:
    """From its title, its note and its state. The graph is read last, since that takes longest."""
    heading = checked(schema.SavedHeading, data)
    return SavedView(heading.title, heading.note, _workspace(checked(schema.SavedState, data), document()))


def view_name(data: Any, number: int | None = None) -> str:
    """How a refusal names a view, whatever is wrong with it."""
    title = data.get("title") if isinstance(data, dict) else None
    if not (isinstance(title, str) and title.strip()):
        return f"Saved view {number}" if number else "A saved view without a title"
    legible = title[:60].encode(errors="replace").decode()
    return f"The saved view “{legible}{'…' if title[60:] else ''}”"


def _with_saved_views(opened: Workspace, listed: Any, more_graphs: Any) -> Workspace:
    """One that is damaged is left out, and loses no other."""
    if not isinstance(listed, list):
        return replace(opened, refusals=(Notice("reading", "The saved views were left out: they are not a list."),))
    graphs = [None, *(more_graphs if isinstance(more_graphs, list) else ())]

    @cache
    def read(place: int) -> Document | Damaged:
        try:
            return document_from(graphs[place]) if place else opened.document
        except Damaged as error:
            return error

    def document_of(entry: dict[str, Any]) -> Document:
        place = entry.get("graph")
        found = read(place) if type(place) is int and 0 <= place < len(graphs) else Damaged("its graph is missing")
        if isinstance(found, Damaged):
            raise found
        return found

    views = []
    refusals = []
    for number, entry in enumerate(listed[:MOST_SAVED_VIEWS], 1):
        try:
            views.append(view_from(entry, partial(document_of, entry)))
        except Damaged as error:
            refusals.append(f"{view_name(entry, number)} was left out: {error.cause}.")
    if beyond := listed[MOST_SAVED_VIEWS:]:
        which = view_name(beyond[0], MOST_SAVED_VIEWS + 1)
        rest = f", with the {len(beyond) - 1:,} after it" if beyond[1:] else ""
        refusals.append(f"{which} was left out{rest}: a workspace holds at most {MOST_SAVED_VIEWS} views.")
    return replace(opened, saved_views=tuple(views), refusals=tuple(Notice("reading", text) for text in refusals))


def _document(saved: schema.SavedGraph) -> Document:
    graph = {**vars(saved), "notices": tuple(Notice("reading", text) for text in saved.notices)}
    graph["attributes"] = tuple((column.name, column.values) for column in saved.attributes)
    return Document(**graph)


def _workspace(saved: schema.SavedState, document: Document) -> Workspace:
    best = BestSet(**vars(saved.best)) if saved.best else None
    return Workspace(document, Settings(**vars(saved.settings)), saved.page, saved.views, saved.options, best)


def views_from(data: Any) -> dict[str, Any]:
    return checked(schema.SavedPlaces, {"views": data}).views


def _parsed(text: bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise Damaged("it is not complete JSON") from None
