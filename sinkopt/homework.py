"""Exercises to do by hand, from hitting times to the greedoid's rules. Each numbered copy has its own, from a seed."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.graphs.components import components
from sinkopt.graphs.generators import from_networkx
from sinkopt.method.by_hand.steps import Figures
from sinkopt.method.by_hand.working import Working, require_small, scale_of
from sinkopt.method.request import Request
from sinkopt.progress import counting
from sinkopt.puzzles import plane_graph
from sinkopt.study import Study
from sinkopt.walk.chain import Members
from sinkopt.walk.rational import RationalWalk

MOST_COPIES = 300
LEAST_NODES = 3
LARGEST_DENOMINATOR = 12
"""Of any hitting time, F or gain on a generated graph."""

_LARGEST_RANK_DENOMINATOR = 99


@dataclass(frozen=True)
class Exercise:
    """One copy's questions, as the figures of their answers.

    The student solves for the `single` sink. Then they finish greedy's second step from its `first` pick, by solving
    for each of the `pairs`, and rank the `chosen` set. Last, they test a `family` of sets against G2 and G3.
    """

    study: Study
    single: Figures
    first: Figures
    pairs: tuple[Figures, ...]
    chosen: Figures
    family: tuple[Members, ...]

    @property
    def breaking_g2(self) -> list[Members]:
        """The sets that can lose no node and stay in the family."""
        return [one for one in self.family if one and not set(combinations(one, len(one) - 1)) & set(self.family)]

    @property
    def loans(self) -> dict[tuple[Members, Members], int | None]:
        """For each set X and smaller set Y, a node of X with which Y is in the family. None breaks G3."""

        def loan(x: Members, y: Members) -> int | None:
            return next((node for node in x if tuple(sorted((*y, node))) in self.family), None)

        return {(x, y): loan(x, y) for x in self.family for y in self.family if len(x) > len(y)}


def exercises(study: Study | None, seed: int, copies: int) -> Iterator[Exercise]:
    """On the study's graph, or else on fresh ones. A copy is the same however many follow it."""
    if not 1 <= copies <= MOST_COPIES:
        raise SinkoptError(f"The number of copies is from 1 to {MOST_COPIES}, not {copies:,}.")
    if study is not None:
        require_small(len(study.document.nodes), "A worksheet")
        if len(study.document.nodes) < LEAST_NODES:
            raise SinkoptError(f"A worksheet needs a graph of at least {LEAST_NODES} nodes.")
        if components(study.document, study.directed)[1:]:
            raise SinkoptError("A worksheet needs a graph in which every node can reach every other.")
    met: set[object] = set()
    for copy in range(copies):
        dice = random.Random(f"{seed} {copy}")
        with counting("Copy", copy, copies):
            made = _exercise(study, dice) if study else _fresh(dice, met)
        yield made


def _fresh(dice: random.Random, met: set[object]) -> Exercise:
    """The first new graph of six nodes with small fractions, one best second pick, and F_min above 0."""
    while True:
        graph = plane_graph(dice, *dice.choice([(2, 3, 0), (2, 4, 2), (3, 3, 3)]), shortcuts=dice.randint(1, 2))
        if not nx.is_connected(graph):
            continue
        graph = nx.relabel_nodes(graph, dict(zip(graph, dice.sample(sorted(graph), len(graph)), strict=True)))
        edges = frozenset(map(frozenset, graph.edges))
        exercise = _exercise(Study(from_networkx(graph, "", nx.get_node_attributes(graph, "pos"))), dice)
        if edges not in met and _is_neat(exercise):
            met.add(edges)
            return exercise


def _is_neat(exercise: Exercise) -> bool:
    scale = exercise.chosen.scale
    assert scale is not None
    solved = [exercise.single, *exercise.pairs]
    after = sorted(exercise.first.after.values())
    numbers = [*(steps for one in solved for steps in one.times.values()), *after, exercise.first.cost, scale.f_max]
    numbers.append(exercise.first.cost - exercise.chosen.cost)
    return (
        all(value.denominator <= LARGEST_DENOMINATOR for value in numbers)
        and scale.rank(exercise.chosen.cost).denominator <= _LARGEST_RANK_DENOMINATOR
        and 0 < scale.f_min < after[0] < after[1]
    )


def _exercise(study: Study, dice: random.Random) -> Exercise:
    objective = study.findings.objective
    c = study.findings.covers.ranking(Request(2)).c
    nodes = range(objective.nodes)
    walk = RationalWalk(objective.chain, objective.sources)
    scale = scale_of(walk, objective, c)

    def figures(*sinks: int, adding: Sequence[int] = ()) -> Figures:
        return Working(walk, tuple(sorted(sinks)), adding, scale).figures

    first = figures(min(nodes, key=lambda node: walk.cost([node])), adding=nodes)
    # Later questions give F for the best single node and the worst.
    untold = [node for node in nodes if walk.cost([node]) not in (first.cost, scale.f_max)]
    single = figures(dice.choice(untold or nodes))
    second = min(first.after, key=first.after.__getitem__)
    other = dice.choice([node for node in first.after if node != second])
    pairs = {node: figures(*first.sinks, node) for node in sorted([second, other])}
    best_pairs = sorted(combinations(nodes, 2), key=walk.cost)[:6]
    made = Exercise(study, single, first, tuple(pairs.values()), pairs[second], ())
    return _with_family(made, best_pairs, dice)


def _with_family(exercise: Exercise, best_pairs: Sequence[Members], dice: random.Random) -> Exercise:
    """∅, some single nodes and some good pairs. It is a greedoid, or breaks G3 alone, or both, about equally often."""
    wanted = dice.choice([(False, False), (False, True), (True, True)])
    nodes = sorted({node for pair in best_pairs for node in pair})
    for _ in range(200):
        singles = sorted((node,) for node in dice.sample(nodes, dice.randint(2, 3)))
        pairs = sorted(dice.sample(best_pairs, min(3, len(best_pairs) - 1)))
        exercise = replace(exercise, family=((), *singles, *pairs))
        if (bool(exercise.breaking_g2), None in exercise.loans.values()) == wanted:
            break
    return exercise
