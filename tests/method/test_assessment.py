"""`sinkopt.assess`, against deleting each link and each sink, and solving again."""

import json
import math
import pickle
import random
from itertools import count

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sinkopt
from sinkopt.cli import main
from sinkopt.walk.factor import elimination
from sinkopt.walk.risks import arrivals
from tests.reference import Exact, Reference, random_graph, seeds, varied_graph, wide_graph, with_scenario


def literally(graph, sinks, sources, solver=Reference):
    """F, or ∞ if a walker may never arrive, and how many nodes reach no sink."""
    moves = graph.to_directed()
    moves.remove_edges_from(list(moves.out_edges(sinks)))
    arriving = set(sinks).union(*(nx.ancestors(moves, sink) for sink in sinks))
    starts = list(graph if sources is None else sources)
    visited = set(starts).union(*(nx.descendants(moves, start) for start in starts))
    stranded = len(graph) - len(arriving)
    if not visited <= arriving:
        return math.inf, stranded
    return solver(graph, "weight", sources=sources).cost({*sinks, *(set(graph) - visited)}), stranded


def check(risks, graph, sources, solver=Reference, forbidden=()):
    sinks = set(risks.sinks)

    def cost(sinks):
        return literally(graph, sinks, sources, solver)[0] if sinks else math.inf

    assert risks.cost == pytest.approx(cost(sinks), rel=1e-9, abs=0)
    assert risks.sink_failures == pytest.approx({sink: cost(sinks - {sink}) for sink in sinks}, rel=1e-9, abs=0)
    links = risks.link_columns()
    assert sorted(zip(links["source"], links["target"], strict=True)) == sorted(
        (u, v) if graph.is_directed() else (min(u, v), max(u, v)) for u, v in graph.edges if u != v
    )
    assert all(later <= earlier * (1 + 1e-9) for earlier, later in zip(links["cost"], links["cost"][1:], strict=False))
    for source, target, after, stranded in zip(*links.values(), strict=True):
        rest = graph.copy()
        rest.remove_edge(source, target)
        assert (after, stranded) == pytest.approx(literally(rest, sinks, sources, solver), rel=1e-8, abs=0)

    others = set(graph) - sinks - set(forbidden)
    swaps = {(sink, node): cost(sinks - {sink} | {node}) for sink in sinks for node in others}
    found = {(sink, node): after for sink, node, after in zip(*risks.swap_columns().values(), strict=True)}
    cheap = {swap: after for swap, after in swaps.items() if after < 1.01 * risks.cost * (1 - 1e-9) or after == 0}
    assert found == pytest.approx(cheap, rel=1e-8, abs=0)
    for sink, substitutes in zip(risks.sinks, risks.substitutes(), strict=True):
        least = min((swaps[sink, node] for node in others), default=math.inf)
        assert [*substitutes.costs, math.inf][0] == pytest.approx(least, rel=1e-8, abs=0)


@pytest.mark.parametrize("seed", seeds(24, 400, cases=48))
def test_every_loss_and_swap_with_weights_directions_loops_and_marks(seed):
    graph, options, walked = with_scenario(varied_graph(seed, 8), seed)
    result = sinkopt.solve(graph, len(options.get("keep", ())) + 1 + seed % 3, "greedy", weight="weight", **options)
    risks = result.assess()
    check(risks, walked, options.get("sources"), forbidden=options.get("forbid", ()))
    assert risks.sinks == result.sinks and risks.shares == pytest.approx(result.shares)
    pd.testing.assert_frame_equal(risks.to_frame(), result.to_frame()[list(risks.to_frame())])


@pytest.mark.parametrize("seed", seeds(40, 2000))
def test_graphs_in_pieces_and_chains_that_are_not_irreducible(seed):
    dice = random.Random(seed)
    graph = nx.gnm_random_graph(8, dice.randint(6, 13), seed, directed=seed % 3 > 0)
    sinks = dice.sample(range(8), dice.randint(1, 4))
    safe = [node for node in graph if literally(graph, sinks, [node])[0] < math.inf]
    sources = dice.sample(safe, dice.randint(1, len(safe)))
    risks = sinkopt.assess(graph, sinks, sources=sources)
    check(risks, graph, sources)
    assert list(risks.sinks) == sinks
    assert risks.hitting_times == pytest.approx({node: literally(graph, sinks, [node])[0] for node in graph})
    for node in set(graph) - set(safe):
        with pytest.raises(sinkopt.SinkoptError, match=f"A walker at {node} (can|may) never reach a sink"):
            sinkopt.assess(graph, sinks, sources=[node])


@pytest.mark.parametrize("seed", seeds(8, 300))
def test_wide_weights_lose_no_digits(seed):
    graph = wide_graph(seed, 6)
    sources = [0, 1] if seed % 2 else None
    check(sinkopt.assess(graph, range(5, 5 - 1 - seed % 3, -1), "weight", sources=sources), graph, sources, Exact)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("way", ["levels", "fronts"])
def test_a_graph_that_is_factorised_sparsely(way, directed, monkeypatch):
    graph = random_graph(1, 900, extra=150, directed=directed, orders=1)
    if way == "fronts":
        monkeypatch.setattr(elimination, "FRONT_NODES", 50)
        monkeypatch.setattr(elimination, "_next_level", lambda *_: None)
    risks = sinkopt.assess(graph, [3, 40, 500], "weight")
    assert getattr(risks.fixed.factor, way)
    finite = risks.link_failures.query("stranded == 0")
    for source, target, cost, _ in finite.iloc[:: len(finite) // 6].itertuples(index=False):
        rest = nx.restricted_view(graph, [], [(source, target)])
        assert cost == pytest.approx(sinkopt.total_hitting_time(rest, risks.sinks, "weight"), rel=1e-8)


def arrived_literally(ref, sinks):
    """The share of the walkers that are on a sink after 0, 1, 2, ... steps, if none leaves one."""
    moves = ref.p.copy()
    ends = [ref.nodes.index(sink) for sink in sinks]
    moves[ends] = np.eye(len(moves))[ends]
    for steps in count():
        yield (ref.sources @ np.linalg.matrix_power(moves, steps))[ends].sum() / sum(ref.sources)


@pytest.mark.parametrize("seed", seeds([0, 4, 8, 14], 48))
def test_the_share_that_has_arrived(seed):
    graph, options, walked = with_scenario(varied_graph(seed, 8), seed & ~3)
    risks = sinkopt.assess(graph, [0, 5], "weight", **options)
    shares = []
    for share in arrived_literally(Reference(walked, "weight", options.get("sources")), [0, 5]):
        shares.append(share)
        if share > 0.99:
            break
    assert [risks.arrived(steps + 0.5) for steps in range(len(shares))] == pytest.approx(shares)
    assert [risks.median_steps, risks.steps_95] == [sum(one < part - 1e-12 for one in shares) for part in (0.5, 0.95)]
    assert risks.arrived(10**9) == risks.arrived(math.inf) == 1


def test_a_tail_that_is_extrapolated_says_so(monkeypatch):
    graph = nx.lollipop_graph(8, 8)
    exact = sinkopt.assess(graph, [15])
    monkeypatch.setattr(arrivals, "_WORK", 0)
    risks = sinkopt.assess(graph, [15])
    assert risks.arrived(100) == exact.arrived(100)
    with pytest.warns(UserWarning, match="after more than 100 steps are extrapolated"):
        assert [risks.arrived(900), risks.steps_95] == pytest.approx([exact.arrived(900), exact.steps_95], rel=2e-3)


def test_a_long_path_between_two_sinks_has_no_link_that_strands():
    links = sinkopt.assess(nx.path_graph(3000), [0, 2999]).link_failures
    assert not links["stranded"].any()
    assert links["cost"].iloc[0] == pytest.approx(sinkopt.total_hitting_time(nx.path_graph(2999), [0]))


def test_a_sink_at_every_node_and_a_pickled_assessment():
    risks = sinkopt.assess(nx.path_graph(3), [2, 0, 1, 1])
    assert (risks.sinks, risks.cost, risks.median_steps, len(risks.swaps)) == ((2, 0, 1), 0, 0, 0)
    assert pickle.loads(pickle.dumps(risks)).sink_failures == {0: 1, 1: 1, 2: 1}


@pytest.mark.parametrize("steps", [-1, math.nan, "3", True])
def test_steps_that_are_no_count_are_refused(steps):
    with pytest.raises(sinkopt.SinkoptError, match="0 or more"):
        sinkopt.assess(nx.path_graph(3), [0]).arrived(steps)


@pytest.fixture
def command(tmp_path, capsys):
    def run(text, *flags):
        (tmp_path / "graph.csv").write_text(text, encoding="utf-8")
        return main(["assess", str(tmp_path / "graph.csv"), *flags]), *capsys.readouterr()

    return run


KITE = "source,target,weight\na,b,1\nb,c,2\nc,a,3\nc,=d,1\n=d,e,5\ne,c,1\ne,f,1\nf,e,2\n"


def test_the_command_gives_what_the_function_does(command, tmp_path):
    flags = "--sinks", "e,a", "--weighted", "--directed", "--sources", "b,f", "--json", "-o", str(tmp_path / "out.csv")
    printed = json.loads(command(KITE, *flags)[1])
    graph = sinkopt.read_graph(tmp_path / "graph.csv", directed=True)
    risks = sinkopt.assess(graph, ["e", "a"], "weight", sources=["b", "f"])
    assert (printed["cost"], printed["steps_95"]) == (risks.cost, risks.steps_95)
    assert printed["sink_failures"] == risks.sink_failures
    pd.testing.assert_frame_equal(pd.DataFrame(printed["link_failures"]).fillna(math.inf), risks.link_failures)
    written = pd.read_csv(tmp_path / "out.csv")
    assert written["cost"].tolist() == pytest.approx(risks.link_failures["cost"].tolist())
    assert "=d" not in set(written["source"]) and "'=d" in set(written["source"])


def test_the_command_leads_with_sentences(command):
    out = command(KITE, "--sinks", "a")[1]
    assert "Losing the link e – f would cut 1 node off from every sink." in out
    graph = nx.Graph(line.split(",")[:2] for line in KITE.split()[1:])
    ratio = Reference(nx.restricted_view(graph, [], [("a", "c")])).cost("a") / Reference(graph).cost("a")
    assert f"a link that cuts no node off is a – c: walks would take {ratio:.1f} times as long." in out


@pytest.mark.parametrize(
    ("sinks", "cause"),
    [("a,z", "no node 'z', named in the sinks"), ("", "empty set"), ("a", "A walker at x can never reach a sink")],
)
def test_bad_sinks_are_refused_with_the_cause(command, sinks, cause):
    code, out, said = command(f"{KITE}x,y,1", "--sinks", sinks)
    assert (code, out) == (2, "") and cause in said


def test_no_substitute_where_every_other_node_is_forbidden():
    risks = sinkopt.solve(nx.path_graph(3), 2, "greedy", forbid=[1]).assess()
    assert [len(found.nodes) for found in risks.substitutes()] == [0, 0]
