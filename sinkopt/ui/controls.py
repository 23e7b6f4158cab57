"""Small helpers for Streamlit's widgets and for showing users' text as text."""

import html
import re
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from sinkopt.errors import Fix, SinkoptError
from sinkopt.ui.session import Session


def bound(
    name: str,
    value: object,
    set_value: Callable[[Any], None],
    among: Sequence[object] | None = None,
    as_: str = "value",
) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report changes. The session, not the widget, holds it.

    A value that the user did not set gets a new widget. The browser may still send the old widget's value
    with its next message, and that must not pass for a change. `among` are a select box's options, and
    `as_` names the argument that takes the value.
    """
    # The latest values of this control's last few widgets, by generation.
    resumed = st.session_state.get("resumed", {})
    shown = st.session_state.setdefault("shown", {}).setdefault(name, {resumed.get(name, 0): value})
    generation = max(shown) + (shown[max(shown)] != value)
    shown[generation], key = value, f"{name}-{generation}"
    shown.pop(generation - 10, None)

    def changed() -> bool:
        # Streamlit also calls this for a value that it has merely forgotten.
        if key not in st.session_state or generation not in shown or shown[generation] == st.session_state[key]:
            return False
        shown[generation] = st.session_state[key]
        set_value(shown[generation])
        return True

    def on_change() -> None:
        # Until every resumed widget has been drawn as it was, an automatic value that moves would pass for a change.
        if name not in st.session_state.get("unheard", {}):
            changed()

    if name in resumed:
        st.session_state["unheard"][name] = changed
    start = {as_: value} if among is None else {"options": among, "index": among.index(value)}
    return {"key": key, "on_change": on_change, **start}


def resume(keys: object) -> None:
    """Adopt the widgets that an earlier session left on screen, given their keys."""
    found = [re.fullmatch(r"(.+)-([0-9]{1,9})", str(key)) for key in keys] if isinstance(keys, list) else []
    st.session_state.update(resumed={match[1]: int(match[2]) for match in found if match}, unheard={})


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
    value = getattr(session.settings, name)
    return bound(name, shown if value is None else value, lambda new: session.change(**{name: new}), **how)


def option(session: Session, name: str, default: object, choices: object = None, **how: Any) -> dict[str, Any]:
    """Bind a widget to one of a page's own options."""

    def choose(value: object) -> None:
        session.options[name], session.stopped = value, False

    return bound(f"option-{name}", session.option(name, default, choices), choose, **how)


def text(words: str, style: str = "note") -> None:
    """Streamlit's own messages read Markdown, which would turn a label such as `**a**` into bold."""
    role = ' role="alert"' if style == "refusal" else ""
    st.html(f'<p class="so-{style}-text"{role}>{html.escape(words)}</p>')


def usable_fixes(error: SinkoptError) -> tuple[Fix, ...]:
    """The app has no setting for kept sinks."""
    return tuple(fix for fix in error.fixes if "keep" not in fix.changes)


def refusal(session: Session, error: SinkoptError) -> None:
    """The cause, and a button for each way on."""
    fixes = usable_fixes(error)
    elsewhere = "" if fixes == error.fixes else " The command does that: sinkopt solve --keep."
    text(f"{error}{elsewhere}", "refusal")
    with st.container(horizontal=True):
        for i, fix in enumerate(fixes):
            st.button(
                fix.label,
                key=f"fix {i}",
                type="secondary" if i else "primary",
                on_click=session.apply,
                args=(fix.changes,),
            )
