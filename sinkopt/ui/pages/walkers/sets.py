"""The sets of sinks that the Walkers page offers, by name."""

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.shortcuts import RANDOM, SHORTCUTS, Shortcut
from sinkopt.method.results.best import best_members
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.ui import own_set
from sinkopt.ui.scenes import searched
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached
from sinkopt.walk.chain import Members

ANSWER = "The answer"
_GREEDY = "Classic greedy"
_OWN = "Your own"
_ONE_SINK = "One sink only"
NAMES = (ANSWER, _GREEDY, _OWN, _ONE_SINK, *SHORTCUTS)


def members(session: Session, name: str) -> Members:
    if name == _OWN:
        if not (own := own_set.members(session)):
            raise SinkoptError("You have no sinks of your own yet. Choose some on Answer, or in “Beat the algorithm”.")
        return tuple(sorted(own))
    result = searched(session)
    if name in SHORTCUTS:
        size = result.size
        return cached(
            session, (name, size), lambda: Shortcut(name, result.objective, size).members(size) if size else ()
        )
    if name == ANSWER:
        return tuple(sorted(best_members(result)))
    return tuple(sorted(result.greedy_path.picked[: 1 if name == _ONE_SINK else None]))


def label(session: Session, name: str) -> str:
    """What the set is called on screen. Kept sinks are in every set."""
    settings = session.graph.settings
    if name == _ONE_SINK and settings.keep:
        return "The kept and one more" if settings.size else "The kept sinks"
    return "Your set" if name == _OWN else name


def notices(session: Session) -> list[Notice]:
    """What a page that shows these sets must say."""
    return session.graph.study.notices(*searched(session).chain.notices)


def instructive(session: Session) -> str:
    """The answer, unless it is a cover, to which every walk is one step."""
    result = searched(session)
    return ANSWER if beats(result.objective.floor(result.size), known_optima(result)[result.size].cost) else _ONE_SINK


def unlike_the_answer(session: Session) -> str:
    return RANDOM if members(session, ANSWER) == members(session, _GREEDY) else _GREEDY
