"""One run of the app: the navigation, the sidebar and the page, and then a dialog or the page's follow-up."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.page_names import FIRST_PAGE
from sinkopt.paths import ASSETS
from sinkopt.ui.controls import catch_up, refusal, text
from sinkopt.ui.hosting.sweeper import start_sweeping
from sinkopt.ui.hosting.turns import note_request, suit_many_visitors
from sinkopt.ui.keeper import keeper
from sinkopt.ui.page import FollowUp, Page
from sinkopt.ui.pages import PAGES
from sinkopt.ui.presenter import presenter
from sinkopt.ui.proving import proof_outcome
from sinkopt.ui.scenes import plain_graph
from sinkopt.ui.sidebar import sidebar_around
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session, current
from sinkopt.ui.what_if import marks_bar
from sinkopt.ui.work import place_progress


def run() -> None:
    suit_many_visitors()
    start_sweeping()
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide", initial_sidebar_state=290)
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"))
    links = {name: _link(name, page) for name, page in PAGES.items()}
    chosen = st.navigation(list(links.values()), position="top")
    name = chosen.url_path or FIRST_PAGE
    page = PAGES[name]
    session = current()
    screen = session.screen
    session.begin_run(name)
    note_request(session.token)

    with st.container(key="floating"):
        keeper(session)
        if screen.leaving_for:
            st.switch_page(links[screen.leaving_for])
        screen.head_for(None)
        place_progress()
        _complaint(session)
        proof_outcome(session)
        corner = st.container(key="corner", horizontal=True, vertical_alignment="center", wrap=False, width="content")
    with _faults_told():
        with corner:
            presenter(session, page)
            if page.shows_graph:
                marks_bar(session)
        follow_up = None
        with sidebar_around(session, page), _faults_told():
            follow_up = _draw(session, page)
        catch_up(finished=True)
        if dialog := screen.take_dialog():
            dialog()
        elif follow_up and not (screen.sharing or session.graph.is_stopped) and follow_up():
            st.rerun()


def _link(name: str, page: Page) -> "st.Page":
    """Streamlit only tells which page was chosen, and `_draw` draws it."""
    icon = f":material/{page.icon}:"
    return st.Page(lambda: None, title=page.title, icon=icon, url_path=name, default=name == FIRST_PAGE)


def _draw(session: Session, page: Page) -> FollowUp | None:
    try:
        return page.draw(session)
    except SinkoptError as error:
        refusal(session, error)
        with st.container(key="fallback"):
            stage(session, "plain", plain_graph(session))
        return None


@contextmanager
def _faults_told() -> Iterator[None]:
    try:
        yield
    except Exception:
        logging.getLogger("sinkopt").exception("A page failed")
        text("sinkopt hit a fault of its own, and has logged it. Your graph is kept: try other settings.", "refusal")


def _complaint(session: Session) -> None:
    if session.screen.complaint:
        with st.container(key="complaint", horizontal=True, vertical_alignment="center", wrap=False):
            text(session.screen.complaint, "refusal")
            st.button("Dismiss", on_click=session.screen.dismiss_complaint)
    else:
        st.empty()  # it holds the place, or what follows would inherit the old box's button until the run ends
