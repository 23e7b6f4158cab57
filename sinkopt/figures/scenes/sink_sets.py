"""The sets of sinks that the Walkers page offers, and its parts. Saved work knows both by these names."""

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.shortcuts import RANDOM, SHORTCUTS, Shortcut
from sinkopt.method.results.best import best_members
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

SIMULATION = "Walkers"
CONSENSUS = "Consensus"
GAME = "Beat the algorithm"
WORKING = "By hand"
PARTS = (SIMULATION, WORKING, CONSENSUS, GAME)

ANSWER = "The answer"
_GREEDY = "Classic greedy"
_OWN = "Your own"
_ONE_SINK = "One sink only"
NAMES = (ANSWER, _GREEDY, _OWN, _ONE_SINK, *SHORTCUTS)


def members(result: Result, name: str, own: Members = ()) -> Members:
    """Only the `SHORTCUTS` take any work."""
    if name == _OWN:
        if not own:
            raise SinkoptError(f"You have no sinks of your own yet. Choose some on Answer, or in “{GAME}”.")
        return tuple(sorted(own))
    if name in SHORTCUTS:
        return Shortcut(name, result.objective, result.size).members(result.size) if result.size else ()
    if name == ANSWER:
        return tuple(sorted(best_members(result)))
    return tuple(sorted(result.greedy_path.picked[: 1 if name == _ONE_SINK else None]))


def label(result: Result, name: str) -> str:
    """What the set is called on screen. Kept sinks are in every set."""
    if name == _ONE_SINK and result.kept:
        return "The kept and one more" if result.size else "The kept sinks"
    return "Your set" if name == _OWN else name


def instructive(result: Result) -> str:
    """The answer, unless it is a cover, to which every walk is one step."""
    return ANSWER if beats(result.objective.floor(result.size), known_optima(result)[result.size].cost) else _ONE_SINK


def unlike_the_answer(result: Result) -> str:
    return RANDOM if members(result, ANSWER) == members(result, _GREEDY) else _GREEDY
