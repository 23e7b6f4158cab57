"""Weighs each pair of columns as the two ends of the edges, on the data as well as the header.

Points add up. The names of a pair can outweigh poor data, and good data can outweigh a misleading name.
"""

import math
import re
from itertools import combinations
from typing import NamedTuple

from sinkopt.graphs.choice import AmbiguousTable, TableChoice
from sinkopt.graphs.formats.common.labels import plain, show
from sinkopt.graphs.formats.common.numbers import is_whole
from sinkopt.graphs.formats.common.vocabulary import (
    HEADER_WORD,
    SERIAL_WORD,
    Naming,
    end_pairs,
    is_axis,
    names_a_node,
    weight_rank,
)
from sinkopt.graphs.formats.tables.columns import Column, Sample

_MOST_CANDIDATES = 24
_NAMED = {Naming.PLAIN: 10, Naming.USUAL: 7, Naming.ALIKE: 3}
_TRAILED = re.compile(r"(.{1,200}?)(?::| [0-9.]++)")
_CUT_BRACKETS = "The separator also stands inside names' brackets, and cuts them in two. Put such names in quotes."
_COORDINATES = (
    "The ends of the edges seem to be coordinates, with several columns for each. "
    "Give each end one column, with a name or with its coordinates in quotes."
)
SPLIT_ENDS = (_CUT_BRACKETS, _COORDINATES)
"""The objections that no choice of columns can meet."""


class Ends(NamedTuple):
    """Two columns as the ends of the edges, with the `points` that speak for them."""

    points: float
    source: Column
    target: Column
    naming: Naming | None = None


def weigh_ends(sample: Sample, choice: TableChoice, ends_lead: bool) -> list[Ends]:
    """The pairs that the choice allows, best first. `ends_lead` in a notation that puts the ends first."""
    source, target, weight = (sample.find(wanted) for wanted in (choice.source, choice.target, choice.weight))
    chosen = [place for place in (source, target, weight) if place is not None]
    if len(set(chosen)) < len(chosen):
        raise AmbiguousTable("The source, the target and the weight need a column each. Choose different ones.")
    if source is not None and target is not None:
        return [Ends(0, sample.column(source), sample.column(target))]
    named = end_pairs(sample.names[:200])
    axes = {c.place for c in sample.columns if c.is_numeric and is_axis(c.name)}
    if len(axes) >= 4:  # from_lat and to_lat are named as ends are, but each is half of one
        named = {pair: naming for pair, naming in named.items() if axes.isdisjoint(pair)}
    if sample.lacks_name:  # The missing name may be the first or the last.
        named = {(i + 1, j + 1): naming for (i, j), naming in named.items()} | named
    usable = [c for c in sample.columns if c.values and weight_rank(c.name) != 0 and c.place != weight]
    places = [c.place for c in usable[:_MOST_CANDIDATES]]
    pairs = [*named, *(pair for pair in combinations(places, 2) if pair not in named and pair[::-1] not in named)]
    fits = {pair: fit(*map(sample.column, pair)) for pair in pairs if weight not in pair}
    leading = tuple(c.place for c in usable if not (_is_serial(c) and usable[2:]))[:2]
    partnered = {
        place for pair, points in fits.items() if points > 6 and not sample.column(pair[0]).is_numeric for place in pair
    }
    found = []
    for (i, j), points in fits.items():
        one = sample.column(i)
        other = sample.column(j)
        if one.distinct.isdisjoint(other.distinct) and partnered & {i, j}:
            points -= 6  # One of the two has its partner elsewhere.
        if ends_lead:
            points += 50 * ({i, j} == {0, 1})
        elif {i, j} == set(leading) and not sample.lacks_name:
            points += _custom(sample, one, other)
        if any(c.sums_to_one(one) for c in sample.columns if c.place not in (i, j)):
            points += 8
        points += _NAMED[named[i, j]] if (i, j) in named else -_is_measure(one) - _is_measure(other)
        points -= 1.5 * (one.is_time + other.is_time) * (sample.width > 3)
        points += _excuse(sample, one, other)
        if source == j or target == i:
            one, other = other, one
        if source in (None, one.place) and target in (None, other.place):
            found.append(Ends(points - _oddness(one) - _oddness(other), one, other, named.get((i, j))))
    found.sort(key=lambda ends: -ends.points)
    return [ends for ends in found if ends is found[0] or not _same_graph(found[0], ends)]


def fit(one: Column, other: Column) -> float:
    """How much the two columns look like a graph."""
    edges = [(u, v) for u, v in zip(one.cells, other.cells, strict=True) if u and v]
    if not edges:
        return -10
    rows = len(edges)
    distinct = len(set(edges))
    loops = sum(u == v for u, v in edges)
    shared = len(one.distinct & other.distinct)
    nodes = len(one.distinct | other.distinct)
    points = 2.0 * (one.is_numeric == other.is_numeric) - 4 * (1 - rows / len(one.cells))
    # Small numbers meet by chance, and words do not.
    points += 4 * math.sqrt(shared / nodes) + (2 if shared and not one.is_numeric else 0)
    for_loops = 1 + 3 * loops / (rows + 2) if loops else 0
    for_repeats = 0.5 + 2 * (1 - distinct / rows) if distinct < rows else 0
    points -= for_loops + for_repeats
    if not shared and not one.is_numeric:  # Codes of one family, such as n1 and n7.
        points += len({name.rstrip("0123456789") for name in one.distinct | other.distinct}) == 1
    if shared and one.is_numeric and all(is_whole(cell) for cell in one.distinct | other.distinct):
        # Programs number their nodes without gaps, and list their edges in order.
        pairs = [(int(u), int(v)) for u, v in edges]
        ids = set(map(int, one.distinct | other.distinct))
        points += 0.7 * (max(ids) - min(ids) < nodes and not (one.counts_rows or other.counts_rows)) - 0.7
        points += min(1.5, 0.4 * (distinct - len(one.distinct))) * (pairs == sorted(pairs))
    sizes = sorted((len(one.distinct), len(other.distinct)))
    is_scattered = not shared and sizes[0] > 1 and sizes[1] == rows  # isolated pairs or stars, as in a table of nodes
    if rows > 2 - (plain(one.name) == "id") and (is_scattered or 2 * loops > rows):
        points -= 5
    are_flags = one.distinct | other.distinct <= {"0", "1"} and rows > 1 + (not loops)
    return points - (8 if are_flags or (distinct < 5 and rows > 8 * distinct and loops) else 0)


def _custom(sample: Sample, one: Column, other: Column) -> float:
    """The ends usually come first, above all in a short list with no header."""
    if sample.names:
        return 1 if one.is_numeric and other.is_numeric and sample.width > 2 else 2
    return 2.8 + 4 / len(one.cells)


def _excuse(sample: Sample, one: Column, other: Column) -> float:
    """The nodes of a path or a star count the rows too, and so may those of a tree."""
    counters = [column for column in (one, other) if column.counts_rows and one.is_numeric == other.is_numeric]
    penalty = sum(min(_oddness(column), 2.4) for column in counters)
    if sample.width == 2 or (sample.width == 3 and not sample.names and one.cells[1:] == other.cells[:-1]):
        return penalty
    if len(counters) != 1:
        # A path, or a tree's children beside a count, unless two other columns could be the ends.
        rest = [c for c in sample.columns if c not in counters and c.is_numeric and not _oddness(c)]
        return 0.35 * penalty if len(rest) < 2 else 0
    children = counters[0].numbers
    parents = (other if counters[0] is one else one).numbers
    is_tree = len(parents) == len(children) and all(
        children[0] - 1 <= p < c for p, c in zip(parents, children, strict=True)
    )
    # A star shares no values, so it needs more than an excuse.
    return is_tree * (0.8 * penalty + 2 * (len(set(parents)) == 1))


def _is_serial(column: Column) -> bool:
    return column.place == 0 and column.counts_rows and bool(column.name) and _oddness(column) > 3


def _is_measure(column: Column) -> float:
    return 4 if column.is_numeric and weight_rank(column.name) is not None else 0


def _oddness(column: Column) -> float:
    """How unlike nodes the values of one column are."""
    if column.counts_rows:
        return 4 if column.name and SERIAL_WORD.fullmatch(plain(column.name)) else min(2.4, 0.4 * len(column.values))
    if column.is_time:
        return 4
    if column.least_fraction is None:
        return 0
    return 3 if column.least_fraction > 1 else 5


def _same_graph(best: Ends, ends: Ends) -> bool:
    """Whether other columns give the same edges under other names, as ids do beside labels."""

    def pattern(pair: Ends) -> list[int]:
        seen: dict[str, int] = {}
        return [seen.setdefault(cell, len(seen)) for cell in (*pair.source.cells, *pair.target.cells)]

    are_apart = {best.source.place, best.target.place}.isdisjoint({ends.source.place, ends.target.place})
    return are_apart and bool(best.naming and ends.naming) and pattern(best) == pattern(ends)


def _is_half_a_name(column: Column) -> bool:
    unmatched = sum(sum(map(name.count, "([")) != sum(map(name.count, ")]")) for name in column.values[:100])
    return unmatched > 1 and 2 * unmatched > len(column.values[:100])


def _are_coordinates(sample: Sample, best: Ends) -> bool:
    """Two points a row, of which these columns are only a part."""
    if sample.names:
        axes = [column for column in sample.columns if column.is_numeric and is_axis(column.name)]
    else:
        axes = [column for column in sample.columns if _oddness(column) >= 3 and not column.is_time]
    return len(axes) >= 4 and (best.source in axes or best.target in axes)


def _lists_nodes(sample: Sample, best: Ends) -> str:
    """A column names each row, and the supposed ends are only things that are known of it."""
    ends = (best.source, best.target)
    if best.naming and best.naming >= Naming.USUAL and not all(end.is_time for end in ends):
        return ""
    shared = best.source.distinct & best.target.distinct
    are_alike = 3 * len(shared) >= min(len(end.distinct) for end in ends)
    for key in sample.columns[:3]:
        is_names = key.place == 0 and not key.is_numeric and len({name.rstrip("0123456789") for name in key.values}) > 2
        is_names &= key not in ends and not key.is_time
        if not (len(key.distinct) == len(key.cells) > 2 and (is_names or HEADER_WORD.fullmatch(plain(key.name)))):
            continue
        if key in ends:  # Small numbers meet the ids by chance, unless their name says that they are ids too.
            other = best.target if key is best.source else best.source
            is_graph = not other.is_numeric or sample.width == 2 or names_a_node(other.name)
        else:
            is_graph = are_alike and (key.is_numeric or not best.source.is_numeric)
        if not is_graph:
            return (
                f"This looks like a table of nodes, with a row for each {show(key.name)}. "
                "If it lists nodes, load it together with the table of edges."
            )
    return ""


def objection(sample: Sample, best: Ends, spaced: bool) -> str:
    """Any two columns can be read as edges, so look for signs that the rows were cut wrongly or are something else."""
    if any(_is_half_a_name(column) for column in (best.source, best.target)):
        return _CUT_BRACKETS
    if _are_coordinates(sample, best):
        return _COORDINATES
    if sample.names:
        if "suid" in map(plain, sample.names) and not best.naming:
            return "This is one of Cytoscape's attribute tables. Export the network itself."
        return _lists_nodes(sample, best)
    widths = set(sample.widths) - {1}
    widest = max(sample.body, key=lambda row: len(row.cells))
    extra = [c for c in sample.columns[2:] if c.values and not c.values[0].startswith("{")]
    numbers = all(c.is_numeric for c in extra)
    line = f"Line {widest.line}: {widest.shown()}"
    is_apart = best.source.distinct.isdisjoint(best.target.distinct)
    stems = {match[1] if (match := _TRAILED.fullmatch(name)) else None for name in best.target.distinct}
    if len(sample.body) == 1 and (len(extra) > 2 or not numbers):
        return f"{line} is more than one edge. Put one on each line."
    is_flat = (
        len(extra) >= max(2, len(sample.body)) and len({(c.is_numeric, _oddness(c) >= 3) for c in sample.columns}) == 1
    )
    zeros = [c.cells.count("0") / max(1, len(c.cells)) for c in sample.columns]
    is_sparse = all(c.distinct <= {"0", "1"} for c in sample.columns) or (len(extra) > 1 and min(zeros) > 0.25)
    if is_flat or (is_sparse and extra and len(sample.body) > 2) or (numbers and (len(extra) > 4 or len(widths) > 2)):
        return f"Line {widest.line} has {len(widest.cells):,} cells, but the table is not square, as a matrix is."
    if numbers and widths == {3, 4} and all(map(is_whole, widest.cells[2:])):
        return f"{line} has two numbers for a weight. Write 1.5, not 1,5."
    if is_apart and None not in stems and not stems.isdisjoint(best.source.distinct):
        return f"{line} seems to mix separators. Use one kind throughout."
    has_words = bool(extra) and not (extra[0].is_numeric or extra[0].is_time)
    if spaced and has_words and (len(widths) > 1 or (is_apart and not any(c.is_numeric for c in sample.columns[:2]))):
        return f"{line} is more than two names and a weight. Put names with spaces in quotes, or commas between them."
    return ""
