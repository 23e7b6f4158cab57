"""Scenes as one HTML file that needs no server and no network."""

import base64
import html
import re
import zlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from string import Template

from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.file_types import Choice, FilePage, FileScene, FileView
from sinkopt.figures.style import PALETTE
from sinkopt.paths import ASSETS, asset, library_script, stage_style

Scene = Mapping[str, object]


class Standalone:
    """The maker of one file. A graph, or anything else that several scenes share, is written once."""

    def __init__(self, title: str, note: str = "") -> None:
        self.title = title
        self.note = note
        self.views: list[FileView] = []
        self._values: list[object] = []
        self._places: dict[str, int] = {}

    def page(self, name: str, title: str, kind: str, scene: Scene, lead: str = "") -> FilePage:
        """A tab with one scene."""
        choices = [self.choice("", scene)]
        return FilePage(name=name, title=title, kind=kind, lead=lead, chooser="", choices=choices, first=0)

    def choice(self, label: str, scene: Scene) -> Choice:
        return Choice(label=label, scene={name: self._place(value) for name, value in scene.items()})

    def value(self, choice: Choice, field: str) -> object:
        return self._values[choice["scene"][field]]

    def html(
        self, summary: Sequence[str] = (), libraries: Sequence[str] = ("vis", "plotly"), bare: bool = False
    ) -> str:
        """The `summary` is for a mail program's preview, which runs no script. All else is compressed."""
        content: FileScene = {
            "title": self.title,
            "note": self.note,
            "views": self.views,
            "values": self._values,
            "palette": PALETTE,
            "bare": bare,
        }
        parts = {"content": _compressed(to_json(content).encode()), "modules": _modules()}
        parts |= {name: _library(name) for name in libraries}
        return Template(asset("report.html")).substitute(
            title=html.escape(self.title),
            summary="".join(f"<p>{html.escape(line)}</p>" for line in (self.note, *summary) if line),
            style=stage_style() + asset("report.css"),
            parts="\n".join(
                f'<script type="text/plain" id="packed-{name}">{text}</script>' for name, text in parts.items()
            ),
            opening=asset("js/report/opening.js"),
        )

    def _place(self, value: object) -> int:
        place = self._places.setdefault(to_json(value), len(self._values))
        if place == len(self._values):
            self._values.append(value)
        return place


def _compressed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode("ascii")


@cache
def _library(name: str) -> str:
    return _compressed(library_script(name).read_bytes())


@cache
def _modules() -> str:
    """The app's own scripts by name. An import map stands in for the folder that they import each other from."""
    scripts = sorted((ASSETS / "js").rglob("*.js"))
    return _compressed(to_json({_module_name(path): _relinked(path) for path in scripts}).encode())


def _module_name(path: Path) -> str:
    return f"sinkopt/{path.resolve().relative_to((ASSETS / 'js').resolve()).as_posix()}"


def _relinked(path: Path) -> str:
    """The script with each relative path replaced by its name in the import map, be it a module's or a folder's."""

    def name(link: re.Match[str]) -> str:
        slash = "/" if link[1].endswith("/") else ""
        return f'"{_module_name(path.parent / link[1])}{slash}"'

    return re.sub(r'"(\.\.?/[\w/-]+(\.js|/))"', name, path.read_text(encoding="utf-8"))
