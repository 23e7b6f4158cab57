"""What the lesson says, against the brute-force reference."""

import re
from itertools import pairwise, product

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.scenes.lesson.cases import LARGE, MIDDLING, SMALL, solved, study
from sinkopt.figures.scenes.lesson.proof import rising_bounds
from sinkopt.graphs.examples import example_document
from tests.reference import Reference

TAUGHT_IN = {"hitting time": 1, "gain": 2, "greedy": 3, "cover": 4, "rank": 5, "ν": 5, "starter": 6, "feasible": 7}


@pytest.fixture(scope="module")
def parts():
    return dict(enumerate(lesson_scene()["parts"], 1))


def reference(example):
    """Its nodes are numbered as in a scene."""
    return Reference(nx.relabel_nodes(study(example).graph(), lambda label: int(label) - 1))


def test_the_answers(parts):
    quizzes = [part["quiz"] for part in parts.values()]
    assert [quiz["answer"] for quiz in quizzes] == ["4", "falls", "5", "yes", "2", "no", "no", "no", "falls", "no"]
    assert all(quiz["answer"] in quiz["choices"] for quiz in quizzes)


def test_no_term_is_used_before_its_part_defines_it(parts):
    for term, taught in TAUGHT_IN.items():
        assert re.search(rf"\*\*[\w ]*{term}s?\*\*", parts[taught]["text"]), term
        for number in range(1, taught):
            part = parts[number]
            said = [
                part["text"],
                part["button"],
                *part["quiz"].values(),
                *(s["text"] for s in part["picture"]["slides"]),
            ]
            assert not re.search(rf"\b{term}", str(said).lower()), (term, number)


def test_each_sink_in_part_1_has_its_f_and_its_walkers(parts):
    picture, literal = parts[1]["picture"], reference(SMALL)
    for slide in picture["slides"] + picture["byNode"]:
        sinks = slide["highlights"]["sinks"]
        assert float(re.search(r"F = ([\d.]+)\.$", slide["text"])[1]) == pytest.approx(literal.cost(sinks), rel=1e-4)
        assert {path[-1] for path in slide["highlights"]["walks"][0]} <= set(sinks)


def test_the_gain_in_part_2_shrinks_at_every_step(parts):
    slides, literal = parts[2]["picture"]["slides"], reference(SMALL)
    said = [float(re.search(r"([\d.]+)\.$", slide["text"])[1]) for slide in slides]
    highlights = [slide["highlights"] for slide in slides]
    gains = [literal.cost(one["sinks"]) - literal.cost([*one["sinks"], one["pick"]]) for one in highlights]
    assert said == pytest.approx(gains, rel=1e-2) and all(early > late for early, late in pairwise(said))


def test_the_cover_in_part_4_is_one_and_is_too_large(parts):
    cover, result = set(parts[4]["picture"]["slides"][-1]["highlights"]["sinks"]), solved(MIDDLING)
    assert all(cover & set(edge) for edge in reference(MIDDLING).graph.edges) and len(cover) == result.c > result.k


def test_the_ranks_in_part_5(parts):
    literal = reference(MIDDLING)
    for one in parts[5]["picture"]["ranks"]:
        assert one["rank"] == pytest.approx(literal.rank(one["members"], 10), abs=1e-9) and 0 <= one["rank"] <= 1


def test_every_click_in_part_7_obeys_its_rule(parts):
    family = parts[7]["picture"]["family"]
    sets = [set(one["members"]) for one in family["sets"]]
    for i, j in product(range(len(sets)), repeat=2):
        if len(sets[i]) > len(sets[j]):
            borrower, grown = family["moves"][f"{i} {j}"]["move"]
            (node,) = sets[grown] - sets[j]
            assert borrower == j and sets[j] < sets[grown] and node in sets[i]
    for i, members in enumerate(sets[1:], 1):
        loser, left = family["moves"][f"{i}"]["move"]
        assert loser == i and sets[left] < members and len(sets[left]) == len(members) - 1
    refused = parts[7]["picture"]["slides"][-1]
    culled, borrower = set(refused["highlights"]["sinks"]), sets[refused["move"][0]]
    assert reference(MIDDLING).near_optimal(culled, 0.9, 10)
    assert not any(borrower | {node} in [*sets, culled] for node in culled - borrower)


def test_the_bounds_in_part_8_rise_to_the_answer(parts):
    bounds = rising_bounds()
    assert all(low < high for low, high in pairwise(bounds)) and bounds[-1] == pytest.approx(solved(LARGE).cost)
    assert [slide["highlights"].get("optimal", False) for slide in parts[8]["picture"]["slides"]] == [False] * 4 + [
        True
    ]


def test_what_it_says_of_the_greedoid_is_what_solve_gives(parts):
    saving, costing = (slide["text"] for slide in parts[10]["picture"]["slides"][2:4])
    edges = parts[10]["picture"]["slides"][3]["graph"]["network"]["edges"]
    for text, graph in (
        (saving, example_document("twelve-nodes").graph()),
        (costing, nx.Graph((it["from"], it["to"]) for it in edges)),
    ):
        few, every = (sinkopt.solve(graph, 4, starters=kind) for kind in ("greedoid", "all"))
        assert len(few.paths) < len(every.paths) and (every.cost < few.cost - 1e-9) == (text is costing)
        assert all(
            word in text for result in (few, every) for word in (f" {len(result.paths)} ", f" {result.cost:.4g}")
        )


def test_c_changes_the_answer_on_its_graph(parts):
    graph = example_document("greedy-wins").graph()
    costs = [sinkopt.solve(graph, 3, nu=0.9, c=c).cost for c in (4, 5)]
    texts = [slide["text"] for slide in parts[9]["picture"]["slides"][:2]]
    assert costs[1] < costs[0] and all(
        text.endswith(f"F = {cost:.3g}.") for text, cost in zip(texts, costs, strict=True)
    )
