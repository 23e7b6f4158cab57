"""Where each page's player stands. The browser holds that, so that stepping needs no server."""

from collections.abc import Mapping
from typing import Any


class Views:
    """The server's copy of the players' places, by page.

    The browser is sent those that were last `opened`, and adopts them once for each `epoch`. It tells the server the
    `latest` only when Share is pressed, or when a page needs to know. It keeps its own for the pages that are
    `staying`.
    """

    def __init__(self) -> None:
        self.opened: Mapping[str, Any] = {}
        self.latest: Mapping[str, Any] = {}
        self.staying: tuple[str, ...] = ()
        self.epoch = 0

    def open(self, views: Mapping[str, Any]) -> None:
        self.opened = views
        self.latest = views
        self.staying = ()
        self.epoch += 1

    def start_afresh(self, views: Mapping[str, Any] | None = None) -> None:
        """For another graph. The lesson has graphs of its own, so its player stays where it is."""
        self.open(views or {})
        self.staying = ("learn",)

    def hear(self, views: Mapping[str, Any]) -> None:
        self.latest = views
