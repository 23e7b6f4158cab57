"""The palette, and how numbers, sets and users' labels are written in figures."""

import html
import math
import re
from collections.abc import Sequence
from string import ascii_uppercase

from sinkopt.errors import joined

# After Okabe and Ito's colours ("Color Universal Design"), but for the paper's red. Each has a shape or a dash too.
SINK = "#E69F00"
OPTIMAL = "#D1242F"
METHOD = "#1F83C9"
GREEDY = "#009E73"
WALKER = "#B8338A"
LOSS = "#8A4FD3"
COAST = "#9C9478"
GREY = "#8A94A0"
FAINT = "rgba(128,138,150,0.38)"
INK = "#16212E"
HEAT = ("#F0F6FC", "#A9D0EC", "#4F9FD4", "#155FA6")
# After Paul Tol's muted scheme, for groups of nodes. None is the sinks' orange or the optimum's red.
GROUPS = (
    *("#88CCEE", "#117733", "#DDCC77", "#AA4499", "#44AA99", "#4B3FA8"),
    *("#E8A0B0", "#999933", "#882255", "#6699CC", "#8C5A2B", "#9A9A9A"),
)

PALETTE = {
    "sink": SINK,
    "optimal": OPTIMAL,
    "method": METHOD,
    "greedy": GREEDY,
    "walker": WALKER,
    "loss": LOSS,
    "coast": COAST,
    "ink": INK,
    "heat": HEAT,
    "groups": GROUPS,
}

_RIGHT_TO_LEFT = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
_RIGHT_TO_LEFT_NAME = re.compile(f"{_RIGHT_TO_LEFT}(?:[ '\".…\u200c-]*(?:{_RIGHT_TO_LEFT}|[0-9]))*")


def heat(share: float) -> str:
    """The colour at `share` along the scale."""
    place = min(max(share, 0), 0.9999) * (len(HEAT) - 1)
    low, high = (bytes.fromhex(HEAT[int(place) + step][1:]) for step in (0, 1))
    mixed = bytes(round(a + (b - a) * (place % 1)) for a, b in zip(low, high, strict=True))
    return f"#{mixed.hex()}"


def rank_text(rank: float, nu: float | None = None) -> str:
    """Rounded down, to three places or as many as ν has, so that it reads as ν or more just if it reaches ν."""
    places = next((places for places in range(3, 9) if round(nu or 0, places) == (nu or 0)), 9)
    return f"{math.floor((rank + 1e-10) * 10**places) / 10**places:.{places}f}"


def sink_tag(labels: Sequence[object], place: int) -> str:
    """What marks a sink's place, from 0: a number or, where nodes have numbers for names, a letter.

    `sinkTag` in `assets/js/graph/tags.js` has the same rule.
    """
    names = [str(label) for label in labels]
    if not any(map(str.isdecimal, names)) or any(re.fullmatch("[A-Z]", name) for name in names):
        return str(place + 1)
    return (sink_tag(labels, place // 26 - 1) if place >= 26 else "") + ascii_uppercase[place % 26]


def shorten(text: str, most: int) -> str:
    """At most `most` letters. Unless those are few it is the middle that goes, since names tend to differ at an end."""
    if len(text) <= most:
        return text
    tail = (most - 1) // 2 if most >= 12 else 0
    head = max(1, most - 1 - tail)
    return text[:head] + "…" + text[len(text) - tail :]


def set_text(labels: Sequence[object], most: int = 6, letters: int = 18) -> str:
    """``{a, b, c}``, cut short where it would not fit in a sentence."""
    if not labels:
        return "∅"
    if sum(len(str(label)) for label in labels[:most]) <= 0.65 * most * letters:
        letters *= most  # a few long names fit whole
    named = labels if len(labels) <= most else labels[: most - 1]
    shown = [shorten(str(label), letters) for label in named]
    if len(shown) < len(labels):
        shown.append(f"+{len(labels) - len(shown):,} more")
    return "{" + joined(shown) + "}"


def whole_set_text(labels: Sequence[object], otherwise: str, letters: int = 56) -> str:
    """The set in full or, where that would swamp a sentence, `otherwise` with its size filled in."""
    whole = set_text(labels, len(labels), letters)
    return whole if len(whole) <= letters or len(labels) == 1 else otherwise.format(len(labels))


def plain(text: str) -> str:
    """Text as Plotly must be given it, since it reads tags and entities, and TeX between dollar signs.

    A name in Hebrew or Arabic gets an unseen mark after it, by the rule of `assets/js/words/direction.js`.
    """
    return html.escape(_RIGHT_TO_LEFT_NAME.sub("\\g<0>\u200e", text), quote=False).replace("$", "&#36;")
