"""How saved work is told from a graph file. It is apart from `workspace`, whose schema is slow to import."""

import re

FORMAT = "sinkopt-workspace"

_LINK = re.compile(rb"(?:\xef\xbb\xbf)?[\s<\"']*+(?:[\w.-]++[:/][^\s#]*+)?#w=([\w-]{20}[\w\s=-]*+)[\s>\"'.]*+")


def is_workspace(data: bytes) -> bool:
    """Whether a file says that it is one, even if it is damaged or an editor has reordered or re-encoded it."""
    ends = (data[:4000] + data[-4000:]).replace(b"\0", b"")
    return f'"{FORMAT}"'.encode() in ends and ends.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{")


def link_in(data: bytes) -> str | None:
    """What follows the mark of a pasted link, which an e-mail may have wrapped. None for anything else."""
    link = _LINK.fullmatch(data)
    return b"".join(link[1].split()).decode() if link else None
