"""Writes the scenes' types for TypeScript, so that `tsc` checks the stages against what Python sends.

    python -m tests.js.scene_types

A scene is any TypedDict in the package whose name ends in "Scene". The types that it holds come with it.
"""

import importlib
import json
import pkgutil
from collections.abc import Iterator, Mapping, Sequence
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import sinkopt
from sinkopt.paths import ASSETS

COMMAND = "python -m tests.js.scene_types"
PATH = ASSETS / "js" / "types" / "scenes.d.ts"

_PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
_PLAIN |= {Any: "any", object: "unknown"}


def scenes() -> Iterator[type]:
    for found in pkgutil.walk_packages(sinkopt.__path__, "sinkopt."):
        if found.name.endswith("__main__"):
            continue
        for name, value in vars(importlib.import_module(found.name)).items():
            if name.endswith("Scene") and is_typeddict(value) and value.__module__ == found.name:
                yield value


class Declarations:
    """A declaration for each class that has been translated, and for each class that those hold."""

    def __init__(self) -> None:
        self._classes: dict[str, type] = {}
        self._texts: dict[str, str] = {}

    def text(self) -> str:
        heading = f"// Written by `{COMMAND}` from the package's TypedDicts. Edit those, and run it again.\n"
        return "\n".join([heading, *(self._texts[name] for name in sorted(self._texts))])

    def translate(self, hint: Any) -> str:
        """The TypeScript for what JSON makes of a Python type."""
        origin = get_origin(hint)
        parts = get_args(hint)
        if origin is Literal:
            return " | ".join(map(json.dumps, parts))
        if origin in (Union, UnionType):
            return " | ".join(dict.fromkeys(map(self.translate, parts)))
        if origin is tuple and parts[-1] is not Ellipsis:
            return f"[{', '.join(map(self.translate, parts))}]"
        if origin in (tuple, list, Sequence):
            item = self.translate(parts[0])
            return f"({item})[]" if " | " in item else f"{item}[]"
        if origin in (dict, Mapping):
            return f"Record<string, {self.translate(parts[1])}>"
        if is_typeddict(hint) or hasattr(hint, "_fields"):
            return self._declare(hint)
        if hint in _PLAIN:
            return _PLAIN[hint]
        raise TypeError(f"A scene holds a {hint}, which has no form in JSON.")

    def _declare(self, record: type) -> str:
        """A TypedDict is sent as an object, and a NamedTuple as an array."""
        name = record.__name__
        if self._classes.setdefault(name, record) is not record:
            raise TypeError(f"{record} and {self._classes[name]} are both in scenes, so they need different names.")
        if name not in self._texts:
            self._texts[name] = ""  # a type may hold itself
            fields = {field: self.translate(hint) for field, hint in get_type_hints(record).items()}
            if is_typeddict(record):
                optional = record.__optional_keys__
                lines = [f"  {field}{'?' if field in optional else ''}: {kind};\n" for field, kind in fields.items()]
                body = f"export interface {name} {{\n{''.join(lines)}}}\n"
            else:
                lines = [f"  {field}: {kind},\n" for field, kind in fields.items()]
                body = f"export type {name} = [\n{''.join(lines)}];\n"
            self._texts[name] = f"/** See `{record.__module__}.{name}`. */\n{body}"
        return name


def declarations() -> str:
    found = Declarations()
    for scene in scenes():
        found.translate(scene)
    return found.text()


if __name__ == "__main__":
    PATH.write_text(declarations(), encoding="utf-8")
