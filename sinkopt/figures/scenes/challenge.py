"""The scene for choosing sinks by hand: what each move from them would gain, and the answers to beat."""

import math
from collections.abc import Mapping, Sequence
from typing import TypedDict

import numpy as np

from sinkopt.figures.scenes.drawing import packed
from sinkopt.figures.scenes.types import Drawing, GraphScene, Shade
from sinkopt.figures.style import number, rank_text, set_text, shorten
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.objective import Objective
from sinkopt.method.result import Result
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.walk.chain import Members
from sinkopt.walk.dense import Floats


class Rival(TypedDict):
    name: str
    members: Members
    optimal: bool
    set: str
    value: str
    verdict: str


class Move(TypedDict):
    text: str
    change: str
    good: bool
    members: list[int]


class Score(TypedDict):
    value: str
    note: str


class ChallengeScene(GraphScene):
    k: int
    mine: Members
    arrays: list[str]
    shades: list[Shade]
    moves: list[Move]
    score: Score | None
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
    objective, size = result.objective, result.size
    cost = objective.cost(mine) if mine else math.inf

    def rival(name: str, members: Members, theirs: float) -> Rival:
        return {
            "name": name,
            "members": members,
            "optimal": is_optimal(optima, objective, size, theirs),
            "set": set_text(objective.named_sinks(members), 30, 60),
            "value": f"F = {number(theirs, 6)}",
            "verdict": _verdict(cost, theirs) if len(mine) == size else "",
        }

    scene: ChallengeScene = {
        "graph": graph,
        "notices": notices,
        "k": size,
        "mine": mine,
        "arrays": [],
        "shades": [],
        "moves": [],
        "score": None,
        "rivals": [rival(name, *found) for name, found in rivals.items()],
    }
    if mine:
        has_room, (dropped, swapped) = len(mine) < size, objective.swaps(mine)
        gains = objective.gains(mine) if has_room else cost - swapped.min(axis=0)
        scene["score"] = {"value": f"F = {number(cost, 6)}", "note": f"rank {rank_text(result.ranking.rank(cost))}"}
        scene["arrays"] = [packed(objective.hitting_times(mine)), packed(gains)]
        scene["shades"] = [
            {"name": "hitting time", "array": 0},
            {"name": "gain if added" if has_room else "gain if swapped in", "array": 1},
        ]
        scene["moves"] = _best_moves(objective, mine, cost, has_room, dropped, swapped)
    return scene


def _verdict(mine: float, theirs: float) -> str:
    if beats(mine, theirs):
        return "you win"
    return "ahead of you" if beats(theirs, mine) else "you tie"


def _best_moves(
    objective: Objective, mine: Members, cost: float, has_room: bool, dropped: Floats, swapped: Floats
) -> list[Move]:
    def name(node: int) -> str:
        return shorten(str(objective.chain.labels[node]), 14)

    def move(text: str, members: set[int], after: float) -> Move:
        change = "no change"
        if beats(after, cost) or beats(cost, after):
            change = f"F {'falls' if after < cost else 'rises'} by {number(abs(after - cost), 4)}"
        return {"text": text, "change": change, "good": beats(after, cost), "members": sorted(members)}

    moves = []
    if has_room:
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
            moves.append(move(f"Delete {name(mine[row])}", set(mine) - {mine[row]}, dropped[row]))
    return moves
