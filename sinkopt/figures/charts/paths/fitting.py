"""Names fitted to a width in pixels. Whatever is cut shows it, by an ellipsis or a count."""

from collections.abc import Sequence

from sinkopt.figures.style import shorten, text_width

# Upper bounds in ems for Arial, which exported figures use and which is wider than the page's font.
_EMS = {
    letter: ems
    for letters, ems in (("ijl'", 0.23), ("ftI ,.:", 0.28), ("r-()", 0.34), ("cksvxyzJ", 0.5), ("CDGHNOQRU", 0.78))
    for letter in letters
}


def width(text: str, size: float) -> float:
    """Closer than `text_width`, since a few pixels decide whether a lane has its names."""
    return sum(size * _EMS[letter] if letter in _EMS else text_width(letter, size) for letter in text)


def clipped(text: str, room: float, size: float) -> str:
    for most in range(min(len(text), int(room / size * 5)), 1, -1):
        if width(short := shorten(text, most), size) <= room:
            return short
    return shorten(text, 2)


def wrapped(items: Sequence[str], room: float, size: float, most: int, between: str = ", ") -> list[str]:
    """Items on at most `most` lines. The last line counts those that are left over."""
    lines: list[list[str]] = []
    for index, item in enumerate(items):
        if lines and width(between.join([*lines[-1], item]), size) <= room:
            lines[-1].append(item)
        elif len(lines) < most:
            lines.append([item])
        else:
            last = _with_more(lines.pop(), len(items) - index, room, size, between)
            return [*(clipped(between.join(line), room, size) for line in lines), last]
    return [clipped(between.join(line), room, size) for line in lines]


def _with_more(items: list[str], left: int, room: float, size: float, between: str) -> str:
    more = f" and {left:,} more"
    if len(items) > 1 and width(between.join(items) + more, size) > room:
        return _with_more(items[:-1], left + 1, room, size, between)
    return clipped(between.join(items), room - width(more, size), size) + more
