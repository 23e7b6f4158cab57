"""Small helpers for Streamlit's widgets and for showing users' text as text."""

import html
import re
import zlib
from collections.abc import Callable, Collection, Container, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.ui.state.session import Session


@dataclass
class _Widget:
    """One of a control's widgets, and the latest value that it is known to show."""

    key: str
    generation: int
    value: object


def bound(
    name: str,
    value: object,
    set_value: Callable[[Any], None],
    among: Sequence[object] | None = None,
    as_: str = "value",
    automatic: bool = False,
) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report changes. The session, not the widget, holds it.

    A value that the user did not set gets a new widget. The browser may still send the old widget's value
    with its next message, and that must not pass for a change. An `automatic` value is saved nowhere, so its
    widget's key carries a digest of it, by which a later session can tell whether it has moved. `among` are a
    select box's options, and `as_` names the argument that takes the value.
    """
    widgets = st.session_state.setdefault("widgets", {})
    resumed = st.session_state.get("resumed", {})
    if name not in widgets and name in resumed:
        key, generation = resumed[name]
        has_moved = name in st.session_state["moved"]()
        widgets[name] = _Widget(key, generation, object() if has_moved else value)
    digest = f"-auto{zlib.crc32(ascii(value).encode())}" if automatic else ""
    widget: _Widget | None = widgets.get(name)
    if widget is None or widget.value != value or not widget.key.endswith(digest):
        generation = 0 if widget is None else widget.generation + 1
        widget = widgets[name] = _Widget(f"{name}-{generation}{digest}", generation, value)

    def changed() -> bool:
        # Streamlit also calls this for a value that it has merely forgotten.
        if widget.key not in st.session_state or widget.value == st.session_state[widget.key]:
            return False
        widget.value = st.session_state[widget.key]
        set_value(widget.value)
        return True

    if name in resumed:
        st.session_state["unheard"][name] = changed
    start = {as_: value} if among is None else {"options": among, "index": among.index(value)}
    return {"key": widget.key, "on_change": changed, **start}


def resume(keys: object, moved: Callable[[], Collection[str]]) -> None:
    """Adopt the widgets that an earlier session left on screen, given their keys.

    `moved` names the controls whose values are no longer those that the browser was last told.
    """
    listed = keys if isinstance(keys, list) else []
    found = [re.fullmatch(r"(.+)-([0-9]{1,9})(-auto[0-9]+)?", str(key)) for key in listed]
    resumed = {match[1]: (match[0], int(match[2])) for match in found if match}
    st.session_state.update(resumed=resumed, moved=moved, unheard={})


def catch_up(finished: bool = False) -> None:
    """Take any change made to a resumed widget before this session knew it, for which Streamlit calls nobody."""
    unheard = st.session_state.get("unheard", {})
    while unheard:
        if unheard.popitem()[1]():
            st.rerun()
    if finished:
        st.session_state.pop("resumed", None)


def setting(session: Session, name: str, shown: object = None, **how: Any) -> dict[str, Any]:
    """Bind a widget to a setting. `shown` stands in where the setting is automatic."""
    value = getattr(session.graph.settings, name)
    return bound(
        name,
        shown if value is None else value,
        lambda new: session.change(**{name: new}),
        automatic=value is None,
        **how,
    )


def option(
    session: Session, name: str, default: object, choices: Container[Any] | None = None, **how: Any
) -> dict[str, Any]:
    """Bind a widget to one of a page's own options, which saved work keeps under `name`."""
    graph = session.graph
    return bound(
        f"option-{name}",
        graph.option(name, default, choices),
        lambda value: session.graph.set_option(name, value),
        automatic=name not in graph.options,
        **how,
    )


def text(words: str, style: str = "note") -> None:
    """Streamlit's own messages read Markdown, which would turn a label such as `**a**` into bold."""
    role = ' role="alert"' if style == "refusal" else ""
    st.html(f'<p class="so-{style}-text"{role}>{html.escape(words)}</p>')


def refusal(session: Session, error: SinkoptError) -> None:
    """The cause, and a button for each way on."""
    text(str(error), "refusal")
    with st.container(horizontal=True):
        for i, fix in enumerate(error.fixes):
            st.button(
                fix.label,
                key=f"fix {i}",
                type="secondary" if i else "primary",
                on_click=session.apply,
                args=(fix.changes,),
            )
