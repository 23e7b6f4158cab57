"""What a graph's numbers mean, and when its loops are part of its walk. Files and arrays share these rules."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

ROUNDED = 0.010001
"""How far from 1 a row of probabilities may sum by rounding. Three thirds are often written 0.33."""
FEW_POINTS = 0.050001
"""How far from 1 it may sum and still be taken for probabilities, where other signs agree."""
_REPEATS = 3


class Meaning(NamedTuple):
    """What the numbers are. All but strengths describe a Markov chain.

    `is_sure` is false where they may be strengths after all. They run `by_column` if each column holds the steps out of
    a state, and `are_percentages` if those sum to 100.
    """

    kind: Literal["strengths", "probabilities", "counts", "rates"]
    is_sure: bool = True
    by_column: bool = False
    are_percentages: bool = False

    @property
    def is_chain(self) -> bool:
        """Whether it is walked as a chain unasked. Rates are not, since their jump chain leaves out the time spent."""
        return self.is_sure and self.kind in ("probabilities", "counts")


STRENGTHS = Meaning("strengths")


def meaning(weights: sparse.csr_array, is_matrix: bool, is_oriented: bool = True) -> Meaning:
    """Decide what the `weights` are, which run from row to column and have the loops on their diagonal.

    A list of edges says less than a matrix does, and one that is not `oriented` only happens to name one end first.
    """
    weights = weights.copy()
    weights.data[~(np.abs(weights.data) < 1e100)] = 0  # A cell that is no number must not hide what the others are.
    weights.eliminate_zeros()
    if not weights.nnz:
        return STRENGTHS
    if weights.data.min() < 0:
        return _rates(weights, is_matrix)
    signs = _Signs.of(weights)
    return _probabilities(weights, signs, is_matrix, is_oriented) or _counts(weights, signs, is_matrix) or STRENGTHS


class _Signs(NamedTuple):
    """What sets a chain's steps apart from an undirected graph's edges."""

    loops: int
    is_symmetric: bool
    has_opposite_arcs: bool
    is_triangular: bool

    @classmethod
    def of(cls, weights: sparse.csr_array) -> "_Signs":
        above = sparse.triu(weights, 1, "csr")
        mirrored = sparse.tril(weights, -1).T.tocsr()
        return cls(
            loops=int(np.count_nonzero(weights.diagonal())),
            is_symmetric=not (above != mirrored).nnz,
            has_opposite_arcs=bool((above > 0).multiply(mirrored > 0).count_nonzero()),
            is_triangular=not (above.count_nonzero() and mirrored.count_nonzero()),
        )


def _rates(weights: sparse.csr_array, is_matrix: bool) -> Meaning:
    """In a generator matrix, each entry of the diagonal is minus the sum of the others in its row."""
    leaving = -weights.diagonal()
    if leaving.min() < 0 or np.count_nonzero(weights.data < 0) > np.count_nonzero(leaving):
        return STRENGTHS
    balanced = {
        by_column: np.count_nonzero(np.abs(weights.sum(axis=0 if by_column else 1)) < FEW_POINTS * leaving)
        for by_column in ([False, True] if is_matrix else [False])
    }
    by_column = max(balanced, key=balanced.__getitem__)
    return Meaning("rates", by_column=by_column) if 2 * balanced[by_column] >= np.count_nonzero(leaving) else STRENGTHS


def _probabilities(weights: sparse.csr_array, signs: _Signs, is_matrix: bool, is_oriented: bool) -> Meaning | None:
    """The further the sums are from 1, the more other signs it takes to rule out chance."""
    readings = [
        (Meaning("probabilities", True, by_column, total == 100), weights.sum(axis=0 if by_column else 1) / total)
        for total in (1, 100)
        for by_column in ([False, True] if is_matrix else [False])
        if ((weights.data > 0) & (weights.data < total)).any()
    ]
    readings = [(found, sums) for found, sums in readings if np.count_nonzero(sums) > 1]
    leads_back = signs.has_opposite_arcs or (is_matrix and not signs.is_triangular)
    is_chain_like = bool(signs.loops) or (leads_back and not signs.is_symmetric)
    for found, sums in readings:
        if found.are_percentages:
            is_likely = signs.loops or (sums.all() and not signs.is_symmetric)
        else:  # not a plain list that never leads back, such as a triangle with halves on it
            is_likely = signs.loops or is_oriented or leads_back or sums.all()
        if is_likely and sums_to_one(sums):
            return found
    if not is_chain_like:
        return None
    for found, sums in readings:
        if sums_to_one(sums, FEW_POINTS):
            return found
    if are_whole(weights.data):
        return None
    for found, sums in readings:
        right = np.count_nonzero(np.abs(sums - 1) <= (FEW_POINTS if is_matrix else ROUNDED))
        has_slips = 2 * right >= len(sums) and (right > 1 or signs.loops)
        falls_short = is_matrix and not (found.are_percentages or signs.is_symmetric) and sums.max() <= 1 + FEW_POINTS
        if has_slips or falls_short:
            return found._replace(is_sure=False, are_percentages=False)
    return None


def _counts(weights: sparse.csr_array, signs: _Signs, is_matrix: bool) -> Meaning | None:
    """Whole numbers that are not the same both ways. It is the counts of staying put that leave no doubt."""
    if signs.is_symmetric or not are_whole(weights.data) or weights.data.min() == weights.data.max():
        return None
    mostly_stay = 2 * signs.loops > int(np.count_nonzero(weights.sum(axis=1)))
    if not is_matrix:
        return Meaning("counts", is_sure=False) if mostly_stay and signs.has_opposite_arcs else None
    if signs.is_triangular:  # perhaps half of an undirected graph's matrix
        return Meaning("counts", is_sure=False) if signs.loops else None
    # Small numbers off the diagonal are as a cross-tabulated list of edges gives, where a few are repeated.
    return Meaning("counts", is_sure=mostly_stay) if mostly_stay or weights.data.mean() > _REPEATS else None


def are_whole(numbers: ArrayLike) -> bool:
    values = np.asarray(numbers, dtype=float)
    return bool((values == np.round(values)).all())


def sums_to_one(weight_out: ArrayLike, tolerance: float = ROUNDED) -> bool:
    """Whether the weights out of each node, loops included, are a Markov chain's. An absorbing state may have none."""
    sums = np.asarray(weight_out, dtype=float)
    return bool(sums.any() and ((sums == 0) | (np.abs(sums - 1) <= tolerance)).all())


def are_probabilities(states: int, tails: Sequence[int], weights: Sequence[float]) -> bool:
    """Whether the weights of steps from these `tails` sum to 1, and not by chance.

    Weights that are all 1, or the arcs out of a single node, do so by chance.
    """
    if not all(0 <= weight <= 1 + ROUNDED for weight in weights) or not any(0 < weight < 1 for weight in weights):
        return False
    sums = np.bincount(tails, weights, states)
    return sums_to_one(sums) and int(np.count_nonzero(sums)) > 1


def why_no_chain(labels: Sequence[object], weight_out: ArrayLike) -> str:
    return f"{worst_sum(labels, weight_out)}, so this is no Markov chain."


def worst_sum(labels: Sequence[object], weight_out: ArrayLike) -> str:
    """A clause on the node whose weights are furthest from summing to 1, or to 100 if most do that."""
    sums = np.asarray(weight_out, dtype=float)
    aim = 100 if 2 * np.count_nonzero(np.abs(sums / 100 - 1) <= FEW_POINTS) >= len(sums) else 1
    node = int(np.argmax(np.where(sums == 0, 0, np.abs(sums - aim))))
    return f"The weights out of {labels[node]} sum to {sums[node]:g}"


def why_a_chain(labels: Sequence[object], weights: ArrayLike, weight_out: ArrayLike) -> str:
    """How a chain's `weights` become its probabilities, in words that end just before "a Markov chain"."""
    sums = np.asarray(weight_out, dtype=float)
    if sums_to_one(sums):
        return f"The weights out of each node sum to 1{'' if sums_to_one(sums, 1e-9) else ', to within 1%'}, so this is"
    if are_whole(weights):
        return "The weights are taken as counts of transitions, so this is"
    return f"{worst_sum(labels, sums)}, so they are scaled to sum to 1. This is still"


def keeps_loops(asked: bool | None, directed: bool, weight_out: ArrayLike) -> bool:
    """As asked or, by default, only in a Markov chain."""
    if asked is not None:
        return asked
    return directed and sums_to_one(weight_out)
