"""The lesson: eight parts, each a few sentences, a live figure, a question that the solver answers, and a way in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from sinkopt.api import guarantees
from sinkopt.figures.page import to_json
from sinkopt.figures.scenes import lesson as figures
from sinkopt.figures.scenes.lesson import solved, study
from sinkopt.figures.scenes.types import SlidesScene
from sinkopt.figures.style import number, set_text
from sinkopt.method.result import Result
from sinkopt.method.ties import beats
from sinkopt.settings import Settings

CREDIT = "The method is F. Y. Hunt's: Finding Optimal Sinks for Random Walkers in a Network, arXiv:1704.02365."


@dataclass(frozen=True)
class Question:
    text: str
    choices: tuple[str, ...]
    answer: str
    explanation: str


@dataclass(frozen=True)
class Part:
    """Its button opens `example` on `page`, with `method`, at `view`."""

    tab: str
    title: str
    text: str
    figure: Callable[[], SlidesScene]
    question: Callable[[], Question]
    button: str
    example: str
    page: str
    method: str = "extension"
    view: Mapping[str, int | str] | None = None

    def scene(self) -> str:
        return _scene(self.figure)


@cache
def _scene(figure: Callable[[], SlidesScene]) -> str:
    return to_json(figure())


def _cost(result: Result, labels: str) -> float:
    """F of the nodes whose one-digit labels are given."""
    return result.objective.cost(result.chain.indices(list(labels), "sinks"))


def _best_single() -> Question:
    result = solved("two-hubs", "greedy")
    first = result.steps[0]
    why = (
        f"Node {first.pick} has F = {number(first.cost)}. Hub 1 has more neighbours "
        f"but F = {number(_cost(result, '1'))}: walkers get lost at the far end."
    )
    return Question("Which single sink gives the least F?", ("1", "2", "4", "6"), str(first.pick), why)


def _gain_later() -> Question:
    result = solved("nine-nodes")
    early, late = (_cost(result, sinks) - _cost(result, sinks + "4") for sinks in ("6", "63"))
    why = (
        f"Node 4 gains {number(early, 3)} at first and {number(late, 3)} afterwards, "
        "since 3 already catches most of the same walkers."
    )
    text = "With the sink at 6, node 4 has a large gain. If 3 is added first, the gain of 4…"
    return Question(text, ("rises", "stays", "falls"), "falls" if late < early else "rises", why)


def _next_pick() -> Question:
    result = study("two-hubs").solve(Settings(3), method="greedy")
    first, second, third = result.steps
    why = (
        f"Node {third.pick} gains {number(third.gain)} and node 6 only {number(third.gains['6'])}. "
        "With three sinks, greedy has made up for its start."
    )
    return Question(
        f"Greedy has taken {first.pick} and {second.pick}. Which node does it take next?",
        ("2", "3", "5", "6"),
        str(third.pick),
        why,
    )


def _is_cover() -> Question:
    result, pairs = solved("two-hubs"), ("14", "15", "45")
    best = next(
        pair
        for pair in pairs
        if result.objective.hitting_times(result.chain.indices(list(pair), "sinks")).max() < 1 + 1e-9
    )
    why = (
        f"{set_text(best)} touches all six edges, so F = {number(_cost(result, best))}: "
        "one step for each other node. A matching's cover need not be the smallest."
    )
    return Question("Which pair is a vertex cover?", tuple(map(set_text, pairs)), set_text(best), why)


def _m_for_nu() -> Question:
    ranking, findings = solved("two-hubs").ranking, study("two-hubs").findings
    single, pair = (ranking.rank(stair.costs[0]) for stair in findings.stairs(2))
    why = f"The best single node has rank {single:.3f}, short of 0.8. The best pair has {pair:.3f}."
    return Question("What is m at ν = 0.8?", ("1", "2", "3"), str(findings.smallest_sets(ranking, 0.8, 4).m), why)


def _best_start() -> Question:
    result = solved("nine-nodes")
    costs = [path.cost for path in result.paths]
    reach = sum(not beats(result.cost, cost) for cost in costs)
    why = (
        f"{reach} of the {len(costs)} starters end at the optimum, F = {number(result.cost)}. "
        "Different starts end in different places, so we keep the best."
    )
    answer = "all" if reach == len(costs) else "some" if reach else "none"
    return Question("How many of the starters grow into an optimal set?", ("none", "some", "all"), answer, why)


def _is_feasible() -> Question:
    origins = solved("two-hubs").origins
    assert origins is not None and origins.greedoid is not None
    inside = {"4"} in origins.greedoid
    why = (
        "A single node is feasible only as part of a starter, "
        "and no pair that holds 4 reaches ν. That is how the method avoids greedy's trap."
    )
    return Question("Is {4}, the best single node, feasible?", ("yes", "no"), "yes" if inside else "no", why)


def _can_lose() -> Question:
    result = solved("greedy-wins")
    why = f"It does in the example greedy-wins. {guarantees(result)[0].conclusion}"
    return Question(
        "Can the method do worse than classic greedy?",
        ("yes", "no"),
        "yes" if result.cost > result.greedy_cost else "no",
        why,
    )


PARTS = (
    Part(
        "Walks",
        "Hitting times",
        "A walker steps to a random neighbour, again and again, until it reaches a **sink**. The number of steps "
        "it expects to need is its **hitting time**.\n\nStart one walker at every node and add up their hitting "
        "times. That total is **F**. We want the K sinks that make F least.",
        figures.hitting,
        _best_single,
        "See real walkers",
        "two-hubs",
        "walkers",
    ),
    Part(
        "Gains",
        "Diminishing returns",
        "Another sink always lowers F. The drop is that node's **gain**.\n\nThe more sinks there are already, the "
        "less any node gains: F is **supermodular**. Every guarantee in this lesson rests on that.",
        figures.diminishing,
        _gain_later,
        "Watch the gains",
        "nine-nodes",
        "watch",
        "greedy",
        {"step": 1},
    ),
    Part(
        "Greedy",
        "Greedy, and how to fool it",
        "There are too many sets of K nodes to try them all. **Classic greedy** takes the best single node, then "
        "the node of largest gain, and so on.\n\nIt never reconsiders. The best lone sink is a compromise between "
        "the two hubs, and no part of the best pair.",
        figures.fooled,
        _next_pick,
        "Watch greedy go wrong",
        "two-hubs",
        "watch",
        "greedy",
        {"step": 0},
    ),
    Part(
        "Covers",
        "Vertex covers",
        "A **vertex cover** touches every edge. A walker outside it arrives in exactly one step, so no set of that "
        "size does better.\n\nOne is easy to find: keep taking both ends of an untouched edge. It is too large to be "
        "our answer, but it makes a yardstick. Its size is **C**.",
        figures.covering,
        _is_cover,
        "See a larger cover",
        "karate club",
        "watch",
        view={"step": 0},
    ),
    Part(
        "Rank",
        "Rank and the threshold ν",
        "Rescale F so that the worst single node scores 0 and the cover scores 1. That score is a set's **rank**."
        "\n\nCall a set near-optimal if its rank is at least **ν**. The smallest such sets have **m** nodes. Ask for "
        "more quality and m rises, and with it the work of finding them.",
        figures.ranks,
        _m_for_nu,
        "Move ν yourself",
        "two-hubs",
        "compare",
        view={"tab": "trade-off"},
    ),
    Part(
        "Starters",
        "Starters and extension",
        "Here is Hunt's method. Take near-optimal sets of size m as **starters**; in this figure, those inside the "
        "cover.\n\nGrow each one greedily to K nodes, and keep the best. Paths that meet merge, which saves work.",
        figures.extending,
        _best_start,
        "Follow a starter",
        "nine-nodes",
        "watch",
        view={"step": 2},
    ),
    Part(
        "Greedoids",
        "Greedoids",
        "A cover may hold no starter at all. A **greedoid** always does. It is a family of *feasible* sets with three "
        "rules:\n\n**G1** The empty set is feasible.  \n**G2** Any other can lose some node.  \n**G3** A smaller one "
        "can borrow some node from a larger one.\n\nSo you can climb from ∅ without getting stuck.",
        figures.feasible,
        _is_feasible,
        "Explore a larger greedoid",
        "eight-nodes",
        "lattice",
    ),
    Part(
        "Proofs",
        "What is guaranteed",
        "Measure a set by **ρ**, its rank counted from the empty set. Greedy always reaches 1 − 1/e, about 63%, of "
        "the best ρ.\n\n*If* greedy's own m-set is a starter, the method does at least as well. The promise is about "
        "ρ: a few per cent there can be a large factor in F.",
        figures.promised,
        _can_lose,
        "Check the guarantees",
        "greedy-wins",
        "compare",
        view={"tab": "guarantees"},
    ),
)
