"""Node attributes: from a file's texts to columns of one type each.

A reader leaves every value as text, since it may yet serve as a name or a coordinate. The text's class says how
the file typed it, and a plain ``str`` is text.
"""

import json
import math
import re
from collections.abc import Callable, Mapping

from sinkopt.errors import count
from sinkopt.graphs.document import MAX_INTEGER, RESERVED_NAMES, Attribute, Value
from sinkopt.graphs.formats.common.labels import clean, show, show_some, unescape, unused
from sinkopt.graphs.formats.common.limits import MAX_COLUMNS, current

NO_VALUE = frozenset({"", "na", "n/a", "null", "none", "-"})

_INTEGER = re.compile(r"[+-]?[0-9]+")
_DECIMAL = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf|infinity|nan)", re.IGNORECASE)
_HEXADECIMAL = re.compile(r"[+-]?0x[01](\.[0-9a-f]+)?p[+-]?[0-9]{1,3}")  # as graph-tool writes
_CODE = re.compile(r"\+.*|-?0[0-9].*|-?[A-Za-z]+")  # 007, +44 and Nan
_PLAIN_NUMBER = re.compile(r"(-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?)?")
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


class Numeric(str):
    """The text of a number, which is whole if it is written so."""

    __slots__ = ()


class Real(Numeric):
    """The text of a number that is declared to be floating-point."""

    __slots__ = ()


class Truth(str):
    """The text of a value that is declared to be true or false."""

    __slots__ = ()


class Nested(str):
    """The text of a list or a record."""

    __slots__ = ()


class Untyped(str):
    """The text of a value from a format that has no types."""

    __slots__ = ()


_DECLARED: dict[str, type[str]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte", "biginteger"), Numeric),
    **dict.fromkeys(("float", "double", "real", "bigdecimal"), Real),
    **dict.fromkeys(("bool", "boolean"), Truth),
}


def declared(type_name: str) -> type[str]:
    """The class for a type as GraphML, GEXF, XGMML or CX names it."""
    type_name = type_name.strip().lower()
    return Nested if type_name.startswith(("list", "vector", "map")) else _DECLARED.get(type_name, str)


def columns(total: int, found: Mapping[str, Mapping[int, str]], notice: Callable[[str], None]) -> tuple[Attribute, ...]:
    """The attributes of `total` nodes, from each name's texts by node."""
    kept: dict[str, tuple[Value, ...]] = {}
    nested = []
    mixed = []
    endless = []
    too_large = []
    bytes_left = current().column_bytes
    for title, texts in found.items():
        if Nested in map(type, texts.values()):
            nested.append(title)
            continue
        values, is_mixed = _typed(texts)
        finite = {node: value for node, value in values.items() if value not in (math.inf, -math.inf)}
        if len(finite) < len(values):
            endless.append(title)
        if not finite:
            continue
        column = tuple(map(finite.get, range(total))) if len(kept) < MAX_COLUMNS else None
        if column is None or (size := len(json.dumps([title, column]))) > bytes_left:
            too_large.append(title)
            continue
        bytes_left -= size
        wanted = unescape(clean(title)) or "(unnamed)"
        name = unused(wanted, {*kept, *RESERVED_NAMES})
        kept[name] = column
        if name != wanted:
            notice(f"The node attribute {show(wanted)} is called {show(name)}, as its own name is taken.")
        if is_mixed:
            mixed.append(title)
    if nested:
        notice(f"Node attributes that hold lists or records were left out: {show_some(nested)}.")
    if mixed:
        notice(f"Node attributes whose values are not all of one type were kept as text: {show_some(mixed)}.")
    if endless:
        notice(f"Infinite values of node attributes count as missing: {show_some(endless)}.")
    if too_large:
        notice(
            f"Left out {count(len(too_large), 'node attribute')}, as a graph keeps at most {MAX_COLUMNS} "
            f"and {current().column_bytes // 10**6} MB of them: {show_some(too_large)}."
        )
    return tuple(kept.items())


def _typed(texts: Mapping[int, str]) -> tuple[Mapping[int, Value], bool]:
    """The values that are not missing, and whether they are text only because their types disagree."""
    if set(map(type, texts.values())) == {Untyped} and all(map(_PLAIN_NUMBER.fullmatch, texts.values())):
        kind = float if "." in "".join(texts.values()) else int  # the same as below, but quickly
        return {node: kind(text) for node, text in texts.items() if text}, False
    given = {node: text for node, text in texts.items() if clean(text)}
    as_text = {node: unescape(clean(text)) for node, text in given.items()}
    if all(type(text) is str for text in given.values()):
        return as_text, False
    given = {node: text for node, text in given.items() if as_text[node].casefold() not in NO_VALUE}
    if given and all(isinstance(text, Truth) and text.strip().lower() in _TRUTHS for text in given.values()):
        return {node: _TRUTHS[text.strip().lower()] for node, text in given.items()}, False
    numbers = {node: number for node, text in given.items() if (number := _number(text)) is not None}
    has_types = not any(isinstance(text, Untyped) for text in texts.values())
    if len(numbers) < len(given) or not (given or has_types):
        return as_text, has_types
    numbers = {node: number for node, number in numbers.items() if not math.isnan(number)}
    if any(isinstance(given[node], Real) or not _INTEGER.fullmatch(as_text[node]) for node in numbers):
        return numbers, False
    # Longer whole numbers are ids, and a browser would round them.
    if any(abs(number) > MAX_INTEGER for number in numbers.values()):
        return {node: as_text[node] for node in numbers}, False
    return {node: int(number) for node, number in numbers.items()}, False


def _number(text: str) -> float | None:
    digits = text.strip()
    if not isinstance(text, Numeric | Untyped) or (isinstance(text, Untyped) and _CODE.fullmatch(digits)):
        return None
    if isinstance(text, Real) and _HEXADECIMAL.fullmatch(digits):
        return float.fromhex(digits)
    return float(digits) if _DECIMAL.fullmatch(digits) else None
