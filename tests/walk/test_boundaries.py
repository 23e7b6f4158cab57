"""The graph's matrices stay inside `walk`, and one module there factorises them."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "sinkopt"
MATRICES = {"weights", "adjacency", "transitions"}


def parsed(folder, words):
    """The folder's modules by name, leaving out those that hold none of the words."""
    texts = {path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8") for path in folder.rglob("*.py")}
    assert texts, folder
    return {name: ast.parse(text) for name, text in texts.items() if any(word in text for word in words)}


def builds_a_factor(tree):
    called = (ast.unparse(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call))
    return any(name.rpartition(".")[2] == "Factor" for name in called)


def uses_of_matrices(tree):
    """Each attribute that is one of a chain's matrices, and each import of scipy.sparse."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            if node.attr in MATRICES or (node.attr == "sparse" and ast.unparse(node.value) == "scipy"):
                yield ast.unparse(node)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = (prefix + alias.name for alias in node.names)
            yield from (name for name in names if name.startswith("scipy.sparse"))


def test_one_module_builds_factors():
    modules = parsed(PACKAGE, ["Factor"])
    assert [name for name, tree in modules.items() if builds_a_factor(tree)] == ["walk/factor/laplacian.py"]


@pytest.mark.parametrize("folder", ["method", "figures", "ui"])
def test_no_matrix_of_the_graph_is_read_outside_walk(folder):
    modules = parsed(PACKAGE / folder, [*MATRICES, "sparse"])
    found = [(name, use) for name, tree in modules.items() for use in uses_of_matrices(tree)]
    assert not found, "Put what needs the matrix in sinkopt/walk, and call that."


@pytest.mark.parametrize(
    "code",
    [
        "chain.weights.nnz",
        "objective.chain.adjacency",
        "walk.transitions()",
        "import scipy.sparse",
        "scipy.sparse.eye(2)",
        "from scipy import sparse",
        "from scipy.sparse.linalg import eigs",
    ],
)
def test_each_way_to_a_matrix_is_noticed(code):
    assert list(uses_of_matrices(ast.parse(code)))
