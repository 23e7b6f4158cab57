"""The sidebar on every page: the graph and K, and those of ν, C, the starters and the search that change it."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from sinkopt.errors import SinkoptError, count, exactly
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.staircase import staircase_scene
from sinkopt.figures.scenes.types import StaircaseScene
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.method.comparing.best_nu import best_trial
from sinkopt.method.request import STARTERS
from sinkopt.method.results.digits import number
from sinkopt.method.searches import SEARCHES
from sinkopt.method.starters.threshold import choose_nu
from sinkopt.names import parse_names, write_names
from sinkopt.ui.controls import bound, catch_up, setting, text
from sinkopt.ui.dialogs.opening import open_button, reading_button
from sinkopt.ui.page import Page
from sinkopt.ui.stage import stage
from sinkopt.ui.state.session import Session
from sinkopt.ui.work import cached, let_the_picture_be_drawn, putting_off

_BEST_NU = "best-nu"


class Resolved(NamedTuple):
    """C and ν as they will be used, and the staircase's scene. There is no C for a graph that is refused."""

    c: int | None
    nu: float
    stairs: str


@contextmanager
def sidebar_around(session: Session, page: Page) -> Iterator[None]:
    """Draw the sidebar, if the page has one, and the page within the block.

    If this graph's sidebar is already up, the page goes first, and so is on screen sooner.
    """
    if st.session_state.get(_BEST_NU):
        _take_best_nu(session)
    shown = page.settings(session)

    def draw(known: Resolved | None = None) -> None:
        with st.sidebar:
            _graph(session)
            if page.uses_k(session):
                _settings(session, shown, known)
            for _ in range(0 if "nu" in shown else 5):
                st.empty()  # a page that keeps running would otherwise keep the controls that have gone

    showing = page.shows_graph, session.graph.revision
    if page.shows_graph and st.session_state.get("sidebar of") == showing:
        # Now, since it must not be worked out while the page's own work is under way.
        known = resolved(session) if "c" in shown else None
        with putting_off(partial(draw, known)):
            yield
            let_the_picture_be_drawn(session, 0.04)
        return
    st.session_state["sidebar of"] = None
    if page.shows_graph:
        draw()
    catch_up()
    yield
    st.session_state["sidebar of"] = showing


def _settings(session: Session, shown: Collection[str], known: Resolved | None = None) -> None:
    """`shown` are the settings that the page names."""
    nodes = len(session.graph.document.nodes)
    settings = session.graph.settings
    left, right = st.columns(2, gap="xsmall")
    left.number_input(
        "Sinks K", 1, max(nodes, settings.k, 2), help="How many nodes to choose.", **setting(session, "k")
    )
    if "c" in shown:
        known = known or resolved(session)
        right.number_input(
            "Cover C (auto)" if settings.c is None else "Cover C",
            1,
            max(nodes, settings.c or 0, known.c or 0, 2),
            placeholder="none",
            help="The reference size: a vertex cover, padded to this many nodes, has rank 1.",
            **setting(session, "c", known.c),
        )
        if "nu" in shown:
            _starters(session, known)
    if "method" in shown:
        st.selectbox(
            "Search",
            format_func=lambda name: SEARCHES[name].label,
            help="The search that Watch plays. Compare runs them all.",
            **setting(session, "method", among=list(SEARCHES)),
        )
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="sidebar-buttons"):
        with st.popover("More"):
            _more(session, with_cover="c" in shown)
        if "c" in shown:
            st.button(
                "Auto",
                width="stretch",
                help="Choose ν and C automatically.",
                disabled=settings.nu is None and settings.c is None,
                on_click=lambda: session.change(nu=None, c=None),
            )
        if "nu" in shown:
            words = "Try each ν whose starters have up to 3 nodes, and fewer than K. Take the least F."
            st.button("Best ν", key=_BEST_NU, width="stretch", help=words)


def _take_best_nu(session: Session) -> None:
    """A refusal is left for the page to show."""
    study = session.graph.study
    settings = replace(session.graph.settings, nu=None)
    with suppress(SinkoptError):
        trial = cached(session, (_BEST_NU, settings), lambda: best_trial(study.findings, settings.request()))
        if trial is not None:
            session.change(nu=trial.nu or None)
            st.toast(f"No ν that was tried beats {exactly(trial.nu)}, which gives F = {number(trial.cost, 4)}.")
            st.rerun()  # so that the browser stores the new ν


def _starters(session: Session, known: Resolved) -> None:
    settings = session.graph.settings
    _, nu, stairs = known
    st.slider(
        "Quality threshold ν (auto)" if settings.nu is None else "Quality threshold ν",
        0.0,
        1.0,
        step=0.001,
        format="%.4g",
        help="Starters are the smallest sets of at least this rank. Their size is m: the staircase shows which ν "
        "gives which m, and a click on a step moves ν there. Dashed steps are not proved.",
        **bound(
            "nu", float(nu), lambda value: session.change(nu=max(round(value, 6), 0.001)), automatic=settings.nu is None
        ),
    )
    stage(session, "staircase", stairs, nu=lambda sent: take_nu(session, sent))
    st.segmented_control(
        "Starters",
        STARTERS,
        format_func=str.capitalize,
        required=True,
        width="stretch",
        help="Which smallest near-optimal sets to extend: those in the greedoid, those inside the cover, or all.",
        **setting(session, "starters", as_="default"),
    )


def _graph(session: Session) -> None:
    document = session.graph.document
    listed = {graph.document.name: graph.id for graph in session.graphs}
    own = [name for name in dict.fromkeys([document.name, *listed]) if name not in EXAMPLES]

    def choose(name: str) -> None:
        if name in EXAMPLES:
            session.open_example(name)
        elif graph := session.graphs.get(listed.get(name, "")):
            session.switch_to(graph)

    st.selectbox(
        "Graph",
        help="What you drew or edited, what you opened lately, then the examples.",
        **bound("graph", document.name, choose, [*own, *EXAMPLES]),
    )
    if session.graph.example:
        text(f"{EXAMPLES[session.graph.example].shows} {EXAMPLES[session.graph.example].credit}", "about")
    else:
        edges = count(session.graph.study.edges, "one-way edge" if session.graph.settings.directed else "edge")
        text(f"{count(len(document.nodes), 'node')} and {edges}.", "about")
        reading_button(session)
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        open_button(session, "Open", "open", width="stretch")
        st.button("Share", key="share", width="stretch", on_click=session.screen.ask_to_share)
        words = "Download this answer as one file, for someone with no Python. Share sets its title and its note."
        st.button(
            "Report", key="report", width="stretch", help=words, on_click=session.screen.ask_to_share, args=(True,)
        )
    with st.container(horizontal=True, gap="small", wrap=False):
        st.toggle(
            "Weights", help="Step to a neighbour in proportion to the edge's weight.", **setting(session, "weighted")
        )
        st.toggle(
            "Directed", help="Walk each edge only from its first node to its second.", **setting(session, "directed")
        )


def resolved(session: Session) -> Resolved:
    """It never refuses: the page itself says what is wrong."""
    study = session.graph.study
    settings = session.graph.settings

    def work() -> Resolved:
        request = settings.request()
        ranking = study.findings.covers.ranking(request)
        nu, _ = choose_nu(study.findings, request, ranking)
        stairs = staircase_scene(study.findings, ranking, settings.k, nu)
        return Resolved(ranking.c, nu, to_json(stairs))

    try:
        return cached(session, ("resolved", settings), work)
    except SinkoptError:
        nu = settings.nu or 0.9
        return Resolved(None, nu, to_json(StaircaseScene(steps=[], nu=nu)))


def take_nu(session: Session, sent: dict[str, Any]) -> None:
    if isinstance(sent.get("value"), int | float) and 0 < sent["value"] <= 1:
        session.change(nu=float(sent["value"]))


def _more(session: Session, with_cover: bool) -> None:
    if with_cover:
        st.text_input(
            "Your own vertex cover",
            placeholder="automatic",
            max_chars=100_000,
            help="Node names with commas between them. Put a name that holds a comma in double quotes.",
            **bound(
                "cover",
                write_names(session.graph.settings.cover or ()),
                lambda typed: session.change(cover=parse_names(typed) or None),
            ),
        )
    st.number_input(
        "Seconds for the exact search",
        1.0,
        3600.0,
        step=10.0,
        format="%g",
        help="Also for “Prove it”. After this long it gives its best set, and how far from the optimum that can be.",
        **bound(
            "time_limit", float(session.graph.settings.time_limit), lambda seconds: session.change(time_limit=seconds)
        ),
    )
