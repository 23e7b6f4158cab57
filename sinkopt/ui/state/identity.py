"""Which node is which after an edit, so that marks stay on their nodes. An edit arrives as a whole new graph."""

from dataclasses import replace
from typing import Any

from sinkopt.graphs.document import Document, Point
from sinkopt.settings import Settings

_LISTS = ("keep", "forbid", "sources", "cover")


def new_names(before: Document, after: Document) -> dict[str, str]:
    """What each node is called after an edit. Any name in the place of one that is gone is a renaming.

    If only names have changed, the nodes may even have swapped theirs.
    """
    if (len(before.nodes), before.positions, before.arcs) == (len(after.nodes), after.positions, after.arcs):
        return dict(zip(before.nodes, after.nodes, strict=True))
    stayed = set(_placed(before))
    arrived = {at: name for name, at in _placed(after) if (name, at) not in stayed}
    renamed = {name: arrived[at] for name, at in _placed(before) if at in arrived}
    return renamed | {name: name for name in after.nodes}


class MarkCarrier:
    """Carries one graph's marks and cover through its edits.

    A deleted node's marks wait for a node in that very place. Undo brings one, and so does the last key of a new name
    in the edge list. The name would not do, as the canvas gives a deleted node's number to the next that is drawn.
    """

    def __init__(self) -> None:
        self._waiting: dict[Point, tuple[str, dict[str, int]]] = {}

    def carried(self, settings: Settings, before: Document, after: Document) -> tuple[Settings, dict[str, str]]:
        """The settings after an edit, and what each node is now called, those that have come back included."""
        names = new_names(before, after)
        lists = {title: {name: turn for turn, name in enumerate(_listed(settings, title))} for title in _LISTS}
        stayed = set(_placed(before))
        arrived = {at: name for name, at in _placed(after) if (name, at) not in stayed and at in self._waiting}
        returned = [(name, *self._waiting.pop(at)) for at, name in arrived.items()]
        for name, at in _placed(before):
            if name not in names:
                self._waiting[at] = name, {title: turns[name] for title, turns in lists.items() if name in turns}
        settings = settings.renamed(names)
        for title in _LISTS:
            its_turns = sorted((turns[title], name) for name, _, turns in returned if title in turns)
            settings = _with(settings, title, its_turns)
        return settings, {former: name for name, former, _ in returned} | names


def _with(settings: Settings, title: str, returned: list[tuple[int, str]]) -> Settings:
    """With each name back in its turn. Sources from an attribute, and an automatic cover, stay as they are."""
    value = getattr(settings, title)
    if not returned or isinstance(value, str) or (title == "cover" and value is None):
        return settings
    names = list(value or ())
    for turn, name in returned:
        names.insert(turn, name)
    changes: dict[str, Any] = {title: tuple(dict.fromkeys(names))}
    return replace(settings, **changes)


def _listed(settings: Settings, title: str) -> tuple[str, ...]:
    value = getattr(settings, title)
    return value if isinstance(value, tuple) else ()


def _placed(document: Document) -> list[tuple[str, Point]]:
    return list(zip(document.nodes, document.positions or (), strict=False))
