"""Numbers as files and people write them."""

import re
import unicodedata
from collections.abc import Iterable

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import show

TRUTH_VALUES = dict.fromkeys(("true", "yes", *"xty×✓✔*"), 1.0) | dict.fromkeys(("false", "no", *"fn"), 0.0)
"""The ticks and words that stand for 1 and 0."""

_GROUPING = re.compile(r"(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))")
_FRACTION = re.compile(r"([0-9]{1,18}) ?/ ?([1-9][0-9]{0,17})")
_POINT_GROUPS = re.compile(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?")
_COMMA_GROUPS = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{2,3})*,[0-9]{3}(\.[0-9]*)?")


class Stored(str):
    """A workbook's numeric cell as text. Its point is a decimal point, whatever the text cells use."""

    __slots__ = ()


def number(text: str, decimal: str = ".") -> float | None:
    """The value of ``text`` under a decimal mark, or None. Thousands separators must be in their places.

    Fractions and percentages are numbers too.
    """
    if (decimal == "." or isinstance(text, Stored)) and "_" not in text:
        try:
            return float(text)
        except ValueError:
            pass
    if len(text) > 400 or "_" in text:
        return None
    is_one_letter = len(text) == 1  # as ½ is
    text = _GROUPING.sub("", unicodedata.normalize("NFKC", text).replace("−", "-").strip())
    if fraction := _FRACTION.fullmatch(text.replace("⁄", "/") if is_one_letter else text):
        return int(fraction[1]) / int(fraction[2])
    if text.endswith("%") and text.count("%") == 1:
        percent = number(text[:-1], decimal)
        return None if percent is None else percent / 100
    thousands, grouped = (",", _COMMA_GROUPS) if decimal == "." else (".", _POINT_GROUPS)
    if thousands in text:
        if not grouped.fullmatch(text):
            return None
        text = text.replace(thousands, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def is_number(text: str) -> bool:
    """Whether it is a number under either decimal mark. ``Nan`` and ``Inf`` may be names, so they are not."""
    return not text.isalpha() and (number(text) is not None or number(text, ",") is not None)


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= 18


def whole(text: str, line: int, what: str) -> int:
    if not is_whole(text):
        raise SinkoptError(f"Line {line}: {show(text)} is not {what}. Correct that line.")
    return int(text)


def decimal_mark(cells: Iterable[tuple[int, str]]) -> tuple[str | None, tuple[int, str] | None]:
    """The decimal mark that the first telling value uses; failing that, a doubtful value such as ``1,234``."""
    doubtful: dict[bool, tuple[int, str]] = {}
    for line, text in cells:
        if "," not in text and "." not in text:
            continue
        with_point = number(text)
        with_comma = number(text, ",")
        if (with_point is None) != (with_comma is None):
            return ("," if with_point is None else "."), None
        if with_point is not None and with_point != with_comma:
            doubtful.setdefault("," in text, (line, text))
    return None, doubtful.get(True) or doubtful.get(False)
