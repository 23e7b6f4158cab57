"""A visitor's recent results and scenes, bounded in number and in bytes."""

import sys
from collections import OrderedDict
from collections.abc import Hashable
from typing import Any

from sinkopt.method.results.result import Result

MOST_ITEMS = 16
MOST_BYTES = 64_000_000


class Cache:
    """A mapping from which the least recently used go first.

    The newest always stays, since the page being drawn is using it.
    """

    def __init__(self) -> None:
        self._items: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._items

    def __getitem__(self, key: Hashable) -> Any:
        self._items.move_to_end(key)
        return self._items[key][0]

    def __setitem__(self, key: Hashable, value: Any) -> None:
        self._items[key] = value, _bytes_of(value)
        while len(self._items) > MOST_ITEMS or (len(self._items) > 1 and self.nbytes > MOST_BYTES):
            self._items.popitem(last=False)

    def drop(self, key: Hashable) -> None:
        self._items.pop(key, None)

    @property
    def nbytes(self) -> int:
        return sum(size for _, size in self._items.values())


def _bytes_of(value: Any) -> int:
    """Of a result, or of plain data. What is shared is counted each time, which errs on the safe side."""
    if isinstance(value, Result):
        return value.nbytes
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
    return sys.getsizeof(value) + sum(map(_bytes_of, parts))
