"""The scene for choosing sinks by hand: the answers to beat, and what each move from the visitor's set would gain."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np

from sinkopt.figures.scenes.answer_types import WalkArrays
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Drawing, GraphScene
from sinkopt.method.objective import Objective
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import wording
from sinkopt.method.ties import tied_for_least
from sinkopt.walk.chain import Members


class Rival(TypedDict):
    """An answer that the visitor's set is measured against."""

    name: str
    members: Members
    isGreedy: bool
    cost: float


class Move(TypedDict):
    """A hint: the node to `add` to the visitor's set, the one to `drop` or both, and F after that."""

    add: int | None
    drop: int | None
    cost: float


class Scoring(TypedDict):
    """One set's F and best moves, with each node's hitting time and gain. `game/scoring.js` is its twin for files."""

    cost: float
    times: str
    gains: str
    moves: list[Move]


class ChallengeScene(GraphScene):
    """The game, in which the visitor chooses `k` sinks. It is won by a set whose F meets the lower `bound`.

    The last of the `rivals` is the best known. `words` are those of `verdict.Wording`. A file has the `walk`, and the
    browser does the `scoring`.
    """

    k: int
    mine: Members
    scoring: Scoring | None
    rivals: list[Rival]
    bound: float
    proved: bool
    words: dict[str, str]
    walk: NotRequired[WalkArrays]


def challenge_scene(
    greedy: Result, method: Result | None, graph: Drawing, notices: Sequence[str] = (), mine: Members = ()
) -> ChallengeScene:
    """There is no `method` if its ν or C was refused."""
    objective = greedy.objective
    words = wording(objective)
    known = find_optima(greedy)[greedy.size]
    rivals = [Rival(name="Greedy", members=greedy.members, isGreedy=True, cost=greedy.cost)]
    if method is not None:
        rivals.append(Rival(name="The method", members=method.members, isGreedy=False, cost=method.cost))
    name = words.optimum.capitalize() if known.proved else "Best found"
    rivals.append(Rival(name=name, members=known.sets[0], isGreedy=False, cost=known.cost))
    return {
        "graph": graph,
        "notices": notices,
        "k": greedy.size,
        "mine": mine,
        "scoring": scoring(objective, mine, greedy.size) if mine else None,
        "rivals": rivals,
        "bound": known.cost if known.proved else known.lower_bound,
        "proved": known.proved,
        "words": words._asdict(),
    }


def scoring(objective: Objective, mine: Members, size: int) -> Scoring:
    """A gain is that of adding the node or, if the set has `size` already, of its best swap."""
    cost = objective.cost(mine)
    can_add = len(mine) < size
    dropped, swapped = objective.swaps(mine)
    moves = []
    if can_add:
        (added,) = objective.costs_after([mine])
        best = int(tied_for_least(added)[0])
        moves.append(Move(add=best, drop=None, cost=added[best]))
    if len(mine) < len(objective.candidates):
        for row in np.argsort(swapped.min(axis=1), kind="stable")[:3].tolist():
            best = int(tied_for_least(swapped[row])[0])
            moves.append(Move(add=best, drop=mine[row], cost=swapped[row, best]))
    if len(mine) > 1:
        moves += [Move(add=None, drop=mine[row], cost=dropped[row]) for row in np.argsort(dropped, kind="stable")[:2]]
    gains = objective.gains(mine) if can_add else cost - swapped.min(axis=0)
    return {"cost": cost, "times": packed(objective.hitting_times(mine)), "gains": packed(gains), "moves": moves}
