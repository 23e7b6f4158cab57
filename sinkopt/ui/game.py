"""The game: choosing sinks by hand."""

from sinkopt.ui.session import Session

VIEW = "Beat the algorithm"


def enter(session: Session, _: object = None) -> None:
    session.options["view"], session.heading_for = VIEW, "walkers"
