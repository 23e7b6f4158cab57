"""The browser component that every picture goes through. Python sends a scene; `assets/js` draws it."""

import hashlib
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from sinkopt.figures.style import PALETTE
from sinkopt.graphs.usage import in_words
from sinkopt.paths import ASSETS, asset, library_script
from sinkopt.ui.state.session import Session

_WHOLE_PAGES = "watch", "answer", "lattice", "compare"
"""These stages fill the same place, so they take turns in one element. That is quicker than mounting another."""


@st.cache_resource(show_spinner=False)
def _served() -> dict[str, Any]:
    """Serve our scripts and the two libraries as files. No other folder is reachable.

    Declaring a folder as a component is Streamlit's one public way to serve it from any working directory.
    Each name carries a digest, so that no browser keeps a script from before an upgrade.
    """

    def serve(name: str, folder: Any, files: list[Any]) -> str:
        digest = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:10]
        return declare_component(f"{name}_{digest}", path=folder).name

    scripts = {name: library_script(name) for name in ("vis", "plotly")}
    return {
        "entry": serve("scripts", ASSETS / "js", sorted((ASSETS / "js").rglob("*.js"))) + "/mount.js",
        "libraries": {name: f"{serve(name, path.parent, [path])}/{path.name}" for name, path in scripts.items()},
        "palette": PALETTE,
    }


_entry_script = cache(partial(asset, "component.js"))


def stage(session: Session | None, kind: str, scene: str, **listeners: Callable[[Any], None]) -> None:
    """Show a scene, given as JSON, with `assets/js/stages/KIND.js`.

    Each listener is called once with what the browser sends under its name. Without a session, the players stay where
    the browser has them.
    """
    component = st.components.v2.component("sinkopt", js=_entry_script(), isolate_styles=False)
    key = "page" if kind in _WHOLE_PAGES else kind

    def hear(name: str) -> None:
        # Streamlit forgets a component, and what it sent, if the page changes at that moment.
        if isinstance(sent := st.session_state.get(key, {}).get(f"{kind}-{name}"), dict):
            listeners[name](sent)

    data = {"kind": kind, "scene": scene, "id": str(hash(scene)), **_served()}
    if session is not None:
        views = session.views
        data["ignored"] = in_words(session.graph.study.ignored).capitalize()
        listeners["walk"] = lambda _: session.walk_as_given()
        data |= {"views": views.opened, "staying": views.staying, "epoch": f"{session.token} {views.epoch}"}
    callbacks: dict[str, Any] = {f"on_{kind}-{name}_change": partial(hear, name) for name in listeners}
    component(key=key, data={**data, "listens": list(listeners)}, **callbacks)
