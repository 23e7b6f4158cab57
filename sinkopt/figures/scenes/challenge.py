"""The scene for choosing sinks by hand: what each move from them would gain, and the answers to beat."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypedDict

import numpy as np

from sinkopt.errors import count
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Drawing, GraphScene, Shade
from sinkopt.figures.scenes.words import against
from sinkopt.figures.style import shorten
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import Wording, wording
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats

GREEDY = "Greedy"
METHOD = "The method"
BEST_FOUND = "Best found"


class Rival(TypedDict):
    """An answer that the visitor's set is measured against."""

    name: str
    members: Members
    isGreedy: bool
    value: str
    verdict: str


class Move(TypedDict):
    """A hint: one change to the visitor's set, what it does to F, and the `members` that it gives."""

    text: str
    change: str
    good: bool
    members: list[int]


class ChallengeScene(GraphScene):
    """The game, in which the visitor chooses the sinks.

    `text` says how it stands. It is won if `mine` is proved `optimal`.
    """

    k: int
    mine: Members
    arrays: list[str]
    shades: list[Shade]
    moves: list[Move]
    score: str
    text: str
    optimal: bool
    proved: bool
    rivals: list[Rival]


def challenge_scene(
    result: Result,
    optima: Mapping[int, Optimum],
    mine: Members,
    rivals: Mapping[str, tuple[Members, float]],
    graph: Drawing,
    notices: Sequence[str],
) -> ChallengeScene:
    """`result` is any answer to the same question."""
    objective = result.objective
    size = result.size
    cost = objective.cost(mine) if mine else math.inf
    costs = {name: theirs for name, (_, theirs) in rivals.items()}
    digits = telling_digits([cost, *costs.values()] if mine else list(costs.values()))
    is_won = len(mine) == size and is_optimal(optima, objective, size, cost)

    def rival(name: str, members: Members, theirs: float) -> Rival:
        return {
            "name": name,
            "members": members,
            "isGreedy": name == GREEDY,
            "value": f"F = {number(theirs, digits)}",
            "verdict": _verdict(cost, theirs) if len(mine) == size else "",
        }

    left = size - len(mine)
    text = _invitation(left, bool(mine)) if left else _outcome(cost, costs, is_won, wording(objective))
    scene: ChallengeScene = {
        "graph": graph,
        "notices": notices,
        "k": size,
        "mine": mine,
        "arrays": [],
        "shades": [],
        "moves": [],
        "score": f"F = {number(cost, digits)}" if mine else "",
        "text": text,
        "optimal": is_won,
        "proved": size in optima and optima[size].proved,
        "rivals": [rival(name, *found) for name, found in rivals.items()],
    }
    if mine:
        can_add = len(mine) < size
        dropped, swapped = objective.swaps(mine)
        gains = objective.gains(mine) if can_add else cost - swapped.min(axis=0)
        scene["arrays"] = [packed(objective.hitting_times(mine)), packed(gains)]
        scene["shades"] = [
            {"name": "hitting time", "array": 0},
            {"name": "gain if added" if can_add else "gain if swapped in", "array": 1},
        ]
        scene["moves"] = _best_moves(objective, mine, cost, can_add, dropped, swapped)
    return scene


def _invitation(left: int, has_begun: bool) -> str:
    if left < 0:
        return f"Your set has more sinks than this game allows. Free {-left:,} of them, or raise K."
    if has_begun:
        return (
            f"Choose {count(left, 'more sink')}. A node's hitting time is how many steps its walker needs, on average."
        )
    nodes = count(left, "node") if left > 1 else "node"
    return f"Choose the {nodes} that random walkers reach soonest. F is their steps in all, and the least F wins."


def _outcome(cost: float, rivals: Mapping[str, float], is_won: bool, words: Wording) -> str:
    """Against greedy and the method, and then against the last of the rivals, which is the best known."""
    *searches, (name, best) = rivals.items()
    outcomes: defaultdict[str, list[str]] = defaultdict(list)
    for search, theirs in searches:
        verb = "tie with"
        if beats(cost, theirs):
            verb = "beat"
        elif beats(theirs, cost):
            verb = "trail"
        outcomes[verb].append(search.lower())
    compared = ", and ".join(f"{verb} {' and '.join(names)}" for verb, names in outcomes.items())
    if is_won:
        return f"★ You found {words.optimum}: no {words.rival} does better. You {compared}."
    if beats(best, cost):
        return f"You {compared}. {name} is {against(best, cost)}: free a sink and try another."
    return f"You {compared}. No better set is known, though yours is not proved {words.optimal}."


def _verdict(mine: float, theirs: float) -> str:
    if beats(mine, theirs):
        return "behind you"
    return "ahead of you" if beats(theirs, mine) else "level with you"


def _best_moves(
    objective: Objective, mine: Members, cost: float, can_add: bool, dropped: Floats, swapped: Floats
) -> list[Move]:
    def name(node: int) -> str:
        return shorten(str(objective.chain.labels[node]), 14)

    def move(text: str, members: set[int], after: float) -> Move:
        change = "no change"
        if beats(after, cost) or beats(cost, after):
            change = f"F {'falls' if after < cost else 'rises'} by {number(abs(after - cost), 4)}"
        return {"text": text, "change": change, "good": beats(after, cost), "members": sorted(members)}

    moves = []
    if can_add:
        (added,) = objective.costs_after([mine])
        best = int(tied_for_least(added)[0])
        moves.append(move(f"Add {name(best)}", {*mine, best}, added[best]))
    if len(mine) < len(objective.candidates):
        for row in np.argsort(swapped.min(axis=1), kind="stable")[:3].tolist():
            best = int(tied_for_least(swapped[row])[0])
            members = {*mine, best} - {mine[row]}
            moves.append(move(f"Swap {name(mine[row])} for {name(best)}", members, swapped[row, best]))
    if len(mine) > 1:
        for row in np.argsort(dropped, kind="stable")[:2].tolist():
            moves.append(move(f"Free {name(mine[row])}", set(mine) - {mine[row]}, dropped[row]))
    return moves
