"""How a number is written, and how many digits of F to show."""

import math
from collections.abc import Iterable
from itertools import pairwise

from sinkopt.method.ties import beats


def telling_digits(costs: Iterable[float]) -> int:
    """Four, or as many more as tell apart the values that do not tie."""
    steps = [(better, worse) for better, worse in pairwise(sorted(costs)) if beats(better, worse)]
    return next((n for n in range(4, 11) if all(f"{low:.{n}g}" != f"{high:.{n}g}" for low, high in steps)), 11)


def number(value: float, digits: int = 5) -> str:
    """`digits` significant digits, but never an exponent or a rounded-off whole part. An exact half rounds to even.

    `number` in `assets/js/dom.js` has the same rule, and `tests/js/numbers.json` holds both to it.
    """
    if abs(value) < 1e-9:
        return "0"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text
