"""The server's half of `stages/presenter.js`. The mode belongs to the tab, and is in no link or workspace."""

from functools import partial
from typing import Any, TypedDict

from sinkopt.figures.page import to_json
from sinkopt.ui.sidebar import resolved, take_nu
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.what_if import take_k


class Controls(TypedDict):
    k: int
    mostK: int
    nu: float


class PresenterScene(TypedDict):
    presenting: bool
    controls: Controls | None


def presenter(session: Session, with_controls: bool) -> None:
    def take_mode(sent: dict[str, Any]) -> None:
        session.presenting = sent.get("on") is True

    scene: PresenterScene = {"presenting": session.presenting, "controls": None}
    if with_controls and session.presenting:
        scene["controls"] = {"k": session.settings.k, "mostK": len(session.document.nodes), "nu": resolved(session).nu}
    take = {"k": partial(take_k, session), "nu": partial(take_nu, session)}
    stage(None, "presenter", to_json(scene), presenting=take_mode, **take)
