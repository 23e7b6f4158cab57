"""Text measured, and fitted to a width in pixels. Whatever is cut shows it, by an ellipsis or a count."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile

from sinkopt.figures.style import shorten

# Advance widths in thousandths of the type size, measured in Liberation Sans, which has the same widths as Arial.
# Reports and saved figures are set in Arial, and it is wider than the app's own font.
_LETTERS_OF_WIDTH = {
    191: "'",
    222: "ijlł’",
    260: "|",
    278: " \u00a0!,./:;I[\\]ft·",
    333: "()-`r“”",
    334: "{}",
    355: '"',
    389: "*",
    469: "^",
    500: "Jcksvxyzνλ",
    549: "≤≥",
    556: "#$0123456789?L_abdeghnopqu–Ł",
    584: "+<=>~−×",
    611: "FTZøß",
    667: "&ABEKPSVXY",
    722: "CDHNRUw",
    778: "GOQØ",
    833: "Mm",
    889: "%æ",
    944: "Wœ",
    1000: "…—ÆŒ",
    1015: "@",
}
EMS = {letter: width / 1000 for width, letters in _LETTERS_OF_WIDTH.items() for letter in letters}
"""Each letter's width, as a share of the type size."""

BOLD = 1.1
"""About how much wider a name is in bold."""


def text_width(text: str, size: float) -> float:
    """The width in pixels of a line of regular type."""
    return size * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    """An accent adds nothing. A letter of another alphabet counts as an n, or an N, or a full square if it is wide."""
    unaccented = unicodedata.normalize("NFD", letter)[0]
    if unaccented in EMS:
        return EMS[unaccented]
    if unicodedata.combining(letter):
        return 0.0
    if unicodedata.east_asian_width(letter) in ("W", "F") or letter == "★":
        return 1.0
    return EMS["N" if letter.isupper() else "n"]


def clipped(text: str, room: float, size: float) -> str:
    """As much of the text as fits in `room` pixels, but never less than a letter and an ellipsis."""
    if text_width(text, size) <= room:
        return text
    lengths = range(2, len(text))
    fitting = bisect_right(lengths, room, key=lambda most: text_width(shorten(text, most), size))
    return shorten(text, max(2, fitting + 1))


def clipped_together(names: Sequence[str], room: float, size: float) -> list[str]:
    """What tells them apart goes last: first the words that all the long ones end with, then those they begin with."""
    for at_end in True, False:
        too_long = [name for name in names if text_width(name, size) > room]
        if len(too_long) > 1 and (shared := _shared_words(too_long, at_end)):
            pattern = f" {re.escape(shared)}$" if at_end else f"^{re.escape(shared)} "
            names = [re.sub(pattern, "…", name) for name in names]
    return [clipped(name, room, size) for name in names]


def _shared_words(names: Sequence[str], at_end: bool) -> str:
    """The words that all the names end or begin with, leaving each at least one of its own."""
    direction = -1 if at_end else 1
    words = [name.split(" ")[::direction][:-1] for name in names]
    alike = takewhile(lambda column: len(set(column)) == 1, zip(*words, strict=False))
    return " ".join([column[0] for column in alike][::direction])


def wrapped(items: Sequence[str], room: float, size: float, most: int, between: str = ", ") -> list[str]:
    """Items on at most `most` lines. The last line counts those that are left over."""
    lines: list[list[str]] = []
    left = 0
    for index, item in enumerate(items):
        if lines and text_width(between.join([*lines[-1], item]), size) <= room:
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
    if left and len(items) > alone and text_width(between.join(items) + more, size) > room:
        return _last_line(items[:-1], left + 1, room, size, between, alone=alone)
    return clipped(between.join(items), room - text_width(more, size), size) + more if items else more.lstrip()
