"""Scenes as one HTML file that needs no server and no network."""

import base64
import html
import json
import re
from collections.abc import Mapping
from string import Template

from sinkopt.figures.style import PALETTE
from sinkopt.paths import ASSETS, asset, library_script


def to_json(data: object) -> str:
    """Compact JSON with no `<`, so that no label can end the script element that holds it."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def standalone(title: str, content: Mapping[str, object], libraries: tuple[str, ...] = ("vis", "plotly")) -> str:
    """The app's own scripts, inlined. An import map stands in for the folder that they import each other from."""
    modules = {}
    for path in sorted((ASSETS / "js").glob("*.js")):  # the folders hold only what needs a server
        source = re.sub(r'"\./([\w-]+\.js)"', r'"sinkopt/\1"', path.read_text(encoding="utf-8"))
        modules[f"sinkopt/{path.name}"] = _data_url(source.encode())
    return Template(asset("report.html")).substitute(
        title=html.escape(title),
        style=asset("stage.css") + asset("report.css"),
        libraries="".join(
            f'<script src="{_data_url(library_script(name).read_bytes())}"></script>' for name in libraries
        ),
        modules=to_json({"imports": modules}),
        content=to_json({**content, "title": title, "palette": PALETTE}),
    )


def _data_url(script: bytes) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(script).decode("ascii")
