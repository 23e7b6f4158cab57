"""How good is the answer, and what is proved?"""

from sinkopt.ui import comparing
from sinkopt.ui.shell import page_session
from sinkopt.ui.stage import stage

session = page_session()
stage(
    session,
    "compare",
    comparing.scene(session),
    tab=lambda sent: session.views.update(compare=sent),
    rest=lambda sent: comparing.run_the_rest(session, bool(sent.get("run"))),
    prove=session.ask_for_proof,
)
