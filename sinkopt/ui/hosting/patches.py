"""Everything in Python that changes Streamlit, or leans on a part of it that is not public.

Each function has a test of its own name in `tests/product/test_streamlit_patches.py`. So before pyproject.toml allows
another release of Streamlit, that file says which of them the release has broken. In the browser, the same goes for
`assets/js/hosting/streamlit.js`, `assets/component.js` and `assets/app.css`.
"""

import os
from collections.abc import Callable, Mapping
from contextvars import copy_context
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from streamlit import cli_util, config, net_util
from streamlit.runtime import runtime
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.state import SessionState
from streamlit.web import cli
from streamlit.web.server import server_util
from streamlit.web.server.starlette import starlette_app

ServerSession = AppSession
"""Streamlit's own record of one browser tab."""


def stay_offline() -> None:
    """When a foreign origin connects, Streamlit would turn to the internet to learn this machine's addresses."""
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def add_middleware(middleware: Middleware) -> None:
    """Pass every request through `middleware`, before Streamlit's own."""
    usual = starlette_app.create_streamlit_middleware
    starlette_app.create_streamlit_middleware = lambda: [middleware, *usual()]


def set_flush_interval(seconds: float) -> None:
    """How long Streamlit rests between its rounds of sending messages, each of which visits every session."""
    runtime.MESSAGE_FLUSH_INTERVAL_SECS = seconds  # type: ignore[misc]


def run_in_this_process(script: Path, options: Mapping[str, object]) -> None:
    """As ``streamlit run`` does, with these of its configuration options."""
    cli.main(["run", str(script), *(f"--{name}={value}" for name, value in options.items())], prog_name="sinkopt")


def open_browser(address: str) -> None:
    """Unless a server would be headless. Streamlit itself reads the environment only when it starts one."""
    headless = os.environ.get("STREAMLIT_SERVER_HEADLESS") or str(config.get_option("server.headless"))
    if headless.strip().lower() not in ("1", "true", "t", "yes", "y", "on"):
        cli_util.open_browser(address)


def set_own_host(host: str) -> None:
    """The host at which Streamlit opens a browser. It would take "localhost" for a server on every interface."""
    server_util.get_display_address = lambda _: f"[{host}]" if ":" in host else host  # type: ignore[assignment]


def expire_sessions() -> set[ServerSession]:
    """Drop the sessions whose visitors have been away too long, and return the rest.

    Streamlit drops them only when the next visitor leaves.
    """
    manager: Any = getattr(runtime.Runtime._instance, "_session_mgr", None)
    if manager is None:  # no server is running, as under Streamlit's test harness
        return set()
    with manager._storage_lock:
        manager._session_storage._cache.expire()
    return {info.session for info in manager.list_sessions()}


def empty_session(session: ServerSession) -> None:
    """Let go of all that an ended session holds. Streamlit itself holds on to the last one that it sent to."""
    session.shutdown()
    session._session_state = SessionState()  # clearing the old one would leave its widgets' callbacks
    session._fragment_storage.clear()


def give_way() -> None:
    """End this run of the page if another is waiting. Streamlit checks for one whenever its state is touched."""
    st.session_state.get("sinkopt")


def drawn_here(draw: Callable[[], None]) -> Callable[[], None]:
    """`draw`, made to put its widgets where they would go now, even if it is called from inside another container."""
    return partial(copy_context().run, draw)
