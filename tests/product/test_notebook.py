"""What a result looks like in a notebook or at a prompt, and the examples in the public docstrings."""

import doctest
import re

import networkx as nx
import pytest
from IPython.core.formatters import DisplayFormatter

import sinkopt
from sinkopt import figures
from sinkopt.method.searches import SEARCHES

PUBLIC = [getattr(module, name) for module in (sinkopt, figures) for name in module.__all__ if name != "SinkoptError"]


def shown(value):
    return DisplayFormatter().format(value)[0]


@pytest.mark.parametrize("public", PUBLIC, ids=lambda public: public.__name__)
def test_the_docstrings_example(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(public.__doc__, {}, public.__name__, None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 1 and not failed


def test_a_result_is_a_table_with_greedy_the_proof_and_the_notices():
    graph = nx.relabel_nodes(nx.karate_club_graph(), {33: "<b>$x$"})
    graph.add_edge(0, 0)
    table = shown(sinkopt.solve(graph, 3, keep=[5]))["text/html"]
    assert re.findall("<th.*?>(.*?)</th>", table) == ["sinks", "F", "rank", "method", "kept", "greedy", "proof", "note"]
    assert "&lt;b&gt;$x$" in table and "<b>" not in table and "mathjax_ignore" in table
    assert "No other set of 3 nodes that holds the kept sinks has a smaller F" in table
    assert "Dropped 1 self-loop." in table
    assert (
        "Not proved optimal. No set of 10 nodes has F below"
        in shown(sinkopt.solve(nx.grid_2d_graph(9, 9), 10))["text/html"]
    )
    assert "No other set of 3 nodes has a smaller F" in shown(sinkopt.solve(graph, 3, "exact"))["text/html"]


def test_guarantees_read_as_a_line_each():
    claims = sinkopt.guarantees(sinkopt.solve(nx.karate_club_graph(), 3))
    lines = shown(claims)["text/plain"].splitlines()
    assert isinstance(claims, tuple) and lines[0].startswith("Lemma 2: holds. The method is no worse")
    assert len(lines) == shown(claims)["text/html"].count("<tr>") == 7


@pytest.mark.parametrize("method", SEARCHES)
def test_no_index_is_shown_as_if_it_were_a_name(method):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f"n{node}")
    result = sinkopt.solve(graph, 8, method, nu=0.5)
    text = repr([result, result.steps, result.paths, *vars(result).values(), sinkopt.greedoid(graph)])
    assert "'n33'" in text and not re.search(r"\(\d+,|(added|dropped|pick)=\d", text)
