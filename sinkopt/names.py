"""A list of node names as one line of text: commas between them, and quotes around a name that holds one."""

import csv
from collections.abc import Iterable


def parse_names(text: str) -> tuple[str, ...]:
    one_line = text.replace("\n", " ").replace("\r", " ")
    cells = next(csv.reader([one_line], skipinitialspace=True), [])
    return tuple(cell.strip() for cell in cells if cell.strip())


def write_names(names: Iterable[object]) -> str:
    return ", ".join(_quoted(str(name)) for name in names)


def _quoted(name: str) -> str:
    if "," in name or '"' in name:
        return '"' + name.replace('"', '""') + '"'
    return name
