"""How many digits of F to show."""

from collections.abc import Iterable
from itertools import pairwise

from sinkopt.method.ties import beats


def telling_digits(costs: Iterable[float]) -> int:
    """Four, or as many more as tell apart the values that do not tie."""
    steps = [(better, worse) for better, worse in pairwise(sorted(costs)) if beats(better, worse)]
    return next((n for n in range(4, 11) if all(f"{low:.{n}g}" != f"{high:.{n}g}" for low, high in steps)), 11)
