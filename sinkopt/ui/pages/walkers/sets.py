"""The sets of sinks that the Walkers page offers, by name."""

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.shortcuts import RANDOM, SHORTCUTS, Shortcut
from sinkopt.method.results.result import Result
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.ui.scenes import solved
from sinkopt.ui.state.graph_state import OWN_SINKS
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
        if not (own := own_members(session)):
            raise SinkoptError("You have no sinks of your own yet. Choose some under “Beat the algorithm”.")
        return own
    result = _result(session, name)
    if name in SHORTCUTS:
        size = result.size
        return cached(
            session, (name, size), lambda: Shortcut(name, result.objective, size).members(size) if size else ()
        )
    return tuple(sorted(result.members[:1] if name == _ONE_SINK else result.members))


def label(session: Session, name: str) -> str:
    """What the set is called on screen. Kept sinks are in every set."""
    settings = session.graph.settings
    if name == _ONE_SINK and settings.keep:
        return "The kept and one more" if settings.size else "The kept sinks"
    return name


def own_members(session: Session) -> Members:
    """The visitor's own added nodes, without any that have since been kept or forbidden."""
    greedy = solved(session, method="greedy")
    names: list[str] = session.graph.option(OWN_SINKS, [])
    allowed = set(names).intersection(greedy.chain.named(greedy.objective.candidates))
    return tuple(sorted(greedy.chain.index[name] for name in allowed))[: greedy.size]


def notices(session: Session, *names: str) -> list[Notice]:
    """What a page that shows these sets must say."""
    return session.graph.study.notices(*_result(session, *names).notices)


def instructive(session: Session) -> str:
    """The answer, unless it is a cover, to which every walk is one step."""
    result = solved(session)
    return ANSWER if beats(result.objective.floor(result.size), result.cost) else _ONE_SINK


def unlike_the_answer(session: Session) -> str:
    result = solved(session)
    return RANDOM if set(result.sinks) == set(result.greedy_sinks) else _GREEDY


def _result(session: Session, *names: str) -> Result:
    """The chosen search runs only if its answer is wanted."""
    return solved(session) if ANSWER in names else solved(session, method="greedy")
