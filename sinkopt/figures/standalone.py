"""Scenes as one HTML file that needs no server and no network."""

import base64
import html
import re
from collections.abc import Mapping
from pathlib import Path
from string import Template

from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.style import PALETTE
from sinkopt.paths import ASSETS, asset, library_script, stage_style


def standalone(title: str, content: Mapping[str, object], libraries: tuple[str, ...] = ("vis", "plotly")) -> str:
    """The app's own scripts, inlined. An import map stands in for the folder that they import each other from."""
    modules = {
        _module_name(path): _data_url(_relinked(path).encode()) for path in sorted((ASSETS / "js").rglob("*.js"))
    }
    return Template(asset("report.html")).substitute(
        title=html.escape(title),
        style=stage_style() + asset("report.css"),
        libraries="".join(
            f'<script src="{_data_url(library_script(name).read_bytes())}"></script>' for name in libraries
        ),
        modules=to_json({"imports": modules}),
        content=to_json({**content, "title": title, "palette": PALETTE}),
    )


def _module_name(path: Path) -> str:
    return f"sinkopt/{path.resolve().relative_to((ASSETS / 'js').resolve()).as_posix()}"


def _relinked(path: Path) -> str:
    """The script with each relative path replaced by its name in the import map, be it a module's or a folder's."""

    def name(link: re.Match[str]) -> str:
        slash = "/" if link[1].endswith("/") else ""
        return f'"{_module_name(path.parent / link[1])}{slash}"'

    return re.sub(r'"(\.\.?/[\w/-]+(\.js|/))"', name, path.read_text(encoding="utf-8"))


def _data_url(script: bytes) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(script).decode("ascii")
