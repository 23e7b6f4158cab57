"""Pajek networks and project files.

networkx's reader skips ``*Edgeslist`` and ``*Arcslist`` in silence, merges vertices that share a label, and
fails on comments and on vertices that are not listed.
"""

import re
from itertools import dropwhile, takewhile

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show, unused
from sinkopt.graphs.formats.common.numbers import is_number, is_whole, number, whole
from sinkopt.graphs.formats.common.text import lines
from sinkopt.graphs.formats.common.values import Numeric, Untyped

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_RELATION = re.compile(r"^[0-9]+:\s*")
_INTERVAL = re.compile(r"\[[0-9]+[-,\]]")
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_DRAWING = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "ic", "bc", "lc")
_STYLES = frozenset(re.findall(r"\w+", "ic bc bw lc la lr lphi fos font phi q r s_size x_fact y_fact sh"))
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str, builder: Builder) -> None:
    section = ""
    first_mode = 0
    networks = 0
    elsewhere = False
    matrix: _Matrix | None = None
    relations: set[str] = set()
    series: dict[str, list[str]] = {}  # a project's partitions and vectors
    entries: list[str] = []
    for line, content in lines(text):
        content = content.strip()
        if not content or content.startswith(("%", "#")):
            continue
        if content.startswith("*"):
            if matrix:
                matrix.check_full()
            section, *words = content[1:].lower().split() or [""]
            section = section.partition(":")[0]
            matrix = None
            if networks == 1 and section in _LINKS:
                relations.update(re.findall(r"^[^:\"]*: *([0-9]+)", content))
            if section == "network" or section in _OTHER_OBJECTS:
                elsewhere = section != "network"
                entries = []
                if section in ("partition", "vector") and networks < 2:
                    title = "".join(content[1:].split(maxsplit=1)[1:]).strip('"') or section
                    series[unused(title, series)] = entries
            elif section == "vertices" and not elsewhere:
                networks += 1
                if networks == 1:
                    builder.numbered_nodes(whole(words[0] if words else "", line, "a number of vertices"))
                    first_mode = int(words[1]) if words[1:] and is_whole(words[1]) else 0
            elif section == "matrix" and networks == 1:
                matrix = _Matrix(builder, first_mode, line)
            elif section not in (*_LINKS, "vertices", "description"):
                raise SinkoptError(f"Line {line}: {show(content)} is not a Pajek section. Correct or remove it.")
        elif elsewhere:
            entries.extend(content.split())
        elif networks > 1:
            continue
        elif matrix:
            matrix.add(content.split(), line)
        elif section == "vertices":
            _vertex(builder, content, line)
        elif section in _LINKS:
            _links(builder, section, _RELATION.sub("", content).split(), line)
        else:
            builder.tally("Text outside the network was skipped", f"{show(content)} on line {line}")
    if matrix:
        matrix.check_full()
        builder.is_matrix = True
    for title, entries in series.items():
        _series(builder, title, entries)
    if len(relations) > 1:
        builder.notice(f"The network has {len(relations):,} relations; the edges of all of them were read.")
    builder.first_of(networks)


def _node(builder: Builder, word: str, line: int) -> int:
    node = whole(word, line, "a vertex number") - 1
    if not 0 <= node < len(builder.labels):
        raise SinkoptError(
            f"Line {line}: there is no vertex {word}; “*Vertices” declares {len(builder.labels):,}, "
            "numbered from 1. Correct one or the other."
        )
    return node


def _vertex(builder: Builder, content: str, line: int) -> None:
    words = [quoted or bare for quoted, bare in _WORD.findall(content)]
    node = _node(builder, words[0], line)
    if len(words) > 1:
        # A name with spaces should be in quotes; where it is not, and nothing else follows, it is kept whole.
        unquoted = '"' not in content and not any(is_number(word) or word in _DRAWING for word in words[2:])
        builder.labels[node] = " ".join(words[1:]) if unquoted else words[1]
        if not unquoted:
            _parameters(builder, node, words[2:])
    if len(words) > 3:
        builder.place(node, number(words[2]), number(words[3]))


def _parameters(builder: Builder, node: int, words: list[str]) -> None:
    """After the coordinates and the shape come names with values, which is where networkx puts attributes."""
    words = list(dropwhile(is_number, takewhile(lambda word: not _INTERVAL.match(word), words)))
    words = words[len(words) % 2 :]
    for name, value in zip(words[::2], words[1::2], strict=True):
        if name.lower() not in _STYLES:
            builder.describe(node, name, Untyped(value))


def _series(builder: Builder, title: str, entries: list[str]) -> None:
    if len(entries) != len(builder.labels):
        builder.tally("Partitions and vectors without one value for each vertex were left out", show(title))
        return
    for node, entry in enumerate(entries):
        builder.describe(node, title, Numeric(entry))


def _links(builder: Builder, section: str, words: list[str], line: int) -> None:
    two_way = section.startswith("edges")
    if section.endswith("list"):
        ends = [_node(builder, word.removeprefix("-"), line) for word in words]
        for head in ends[1:]:
            builder.link(ends[0], head, None, two_way)
    elif len(words) < 2:
        raise SinkoptError(f"Line {line}: {show(' '.join(words))} names only one end of an edge. Add the other.")
    else:
        # Drawing options such as “c Blue”, or a time interval, may stand where the weight would.
        weighted = len(words) > 2 and not words[2].startswith("[") and not (words[2].isalpha() and words[3:])
        weight = builder.weight(words[2], line) if weighted else None
        builder.link(_node(builder, words[0], line), _node(builder, words[1], line), weight, two_way)


class _Matrix:
    """A matrix section that is being read. Its entries come in row order, however they are broken into lines.

    A two-mode matrix is rectangular.
    """

    def __init__(self, builder: Builder, first_mode: int, line: int) -> None:
        self.builder = builder
        self.offset = first_mode
        self.line = line
        self.filled = 0
        self.width = max(0, len(builder.labels) - first_mode)
        self.size = (first_mode or self.width) * self.width

    def add(self, words: list[str], line: int) -> None:
        if self.filled + len(words) > self.size:
            raise SinkoptError(f"Line {line}: the matrix has over {self.size:,} entries. Correct “*Vertices”.")
        for place, word in enumerate(words, self.filled):
            if word != "0" and (value := number(word)) != 0:
                if value is None:
                    raise SinkoptError(f"Line {line}: {show(word)} is not a number. Write 0 for no edge.")
                row, column = divmod(place, self.width)
                self.builder.link(row, self.offset + column, value, two_way=self.offset > 0)
        self.filled += len(words)

    def check_full(self) -> None:
        if self.filled < self.size:
            raise SinkoptError(
                f"Line {self.line}: the matrix has {self.filled:,} of its {self.size:,} entries. "
                "The file may be cut short; fetch or export it again."
            )
