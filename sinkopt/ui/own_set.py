"""The one set of sinks that a visitor chooses by hand, on Answer or in the game. Every page uses the same."""

from typing import Any

from sinkopt.saved.options import OWN_SINKS
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached
from sinkopt.walk.chain import Members


def take_choice(session: Session, sent: dict[str, Any]) -> None:
    if isinstance(sent.get("nodes"), list):
        session.graph.set_option(OWN_SINKS, [name for name in sent["nodes"] if isinstance(name, str)])


def names(session: Session) -> list[str]:
    return session.graph.option(OWN_SINKS, list[str]())


def members(session: Session) -> Members:
    """The nodes that it adds to the kept sinks, which may be more or fewer than K asks for."""
    return session.graph.study.allowed(names(session))


def recorded(session: Session) -> Members:
    """Its `members`, once they are in the record. At K they may be the best set known."""
    mine = members(session)
    records = session.graph.study.findings.records
    if mine and len(mine) == session.graph.settings.size:
        cached(session, ("recorded", mine), lambda: records.enter(mine))
    return mine
