"""Picks the source, target and weight columns of an edge table, and says so whenever it guesses."""

import re
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from sinkopt.graphs.formats.common.labels import plain, show, show_some
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.common.vocabulary import end_columns, may_be_weight, weight_rank
from sinkopt.graphs.formats.tables.table import AmbiguousTable, Row, TableChoice

_MOST_CANDIDATES = 30
_TRAILED = re.compile(r"(.{1,200}?)(?::| [0-9.]++)")


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


class _Sample:
    """The first rows, column by column."""

    def __init__(self, names: list[str], body: list[Row]) -> None:
        self.names, self.body = names, body
        self.width = max([len(names), *(len(row.cells) for row in body)])
        rows = [row for row in body if len(row.cells) > 1]
        self.values = [[cell for row in rows if (cell := row.cell(c))] for c in range(min(self.width, 200))]
        self.filled = [column for column, values in enumerate(self.values) if values][:_MOST_CANDIDATES]

    def numeric(self, column: int) -> bool:
        return 2 * sum(map(is_number, self.values[column])) >= len(self.values[column]) > 0

    def shared(self, first: int, second: int) -> int:
        return len(set(self.values[first]) & set(self.values[second]))

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) else ""

    def title(self, column: int) -> str:
        return f"column {show(self.name(column)) if self.name(column) else column + 1}"


def pick(
    names: list[str], body: list[Row], spaced: bool, choice: TableChoice, notice: Callable[[str], None]
) -> Columns:
    """``names`` is the header, if any. ``spaced`` says that white space separates the cells."""
    sample = _Sample(names, body)
    source, target = _find(choice.source, sample), _find(choice.target, sample)
    weight = None if choice.weight is False else _find(choice.weight, sample)
    if source is None or target is None:
        ends = end_columns(names[:200])
        guess = ends or _guess_ends(sample, spaced, weight)
        spare = [column for column in guess if column not in (source, target)]
        source = spare.pop(0) if source is None else source
        target = spare.pop() if target is None else target
        if (names or sample.width > 2) and not (ends and _obvious(sample, source, target)):
            notice(f"Edges were read from {sample.title(source)} to {sample.title(target)}.")
    if source == target or weight in (source, target):
        raise AmbiguousTable("The source, the target and the weight need a column each. Choose different ones.")
    if choice.weight is None:
        weight = _guess_weight(sample, (source, target), notice)
    return Columns(source, target, weight)


def _obvious(sample: _Sample, source: int, target: int) -> bool:
    return (plain(sample.name(source)), plain(sample.name(target))) in (("source", "target"), ("from", "to"))


def _find(wanted: str | int | None, sample: _Sample) -> int | None:
    if wanted is None:
        return None
    if isinstance(wanted, str):
        for form in (str.strip, plain):
            for column, name in enumerate(sample.names):
                if form(name) == form(wanted) != "":
                    return column
    if is_whole(str(wanted).strip()) and 1 <= int(wanted) <= sample.width:
        return int(wanted) - 1
    named = f", or one of {show_some(sample.names, 8)}" if sample.names else ""
    raise AmbiguousTable(f"There is no column {show(wanted)}. Choose a number from 1 to {sample.width}{named}.")


def _guess_ends(sample: _Sample, spaced: bool, weight: int | None) -> tuple[int, int]:
    """The first two columns, unless two others plainly hold the same kind of names."""
    usable = [column for column in sample.filled if column != weight]
    if sample.names:
        usable = [c for c in usable if weight_rank(sample.name(c)) != 0]
        if len(usable) > 2 and plain(sample.name(usable[0])) in ("", "id", "edgeid", "index", "no", "row"):
            serials = sample.values[usable[0]]
            usable = usable[1:] if len(set(serials)) == len(serials) and sample.numeric(usable[0]) else usable
    if len(usable) < 2:
        if not sample.names and sample.width == 1:
            raise AmbiguousTable(
                f"Line {sample.body[0].line}: {sample.body[0].shown()} is a single cell, like every line, "
                "so there are no edges. Write two names a line, with a space, comma or tab between them."
            )
        raise AmbiguousTable("The table has fewer than two columns of nodes. Add “source” and “target” columns.")
    first, second = usable[:2]
    _refuse_other_tables(sample, usable)
    if len(usable) == 2:
        return first, second
    wordy = [c for c in usable if not sample.numeric(c) and not sample.values[c][0].startswith("{")]
    if spaced and not sample.names and usable[2] in wordy and len({len(r.cells) for r in sample.body} - {1}) > 1:
        raise _spaces_in_names(sample, usable[2])
    if sample.shared(first, second) and sample.numeric(first) == sample.numeric(second):
        return first, second
    best = max(combinations(wordy, 2), key=lambda pair: sample.shared(*pair), default=None)
    if best and (sample.shared(*best) or len(wordy) == 2) and not (sample.numeric(first) and sample.numeric(second)):
        return best
    if spaced and not sample.names and usable[2] in wordy and first in wordy:
        raise _spaces_in_names(sample, usable[2])
    third = usable[2]
    variety = max(len(set(sample.values[second])), len(set(sample.values[third])))
    if sample.shared(second, third) >= max(8, variety / 3) and len(set(sample.values[first])) > 4:
        raise AmbiguousTable(
            f"The same values fill {sample.title(second)} and {sample.title(third)} but not "
            f"{sample.title(first)}, so it is unclear which two hold the nodes. "
            "Choose the columns, or head them “source” and “target”."
        )
    return first, second


def _refuse_other_tables(sample: _Sample, usable: list[int]) -> None:
    """Any two columns can be read as edges, so look for signs that these are something else."""
    names = [plain(name) for name in sample.names]
    widths = {len(row.cells) for row in sample.body} - {1}
    widest = max(sample.body, key=lambda row: len(row.cells))
    numbers = all(map(sample.numeric, usable[2:]))
    if names[:1] == ["id"] and names[1:2] in (["label"], ["name"]):
        why = "The header starts with an id and a name, as a table of nodes does. Load the table of edges"
    elif "suid" in names:
        why = "This is one of Cytoscape's attribute tables. Export the network itself"
    elif len(sample.body) == 1 and not names and len(usable) > 2 and (len(usable) > 4 or not numbers):
        why = f"Line {widest.line}: {widest.shown()} is more than one edge. Put one on each line"
    elif not names and numbers and (len(usable) > 6 or len(widths) > 2):
        why = (
            f"Line {widest.line} has {len(widest.cells):,} cells, but the rows do not make a square matrix. "
            "Choose the layout"
        )
    elif not names and numbers and widths == {3, 4} and all(map(is_whole, widest.cells[2:])):
        why = f"Line {widest.line}: {widest.shown()} has two numbers for a weight. Write 1.5, not 1,5"
    elif not names and _trailed(sample.values[usable[0]], sample.values[usable[1]]):
        why = f"Line {widest.line}: {widest.shown()} seems to mix separators. Use one kind throughout"
    else:
        return
    raise AmbiguousTable(f"{why}, or choose the source and target columns.")


def _trailed(sources: list[str], targets: list[str]) -> bool:
    """Whether the targets are sources with something left on their ends, as in ``a,b 2`` or ``a b: 2``."""
    stems = [match[1] for target in targets if (match := _TRAILED.fullmatch(target))]
    return len(stems) == len(targets) and set(sources).isdisjoint(targets) and not set(sources).isdisjoint(stems)


def _spaces_in_names(sample: _Sample, column: int) -> AmbiguousTable:
    row = next(row for row in sample.body if row.cell(column) and not is_number(row.cell(column)))
    return AmbiguousTable(
        f"Line {row.line}: {row.shown()} is more than two names and a weight. "
        "Put names with spaces in quotes, separate them with commas, or choose the columns."
    )


def _guess_weight(sample: _Sample, ends: tuple[int, int], notice: Callable[[str], None]) -> int | None:
    others = [column for column in range(len(sample.values)) if column not in ends]
    ranks = {c: rank for c in others if (rank := weight_rank(sample.name(c))) is not None}
    named = [column for column, rank in ranks.items() if rank == 0 or sample.numeric(column)]
    numeric = [column for column in others if sample.numeric(column) and not _times(sample.values[column])]
    if named:
        found = [min(named, key=ranks.__getitem__)]
        if sum(ranks[column] == ranks[found[0]] for column in named) > 1:
            notice(f"Several columns are named as weights; column {found[0] + 1} was taken.")
    elif sample.names:
        found = [column for column in numeric if may_be_weight(sample.name(column))]
    else:
        found = [column for column in numeric if column > max(ends)][:1] or numeric[:1]
        # A weight may first appear far down, past the sample.
        if sample.width == 2:
            return 2
    if len(found) > 1:
        titles = show_some(map(sample.name, found))
        notice(f"Any of the columns {titles} could be the weight, so none was taken. Choose one to use it.")
        return None
    weight = found[0] if found else None
    if weight is not None and ranks.get(weight) != 0:
        notice(f"Weights were read from {sample.title(weight)}.")
    unused = [c for c in others if c != weight and sample.values[c] and not sample.values[c][0].startswith("{")]
    if unused and not sample.names:
        notice(f"Not used: {', '.join(map(sample.title, unused[:5]))}{' and more' if unused[5:] else ''}.")
    return weight


def _times(values: list[str]) -> bool:
    """Unix times, in seconds or milliseconds, which temporal edge lists put where a weight would be."""
    return all(
        is_whole(value) and (6e8 < int(value) < 2.2e9 or 6e11 < int(value) < 2.2e12)
        for value in (value.partition(".")[0] for value in values)
    )
