"""A question for each part. The solver gives the answers."""

from sinkopt.experiments import record
from sinkopt.figures.scenes.lesson.cases import (
    LARGE,
    MIDDLING,
    SENSITIVE,
    SMALL,
    braced,
    many_cases,
    nodes,
    solved,
    study,
    with_c,
)
from sinkopt.figures.scenes.lesson.proof import rising_bounds
from sinkopt.figures.scenes.lesson.types import Quiz
from sinkopt.method.comparing.case import ALL_STARTERS, THE_METHOD
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import rounded
from sinkopt.method.starters.threshold import sets_reaching
from sinkopt.method.ties import beats
from sinkopt.settings import Settings


def _quiz(text: str, choices: list[str], answer: object, explanation: str) -> Quiz:
    return {"text": text, "choices": choices, "answer": str(answer), "explanation": explanation}


def _yes_or_no(text: str, is_so: bool, explanation: str) -> Quiz:
    return _quiz(text, ["yes", "no"], "yes" if is_so else "no", explanation)


def _cost(example: str, *labels: str) -> float:
    return solved(example).objective.cost(sorted(nodes(example, *labels)))


def best_single() -> Quiz:
    first = solved(SMALL, "greedy").steps[0]
    hub = number(_cost(SMALL, "1"))
    why = f"Node {first.pick} has F = {number(first.cost)}. Node 1 has more neighbours, but F = {hub}."
    return _quiz("Which node is the best single sink?", ["1", "2", "4", "6"], first.pick, why)


def gain_later() -> Quiz:
    early, late = (_cost(SMALL, *sinks) - _cost(SMALL, *sinks, "5") for sinks in (["1"], ["1", "7"]))
    why = f"It goes from {number(early, 3)} to {number(late, 3)}, since node 7 takes many of the same walkers."
    text = "Suppose node 1 is the only sink. If we add node 7, the gain of node 5…"
    return _quiz(text, ["rises", "stays", "falls"], "falls" if late < early else "rises", why)


def next_pick() -> Quiz:
    first, second, third = study(SMALL).solve(Settings(3), method="greedy").steps
    why = f"Node {third.pick} gains {number(third.gain)}, and node 6 only {number(third.gains['6'])}."
    text = f"Greedy has nodes {first.pick} and {second.pick}. Which would it take third?"
    return _quiz(text, ["2", "3", "5", "6"], third.pick, why)


def smaller_cover() -> Quiz:
    result = solved(MIDDLING)
    smaller = nodes(MIDDLING, "2", "3", "5", "7", "8", "11")
    is_cover = not beats(result.objective.floor(len(smaller)), result.objective.cost(smaller))
    why = "It touches every edge. The quick way need not find the smallest cover, and even this one is larger than K."
    return _yes_or_no(f"Is {braced(MIDDLING, smaller)} a cover too?", is_cover, why)


def size_for_threshold() -> Quiz:
    result = solved(MIDDLING)
    nu = 0.95
    single, pair = (result.ranking.rank(stair.costs[0]) for stair in result.findings.stairs.up_to(2))
    why = (
        f"The best single node has rank {rounded(single, 3, up=False)}, and the best pair {rounded(pair, 3, up=False)}."
    )
    m = sets_reaching(result.findings, result.ranking, nu, result.k).m
    return _quiz(f"What is m at ν = {nu}?", ["1", "2", "3"], m, why)


def best_start() -> Quiz:
    result = solved(MIDDLING)
    best = min(result.paths, key=lambda path: path.start_cost)
    why = (
        f"{braced(MIDDLING, best.start)} ends at F = {number(best.cost, 4)}, and "
        f"{braced(MIDDLING, result.paths[0].start)} at {number(result.cost, 4)}. So the method tries several."
    )
    return _yes_or_no("Would the best starter alone be enough?", not beats(result.cost, best.cost), why)


def is_feasible() -> Quiz:
    result = solved(MIDDLING)
    assert result.origins is not None and result.origins.greedoid is not None
    first = result.greedy_path.steps[0].members
    text = f"Is {braced(MIDDLING, first)}, greedy's first pick, feasible?"
    why = "No starter holds it. But taking all the starters does as well here: the greedoid just leaves fewer to grow."
    return _yes_or_no(text, result.origins.greedoid.feasible(first), why)


def is_attained() -> Quiz:
    bound = rising_bounds()[1]
    cost = solved(LARGE).cost
    text = f"One bound is {rounded(bound, 3, up=False)}. Must some set have so small an F?"
    why = f"A bound only rules values out. Here the least F is {number(cost, 4)}."
    return _yes_or_no(text, not beats(bound, rising_bounds()[-1]), why)


def rank_at_larger_c() -> Quiz:
    low = solved(SENSITIVE)
    before, after = (with_c(SENSITIVE, c).ranking.rank(low.cost) for c in (low.c, low.c + 1))
    change = f"{rounded(before, 3, up=False)} to {rounded(after, 3, up=False)}"
    why = f"Its F stays, and rank 1 moves away. One set here goes from {change}."
    return _quiz("As C grows, a set's rank…", ["rises", "stays", "falls"], "falls" if after < before else "rises", why)


def greedoid_beats_all() -> Quiz:
    wins, ties, losses = record(many_cases(), THE_METHOD, ALL_STARTERS)
    why = f"They are among all the starters. Here they tie on {ties} graphs, and lose on {losses}."
    return _yes_or_no("Can the greedoid's starters beat all starters?", wins > 0, why)
