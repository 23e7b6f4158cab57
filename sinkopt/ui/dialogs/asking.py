"""The dialog that shows a table's readings side by side, to choose with a click."""

import html
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.figures.readings import roles_table, thumbnail
from sinkopt.figures.style import shorten
from sinkopt.graphs.choice import LAYOUTS, AmbiguousTable, NoEdges, Reading, TableChoice
from sinkopt.graphs.reading import load_files
from sinkopt.ui.controls import text
from sinkopt.ui.state.session import Session
from sinkopt.ui.state.sources import Source
from sinkopt.ui.work import watched

_DECIMALS = {None: "Automatic", ".": "Point: 1.5", ",": "Comma: 1,5"}


class Answers(NamedTuple):
    """What follows each answer. The first two also take a slot for progress.

    `nodes_of` names the graph whose nodes the table would list.
    """

    read: Callable[[TableChoice, Any], None]
    as_nodes: Callable[[Any], None]
    nodes_of: str
    open_another: Callable[[], None]


def ask_about(session: Session, source: Source, answers: Answers) -> None:
    """Have this run, or else the next, end with the dialog."""
    session.screen.ask_for_dialog(partial(_asking_dialog, session, source, answers))


@st.dialog("How should this table be read?", width="large")
def _asking_dialog(session: Session, source: Source, answers: Answers) -> None:
    assert source.table is not None
    fault = source.fault
    rows, readings = source.table
    if isinstance(fault, AmbiguousTable):
        readings = list(fault.readings) or readings
    if fault:
        text(fault.doubt if isinstance(fault, AmbiguousTable) else str(fault), "refusal")
    st.html(roles_table(rows, readings))
    slot = st.empty()
    chosen = None
    has_no_edges = isinstance(fault, NoEdges)
    *places, last = st.columns(4, gap="xsmall")[: len(readings[:3]) + 1]
    for number, (column, reading) in enumerate(zip(places, readings, strict=False), 1):
        with column.container(border=True, gap="xsmall", height="stretch"):
            st.html(_card(session, source, reading.choice, slot))
            text(f"{reading.words[0].upper()}{reading.words[1:]}.", "reading")
            if st.button(f"Open reading {number}", type=_look(number == 1 and not has_no_edges), width="stretch"):
                chosen = reading.choice
    with last.container(border=True, gap="xsmall", height="stretch", vertical_alignment="bottom"):
        text(f"A table of nodes, with names and attributes for {answers.nodes_of}.", "reading")
        are_nodes = st.button("These are nodes", type=_look(has_no_edges), width="stretch")
    with st.container(horizontal=True, gap="xsmall"):
        with st.expander("Choose the columns yourself", expanded=not readings):
            chosen = _own_choice(rows, readings[:1], source.encoding) or chosen
        wants_another = st.button("Open another file")
    if chosen:
        answers.read(chosen, slot)
    elif are_nodes:
        answers.as_nodes(slot)
    elif wants_another:
        answers.open_another()
    else:
        return
    st.rerun()


def _look(is_likeliest: bool) -> Literal["primary", "secondary"]:
    return "primary" if is_likeliest else "secondary"


def _card(session: Session, source: Source, choice: TableChoice, slot: Any) -> str:
    def draw() -> str:
        try:
            return thumbnail(load_files(source.files, table=choice))
        except SinkoptError as error:
            cause = error.doubt if isinstance(error, AmbiguousTable) else str(error)
            return f'<p class="so-reading-text">{html.escape(cause)}</p>'

    if choice not in source.cards:
        source.cards[choice] = watched(session, draw, slot)
    return source.cards[choice]


def _own_choice(rows: list[list[str]], best: Sequence[Reading], encoding: str | None) -> TableChoice | None:
    """The user's reading of a table, once they confirm it. The controls start at the `best` reading, if any."""
    numbers = list(range(1, len(rows[0]) + 1))
    places = {role: place for reading in best for place, role in reading.roles.items() if place < len(numbers)}

    def name(number: int | None) -> str:
        return "None" if number is None else f"{number}: {shorten(rows[0][number - 1], 30)}"

    first, second, third = st.columns(3, vertical_alignment="bottom")
    layout: Any = first.selectbox(
        "Rows are", list(LAYOUTS), format_func=lambda key: LAYOUTS[key].capitalize(), help="What the rows say."
    )
    decimal: Any = second.selectbox(
        "Decimal mark", list(_DECIMALS), format_func=_DECIMALS.__getitem__, help="How the weights are written."
    )
    header = third.checkbox(
        "First row is a header", any(reading.headed for reading in best), help="It names the columns, and is no edge."
    )
    choice = TableChoice(layout, header=header, decimal=decimal, encoding=encoding)
    if layout == "edges":
        first, second, third = st.columns(3)
        source = first.selectbox("From", numbers, places.get("From", 0), name, help="Each edge's first node.")
        target = second.selectbox("To", numbers, places.get("To", min(1, len(numbers) - 1)), name, help="Its second.")
        weight = third.selectbox("Weight", [None, *numbers], places.get("Weight", -1) + 1, name, help="Its weight.")
        choice = TableChoice(layout, source, target, weight or False, header, decimal, encoding)
    return choice if st.button("Open with these columns") else None
