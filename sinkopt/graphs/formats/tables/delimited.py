"""Text to rows of cells: finds the delimiter, and tells comments from data.

``csv.Sniffer`` is thrown by titles, comments and decimal commas, and knows nothing of runs of spaces. The
``csv`` module still splits every delimited row that has quotes.
"""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, takewhile

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import clean, show
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.common.text import lines
from sinkopt.graphs.formats.common.vocabulary import end_columns, end_pairs
from sinkopt.graphs.formats.tables.table import KONECT, SAMPLE, Row, Table

_LONGEST_LINE = 2_000_000
_SEP_LINE = re.compile(r'\s*+"?sep=([^\n"])"?[;, \t]*\n', re.IGNORECASE)
_COMMENT = re.compile(r"[#%]|//")
_SURE_COMMENT = re.compile(r"(?:[#%]|//)(?:[ #%=-]|\t|$)")
_TAG = re.compile(r"[\s,;|][#%]\w")
_GROUPS = r"""\([^()]{0,200}\)(?!\S)|\{.{0,2000}\}$"""
_WORD = re.compile(rf""""((?:[^"]|"")*+)"(?!\S)|[“']([^”']{{1,200}})[”'](?!\S)|(\#\s.*)|({_GROUPS}|\S+)""")
_PROTECTED = re.compile(rf'"[^"]*"|(?<!\S)(?:{_GROUPS})|\s\#\s.*')
_SPECIAL = re.compile(r"""["'“({#]""")
_BRACKETED = re.compile(r"[(\[{][^()\[\]{},]*+,[^()\[\]{}]*+[)\]}],?")
_ARROW = re.compile(r"<->|↔|-->|->|=>|→|--|(?<=\s)[-–—](?=\s)")
_HYPHENATED = re.compile(r"\w+[-–]\w+")
_HEADED_LIST = re.compile(r"[^\s:,;]+ ?:(\s|$)")
_QUOTED = re.compile(r'"[^"\n]*"')
_NARROW = {"，": ",", "、": ",", "；": ";"}
_FULL_WIDTH = re.compile(rf"{_QUOTED.pattern}|[{''.join(_NARROW)}]")
_TUPLE = r"[(\[][^()\[\]]{1,100},[^()\[\]]{1,100}[)\]]"
_TUPLE_EDGE = re.compile(rf"[(\[]?{_TUPLE} *(?:[,;|]|->|--|→) *{_TUPLE}")
_AROUND_TUPLES = re.compile(r"^[(\[]([(\[].*)[)\]],?$")
_TUPLE_CELL = re.compile(rf"{_TUPLE}|\{{.*\}}$|[^\s,;|][^,;|]*")
_RULE = re.compile(r"(?=.*?[-=]{3})[-=+|: ]++")

Split = Callable[[str], list[str]]

csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_LINE))


def split(text: str, suffix: str, notice: Callable[[str], None]) -> Table:
    hint = _SEP_LINE.match(text)
    if hint:
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    text = _with_plain_separators(text)
    start = list(islice((row for _, line in lines(text) if (row := _checked(line).strip())), 10 * SAMPLE))
    sample = [line for line in start if not _COMMENT.match(line)][:SAMPLE]
    unsure = [line for line in start if not _SURE_COMMENT.match(line)][:SAMPLE]
    # “#a” is a name, not a comment, in a file that has such names in its other columns.
    tags = any(_TAG.search(line) for line in unsure)
    sample = unsure if tags else sample
    is_comment = _SURE_COMMENT.match if tags else _COMMENT.match
    comments = list(takewhile(is_comment, start))

    table = Table(lambda: iter(()), " ", comments, quoted=bool(sample) and sample[0].startswith('"'))
    cut = None if hint else _tuples(sample, table) or _notation(sample, table)
    if cut is None:
        table.delimiter = hint[1] if hint else _delimiter(sample)
    delimiter = table.delimiter
    table.commas = "," in text and (delimiter != "," or '"' in text)
    if suffix in ("adjlist", "adj") or any(line.startswith("# GMT ") for line in comments):
        table.hint = "lists"  # networkx stamps its adjacency lists with the time.
    if comments and KONECT.match(comments[0]):
        table.hint = "edges"
    header = _commented_header(comments, sample, delimiter)
    # Under a header, a row of a CSV file is data whatever it starts with.
    headed = delimiter != " " and bool(sample) and end_columns(sample[0].split(delimiter)[:100]) is not None
    reported: set[str] = set()

    def report(kind: str, message: str) -> None:
        if kind not in reported:
            reported.add(kind)
            notice(message)

    def rows() -> Iterator[Row]:
        if header:
            yield Row(1 + text.count("\n", 0, text.find(comments[-1])), header)
        numbered = lines(text)
        started = False
        for line, content in numbered:
            bare = content.strip()
            if not bare or (bare[0] in "-=+|:" and _RULE.fullmatch(bare)):
                continue
            if bare[0] in "#%/" and is_comment(bare):
                sure = _SURE_COMMENT.match(bare) and not bare.startswith(("#\t", "%\t"))
                if sure or not (started and headed and delimiter in bare):
                    if started and not sure:
                        report("comment", f"Lines such as line {line}, {show(bare)}, were skipped as comments.")
                    continue
            started = True
            _checked(content)
            if cut:
                cells = cut(bare)
            elif delimiter == " ":
                cells = _words(bare)
            elif '"' in content:
                cells = _quoted(content, numbered, delimiter, line)
                if any("\n" in cell for cell in cells):
                    report("break", f"Line {line}: a cell in quotes runs over several lines, and was read as one.")
            else:
                cells = content.split(delimiter)
            simple = content.isascii() and "\0" not in content
            cells = list(map(str.strip if simple else clean, cells))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(line, cells)

    table.rows = rows
    return table


def _with_plain_separators(text: str) -> str:
    """Chinese and Japanese keyboards type full-width commas. They part cells if the rows are then more even."""
    if not any(mark in text[:20_000] for mark in _NARROW):
        return text

    def narrowed(text: str) -> str:
        return _FULL_WIDTH.sub(lambda match: _NARROW.get(match[0], match[0]), text)

    def even_rows(text: str) -> int:
        rows = [_QUOTED.sub("", line) for line in text.split("\n")[:SAMPLE]]
        counts = Counter((mark, row.count(mark)) for row in rows for mark in "\t;,|" if mark in row)
        spaced = sum(len(row.split()) > 1 and not re.search("[，；、] ", row) for row in rows) if not counts else 0
        return max(counts.values(), default=spaced - 1)

    return narrowed(text) if even_rows(narrowed(text[:20_000])) > even_rows(text[:20_000]) else text


def _tuples(sample: list[str], table: Table) -> Split | None:
    """Nodes such as ``(0, 1)``, as networkx names a grid's, whose commas part no cells."""
    paired = sum(bool(_TUPLE_EDGE.match(line)) for line in sample)
    if paired < max(2, len(sample) - 1):
        return None
    table.arrows = any("->" in line or "→" in line for line in sample)

    def cut(line: str) -> list[str]:
        return _TUPLE_CELL.findall(_ARROW.sub(" ", _AROUND_TUPLES.sub(r"\1", line)))

    return cut


def _checked(line: str) -> str:
    if len(line) > _LONGEST_LINE:
        raise SinkoptError(f"The line that starts {show(line)} is too long for a table. Put one edge on each line.")
    return line


def _words(line: str) -> list[str]:
    """Split at white space, keeping quoted names, tuples and dicts whole, and dropping a final comment."""
    if not _SPECIAL.search(line):
        return line.split()
    found = _WORD.findall(line)
    return [double.replace('""', '"') or single or bare for double, single, note, bare in found if not note]


def _quoted(content: str, following: Iterator[tuple[int, str]], delimiter: str, line: int) -> list[str]:
    """A cell may run over many lines. It must then end at its closing quote, or a stray one would swallow rows."""
    lines = [content + "\n"]

    def feed() -> Iterator[str]:
        yield lines[0]
        for _, more in following:
            lines.append(more + "\n")
            yield lines[-1]
        raise csv.Error

    try:
        cells = next(csv.reader(feed(), delimiter=delimiter, skipinitialspace=True))
        if len(lines) > 1:
            next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise SinkoptError(f"Line {line}: a quote in {show(content)} is never closed. Close or remove it.") from error
    return cells


def _notation(sample: list[str], table: Table) -> Split | None:
    """The ways people type edges by hand: ``a -> b``, ``a-b``, ``(a, b)`` and ``a: b, c``."""
    if not sample:
        return None
    if all(_BRACKETED.fullmatch(line) for line in sample):
        return lambda line: [cell.strip(" '\"") for cell in line.rstrip(",").strip("()[]{}").split(",")]
    if all(_HEADED_LIST.match(line) for line in sample):
        table.hint = "lists"
        return lambda line: [line.partition(":")[0], *_neighbours(line.partition(":")[2])]
    arrows = [_ARROW.search(line) for line in sample if len(line.split()) > 1 or _ARROW.search(line)]
    kinds = {arrow[0] for arrow in arrows if arrow and arrow.start()}
    if arrows and all(arrows) and kinds and not any(re.search("[,\t|]", line) for line in sample):
        table.arrows = bool(kinds & {"-->", "->", "=>", "→"})
        table.undirected = not table.arrows
        table.hint = "edges"
        return _arrow_cells
    if all(_HYPHENATED.fullmatch(line) for line in sample):
        table.undirected = True
        return lambda line: re.split("[-–]", line)
    return None


def _neighbours(text: str) -> list[str]:
    text = text.strip().strip("[]")
    return text.split(",") if "," in text else _words(text)


def _arrow_cells(line: str) -> list[str]:
    ends = [end.strip() for end in _ARROW.split(line.rstrip(";"))]
    if len(ends) > 2:
        raise SinkoptError(f"The line {show(line)} holds several edges. Put one on each line.")
    name, _, last = ends[-1].rpartition(" ")
    cells = [*ends[:-1], name.rstrip(": "), last] if len(ends) == 2 and name and is_number(last) else ends
    return [cell.strip('"') for cell in cells]


def _delimiter(sample: list[str]) -> str:
    """The delimiter on most lines, in the steadiest number. A header that names both ends settles it."""
    masked = [_PROTECTED.sub("x", line) if _SPECIAL.search(line) else line for line in sample]
    scores = {}
    for delimiter in "\t;,|":
        counts = [line.count(delimiter) for line in masked if delimiter in line]
        named = any(delimiter in line and end_columns(line.split(delimiter)[:100]) for line in sample[:30])
        if counts and (2 * len(counts) >= len(sample) or named):
            scores[delimiter] = (named, len(counts), Counter(counts).most_common(1)[0][1])
    if not scores:
        return " "
    best = max(scores, key=scores.__getitem__)
    if scores[best][0]:
        return best
    words = [line.split() for line in masked]
    if best == "\t":
        # Tabs and spaces are mixed if a line has only spaces, or if only numbers stand between them.
        spaced = any(len(row) > 1 and "\t" not in line for row, line in zip(words[1:], masked[1:], strict=True))
        numeric = all(is_number(word) for row in words for word in row[:10])
        mixed = numeric and any(" " in cell.strip() for line in masked for cell in line.split("\t"))
        return " " if mixed or (spaced and len({len(row) for row in words}) == 1) else best
    # In “a b 1,5”, and in a matrix with “0,5” in it, the only commas are decimal ones.
    commas = [(place, word) for row in words for place, word in enumerate(row) if "," in word]
    is_matrix = (
        len(words) > 1 and all(len(row) == len(words) for row in words) and any(w[:2] == "0," for _, w in commas)
    )
    if best == "," and all((place > 1 or is_matrix) and is_number(word) and word[-1] != "," for place, word in commas):
        return " "
    return best


def _commented_header(comments: list[str], sample: list[str], delimiter: str) -> list[str] | None:
    """SNAP, Netzschleuder and NumPy put the column names in the last comment."""
    if not comments or not sample:
        return None
    cut: Split = _words if delimiter == " " else lambda line: line.split(delimiter)
    first = cut(sample[0])
    titles = [name.strip(' "') for name in comments[-1].split(delimiter)]
    if delimiter != " " and titles[0] == "#" and len(titles) == len(first) and is_whole(first[0]):
        return titles  # “#” is a spreadsheet's heading for the rows' numbers
    names = [name.strip() for name in cut(comments[-1].lstrip("#%/ \t"))]
    return names if len(names) == len(first) and end_pairs(names[:100]) and not end_columns(first) else None
