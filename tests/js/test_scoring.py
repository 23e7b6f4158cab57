"""The game's hints, from the server and from a file, against the definitions."""

import base64
import json
import random
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import sinkopt
from sinkopt.figures.scenes.answer import walk_arrays
from sinkopt.figures.scenes.challenge import scoring
from tests.reference import Reference, random_graph

SCRIPT = Path(__file__).parent / "support" / "scorings.js"


def game(seed):
    graph = random_graph(seed, 9, extra=seed % 4)
    marks = {"keep": [0], "forbid": [1, 2], "sources": [3, 4, 5, 6, 7]} if seed % 2 else {}
    objective = sinkopt.solve(graph, 4, method="greedy", **marks).objective
    ref = Reference(graph, **marks)
    return objective, ref, tuple(random.Random(seed).sample(ref.free, 1 + seed % 3))


def check(found, ref, mine):
    others = [node for node in ref.free if node not in mine]

    def after(add, drop):
        return ref.cost({*mine, add} - {drop, None})

    cost = ref.cost(mine)
    drops = [None] if len(mine) < 3 else mine
    gains = [cost - min(after(node, drop) for drop in drops) for node in others]
    assert found["cost"] == pytest.approx(cost)
    assert [found["gains"][node] for node in others] == pytest.approx(gains, abs=1e-4)
    best = [min(after(node, None) for node in others)] if len(mine) < 3 else []
    best += sorted(min(after(node, drop) for node in others) for drop in mine)
    best += sorted(after(None, drop) for drop in mine)[:2] if mine[1:] else []
    assert [move["cost"] for move in found["moves"]] == pytest.approx(best)
    assert [after(move["add"], move["drop"]) for move in found["moves"]] == pytest.approx(best)


def test_the_server_gives_the_best_moves():
    for objective, ref, mine in map(game, range(12)):
        found = scoring(objective, mine, 3)
        check({**found, "gains": np.frombuffer(base64.b64decode(found["gains"]), "<f4")}, ref, mine)


def test_so_does_a_file():
    if shutil.which("node") is None:
        pytest.skip("needs node")
    games = [game(seed) for seed in range(12)]
    scenes = [
        {
            "k": 3,
            "mine": mine,
            "walk": walk_arrays(it),
            "graph": {"marked": {"kept": it.kept, "forbidden": it.forbidden}},
        }
        for it, _, mine in games
    ]
    run = subprocess.run(["node", SCRIPT], input=json.dumps(scenes), capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    for (_, ref, mine), found in zip(games, json.loads(run.stdout), strict=True):
        check(found, ref, mine)
