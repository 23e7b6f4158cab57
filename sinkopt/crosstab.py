"""Which rows and columns of a named matrix are nodes. Files and DataFrames share these rules.

A cross-tabulation has no row for a state that nothing leaves, and no column for one that nothing enters. It may also
have margins, and other columns beside the states'.
"""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.errors import count, excerpt, name_some

TOTALS = ("total", "totals", "sum", "grandtotal", "subtotal", "all")

_MOST_TRIED = 6
_STATISTIC = re.compile(r"%|\b(?i:mean|avg|average|median|share|percent|rate|size|count|total|sum)\b|^n$")


def as_name(label: object) -> str:
    """pandas makes 1.0 of the state 1 wherever a column had a gap, as a shifted one has."""
    return re.sub(r"^(-?[0-9]+)\.0$", r"\1", str(label))


class States(NamedTuple):
    """The places of the `rows` and `columns` that are nodes. `doubt` is a reason to ask before filling in the rest."""

    rows: list[int]
    columns: list[int]
    notices: list[str]
    doubt: str


def states(row_names: Sequence[str], column_names: Sequence[str], values: sparse.csr_array) -> States:
    """A row and a column are one node's if they have the same name."""
    rows = list(range(len(row_names)))
    columns = list(range(len(column_names)))
    notices = []
    row_shown = [excerpt(name) for name in row_names]
    column_shown = [excerpt(name) for name in column_names]
    both_last = row_names[-1] == column_names[-1]
    has_total_column = _is_margin(column_names, row_names, values)
    if has_total_column:
        notices.append(f"The column of totals, “{column_shown[columns.pop()]}”, was skipped.")
    if has_total_column if both_last else _is_margin(row_names, column_names, values.T.tocsr()):
        notices.append(f"The row of totals, “{row_shown[rows.pop()]}”, was skipped.")

    shared = {row_names[row] for row in rows} & {column_names[column] for column in columns}
    ends = [column for column in columns if column_names[column] not in shared]
    starts = [row for row in rows if row_names[row] not in shared]
    if not (ends or starts):
        return States(rows, columns, notices, "")
    if beside := _beside_the_states(column_names, values[rows], columns, ends):
        skipped = name_some(column_shown[column] for column in beside)
        notices.append(f"These columns are no states, and were skipped: {skipped}.")
        columns, ends = ([column for column in listed if column not in beside] for listed in (columns, ends))
    if ends:
        names = name_some(column_shown[column] for column in ends)
        notices.append(f"A missing row is read as zeros, so nothing leaves {names}.")
    if starts:
        names = name_some(row_shown[row] for row in starts)
        notices.append(f"A missing column is read as zeros, so nothing enters {names}.")

    doubt = ""
    is_safe = not (ends or starts) or rows_are_probabilities(values[rows][:, columns])
    odd = name_some([*(column_shown[column] for column in ends), *(row_shown[row] for row in starts)])
    if starts and starts == ends:
        pair = f"“{row_shown[starts[0]]}” has no column, and the column “{column_shown[ends[0]]}” has no row"
        doubt = f"The row {pair}. If they are one node, spell them alike."
    elif not is_safe and all(name.isdecimal() for name in shared):
        doubt = f"The matrix has no row or no column for {odd}, so its rows and columns may number different things."
    elif not is_safe and _is_symmetric(row_names, column_names, values, shared):
        size = f"{count(len(columns), 'column')} but {count(len(rows), 'row')}"
        doubt = f"The matrix has {size}, and is symmetric but for {odd}. It may be cut short, or hold other data too."
    elif not is_safe and (strange := _unlike_the_rest(values[rows], columns, ends)) is not None:
        doubt = (
            f"The column “{column_shown[strange]}” has no row, and is unlike the others. If it is no node, remove it."
        )
    return States(rows, columns, notices, doubt)


def _beside_the_states(
    names: Sequence[str], values: sparse.csr_array, columns: list[int], ends: list[int]
) -> list[int]:
    """Of the columns with no row, the fewest without which the rows are probabilities, or else those of statistics."""
    tried = ends[:_MOST_TRIED]
    may_be_counts = markov.are_whole(values.data)  # which come near 100 by chance
    for skipped in (list(some) for size in range(len(tried) + 1) for some in combinations(tried, size)):
        tolerance = markov.ROUNDED if skipped and may_be_counts else markov.FEW_POINTS
        if rows_are_probabilities(values[:, [column for column in columns if column not in skipped]], tolerance):
            return skipped
    return [column for column in ends if _STATISTIC.search(names[column])]


def _unlike_the_rest(values: sparse.csr_array, columns: list[int], ends: list[int]) -> int | None:
    """A column with no row that has fractions among whole numbers, or outweighs all the others in every row."""
    rest = values[:, [column for column in columns if column not in ends]]
    for column in ends[:_MOST_TRIED]:
        numbers = values[:, [column]].toarray().ravel()
        if (markov.are_whole(rest.data) and not markov.are_whole(numbers)) or (numbers > rest.sum(axis=1)).all():
            return column
    return None


def _is_margin(names: Sequence[str], across: Sequence[str], values: sparse.csr_array) -> bool:
    """Whether the last column holds totals: by its name if no row has that, or else by its sums."""
    if len(names) < 3:
        return False
    is_named = "".join(filter(str.isalnum, names[-1].casefold())) in TOTALS
    if is_named and names[-1] not in across:
        return True
    if is_named:  # A cell may be spoilt, and a margin of probabilities may be their mean.
        return (values[-1, -1] != 0 and _adds_up(values, 0.5)) or (
            rows_are_probabilities(values[:-1, :-1]) and not rows_are_probabilities(values)
        )
    if names[-1] in across:
        return names[-1] == across[-1] and len(across) > 3 and _adds_up(values) and _adds_up(values.T.tocsr())
    return len(across) > 2 and _adds_up(values) and values.max() > 1 and not rows_are_probabilities(values)


def _adds_up(values: sparse.csr_array, share: float = 1) -> bool:
    """Whether the last column is the sum of the others, in at least this `share` of the rows."""
    last = values[:, [-1]].toarray().ravel()
    is_sum = np.isclose(values.sum(axis=1) - last, last, rtol=markov.ROUNDED, atol=0)
    return bool(last.any() and is_sum.mean() >= share)


def rows_are_probabilities(values: sparse.csr_array, tolerance: float = markov.FEW_POINTS) -> bool:
    sums = values.sum(axis=1)
    has_fractions = not np.isin(values.data, (0, 1)).all()
    return has_fractions and any(markov.sums_to_one(sums / total, tolerance) for total in (1, 100))


def _is_symmetric(rows: Sequence[str], columns: Sequence[str], values: sparse.csr_array, shared: set[str]) -> bool:
    places = [{name: place for place, name in enumerate(names)} for names in (rows, columns)]
    row_places, column_places = ([place[name] for name in sorted(shared)] for place in places)
    square = values[row_places][:, column_places]
    return bool(sparse.triu(square, 1).count_nonzero()) and not (square != square.T).nnz
