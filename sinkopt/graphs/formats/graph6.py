"""graph6, digraph6 and sparse6.

networkx decodes sparse6. It has no digraph6, and visits every pair of nodes of a graph6 in Python, so the two
bit matrices are unpacked with NumPy.
"""

import re

import networkx as nx
import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show

_HEADER = re.compile(r"\s*+(>>(?:graph6|digraph6|sparse6)<<)?\s*+")
_CODE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*+)(?=\s|\Z)")
_ONLY_CODES = re.compile(r"(?:[:;&]?[?-~]++[ \t]*+(?:\n\s*+|\Z))++")
# Six bits a character, and at most 32 bits an edge at the node limit.
_SPARSE_CHARACTERS_PER_EDGE = 6


def fits(text: str) -> bool:
    header = _HEADER.match(text)
    if header is None or header[1]:
        return header is not None
    code = _CODE.match(text, header.end())
    if not code or not _ONLY_CODES.fullmatch(text, header.end()):
        return False
    if code[1] == ":":
        return True
    # The bits that pad the last character are zero, which tells most words from codes.
    padding = 6 * len(code[3]) - _bits(code[1], _size(code[2]))
    return 0 <= padding < 6 and (ord(code[0][-1]) - 63) % 2**padding == 0


def read(text: str, builder: Builder) -> None:
    header = _HEADER.match(text)
    body = text[header.end() if header else 0 :].rstrip()
    code = _CODE.match(body)
    if not code:
        raise SinkoptError(f"Line 1: {show(body)} is not graph6 or sparse6. Export the graph again.")
    kind = code[1]
    size = _size(code[2])
    digits = code[3]
    builder.numbered_nodes(size, first=0)
    builder.first_of(1 + sum(1 for _ in re.finditer(r"\n\S", body)))
    if kind == ":":
        limits.check_edges(len(digits), _SPARSE_CHARACTERS_PER_EDGE * limits.current().edges)
        for tail, head in nx.from_sparse6_bytes(code[0].encode()).edges():
            builder.link(tail, head, two_way=True)
        return
    if len(digits) != _length(kind, size):
        raise SinkoptError(
            f"Line 1: graph6 for {size:,} nodes needs {_length(kind, size):,} characters after the size, "
            f"not {len(digits):,}. Copy or export it again."
        )
    sixes = np.frombuffer(digits.encode(), np.uint8) - np.uint8(63)
    used = np.flatnonzero(sixes)
    limits.check_edges(len(used), limits.current().records)
    which, bit = np.nonzero(np.unpackbits(sixes[used, None], axis=1)[:, 2:])
    places = 6 * used[which] + bit
    places = places[places < _bits(kind, size)]
    limits.check_edges(len(places), limits.current().records if kind else limits.current().edges)
    if kind:
        tails, heads = np.divmod(places, max(size, 1))
    else:
        starts = np.arange(size) * (np.arange(size) - 1) // 2
        heads = np.searchsorted(starts, places, side="right") - 1
        tails = places - starts[heads]
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        builder.link(tail, head, two_way=not kind)


def _size(code: str) -> int:
    size = 0
    for letter in code[{1: 0, 4: 1, 8: 2}[len(code)] :]:
        size = 64 * size + ord(letter) - 63
    return size


def _bits(kind: str, size: int) -> int:
    return size * size if kind == "&" else size * (size - 1) // 2


def _length(kind: str, size: int) -> int:
    return (_bits(kind, size) + 5) // 6
