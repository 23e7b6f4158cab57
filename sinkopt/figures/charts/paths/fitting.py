"""Names fitted to a width in pixels. Whatever is cut shows it, by an ellipsis or a count."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

from sinkopt.figures.style import shorten, text_width

# Upper bounds in ems for Arial, which exported figures use and which is wider than the page's font.
_EMS = {
    letter: ems
    for letters, ems in (
        ("ijl'", 0.23),
        ("ftI ,.:", 0.28),
        ("r-()", 0.34),
        ("cksvxyzJ", 0.5),
        ("L+−<>=FTZ", 0.62),
        ("wCDHNRU", 0.73),
        ("GOQ", 0.78),
        ("mM", 0.84),
        ("%", 0.89),
    )
    for letter in letters
}


def width(text: str, size: float) -> float:
    """Closer than `text_width`, since a few pixels decide whether a lane has its names."""
    return size * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    return _EMS.get(letter) or text_width(letter, 1)


def clipped(text: str, room: float, size: float) -> str:
    if width(text, size) <= room:
        return text
    fitting = bisect_right(range(2, len(text)), room, key=lambda most: width(shorten(text, most), size))
    return shorten(text, max(2, fitting + 1))


def wrapped(items: Sequence[str], room: float, size: float, most: int, between: str = ", ") -> list[str]:
    """Items on at most `most` lines. The last line counts those that are left over."""
    lines: list[list[str]] = []
    left = 0
    for index, item in enumerate(items):
        if lines and width(between.join([*lines[-1], item]), size) <= room:
            lines[-1].append(item)
        elif len(lines) < most:
            lines.append([item])
        else:
            left = len(items) - index
            break
    texts = [clipped(between.join(line), room, size) + between.strip() for line in lines[:-1]]
    return texts + [_last_line(line, left, room, size, between, alone=not texts) for line in lines[-1:]]


def _last_line(items: list[str], left: int, room: float, size: float, between: str, *, alone: bool) -> str:
    """Whole items and a count of the rest. Only a line that stands `alone` cuts an item to fit that count."""
    more = f" and {left:,} more" if left else ""
    if left and len(items) > alone and width(between.join(items) + more, size) > room:
        return _last_line(items[:-1], left + 1, room, size, between, alone=alone)
    return clipped(between.join(items), room - width(more, size), size) + more if items else more.lstrip()
