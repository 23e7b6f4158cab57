"""Every key against the reference, read from the page as it is printed."""

import re
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from sinkopt.cli import main
from sinkopt.errors import SinkoptError
from sinkopt.figures.worksheet import worksheet
from sinkopt.homework import LARGEST_DENOMINATOR
from sinkopt.study import Study
from tests.reference import Exact, seeds
from tests.workspaces import workspace

NUMBER = r"(\d+(?:/\d+)?)"


def copies(page):
    """Each copy as plain text: its opening, and then each question or answer."""
    text = re.sub(r"<mfrac>(.*?)</mtext>(.*?)</mfrac>", r"\1/\2", page).replace("</td>", "|").replace("</th>", "|")
    text = re.sub("<svg.*?</svg>", "", text).replace("&nbsp;", " ").replace("</math>", " ")
    return [
        [re.sub("<.*?>", "", part) for part in re.split("<li.*?>", one.strip())]
        for one in re.findall("<section>.*", text)
    ]


def sets_in(text):
    return [frozenset(map(int, re.findall(r"\d+", one))) for one in re.findall(r"∅|\{.*?\}", text)]


def check(sheet, key, is_directed=False):
    """Works each question out from the sheet alone. Returns the numbers of the first two answers, and G2 and G3."""
    graph = nx.DiGraph() if is_directed else nx.Graph()
    for u, v, weight in re.findall(rf"(\d+)[–→](\d+)(?: \({NUMBER}\))?", sheet[0].partition("links are")[2]):
        graph.add_edge(int(u), int(v), weight=float(Fraction(weight or 1)))
    ref = Exact(graph)

    def times(*sinks):
        return {node: steps for node, steps in zip(ref.nodes, ref.times(sinks), strict=True) if node not in sinks}

    def cost(*sinks):
        return sum(times(*sinks).values())

    def solved(text, *sinks):
        found = {int(node): Fraction(steps) for node, steps in re.findall(rf"h\((\d+)\)={NUMBER}", text)}
        assert found == times(*sinks) and Fraction(re.search(f"F={NUMBER}", text)[1]) == cost(*sinks)
        return [*found.values(), cost(*sinks)]

    numbers = solved(key[1], int(re.search(r"Node (\d+) is", sheet[1])[1]))

    first, given = re.search(rf"takes node (\d+), which gives F={NUMBER}", sheet[2]).groups()
    first = int(first)
    assert Fraction(given) == cost(first) == min(map(cost, graph))
    others = [node for node in ref.nodes if node != first]
    cells = dict(zip(others, sheet[2].rpartition("F|")[2].split("|"), strict=False))
    assert all(Fraction(cell) == cost(first, node) for node, cell in cells.items() if cell)
    verdict, *pairs = key[2].split("With the sinks")
    assert [sets_in(pair)[0] for pair in pairs] == [{first, node} for node, cell in cells.items() if not cell]
    numbers += [value for pair in pairs for value in solved(pair, *sets_in(pair)[0])]
    least = min(cost(first, node) for node in others)
    picks, gain = re.search(rf"node (.*), whose gain={NUMBER}", verdict).groups()
    assert picks == " or ".join(str(node) for node in others if cost(first, node) == least)
    assert Fraction(gain) == cost(first) - least

    most, c, floor = map(Fraction, re.search(rf"Fmax={NUMBER}.*No (\d+) sinks.*?Fmin={NUMBER}", sheet[3]).groups())
    assert most == max(map(cost, graph)) and float(floor) == pytest.approx(ref.floor(int(c)))
    assert floor <= min(cost(*sinks) for sinks in combinations(graph, int(c)))
    assert Fraction(re.findall(f"rank={NUMBER}", key[3])[-1]) == (most - least) / (most - floor)

    family = sets_in(sheet[4].partition(". Can")[0])
    stuck = [one for one in family if one and not any(one - {node} in family for node in one)]
    unlent = [
        [x, y] for x in family for y in family if len(x) > len(y) and not any(y | {node} in family for node in x - y)
    ]
    assert sets_in(key[4].partition("fails")[2]) == stuck and ("G2 holds" in key[4]) != bool(stuck)
    assert [sets_in(pair) for pair in key[5].partition("fails")[2].split("X")[1:]] == unlent
    assert ("is a greedoid" in key[5]) == (not stuck and not unlent) and ("G3 holds" in key[5]) != bool(unlent)
    return numbers, (bool(stuck), bool(unlent))


@pytest.mark.parametrize("seed", seeds(1, 20))
def test_every_key_is_right_and_small_enough_to_find_by_hand(seed):
    sheets, keys = map(copies, worksheet(None, seed, 12))
    numbers, outcomes = zip(*map(check, sheets, keys), strict=True)
    assert max(value.denominator for row in numbers for value in row) <= LARGEST_DENOMINATOR and len(set(outcomes)) > 1
    assert len({sheet[0].partition("links are")[2] for sheet in sheets}) == 12
    assert all(f"copy {n}" in sheet[0] and "Key" not in sheet[0] for n, sheet in enumerate(sheets, 1))
    assert copies(worksheet(None, seed, 2).sheets) == sheets[:2] != copies(worksheet(None, seed + 1, 2).sheets)


@pytest.mark.parametrize(
    ("edges", "is_directed"),
    [("1 2\n2 3", False), ("1 2 2\n2 3 1\n3 4 0.5\n4 1 1", False), ("1 2 1\n2 3 2\n3 1 1\n2 1 1\n3 4 1\n4 1 1", True)],
)
def test_so_it_is_on_a_graph_of_ones_own(edges, is_directed):
    made = worksheet(Study(workspace(edges).document, weighted=True, directed=is_directed), 0, 3)
    assert len([check(sheet, key, is_directed) for sheet, key in zip(*map(copies, made), strict=True)]) == 3


def test_names_stay_text():
    for page in worksheet(Study(workspace("<b>a</b> c\nc $x\n$x <b>a</b>").document), 0, 1):
        assert "&lt;b&gt;a&lt;/b&gt;" in page and "<b>a" not in page and "$x" in page


@pytest.mark.parametrize(
    ("graph", "number", "cause"),
    [("a b", 1, "at least 3"), ("karate club", 1, "up to 12"), ("two-hubs", 0, "1 to 300")],
)
def test_refusals(graph, number, cause):
    with pytest.raises(SinkoptError, match=cause):
        worksheet(Study(workspace(graph).document), 0, number)


def test_the_command_writes_the_key_beside_the_sheets_and_spares_the_graph(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["worksheet", "--seed", "4", "--copies", "2", "-o", "week.html"]) == 0
    assert capsys.readouterr().out.split() == ["week.html", "week-key.html"]
    assert tuple(Path(name).read_text("utf-8") for name in ("week.html", "week-key.html")) == worksheet(None, 4, 2)
    Path("g-key.html").write_text("a b\nb c", encoding="utf-8")
    assert main(["worksheet", "g-key.html", "-o", "g.html"]) == 2 and "overwrite" in capsys.readouterr().err


def test_a_chains_loops_are_drawn():
    study = Study(workspace("Land of Oz").document, weighted=True, directed=True)
    assert worksheet(study, 0, 1).sheets.count('class="loop"') == 2


def test_the_command_offers_no_flag_that_it_lacks_and_writes_html_only_as_html(tmp_path, capsys):
    (graph := tmp_path / "g.txt").write_text("a b\nb c\nb d", encoding="utf-8")
    assert main(["worksheet", str(graph), "--directed", "-o", str(tmp_path / "out.html")]) == 2
    assert main(["worksheet", "-o", str(tmp_path / "out.pdf")]) == 2
    said = capsys.readouterr().err
    assert "--keep" not in said and "every node can reach" in said and "ends in .html" in said
