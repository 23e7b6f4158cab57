"""Imports point one way, and the public surface stays small."""

import ast
import subprocess
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import networkx as nx

import sinkopt
from sinkopt.method.searches import SEARCHES

ROOT = Path(__file__).parents[2]
LAYERS = [
    "address_space",
    "errors",
    "notices",
    "names",
    "markov",
    "crosstab",
    "order",
    "progress",
    "paths",
    "page_names",
    "graphs",
    "walk",
    "method",
    "api",
    "settings",
    "study",
    "puzzles",
    "experiments",
    "homework",
    "saved",
    "figures",
    "ui",
    "terminal",
    "cli",
]
OWNERS = {"streamlit": {"ui"}, "plotly": {"figures"}, "pyvis": {"figures"}}


@cache
def syntax(path):
    """Every node of a module's syntax tree."""
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imports(path):
    for node in syntax(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, path
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_point_back_along_the_flow():
    for path in (ROOT / "sinkopt").rglob("*.py"):
        layer = path.relative_to(ROOT / "sinkopt").parts[0].removesuffix(".py")
        for package, *inside in imports(path) if layer not in ("__init__", "__main__") else ():
            assert layer in OWNERS.get(package, LAYERS), (path, package)
            if package == "sinkopt":
                assert inside == ["__version__"] or LAYERS.index(inside[0]) <= LAYERS.index(layer), (path, inside)
                assert not (layer in ("walk", "method") and inside[0] == "graphs"), path


def test_solving_a_small_graph_loads_no_slow_library_that_it_does_not_use():
    slow = ["streamlit", "plotly", "pyvis", "pandas", "pydantic", "scipy.special", "scipy.spatial", "scipy.fft"]
    solve = f"sinkopt.cli.main(['solve', {str(ROOT / 'docs' / 'two-hubs.csv')!r}, '-k', '2'])"
    code = f"import sys, sinkopt.cli; {solve}; print([name for name in {slow} if name in sys.modules])"
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "(optimal)" in said and said.endswith("[]\n")


def test_the_public_names():
    functions = [
        "assess",
        "experiment",
        "greedoid",
        "guarantees",
        "read_graph",
        "solve",
        "total_hitting_time",
        "working",
    ]
    assert sinkopt.__all__ == ["Assessment", "Result", "SinkoptError", "Stop", "Working", *functions]
    code = "import sinkopt; print(sinkopt.errors.LongWork.__name__, 'solve' in dir(sinkopt), hasattr(sinkopt, 'x'))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["LongWork", "True", "False"]
    assert all(getattr(sinkopt, name).__name__ == name for name in sinkopt.__all__)
    assert sinkopt.__version__ == version("sinkopt") and (ROOT / "sinkopt" / "py.typed").exists()


def test_only_the_objective_reaches_into_the_matrices():
    linear_algebra = {"green", "swaps", "hitting", "bordered", "diagonal", "afresh", "shrinking"}
    for layer in "method", "figures", "ui":
        for path in (ROOT / "sinkopt" / layer).rglob("*.py"):
            used = {part for name in imports(path) if name[:2] == ["sinkopt", "walk"] for part in name[2:]}
            reaches = used & linear_algebra or "._green" in path.read_text(encoding="utf-8")
            assert bool(reaches) == (path.name == "objective.py"), path


def test_no_code_branches_on_the_name_of_a_search():
    for path in (ROOT / "sinkopt").rglob("*.py"):
        for node in syntax(path):
            if isinstance(node, ast.Compare):
                assert not {getattr(part, "value", None) for part in ast.walk(node)} & set(SEARCHES), (
                    path,
                    node.lineno,
                )


def modules(folder):
    return {path: syntax(path) for path in (ROOT / folder).rglob("*.py")}


def test_no_modules_import_each_other_in_a_circle():
    def name(path):
        return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")

    paths = {name(path): path for path in modules("sinkopt")}
    graph = nx.DiGraph()
    for importer, path in paths.items():
        for parts in imports(path):
            imported = next((found for found in map(".".join, (parts, parts[:-1])) if found in paths), None)
            if imported not in (None, "sinkopt"):  # the commands ask the package for its version
                graph.add_edge(importer, imported)
    assert graph.number_of_edges() > 500 and not list(nx.simple_cycles(graph))


def test_a_visitors_state_is_changed_only_by_its_owner():
    for path, nodes in modules("sinkopt/ui").items():
        for node in nodes:
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and not node.attr.startswith("_"):
                owner = ast.unparse(node.value).removeprefix("self.").split(".")[0]
                assert owner not in ("session", "graph", "graphs", "screen", "views"), (path, node.lineno)
            assert getattr(node, "id", None) != "setattr", (path, node.lineno)


def test_every_class_says_what_it_is():
    classes = [(path, node) for path, nodes in modules("sinkopt").items() for node in nodes]
    bare = [(path.name, it.name) for path, it in classes if isinstance(it, ast.ClassDef) and not ast.get_docstring(it)]
    assert not bare
