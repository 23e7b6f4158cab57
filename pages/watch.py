"""How does the method get from starters to its answer?"""

from sinkopt.ui import scenes, what_if
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()
stage(session, "watch", scenes.watch(session), prove=session.ask_for_proof, **what_if.listeners(session))
