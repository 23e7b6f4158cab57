"""Naming nodes by an attribute, and going back."""

import random
from dataclasses import replace

import pytest

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_ATTRIBUTES, Document
from sinkopt.graphs.naming import FORMER, caveats, choices, named_by


def graph(**attributes):
    return Document("g", ("a", "b", "c"), ((0, 1, 2.0), (1, 2, None)), attributes=tuple(attributes.items()))


@pytest.mark.parametrize(
    ("values", "names", "said"),
    [
        (("JFK", "LAX", "SFO"), ("JFK", "LAX", "SFO"), []),
        (("b", "c", "a"), ("b", "c", "a"), []),
        ((7.0, 0.5, -1.0), ("7", "0.5", "-1"), []),
        (("JFK", None, " "), ("JFK", "b", "c"), ["2 nodes without a value"]),
        ((True, True, False), ("a (true)", "b (true)", "false"), ["2 nodes whose value is not unique"]),
        (("b", None, "z"), ("a (b)", "b", "z"), ["1 node without a value", "1 node whose value is not unique"]),
        (("u", "u", "a (u)"), ("a (u) (2)", "b (u)", "a (u)"), ["2 nodes whose value is not unique"]),
    ],
)
def test_missing_and_repeated_values(values, names, said):
    document = graph(code=values)
    assert named_by(document, "code") == replace(
        document, nodes=names, attributes=(("code", values), (FORMER, document.nodes))
    )
    assert all(part in caveat for part, caveat in zip(said, caveats(document, "code"), strict=True))
    assert named_by(named_by(document, "code"), FORMER) == document


def test_names_that_an_attribute_holds_are_not_kept_twice():
    twice = named_by(named_by(graph(code=("x1", "x2", "x3"), n=(1, 2, 3)), "code"), "n")
    assert twice.nodes == ("1", "2", "3") and choices(twice) == ["code", FORMER]


def test_a_shared_value_is_added_once():
    once = named_by(graph(club=(7, 7, 7)), "club")
    assert once.nodes == ("a (7)", "b (7)", "c (7)") and named_by(once, "club") == once
    assert choices(once) == [FORMER]


def test_the_likeliest_names_are_offered_first():
    document = graph(r=(0.1, 0.2, 0.3), kind=("u", "u", "v"), same=("a", None, "c"), code=("p", "q", "r"))
    assert choices(document) == ["code", "kind", "r"]


def test_there_is_always_a_way_back():
    for seed in range(300):
        dice = random.Random(seed)
        pool = (None, "a", "b", "u", "a (u)", "b (u)", "a (b)")
        document = graph(**{name: tuple(dice.choices(pool, k=3)) for name in ("p", "q", FORMER)})
        for _ in range(4):
            if not choices(document):
                break
            renamed = named_by(document, dice.choice(choices(document)))
            assert len(set(renamed.nodes)) == 3 and renamed.nodes != document.nodes
            assert document.nodes in [named_by(renamed, name).nodes for name in choices(renamed)]
            document = renamed


def test_refusals():
    with pytest.raises(SinkoptError, match="no attribute “code”"):
        named_by(graph(), "code")
    with pytest.raises(SinkoptError, match="no room for the old names"):
        named_by(graph(**{f"k{place}": (1, 2, 3) for place in range(MAX_ATTRIBUTES)}), "k0")
