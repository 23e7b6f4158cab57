"""Small helpers for Streamlit's widgets and for showing users' text as text."""

import html
from collections.abc import Callable
from typing import Any

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.ui.session import Session


def bound(key: str, value: object, set_value: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report changes. The session, not the widget, holds it."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: set_value(st.session_state[key])}


def setting(session: Session, name: str, shown: object = None) -> dict[str, Any]:
    """Bind a widget to a setting. `shown` stands in where the setting is automatic."""
    value = getattr(session.settings, name)
    return bound(name, shown if value is None else value, lambda new: session.change(**{name: new}))


def option(session: Session, name: str, default: object, choices: object = None) -> dict[str, Any]:
    """Bind a widget to one of a page's own options."""

    def choose(value: object) -> None:
        session.options[name], session.stopped = value, False

    return bound(f"option {name}", session.option(name, default, choices), choose)


def text(words: str, style: str = "note") -> None:
    """Streamlit's own messages read Markdown, which would turn a label such as `**a**` into bold."""
    role = ' role="alert"' * (style == "refusal")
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
