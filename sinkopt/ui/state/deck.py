"""A visitor's saved views, in order. The browser stores them, and this is the session's copy."""

import hashlib
import secrets
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.experiment import is_on_its_tab
from sinkopt.graphs.document import Document
from sinkopt.saved import workspace
from sinkopt.saved.schema import MOST_SAVED_VIEWS, MOST_TITLE_LETTERS, Damaged
from sinkopt.saved.workspace import SavedView, Workspace

MOST_KEPT_CHARACTERS = 2_000_000
_MOST_EDGES = 1_000_000


@dataclass(frozen=True)
class _Entry:
    """A view with its `place` in the order, and its graph packed as the browser stores it."""

    view: SavedView
    place: float
    graph: str


class Deck:
    """The saved views by id. `stamps` has the latest stamp heard of for each, even a deleted or unreadable one.

    The browser renames, moves and deletes them. Those that are saved or opened here are `unsent` until it has them.
    """

    def __init__(self) -> None:
        self.stamps: dict[str, int] = {}
        self._entries: dict[str, _Entry] = {}
        self._unsent: set[str] = set()
        self._faults: dict[str, str] = {}

    @property
    def views(self) -> tuple[SavedView, ...]:
        return tuple(
            entry.view for _, entry in sorted(self._entries.items(), key=lambda item: (item[1].place, item[0]))
        )

    def view(self, view_id: str) -> SavedView:
        if view_id not in self._entries:
            raise SinkoptError(self._faults.get(view_id, "That saved view has been deleted."))
        return self._entries[view_id].view

    def save(self, view_id: str, shown: Workspace) -> None:
        """As the last view, or in place of the one with this id, whose note and own title stay."""
        view = SavedView(_usual_title(shown), "", shown)
        if old := self._entries.get(view_id):
            is_usual = old.view.title == _usual_title(old.view.workspace)
            view = replace(old.view, title=view.title if is_usual else old.view.title, workspace=shown)
        self._put(view_id, view)

    def add(self, views: Iterable[SavedView], again: bool = True) -> list[str]:
        """Add a file's views after the others, but for those that are here already. Returns the refusals.

        Unless it is opened `again`, one that the visitor has since changed or deleted stays so.
        """
        refusals = []
        held = self.views
        for view in (view for view in views if view not in held):
            view_id = hashlib.sha256(f"{(view.title, view.note)}{view.workspace.file()}".encode()).hexdigest()[:16]
            try:
                if again or view_id not in self.stamps:
                    self._put(secrets.token_hex(8) if view_id in self._entries else view_id, view)
            except SinkoptError as error:
                refusals.append(str(error))
        return refusals

    def take(self, view_id: str, stamp: int, record: Mapping[str, Any]) -> None:
        """The browser's version of a view, if it is later. One that cannot be read is refused, and left there."""
        if stamp <= self.stamps.get(view_id, 0):
            return
        self.stamps[view_id] = stamp
        self._unsent.discard(view_id)
        earlier = self._entries.pop(view_id, None)
        if record.get("deleted"):
            return
        packed = record.get("graph")
        place = record.get("place")
        try:
            workspace.check_version(record.get("state"))
            heading = {name: record[name] for name in ("title", "note") if name in record}
            view = workspace.view_from({**record["state"], **heading}, lambda: self._document(packed, earlier))
            entry = _Entry(view, place if isinstance(place, int | float) and abs(place) < 1e15 else 0, str(packed))
            self._require_room(entry)
        except SinkoptError as error:
            cause = f"{error.cause}." if isinstance(error, Damaged) else str(error)
            self._faults[view_id] = f"{workspace.view_name(record)} cannot be opened, and was left as it is: {cause}"
            raise SinkoptError(self._faults[view_id]) from None
        self._entries[view_id] = entry

    def unsent(self) -> dict[str, dict[str, Any]]:
        """As the browser stores them."""
        return {view_id: self._record(view_id) for view_id in sorted(self._unsent)}

    def note_stored(self, stamps: Mapping[str, object]) -> None:
        self._unsent = {view_id for view_id in self._unsent if stamps.get(view_id) != self.stamps[view_id]}

    def _record(self, view_id: str) -> dict[str, Any]:
        entry = self._entries[view_id]
        saved = entry.view.workspace
        heading = {"title": entry.view.title, "note": entry.view.note, "name": saved.document.name}
        return {
            "stamp": self.stamps[view_id],
            "place": entry.place,
            **heading,
            "state": saved.state(),
            "graph": entry.graph,
        }

    def _put(self, view_id: str, view: SavedView) -> None:
        document = view.workspace.document
        entries = self._entries
        packed = next((entry.graph for entry in entries.values() if entry.view.workspace.document == document), None)
        last = max((entry.place for entry in entries.values()), default=0)
        place = entries[view_id].place if view_id in entries else last + 1
        entry = _Entry(view, place, packed or workspace.pack(workspace.graph_data(document)))
        try:
            self._require_room(entry, view_id)
        except Damaged as error:
            raise SinkoptError(f"{workspace.view_name(vars(view))} was not kept: {error.cause}.") from None
        entries[view_id] = entry
        self.stamps[view_id] = max(self.stamps.get(view_id, 0) + 1, time.time_ns() // 10**6)
        self._unsent.add(view_id)

    def _require_room(self, entry: _Entry, replacing: str | None = None) -> None:
        others = [other for view_id, other in self._entries.items() if view_id != replacing]
        edges = {one.graph: len(one.view.workspace.document.arcs) for one in (*others, entry)}
        if len(others) >= MOST_SAVED_VIEWS:
            raise Damaged(f"there are {MOST_SAVED_VIEWS} views already, which is the limit")
        if len(entry.graph) > MOST_KEPT_CHARACTERS:
            raise Damaged("its graph is over 2 MB when compressed, which is more than the browser can hold")
        if sum(edges.values()) > _MOST_EDGES:
            raise Damaged(f"the views' graphs would have over {_MOST_EDGES:,} edges in all, which is the limit")

    def _document(self, packed: object, earlier: _Entry | None) -> Document:
        """Views of one graph share it."""
        for entry in filter(None, [earlier, *self._entries.values()]):
            if entry.graph == packed:
                return entry.view.workspace.document
        try:
            data = workspace.unpack(packed)
        except SinkoptError:
            raise Damaged("its graph is unreadable") from None
        return workspace.document_from(data)


def _usual_title(shown: Workspace) -> str:
    if shown.page == "learn":
        return "The lesson"
    if shown.page == "compare" and is_on_its_tab(shown.views):
        return "Many graphs"
    ending = f", K = {shown.settings.k}"
    return f"{shown.page.capitalize()}: {shown.document.name}"[: MOST_TITLE_LETTERS - len(ending)] + ending
