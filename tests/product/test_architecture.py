"""Imports point one way, and the public surface stays small."""

import ast
import subprocess
import sys
from pathlib import Path

import sinkopt

ROOT = Path(__file__).parents[2]
ROOMS = [
    "errors",
    "order",
    "progress",
    "paths",
    "graphs",
    "walk",
    "method",
    "api",
    "study",
    "workspace",
    "export",
    "figures",
    "ui",
    "terminal",
    "cli",
]
OWNERS = {"streamlit": {"ui"}, "plotly": {"figures"}, "pyvis": {"figures"}}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, path
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_point_back_along_the_flow():
    for path in (ROOT / "sinkopt").rglob("*.py"):
        room = path.relative_to(ROOT / "sinkopt").parts[0].removesuffix(".py")
        for package, *inside in imports(path) if room not in ("__init__", "__main__") else ():
            assert room in OWNERS.get(package, ROOMS), (path, package)
            if package == "sinkopt":
                assert ROOMS.index(inside[0]) <= ROOMS.index(room), (path, inside)
                assert not (room in ("walk", "method") and inside[0] == "graphs"), path


def test_pages_are_thin_and_use_only_the_ui():
    for path in [ROOT / "app.py", *(ROOT / "pages").glob("*.py")]:
        assert len(path.read_text(encoding="utf-8").splitlines()) <= 80, path
        assert all(name[1] == "ui" for name in imports(path) if name[0] == "sinkopt"), path


def test_the_package_loads_neither_streamlit_nor_plotly():
    code = (
        "import sys, sinkopt, sinkopt.cli; print([m for m in ('streamlit', "
        "'plotly', 'pyvis', 'pandas') if m in sys.modules])"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.strip() == "[]"
    )


def test_the_public_names():
    assert sinkopt.__all__ == ["SinkoptError", "greedoid", "guarantees", "read_graph", "solve", "total_hitting_time"]
