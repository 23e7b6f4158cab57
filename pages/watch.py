"""How does the method get from starters to its answer?"""

from functools import partial

from sinkopt.ui import game, scenes, what_if
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()
listeners = what_if.listeners(session)
stage(
    session,
    "watch",
    scenes.watch(session),
    prove=session.ask_for_proof,
    guess=partial(game.enter, session),
    **listeners,
)
