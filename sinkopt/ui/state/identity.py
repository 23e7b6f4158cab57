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

    A deleted node's marks wait for a node of that name in that place, which is what Undo brings. The name alone
    would not do, as the canvas gives a deleted node's number to the next that is drawn.
    """

    def __init__(self) -> None:
        self._waiting: dict[tuple[str, Point], dict[str, int]] = {}

    def carried(self, settings: Settings, before: Document, after: Document) -> Settings:
        names = new_names(before, after)
        lists = {title: {name: turn for turn, name in enumerate(_listed(settings, title))} for title in _LISTS}
        for name, at in _placed(before):
            if name not in names:
                self._waiting[name, at] = {title: turns[name] for title, turns in lists.items() if name in turns}
        returned = [(name, self._waiting.pop((name, at))) for name, at in _placed(after) if (name, at) in self._waiting]
        settings = settings.renamed(names)
        for title in _LISTS:
            settings = _with(
                settings, title, sorted((turns[title], name) for name, turns in returned if title in turns)
            )
        return settings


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
