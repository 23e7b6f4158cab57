"""How good is the answer, and what is proved?"""

from sinkopt.ui import scenes
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()
stage(
    session,
    "compare",
    scenes.compare(session),
    tab=lambda sent: session.views.update(compare=sent),
    prove=session.ask_for_proof,
)
