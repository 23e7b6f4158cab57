"""Imports point one way, and the public surface stays small."""

import ast
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import sinkopt
from sinkopt.method.searches import SEARCHES

ROOT = Path(__file__).parents[2]
ROOMS = [
    "errors",
    "notices",
    "names",
    "markov",
    "order",
    "progress",
    "paths",
    "graphs",
    "walk",
    "method",
    "api",
    "settings",
    "study",
    "puzzles",
    "saved",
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
                assert inside == ["__version__"] or ROOMS.index(inside[0]) <= ROOMS.index(room), (path, inside)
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
    functions = ["greedoid", "guarantees", "read_graph", "solve", "total_hitting_time"]
    assert sinkopt.__all__ == ["Result", "SinkoptError", "Stop", *functions]
    assert sinkopt.__version__ == version("sinkopt") and (ROOT / "sinkopt" / "py.typed").exists()


def test_only_the_objective_reaches_into_the_matrices():
    linear_algebra = {"green", "swaps", "hitting", "bordered", "diagonal", "afresh", "shrinking"}
    for room in "method", "figures", "ui":
        for path in (ROOT / "sinkopt" / room).rglob("*.py"):
            used = {part for name in imports(path) if name[:2] == ["sinkopt", "walk"] for part in name[2:]}
            reaches = used & linear_algebra or "._green" in path.read_text(encoding="utf-8")
            assert bool(reaches) == (path.name == "objective.py"), path


def test_no_code_branches_on_the_name_of_a_search():
    for path in [*(ROOT / "sinkopt").rglob("*.py"), *(ROOT / "pages").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Compare):
                assert not {getattr(part, "value", None) for part in ast.walk(node)} & set(SEARCHES), (
                    path,
                    node.lineno,
                )
