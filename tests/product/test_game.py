"""The game's verdicts and its puzzles."""

from functools import cache

import networkx as nx
import pytest

from sinkopt.figures.scenes.challenge import BEST_FOUND, GREEDY, METHOD, challenge_scene
from sinkopt.graphs.examples import example_document
from sinkopt.method.results.optimality import find_optima
from sinkopt.puzzles import LEAST_LOSS, puzzle
from sinkopt.settings import Settings
from sinkopt.study import Study
from tests.reference import Reference, seeds


@pytest.mark.parametrize("seed", seeds(2, 10))
def test_greedy_loses_every_puzzle(seed):
    document, settings = puzzle(seed)
    graph = nx.relabel_nodes(Study(document).graph(), int)
    reference = Reference(graph)
    best = reference.cost(reference.optima(settings.k)[0])
    assert nx.is_connected(graph) and nx.is_planar(graph)
    assert reference.cost(reference.extend([], settings.k)) > (1 + LEAST_LOSS) * best


def test_a_seed_gives_one_puzzle():
    assert puzzle(3) == puzzle(3) and puzzle(3)[0].arcs != puzzle(4)[0].arcs


@cache
def solved():
    return Study(example_document("twelve-nodes")).solve(Settings(4))


def played(labels, is_proved=True):
    result = solved()
    best = (result.members, result.cost)
    rivals = {GREEDY: (result.greedy_path.members, result.greedy_cost), METHOD: best}
    rivals["The optimum" if is_proved else BEST_FOUND] = best
    mine = tuple(sorted(result.chain.index[label] for label in labels.split()))
    return challenge_scene(result, find_optima(result) if is_proved else {}, mine, rivals, {}, [])


@pytest.mark.parametrize(
    ("labels", "text"),
    [
        ("2 7 8 11", "★ You found the optimum: no set does better. You beat greedy, and tie with the method."),
        ("3 6 8 11", "You tie with greedy, and trail the method. The optimum is 39% better:"),
        ("1 2 3 4", "You trail greedy and the method."),
        ("2 7 8", "Choose 1 more sink."),
        ("", "Choose the 4 nodes"),
    ],
)
def test_the_game_says_how_it_stands(labels, text):
    scene = played(labels)
    assert scene["text"].startswith(text) and scene["optimal"] == text.startswith("★")


@pytest.mark.parametrize(
    ("labels", "verdicts"),
    [
        ("2 7 8 11", ["behind you", "level with you", "level with you"]),
        ("3 6 8 11", ["level with you", "ahead of you", "ahead of you"]),
        ("2 7 8", ["", "", ""]),
    ],
)
def test_each_rival_is_placed_against_a_finished_set(labels, verdicts):
    assert [rival["verdict"] for rival in played(labels)["rivals"]] == verdicts


def test_the_best_set_known_is_no_win_until_it_is_proved():
    scene = played("2 7 8 11", is_proved=False)
    assert not scene["optimal"] and "not proved optimal" in scene["text"]
