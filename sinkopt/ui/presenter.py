"""The server's half of `stages/presenter.js`. The mode belongs to the tab, and is in no link or workspace."""

from functools import partial
from typing import Any, TypedDict

from sinkopt.figures.scenes.encoding import to_json
from sinkopt.ui.page import Page
from sinkopt.ui.sidebar import resolved, take_nu
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.what_if import take_k


class Controls(TypedDict):
    """What stands in for the sidebar while presenting. There is no `nu` on a page that it does not change."""

    k: int
    mostK: int
    nu: float | None


class PresenterScene(TypedDict):
    """The mode as the server has it. There are `controls` only while presenting a page that shows the graph."""

    presenting: bool
    controls: Controls | None


def presenter(session: Session, page: Page) -> None:
    def take_mode(sent: dict[str, Any]) -> None:
        session.screen.set_presenting(sent.get("on") is True)

    scene: PresenterScene = {"presenting": session.screen.presenting, "controls": None}
    if page.shows_graph and page.uses_k(session) and session.screen.presenting:
        scene["controls"] = {
            "k": session.graph.settings.k,
            "mostK": len(session.graph.document.nodes),
            "nu": resolved(session).nu if "nu" in page.settings(session) else None,
        }
    take = {"k": partial(take_k, session), "nu": partial(take_nu, session)}
    stage(None, "presenter", to_json(scene), presenting=take_mode, **take)
