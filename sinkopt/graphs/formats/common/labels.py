"""Node names: cleaned on the way in, escaped on the way out, and quoted in messages."""

import json
import re
import unicodedata
from collections.abc import Container, Iterable
from itertools import count

from sinkopt.errors import excerpt, name_some

_INVISIBLE = "\0\ufeff\u200b\u200e\u200f\u2060"
_SURROGATE = re.compile("[\ud800-\udfff]")
_UNWRITABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_ERROR = r"#(?:N/A|N/D|N/B|NV|Н/Д|GETTING_DATA|DIV/0!|[¡¿]?[A-ZÀ-ÝА-Я]{3,12}[!?])"  # in several languages
ERROR_CELL = re.compile(_ERROR)
"""What a spreadsheet writes where a formula failed."""
_FORMULA = re.compile(rf"'*(?:[=+\-@＝＋－＠]|{_ERROR}$)")
_NEGATIVE = re.compile(r"-[0-9]+(\.[0-9]+)?")


def clean(text: str) -> str:
    """Remove what no one can see: outer spaces, and the two ways to store one accented letter."""
    text = text.strip().strip(_INVISIBLE).strip()
    return text if text.isascii() else unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", text))


def escape(label: str) -> str:
    """Write a label that cleaning would change, or XML cannot hold, as an apostrophe and a JSON string."""
    if label and label == clean(label) and not _UNWRITABLE.search(label) and not label.startswith("'\""):
        return label
    return "'" + json.dumps(label)


def unescape(text: str) -> str:
    """Undo ``escape``. Text that ``escape`` would not have written stays as it is."""
    if not text.startswith("'\""):
        return text
    try:
        label: str = json.loads(text[1:])
    except ValueError:
        return text
    return label if escape(label) == text and not _SURROGATE.search(label) else text


def guard_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula, or take for the failure of one."""
    return "'" + text if _FORMULA.match(text) and not _NEGATIVE.fullmatch(text) else text


def unguard_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and guard_formula(text[1:]) == text else text


def plain(name: str) -> str:
    """A column or attribute name without case, spaces or punctuation: ``Node_1`` is ``node1``."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name[:200]).casefold()))


def lookalikes(names: Iterable[str]) -> list[tuple[str, str]]:
    """Pairs that may be one name typed twice: they differ only in case, spaces, letter width or a final . or .0."""
    first: dict[str, str] = {}
    pairs = []
    for name in names:
        words = unicodedata.normalize("NFKC", name).casefold().split()
        if (earlier := first.setdefault(" ".join(words).removesuffix(".0").removesuffix("."), name)) != name:
            pairs.append((earlier, name))
    return pairs


def unused(name: str, taken: Container[str]) -> str:
    """The name itself, or with the first number after it that makes it new."""
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(new for new in names if new not in taken)


def show(value: object, most: int = 40) -> str:
    """Quote a piece of the file, short and on one line."""
    return f"“{excerpt(value, most)}”"


def show_some(values: Iterable[object], most: int = 4) -> str:
    return name_some(map(show, values), most)
