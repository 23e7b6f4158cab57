"""What every page shares: navigation, the sidebar, and what happens when a page cannot be drawn."""

import gc
import logging
import runpy
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

import streamlit as st
from streamlit.runtime.scriptrunner import StopException
from threadpoolctl import threadpool_limits

from sinkopt.errors import SinkoptError
from sinkopt.paths import APP_ROOT, ASSETS
from sinkopt.ui import scenes
from sinkopt.ui.controls import catch_up, refusal, text
from sinkopt.ui.dialogs.opening import open_dialog
from sinkopt.ui.dialogs.sharing import share_dialog
from sinkopt.ui.game import invite_dialog
from sinkopt.ui.hosting.turns import note_request
from sinkopt.ui.presenter import presenter
from sinkopt.ui.proving import proof_outcome, prove_more
from sinkopt.ui.sidebar import sidebar_around
from sinkopt.ui.stage import stage
from sinkopt.ui.state.keeper import keeper
from sinkopt.ui.state.session import Session, current
from sinkopt.ui.what_if import marks_bar

_inside = ContextVar("inside the shell", default=False)


@st.cache_resource(show_spinner=False)
def _suit_many_visitors() -> None:
    threadpool_limits(1)  # visitors already run side by side, and BLAS threads on top spin against each other
    sys.setswitchinterval(0.001)  # the thread that sends messages waits this long for the interpreter after each one
    gc.freeze()  # or every full collection would walk through all the libraries
    gc.set_threshold(10_000)


def run(pages: Mapping[str, "st.Page"]) -> None:
    _suit_many_visitors()
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide", initial_sidebar_state=290)
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"))
    page = st.navigation(list(pages.values()), position="top")
    session = current()
    session.asked_at = note_request(session.token)
    session.turn_to(next(name for name, known in pages.items() if known.title == page.title))

    with st.container(key="floating"):
        keeper(session)
        if session.heading_for not in (None, session.page):
            st.switch_page(pages[str(session.heading_for)])
        session.heading_for = None
        st.session_state["progress slot"] = st.container(key="progress").empty()
        _complaint(session)
        proof_outcome(session)
        corner = st.container(key="corner", horizontal=True, vertical_alignment="center", wrap=False, width="content")
    shows_graph = session.page != "learn"  # the lesson has graphs of its own
    with _faults_told():
        with corner:
            presenter(session, with_controls=shows_graph)
            if shows_graph:
                marks_bar(session)
        with sidebar_around(session, shown=shows_graph), _faults_told():
            _page(session, page)
        catch_up(finished=True)
        dialogs = {"open": open_dialog, "share": share_dialog, "invite": invite_dialog}
        dialog = dialogs.get(st.session_state.pop("dialog", ""))
        if dialog is not None:
            dialog(session)
        elif shows_graph and not session.sharing and prove_more(session):
            st.rerun()


@contextmanager
def _faults_told() -> Iterator[None]:
    try:
        yield
    except Exception:
        logging.getLogger("sinkopt").exception("A page failed")
        text("sinkopt hit a fault of its own, and has logged it. Your graph is kept: try other settings.", "refusal")


def _page(session: Session, page: "st.Page") -> None:
    _inside.set(True)
    try:
        page.run()
    except SinkoptError as error:
        refusal(session, error)
        with st.container(key="fallback"):
            stage(session, "plain", scenes.plain_graph(session))
    finally:
        _inside.set(False)


def _complaint(session: Session) -> None:
    if session.complaint:
        with st.container(key="complaint", horizontal=True, vertical_alignment="center", wrap=False):
            text(session.complaint, "refusal")
            st.button("Dismiss", on_click=setattr, args=(session, "complaint", ""))


def page_session() -> Session:
    """The visitor's session, for a page.

    Until `app.py` has run once, ``streamlit run`` runs a file in `pages/` by itself if the address names it, as
    after a restart of the server. The page then hands over to `app.py`, which runs it again inside the shell.
    """
    if not _inside.get():
        runpy.run_path(str(APP_ROOT / "app.py"))
        raise StopException  # st.stop() would also discard a rerun that is waiting
    return current()
