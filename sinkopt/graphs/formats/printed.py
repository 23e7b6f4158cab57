"""Matrices as NumPy, MATLAB and R print them, rewritten as plain rows for the table reader."""

import re

from sinkopt.errors import SinkoptError

_LONGEST = 5_000_000
_CELLS = r"(?:[-+0-9.,;/%eE\s\[\]{}]|True|False|true|false|nan)"
_NAME = r"(?:(?:>> *)?[\w.]{1,40} *(?:=|<-)\s*+)"
_BRACKETED = re.compile(
    rf"\s*+(?P<name>{_NAME}?(?:[\w.]{{1,40}}\()?)(?P<body>[\[{{]{_CELLS}*+)"
    r"(?:dtype=[\w.]+|shape=\([0-9, ]+\)|[,);\s])*+"
)
_SCALE = r"(?:(?P<scale>[0-9.]+e[-+][0-9]{1,2}) \*)?"
_DISPLAYED = re.compile(rf"\s*+{_NAME}{_SCALE}(?P<body>(?:{_CELLS}|Columns?|through|and)++)")
_BLOCK = re.compile(r"Columns? [0-9]+(?: (?:through|and) [0-9]+)?")
_R_COLUMNS = re.compile(r"^[ \t]*(?:\[,[0-9]+\][ \t]*)+$", re.MULTILINE)
_R_ROW = re.compile(r"^[ \t]*\[[0-9]+,\]", re.MULTILINE)


def as_rows(text: str) -> str | None:
    """None for any other text, and for plain lists of lists, which are JSON."""
    if len(text) > _LONGEST:
        return None
    if _R_COLUMNS.search(text[:2000]) or _R_ROW.search(text[:2000]):
        return _from_r(text)
    if match := _BRACKETED.fullmatch(text):
        return _from_brackets(match["body"].rstrip(",; \t\n"), bool(match["name"]))
    if (match := _DISPLAYED.fullmatch(text)) and "\n" in match["body"].strip():
        rows = _side_by_side([_cells(block.split("\n")) for block in _BLOCK.split(match["body"])])
        try:
            scale = float(match["scale"] or 1)
            return _lines(rows if scale == 1 else [[f"{float(cell) * scale:.12g}" for cell in row] for row in rows])
        except ValueError:
            return None
    return None


def _from_brackets(body: str, is_named: bool) -> str | None:
    inner = body[1:-1].strip()
    if inner[:1] in ("[", "{"):
        rows = re.findall(r"[\[{]([^\[\]{}]*)[\]}]", inner)
        is_json = body[0] == "[" and "," in rows[0] and not re.search("[/%]|[.]{3}|alse", body) if rows else True
        if is_json and not is_named:
            return None
    elif "]" in inner and "," not in inner:
        rows = re.findall(r"\[([^\[\]]*)\]", body)
    elif re.search(r"[\[\]{}]", inner) or body[0] + body[-1] != "[]":
        return None
    else:
        rows = re.split("[;\n]", re.sub(r"\.\.\.[ \t]*\n", " ", inner))
    if any("..." in row for row in rows):
        raise SinkoptError("The matrix was printed with “...” in place of some entries. Save it with numpy.save.")
    if body.count("[") != body.count("]"):
        raise SinkoptError("The matrix's brackets do not match, so it may be cut short. Paste all of it.")
    return _lines(_cells(rows))


def _from_r(text: str) -> str:
    """R names what has no name ``[1,]`` and ``[,1]``, and prints a wide matrix in blocks."""
    if "max.print" in text:
        raise SinkoptError("R left out some rows of the matrix. Save it with write.csv.")
    blocks = _R_COLUMNS.split(re.sub(r"(?m)^>.*", "", text))
    if len(blocks) == 1:
        return _R_ROW.sub("", blocks[0])
    is_named = not _R_ROW.search(text)
    parts = [_cells(_R_ROW.sub("", block).split("\n")) for block in blocks[1:]]
    return _lines(_side_by_side([parts[0], *([row[is_named:] for row in part] for part in parts[1:])]))


def _cells(rows: list[str]) -> list[list[str]]:
    return [cells for row in rows if (cells := row.replace(",", " ").split())]


def _side_by_side(blocks: list[list[list[str]]]) -> list[list[str]]:
    blocks = list(filter(None, blocks))
    if len(set(map(len, blocks))) > 1:
        raise SinkoptError("The matrix is printed in blocks of different heights. Paste all of it.")
    return [[cell for part in parts for cell in part] for parts in zip(*blocks, strict=True)]


def _lines(rows: list[list[str]]) -> str:
    """NumPy writes a whole number as ``1.``."""
    return "\n".join(" ".join(cell.removesuffix(".") for cell in row) for row in rows)
