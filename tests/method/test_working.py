"""The working by hand, against the reference in exact fractions."""

import math
import random
import re
import shutil
import subprocess
from fractions import Fraction

import networkx as nx
import pytest

import sinkopt
from sinkopt.graphs.examples import example_document
from sinkopt.method.by_hand.steps import written_steps
from sinkopt.method.by_hand.working import Working
from sinkopt.walk.rational import meant
from tests.reference import Exact, Reference, random_graph, seeds

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def walk(seed):
    """Every mix of weights, directions, loops and sources, with weights that binary holds exactly."""
    dice = random.Random(seed)
    graph = random_graph(seed, 4 + seed % 5, extra=seed % 3)
    graph = graph.to_directed() if seed % 2 else graph
    graph.add_edges_from((node, node) for node in dice.sample(sorted(graph), seed // 2 % 3))
    nx.set_edge_attributes(
        graph, {edge: dice.choice([1, 2, 3, 0.5]) if seed % 5 else 1 for edge in graph.edges}, "weight"
    )
    sources = {node: dice.choice([0, 1, 2.5]) + (node == 0) for node in graph} if seed % 7 > 3 else None
    return graph, dice.sample(sorted(graph), 1 + seed % 3), sources


def exact_cost(ref, sinks):
    return sum(Fraction(walkers) * steps for walkers, steps in zip(ref.sources, ref.times(sinks), strict=True))


def value_of(line, symbols=()):
    """The sides of a line's equals signs, as a student would work them out. Its decimal is left out."""
    pieces = [piece for part in line.parts for piece in part]
    text = " ".join(f"(({piece[0]})/({piece[1]}))" if isinstance(piece, tuple) else piece for piece in pieces)
    text = re.sub(r"(h|gain)\((\w+)\)", r"\1_\2", text.partition("≈")[0])
    text = re.sub(r"\) (?=[\[h])", ") * ", text).translate(str.maketrans("[]·−", "()*-"))
    text = re.sub(r"(?<![\w.])([\d.]+)", r"Fraction('\1')", text)
    return [eval(side, {"Fraction": Fraction, **dict(symbols)}) for side in text.split("=")]


@pytest.mark.parametrize("seed", seeds(14, 140))
def test_every_number_and_every_line_is_the_references(seed):
    graph, sinks, sources = walk(seed)
    work = sinkopt.working(graph, sinks, "weight", sources=sources, loops=True)
    ref = Exact(graph, sources=sources)
    cost = exact_cost(ref, sinks)
    assert list(work.hitting_times.values()) == list(ref.times(sinks)) and work.cost == cost
    assert {type(value) for value in (work.cost, *work.hitting_times.values())} == {Fraction}
    assert [list(row.values()) for row in work.matrix.values()] == [[w / sum(row) for w in row] for row in ref.weights]
    assert work.gains == {node: cost - exact_cost(ref, [*sinks, node]) for node in sorted(graph) if node not in sinks}
    assert float(work.rank) == pytest.approx(ref.rank(sinks, work.c))

    scale = work.figures.scale
    known = {"F": cost, "F_max": scale.f_max, "F_min": scale.f_min, "rank": work.rank}
    known |= {f"h_{node}": steps for node, steps in work.hitting_times.items()}
    known |= {f"gain_{node}": gain for node, gain in work.gains.items()}
    lines = [line for step in written_steps(work.figures) if "decimals" not in step.text for line in step.lines]
    assert len(lines) >= len(graph) - len(sinks)
    for line in lines:
        assert len(set(value_of(line, known))) == 1, line


@pytest.mark.parametrize("forbid", [[1], [1, 2, 3, 4]])
def test_with_marks_the_rank_and_the_gains_are_of_the_allowed_sets(forbid):
    graph = nx.cycle_graph(9)
    result = sinkopt.solve(graph, 2, keep=[0], forbid=forbid)
    work = Working.of(result.objective, result.members, result.c)
    ref = Reference(graph, keep=[0], forbid=forbid)
    assert (float(work.cost), float(work.rank)) == pytest.approx((result.cost, ref.rank(result.sinks, result.c)))
    assert "no allowed set of C" in work.to_latex()
    assert set(work.gains) == set(ref.free) - set(result.sinks)


@pytest.mark.parametrize(
    ("value", "fraction"),
    [
        (0.1, "1/10"),
        (0.1 + 0.2, "3/10"),
        (1 / 3, "1/3"),
        (2.5e-9, "1/400000000"),
        (2.0**53 - 1, 2**53 - 1),
        (math.pi, repr(math.pi)),
    ],
)
def test_a_weight_is_the_number_that_was_meant(value, fraction):
    assert meant(value) == Fraction(fraction)


def test_a_chain_of_decimals_keeps_its_loops_and_is_exact():
    work = sinkopt.working([[0.9, 0.1], [0.3, 0.7]], [1])
    assert work.matrix[0] == {0: Fraction(9, 10), 1: Fraction(1, 10)} and work.cost == 10


def test_long_fractions_are_written_as_decimals_and_it_says_so():
    graph = nx.complete_graph(6)
    nx.set_edge_attributes(graph, {edge: 1 + 0.137 * at**2 for at, edge in enumerate(graph.edges)}, "weight")
    work = sinkopt.working(graph, [0], "weight")
    solution = next(step for step in written_steps(work.figures) if step.name == "solution")
    assert work.cost.denominator > 10**9 and "rounded decimals" in solution.text
    for line in solution.lines:
        _, sign, decimal = line.parts[0]
        assert sign == "≈" and float(decimal) == pytest.approx(work.hitting_times[line.node], rel=1e-4)


def test_a_node_that_no_walker_comes_to_need_not_reach_a_sink():
    work = sinkopt.working(nx.DiGraph(["ab", "cd", "dc"]), ["b"], sources=["a"])
    assert work.hitting_times == {"a": 1, "b": 0, "c": math.inf, "d": math.inf} and work.rank is None
    assert "might never reach a sink" in work.to_latex()


@pytest.mark.parametrize(
    ("graph", "sinks", "cause"),
    [
        (nx.path_graph(13), [0], "up to 12 nodes, and this one has 13"),
        (nx.path_graph(3), [7], "no node 7"),
        (nx.path_graph(3), [], "empty set"),
        (nx.Graph(["ab", "cd"]), ["a"], "never"),
    ],
)
def test_refusals(graph, sinks, cause):
    with pytest.raises(sinkopt.SinkoptError, match=cause):
        sinkopt.working(graph, sinks)


NAMES = ["\\end{document}", "50% & $5_#", "Łódź^~", "東京 😀", "a\nb", "<{|", *"abcdef"]


def documents():
    dense = nx.relabel_nodes(nx.complete_graph(12), dict(enumerate(NAMES)))
    nx.set_edge_attributes(dense, {edge: 10.0 ** (at % 9 - 7) for at, edge in enumerate(dense.edges)}, "weight")
    yield sinkopt.working(dense, NAMES[:1], "weight").to_latex()
    yield sinkopt.working(nx.path_graph(["rain", "sun"]), ["rain", "sun"]).to_latex()
    yield sinkopt.working(example_document("twelve-nodes").graph(), ["6"]).to_latex()
    for graph, sinks, sources in map(walk, (5, 13)):
        yield sinkopt.working(graph, sinks, "weight", sources=sources, loops=True).to_latex()


def test_the_latex_is_balanced_ascii_whatever_the_names():
    for text in documents():
        bare = re.sub(r"\\[\\{}$%&#_]", "", text)
        assert text.isascii() and not set("%#") & set(bare) and text.count("\\end{document}") == 1
        assert bare.count("{") == bare.count("}") and bare.count("$") % 2 == 0
    assert r"h(1) &= 1 + \frac{1}{2} h(2)" in sinkopt.working(nx.path_graph(3), [0]).to_latex(document=False)


@pytest.mark.soak
def test_the_latex_compiles(tmp_path):
    if shutil.which("pdflatex") is None:
        pytest.skip("needs pdflatex")
    for number, text in enumerate(documents()):
        (tmp_path / f"{number}.tex").write_text(text, encoding="ascii")
        run = subprocess.run(
            ["pdflatex", "-halt-on-error", f"{number}.tex"], cwd=tmp_path, capture_output=True, input=b""
        )
        assert run.returncode == 0, run.stdout[-800:]
