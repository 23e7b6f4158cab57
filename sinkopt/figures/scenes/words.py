"""Nodes and places as a sentence names them."""

from sinkopt.figures.style import shorten

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def node_text(label: object, letters: int = 48) -> str:
    """A name that could pass for a number or a word of the sentence is called a node."""
    name = shorten(str(label), letters)
    return f"node {name}" if len(name) <= 2 or not name[0].isalpha() else name


def ordinal(place: int) -> str:
    if place <= len(_ORDINALS):
        return _ORDINALS[place - 1]
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place:,}{ending}"
