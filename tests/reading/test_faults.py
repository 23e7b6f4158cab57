"""Small files of the kinds that get misread, against the right readings in their manifest."""

import csv
import json
import re
import shlex
from operator import itemgetter
from pathlib import Path

import pytest

from sinkopt import SinkoptError, read_graph
from sinkopt.cli import main
from sinkopt.graphs.reading import AmbiguousTable

FOLDER = Path(__file__).parents[1] / "data" / "faults"
ROWS = list(csv.DictReader((FOLDER / "GRAPHS.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"))


def is_right(row, **options):
    directed = ">" in row["edges"]
    graph = read_graph(FOLDER / row["file"], directed=directed, **options)
    if row["nodes"] and len(graph) != int(row["nodes"]):
        return False
    if row["edges"].isdigit():
        return graph.number_of_edges() == int(row["edges"])
    edges = [re.split("[->=]", edge) for edge in row["edges"].split()]
    return graph.number_of_edges() == len(edges) and all(
        graph.has_edge(u, v) and (not weight or graph[u][v]["weight"] == float(weight[0])) for u, v, *weight in edges
    )


@pytest.mark.parametrize(
    "row", [row for row in ROWS if row["edges"] and "refuse" not in row["instead"]], ids=itemgetter("file")
)
def test_each_is_read_rightly_or_its_right_reading_is_offered(row):
    try:
        assert is_right(row)
    except AmbiguousTable as question:
        offers = [reading.choice.options() for reading in question.readings]
    else:
        return
    assert row["instead"] == "ask"
    assert any(is_right(row, **options) for options in offers)


@pytest.mark.parametrize(
    ("file", "word"),
    [
        ("tntp-b.tntp", "TNTP"),
        ("drawio-a.drawio", "draw.io"),
        ("geojson-lines-a.geojson", "GeoJSON"),
        ("zstd-a.gml.zst", "zstd"),
        ("node-table-read-as-edges-a.csv", "If it lists nodes"),
    ],
)
def test_what_is_not_read_is_named_whatever_the_file_is_called(read, file, word):
    with pytest.raises(SinkoptError, match=word):
        read((FOLDER / file).read_bytes())


def test_names():
    assert list(read_graph(FOLDER / "entities.dot")) == ["R&D", "Café", "C:\\new", "H2O"]
    assert list(read_graph(FOLDER / "matrix-prefixed-row-and-column-names-a.csv")) == ["sun", "rain", "fog"]
    graph = read_graph(FOLDER / "error-cells.xlsx")
    assert list(graph) == list("abcde") and "“#N/A” on line 6 and 3 more" in " ".join(graph.graph["notices"])


def test_times_before_the_chosen_ends_are_no_weights():
    graph = read_graph(FOLDER / "contacts-t-i-j-a.dat", columns=(2, 3))
    assert not any(weight for _, _, weight in graph.edges(data="weight"))


CASES = list(csv.DictReader((FOLDER / "CASES.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"))


@pytest.fixture
def solve(capsys, monkeypatch):
    """The command's answer for a file in the folder, or else its refusal."""
    monkeypatch.chdir(FOLDER)

    def run(file, flags):
        code = main(["solve", file, "--json", *shlex.split(flags)])
        out, err = capsys.readouterr()
        return json.loads(out) if code == 0 else err

    return run


@pytest.mark.parametrize("case", CASES, ids=itemgetter("file"))
def test_the_command_gives_the_right_answer_or_names_the_cause(solve, case):
    answer = solve(case["file"], case["flags"])
    if isinstance(answer, str):
        assert case["instead"] and re.search(case["instead"], answer)
    else:
        assert answer["cost"] == pytest.approx(float(case["F"])) and case["sink"] in ("", *answer["sinks"])


def test_the_short_form_of_nodes_still_works(solve):
    assert solve("node-key-a.csv", "-k 1 --node node-key-a.nodes.csv")["sinks"] == ["Rome"]


@pytest.mark.parametrize(
    ("file", "flags", "way_on", "sinks", "cost"),
    [
        ("disconnected-a.csv", "-k 2", "--keep 'c, x'", ["c", "x"], 15),
        ("disconnected-a.csv", "-k 1", "--largest-component", ["c"], 14),
        ("rate-matrix-a.csv", "-k 1", "--chain", ["busy"], 8.833333),
        ("cjk-code-page-a.csv", "-k 1", "--encoding gb18030", ["北京"], 11),
        ("wrong-weight-column-a.csv", "-k 1 --weighted", "--columns station1,station2,time", ["12"], 47.604651),
    ],
)
def test_the_way_on_that_a_refusal_offers_works(solve, file, flags, way_on, sinks, cost):
    assert way_on in solve(file, flags)
    answer = solve(file, f"{flags} {way_on}")
    assert (answer["sinks"], answer["cost"]) == (sinks, pytest.approx(cost))
