"""The browser's own solver, against the definitions."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.figures.scenes.answer import walk_arrays
from tests.method.test_wide_weights import accepted
from tests.reference import Exact, Reference, varied_graph, with_scenario

SCRIPT = Path(__file__).parent / "support" / "outcomes.js"


def checked(cases):
    """Each case is an objective, its reference and some sets. Returns whether each set took the quick way."""
    if shutil.which("node") is None:
        pytest.skip("needs node")
    asked = [{"arrays": walk_arrays(objective), "kept": objective.kept, "sets": sets} for objective, _, sets in cases]
    run = subprocess.run(["node", SCRIPT], input=json.dumps(asked), capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    were_quick = []
    for (objective, ref, sets), outcomes in zip(cases, json.loads(run.stdout), strict=True):
        assert list(objective.chain.labels) == ref.nodes
        walkers = np.array(ref.sources, dtype=float)
        for members, found in zip(sets, outcomes, strict=True):
            assert found["sinks"] == [*objective.kept, *members]
            sinks = objective.chain.named(found["sinks"])
            chances = np.array(ref.chances(sinks), dtype=float)
            assert found["cost"] == pytest.approx(ref.cost(sinks), rel=1e-7, abs=0)
            assert found["times"] == pytest.approx(np.array(ref.times(sinks), dtype=float), rel=1e-6, abs=0)
            assert found["shares"] == pytest.approx(walkers @ chances / walkers.sum(), abs=1e-7)
            assert found["chances"] == pytest.approx(chances.max(axis=1), abs=1e-6)
            for place, ends in zip(found["likeliest"], chances, strict=True):
                lead = ends.max() - np.sort([0, *ends])[-2]
                assert place == ends.argmax() or lead < 1e-6
                assert place is None or lead > 1e-13
            were_quick.append(found["isQuick"])
    return were_quick


def some_sets(objective, seed):
    """Every single node is among them, and so the one at which the solver is grounded."""
    free = [int(node) for node in objective.candidates]
    dice = random.Random(seed)
    only_kept = [[]] if objective.kept else []
    return [
        *only_kept,
        *([node] for node in free),
        *(dice.sample(free, min(size, len(free))) for size in (2, 2, 3, 5, 99)),
    ]


def test_weights_directions_loops_and_marks_all_take_the_quick_way():
    cases = []
    for seed in range(48):
        graph, options, walked = with_scenario(varied_graph(seed, 9), seed)
        objective = sinkopt.solve(graph, 4, "greedy", weight="weight", **options).objective
        del options["loops"]
        cases.append((objective, Reference(walked, "weight", **options), some_sets(objective, seed)))
    assert all(checked(cases))


def test_wide_weights_keep_their_digits_by_solving_afresh():
    graphs = [accepted(seed, 7) for seed in range(12)]
    assert not all(checked([(objective, Exact(graph), some_sets(objective, 0)) for graph, objective in graphs]))


def test_a_larger_graph_with_ties_and_with_more_sinks_than_are_bordered():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(15, 15))
    sets = [[0, 14, 210, 224], list(range(0, 225, 3))]
    assert checked([(sinkopt.solve(graph, 1, "greedy").objective, Reference(graph), sets)])[0]
