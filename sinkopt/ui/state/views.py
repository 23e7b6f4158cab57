"""Where each page's player stands. The browser holds that, so that stepping needs no server."""

from collections.abc import Mapping
from typing import Any


class Views:
    """The server's copy of the players' places, by page.

    The browser is sent those that were last `opened`, and adopts them once for each `epoch`. It tells the server the
    `latest` only when Share is pressed, or when a page needs to know.
    """

    def __init__(self) -> None:
        self.opened: Mapping[str, Any] = {}
        self.latest: Mapping[str, Any] = {}
        self.epoch = 0

    def open(self, views: Mapping[str, Any]) -> None:
        self.opened = views
        self.latest = views
        self.epoch += 1

    def hear(self, views: Mapping[str, Any]) -> None:
        self.latest = views
