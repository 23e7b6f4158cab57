"""The visitor's marks: kept and forbidden nodes, and where walkers start. Answer sets them for every page."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from sinkopt.errors import count
from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session

_OPPOSITES = {"keep": "forbid", "forbid": "keep"}


def listeners(session: Session) -> dict[str, Callable[[dict[str, Any]], None]]:
    """What Answer's pictures can ask for."""
    return {"mark": partial(mark, session), "sources": partial(take_sources, session), "k": partial(take_k, session)}


def mark(session: Session, sent: dict[str, Any]) -> None:
    """Put one node on or off one list. A node that is kept is no longer forbidden, and the other way round."""
    name = sent.get("list")
    node = sent.get("node")
    if name not in ("keep", "forbid", "sources") or node not in session.graph.document.nodes:
        return

    def others(name: str) -> tuple[str, ...]:
        listed = getattr(session.graph.settings, name)
        return tuple(other for other in listed if other != node) if isinstance(listed, tuple) else ()

    changes: dict[str, Any] = {name: (*others(name), node) if sent.get("on") else others(name)}
    if name == "sources":
        changes[name] = changes[name] or None
    elif sent.get("on"):
        changes[_OPPOSITES[name]] = others(_OPPOSITES[name])
    session.change(**changes)


def take_sources(session: Session, sent: dict[str, Any]) -> None:
    """An attribute gives the walkers or, without one, every node has one."""
    if sent.get("attribute") in (None, *session.graph.document.numeric_attributes):
        session.change(sources=sent.get("attribute"))


def take_k(session: Session, sent: dict[str, Any]) -> None:
    if type(sent.get("value")) is int and 1 <= sent["value"] <= len(session.graph.document.nodes):
        session.change(k=sent["value"])


def marks_bar(session: Session) -> None:
    """Beside the navigation, so that no page shows a marked answer as the plain one."""
    settings = session.graph.settings
    lists = {"kept": settings.keep, "forbidden": settings.forbid}
    said = [f"{len(nodes):,} {word}" for word, nodes in lists.items() if nodes]
    if settings.sources is not None:
        said.append("own walkers" if isinstance(settings.sources, str) else count(len(settings.sources), "source"))
    if said:
        with st.container(key="marks", horizontal=True, vertical_alignment="center", wrap=False, width="content"):
            text(f"What if: {', '.join(said)}", "marks")
            st.button("Clear marks", on_click=lambda: session.change(keep=(), forbid=(), sources=None))
