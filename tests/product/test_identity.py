"""Marks, the cover and the visitor's own sinks stay on their nodes through edits."""

import random
from dataclasses import replace

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import example_document
from sinkopt.graphs.naming import named_by
from sinkopt.ui.state.session import Session

NODES = tuple("123456")
RING = Document(
    "ring",
    NODES,
    tuple((node, (node + 1) % 6, None) for node in range(6)),
    positions=tuple((10 * node, node**2) for node in range(6)),
    attributes=(("next", (*NODES[1:], "1")),),
)


def marked(**marks):
    session = Session()
    session.open_graph(RING)
    session.change(**marks)
    return session


def without(document, name):
    left = {node: place for place, node in enumerate(i for i, other in enumerate(document.nodes) if other != name)}
    return Document(
        document.name,
        tuple(document.nodes[node] for node in left),
        tuple((left[u], left[v], weight) for u, v, weight in document.arcs if u in left and v in left),
        positions=tuple(document.positions[node] for node in left),
    )


def test_nodes_may_swap_their_names():
    session = marked(keep=("1",), forbid=("6",), sources=("2", "3"), cover=("1", "3", "5"))
    before = session.graph.settings
    session.graph.set_option("mine", ["4"])
    session.edit(named_by(RING, "next"))
    assert session.graph.settings == replace(
        before, keep=("2",), forbid=("1",), sources=("3", "4"), cover=("2", "4", "6")
    )
    assert session.graph.options["mine"] == ["5"]
    session.edit(RING)
    assert (session.graph.settings, session.graph.options["mine"]) == (before, ["4"])


def test_a_renamed_example_keeps_its_settings_until_its_edges_change():
    session, karate = Session(), example_document("karate club")
    session.open_example("karate club")
    session.change(nu=0.5, cover=karate.nodes[1:])
    session.edit(named_by(karate, "club"))
    assert (session.graph.settings.nu, session.graph.settings.cover) == (0.5, session.graph.document.nodes[1:])
    session.edit(replace(session.graph.document, arcs=karate.arcs[1:]))
    assert (session.graph.settings.nu, session.graph.settings.cover) == (None, None)


def test_undoing_deletions_restores_the_marks_of_each_step():
    for seed in range(100):
        dice = random.Random(seed)
        keep, forbid, sources = (tuple(dice.sample(NODES, dice.randint(0, 3))) for _ in range(3))
        session = marked(keep=keep, forbid=forbid, sources=sources or None, cover=tuple(dice.sample(NODES, 5)))
        past = []
        for name in dice.sample(NODES, 4):
            past.append((session.graph.document, session.graph.settings))
            session.edit(without(session.graph.document, name))
            assert repr(name) not in repr(session.graph.settings)
        for document, settings in reversed(past):
            session.edit(document)
            assert session.graph.settings == settings


def test_a_new_node_does_not_inherit_the_mark_with_the_number():
    session = marked(keep=("6",))
    rest = without(RING, "6")
    for document in rest, replace(rest, nodes=NODES, positions=(*rest.positions, (-50, -50))), rest:
        session.edit(document)
        assert session.graph.settings.keep == ()
    session.edit(RING)
    assert session.graph.settings.keep == ("6",)


def test_later_choices_stand():
    session = marked(keep=("6",), sources=("6",), cover=("2", "4", "6"))
    session.edit(without(RING, "6"))
    session.change(sources="people", cover=None)
    session.edit(RING)
    session.change(keep=())
    for document in without(RING, "6"), RING:
        session.edit(document)
    assert (session.graph.settings.keep, session.graph.settings.sources, session.graph.settings.cover) == (
        (),
        "people",
        None,
    )
