"""The opening question and the race: every claim in their sentences, against the brute-force reference."""

import random
import re
from itertools import combinations

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes.question import question
from sinkopt.figures.scenes.race import Race
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs.examples import OPENING_EXAMPLE, example_document
from sinkopt.method.results.optimality import find_optima
from sinkopt.settings import Settings
from sinkopt.study import Study
from tests.reference import Reference, at_most, seeds


def example(name):
    return Study(example_document(name)).solve(Settings.of_example(name))


def race_of(result):
    return Race(Watch(result, find_optima(result)).story).scene()


def test_the_opening_example_makes_its_point():
    result = example(OPENING_EXAMPLE)
    graph = nx.relabel_nodes(Study(example_document(OPENING_EXAMPLE)).graph(), int)
    reference = Reference(graph)
    assert (result.k, result.nu, result.c) == (4, 0.9, 10)
    assert reference.optima(4) == [{2, 7, 8, 11}] == [set(map(int, result.sinks))]
    assert reference.extend([], 4)[0] == 6 and result.greedy_cost == pytest.approx(20.23, abs=0.005)
    most = sum(sorted(dict(graph.degree).values())[-4:])
    by_degree = [nodes for nodes in combinations(graph, 4) if sum(dict(graph.degree(nodes)).values()) == most]
    assert min(map(reference.cost, by_degree)) == pytest.approx(32)
    starters = sorted(result.paths, key=lambda path: path.start_cost)
    assert [path.cost < 12.31 for path in starters] == [False, False, False, False, True, False]
    assert result.chain.named(starters[0].start) == ("3", "10") and starters[0].cost == pytest.approx(19.4)


def test_the_race_sends_no_values_that_the_story_has_sent():
    result = sinkopt.solve(nx.barabasi_albert_graph(30, 2, seed=1), 5)
    story = Watch(result, find_optima(result)).story
    assert set(result.greedy_path.members) == set(result.members)
    Race(story).scene()
    assert len(set(story.shades.arrays)) == len(story.shades.arrays) > 10


def test_the_question_does_not_give_the_answer_away():
    result = example(OPENING_EXAMPLE)
    asked = question(result)
    assert set(asked["highlights"]["sinks"]) != set(result.members) and "12.3" not in str(asked)
    graph = Study(example_document(OPENING_EXAMPLE)).graph()
    for path in asked["highlights"]["walks"][0]:
        assert nx.is_path(graph, result.chain.named(path))
        assert [node in asked["highlights"]["sinks"] for node in path] == [False] * (len(path) - 1) + [True]


def test_the_race_names_the_overtaking_and_the_early_mistake():
    frames = race_of(example(OPENING_EXAMPLE))["frames"]
    *_, overtakes = (frame["text"] for frame in frames if frame["event"])
    assert overtakes == "A worse starter overtakes: {7, 8} began fifth, and now leads with F = 12.31 against 14.4."
    assert frames[-1]["text"].startswith("Greedy is stuck with node 6, its first pick, and ends at F = 20.23.")
    assert not any(highlights.get("optimal") for frame in frames for highlights in frame["highlights"])


def test_the_race_admits_a_loss():
    assert race_of(example("greedy-wins"))["frames"][-1]["text"].startswith("Greedy wins, with F = 6 against 6.8")


@pytest.mark.parametrize("name", ["nine-nodes", "eight-nodes", "two-hubs", "broom"])
def test_the_race_ends_on_the_answer_when_sets_tie(name):
    study = Study(example_document(name))
    for k in range(3, 6):
        result = study.solve(Settings(k))
        last = race_of(result)["frames"][-1]
        assert set(last["highlights"][1]["sinks"]) == set(result.members)
        assert ("the same set" in last["text"]) == (set(result.sinks) == set(result.greedy_sinks))


def test_a_tie_that_changes_the_leader_is_not_called_an_overtaking():
    *_, picks, tie, last = race_of(example("nine-nodes"))["frames"]
    assert picks["text"].endswith("Another does as well.") and not tie["event"]
    assert tie["text"].endswith("the first in the nodes' order: {1, 2, 3, 6}.") and "different sets" in last["text"]


def test_a_race_from_single_nodes_explains_gain_in_its_first_round():
    frames = race_of(sinkopt.solve(nx.path_graph(8), 3, nu=0.1))["frames"]
    first, second = (frame["text"] for frame in frames if frame["text"].startswith("On to"))
    assert first.endswith("the one that lowers F most.") and second.endswith("worked out afresh.")


@pytest.mark.parametrize("seed", seeds(12, 60, cases=16))
def test_every_frame_is_true(seed):
    chance = random.Random(seed)
    graph = nx.random_labeled_tree(chance.randint(8, 12), seed=seed)
    graph.add_edges_from(chance.sample(sorted(nx.non_edges(graph)), 3))
    keep = chance.sample(sorted(graph), seed % 3 == 0)
    result = sinkopt.solve(graph, chance.randint(2, 5) + len(keep), keep=keep)
    reference, race = Reference(graph, keep=keep), race_of(result)
    starts, m = [path.start for path in result.paths], len(result.paths[0].start)
    for frame in race["frames"]:
        for highlights, score in zip(frame["highlights"], frame["scores"], strict=True):
            if score:
                assert float(score[4:]) == pytest.approx(reference.cost(highlights["sinks"]), rel=1e-3)
        (theirs, ours), (level, our_level) = frame["highlights"], frame["levels"]
        assert set(theirs["sinks"]) == {*keep, *reference.extend([], level)}
        if frame["event"]:
            grown = [{*start, *reference.extend(start, our_level)} for start in starts]
            assert at_most(reference.cost(ours["sinks"]), min(map(reference.cost, grown)))
            assert not at_most(reference.cost(ours["other"]), reference.cost(ours["sinks"]))
    for lane in race["lanes"]:
        for station in lane["stations"]:
            assert station["cost"] == pytest.approx(reference.cost(station["members"]))
    last = race["frames"][-1]
    assert set(last["highlights"][1]["sinks"]) == set(result.sinks)
    ending = re.match("Greedy is stuck|Greedy wins|A dead heat", last["text"])[0]
    lead = (not at_most(result.greedy_cost, result.cost)) - (not at_most(result.cost, result.greedy_cost))
    assert ending == ["A dead heat", "Greedy is stuck", "Greedy wins"][lead]
    if lead > 0:
        assert last["highlights"][0]["stuck"][0] in set(result.greedy_sinks) - set(last["highlights"][1]["sinks"])
    elif lead < 0:
        assert set(reference.extend([], m)) not in map(set, starts)
