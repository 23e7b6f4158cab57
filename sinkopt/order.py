"""Node order: natural order by label, so that the order of a file's rows changes nothing."""

import re
from collections.abc import Hashable
from numbers import Real

_DIGITS = re.compile(r"([0-9]+)")
_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]+)?")


def natural_key(label: Hashable) -> tuple[object, ...]:
    """Numbers first, by value (2 before 10); then text, whatever its case, with its digits by value."""
    text = str(label)
    if _NUMBER.fullmatch(text) or (isinstance(label, Real) and label == label):
        return (0, float(label if isinstance(label, Real) else text), text, type(label).__name__)
    first, *parts = _DIGITS.split(text.casefold())
    runs: list[object] = [first]
    for digits, between in zip(parts[::2], parts[1::2], strict=True):
        # Length, then digits, orders runs by value without parsing a number of any size.
        value = digits.lstrip("0")
        runs += len(value), value, between
    return (1, tuple(runs), text, type(label).__name__)
