"""`nu="best"`, against running the method at every ν that gives other starters."""

import json
from contextlib import suppress

import networkx as nx
import pytest

import sinkopt
from sinkopt.cli import main
from sinkopt.method.comparing.trade_off import trial_of
from tests.reference import Reference, at_most, seeds, varied_graph, with_scenario


def work(result):
    return trial_of(result.paths, 0, 0, 0).work


@pytest.mark.parametrize("seed", seeds(4, 96, cases=8))
def test_it_has_the_least_f_and_then_the_least_work(seed):
    graph, options, walked = with_scenario(varied_graph(seed, 8), seed)
    ref = Reference(walked, "weight", **{name: value for name, value in options.items() if name != "loops"})
    size = 2 + seed % 3

    def solve(nu):
        starters = ("greedoid", "all")[seed // 3 % 2]
        return sinkopt.solve(graph, len(ref.kept) + size, nu=nu, starters=starters, weight="weight", **options)

    rivals = [solve(None)]
    sets = [] if rivals[0].ranking.flat else [sinks for m in range(1, size) for sinks in ref.sets(m)]
    for nu in {round(ref.rank(sinks, rivals[0].c) - 1e-11, 11) for sinks in sets}:
        with suppress(sinkopt.SinkoptError):
            rivals += [result for result in [solve(nu)] if result.m < size and nu > 1e-9]
    best = solve("best")
    least = min(result.cost for result in rivals)
    assert best.cost == pytest.approx(least, rel=1e-9, abs=0)
    assert work(best) == min(work(result) for result in rivals if at_most(result.cost, least))
    assert solve(best.nu).starters == best.starters


def test_it_mends_the_defaults_miss_in_python_and_in_the_command(tmp_path, capsys):
    graph = nx.karate_club_graph()
    nx.write_edgelist(graph, tmp_path / "karate.txt", data=False)
    best = sinkopt.solve(graph, 8, nu="best")
    assert best.cost < sinkopt.solve(graph, 8).cost
    main(["solve", str(tmp_path / "karate.txt"), "-k", "8", "--nu", "best", "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert (printed["nu"], printed["cost"]) == (best.nu, best.cost)
    assert main(["solve", str(tmp_path / "karate.txt"), "-k", "8", "--nu", "better"]) == 2
    assert "neither a number nor best" in capsys.readouterr().err


def test_it_is_harmless_where_there_is_no_choice():
    path = nx.path_graph(5)
    assert sinkopt.solve(path, 2, "greedy", "best").nu is None
    assert sinkopt.solve(path, 1, nu="best", keep=[0]).sinks == (0,)
    assert sinkopt.solve(path, 1, nu="best").nu == sinkopt.solve(path, 1).nu
    assert sinkopt.solve(nx.cycle_graph(5), 1, nu="best").nu == 0
    with pytest.raises(sinkopt.SinkoptError, match="K must be"):
        sinkopt.solve(path, 9, nu="best")
