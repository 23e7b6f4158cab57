"""What a result holds, and what the memory guard believes is free."""

import gc
import tracemalloc

import networkx as nx
import pytest

import sinkopt
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.method.solver import find_sinks
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor import memory
from tests.reference import soak


def traced(work):
    """The value of `work`, and the bytes that are freed when it is dropped."""
    tracemalloc.start()
    try:
        value = work()
        claimed = value.nbytes
        gc.collect()
        held = tracemalloc.get_traced_memory()[0]
        del value
        gc.collect()
        return claimed, held - tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "request_"),
    [
        (nx.complete_graph(250), Request(8)),
        (nx.complete_graph(14), Request(6, nu=0.65)),
        (nx.grid_2d_graph(9, 9), Request(20, nu=0.3, starters="all")),
        (nx.grid_2d_graph(12, 12), Request(5, "backward")),
        (nx.star_graph(50), Request(8, "exchange")),
        soak(nx.complete_graph(400), Request(25)),
        soak(nx.complete_graph(24), Request(6, nu=0.65)),
        soak(nx.grid_2d_graph(18, 18), Request(60, nu=0.3, starters="all")),
        soak(nx.grid_2d_graph(30, 30), Request(5, "backward")),
        soak(nx.star_graph(300), Request(20, "exchange")),
    ],
)
def test_a_result_knows_its_size_and_it_is_small(graph, request_):
    findings = Findings(Objective(Chain(graph)))
    claimed, held = traced(lambda: find_sinks(findings, request_))
    assert held <= claimed <= 4 * held + 1e5 and held < 32e6


@pytest.mark.slow
def test_every_tie_is_still_there():
    result = sinkopt.solve(nx.complete_graph(300), 4)
    for path in result.paths[::50]:
        assert all(len(step.ties) == 300 - len(step.sinks) for step in path.steps)
    assert result.steps[-1].ties == tuple(range(4, 300))


@pytest.fixture
def container(tmp_path, monkeypatch):
    def make(membership, files):
        for name, text in {"membership": membership, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(str(text), encoding="utf-8")
        monkeypatch.setattr(memory, "CONTROL_GROUPS", tmp_path)
        monkeypatch.setattr(memory, "MEMBERSHIP", tmp_path / "membership")

    monkeypatch.setattr(memory.psutil, "virtual_memory", lambda: type("Memory", (), {"available": 64e9}))
    return make


@pytest.mark.parametrize(
    ("membership", "files", "free"),
    [
        ("0::/\n", {"memory.max": 500, "memory.current": 300, "memory.stat": "anon 200\ninactive_file 100\n"}, 300),
        ("0::/pod/app\n", {"pod/app/memory.max": "max", "pod/memory.max": 900, "pod/memory.current": 100}, 800),
        ("4:memory:/docker/a\n2:cpu:/\n", {"memory/memory.limit_in_bytes": 70, "memory/memory.usage_in_bytes": 20}, 50),
        ("4:memory:/\n", {"memory/memory.limit_in_bytes": 2**63 - 4096}, 64e9),
        ("", {}, 64e9),
    ],
)
def test_a_containers_limit_counts(container, membership, files, free):
    container(membership, files)
    assert memory.free_memory() == free


def test_what_does_not_fit_in_the_container_is_refused(container):
    container("0::/\n", {"memory.max": 200_000_000, "memory.current": 150_000_000})
    with pytest.raises(sinkopt.SinkoptError, match=r"dense core.*0\.03 GB can be spared"):
        sinkopt.solve(nx.random_regular_graph(10, 5000, seed=1), 2)
