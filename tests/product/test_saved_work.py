"""Workspace files, links and exports."""

import base64
import csv
import io
import json
import math
import zlib
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks import fuzz_saved
from sinkopt import SinkoptError, export, workspace
from sinkopt.graphs import writing
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load, load_path
from sinkopt.settings import Settings
from sinkopt.study import Study

DATA = Path(__file__).parents[1] / "data"
FILE = (DATA / "version-1.sinkopt.json").read_bytes()
LINK = (DATA / "version-1.link.txt").read_text(encoding="ascii").strip()
WEATHER = placed(load_path(DATA / "faults" / "chain-diagonal-dropped-a.csv"))


@pytest.mark.parametrize(
    "opened", [lambda: workspace.from_file(FILE), lambda: workspace.from_link(LINK)], ids=["file", "link"]
)
def test_version_1_opens_for_ever(opened):
    """Never regenerate these two fixtures: they stand for what users have saved."""
    saved = opened()
    assert saved.document == Document(
        "harbour",
        ("quay", "mill", "007", "</script>", "Zoë"),
        ((0, 1, 2.5), (1, 2, None), (2, 0, 1.0), (2, 3, 4.0), (3, 4, None), (4, 2, 3.0)),
        False,
        ((-200, 0), (-100, -120), (0, 0), (120, -90), (200, 60)),
        ("Dropped 1 self-loop.",),
    )
    assert saved.settings == Settings(2, 0.6, 4, "all", "extension", ("mill", "007", "Zoë"), True, True, 20)
    assert (saved.page, saved.options) == ("lattice", {"by_rank": True, "mine": ["mill"]})
    assert saved.views == {"watch": {"step": 2, "track": None}, "lattice": {"step": 1, "tab": 0, "chosen": "{007}"}}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_has_saved_again(encoding):
    data = json.dumps(json.loads(FILE), indent=2, sort_keys=True, ensure_ascii=False).encode(encoding)
    assert workspace.is_workspace(data) and workspace.from_file(data) == workspace.from_file(FILE)


def test_loops_survive_saving_and_downloading():
    saved = workspace.Workspace(WEATHER, Settings(1, weighted=True, directed=True))
    assert len(WEATHER.loops) == 4 and workspace.from_link(saved.link("")) == saved
    for write in writing.edge_list, writing.graphml:
        again = load(write(WEATHER, True).encode(), "download")
        assert Study(again, True, True).solve(Settings(1)).cost == pytest.approx(30)


def test_weights_that_json_cannot_hold_survive():
    saved = workspace.from_file(FILE)
    odd = replace(saved, document=replace(saved.document, arcs=((0, 1, math.inf), (1, 2, -1.0))))
    assert workspace.from_link(odd.link("")) == odd


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"version": 1', b'"version": 3', "newer sinkopt"),
        (b'"k": 2', b'"k": "2"', "setting 'k'"),
        (b"[3, 4, null]", b"[3, 9, null]", "an edge"),
        (b'"quay"', b'"mill"', "distinct names"),
        (b'"quay"', b'"\\ud800"', "distinct names"),
        (b'"k": 2', b'"k": true', "setting 'k'"),
        (b'"k": 2', b'"kk": 2', "unknown setting 'kk'"),
        (b'"extension"', b'"best"', "setting 'method'"),
        (b"[3, 4, null]", b"[3, 4, NaN]", "an edge"),
        (b"[3, 4, null]", b"[0, 1, null]", "listed twice"),
        (b'"two_way": false', b'"loops": [[5, 1]]', "a loop"),
        (b"[200, 60]]", b"[200, 60, 1]]", "one point a node"),
        (b'"by_rank": true', b'"by_rank": {}', "page options"),
        (b'"page": "lattice"', b'"page": 3', "page is unknown"),
        (b"[200, 60]]", b"[200, 60]", "not complete JSON"),
    ],
)
def test_damage_is_named(old, new, message):
    with pytest.raises(SinkoptError, match=message):
        workspace.from_file(FILE.replace(old, new))


def test_cut_and_swollen_links_are_refused():
    for link in LINK[:-1], LINK[:-40], base64.urlsafe_b64encode(zlib.compress(b" " * 60_000_000)).decode():
        with pytest.raises(SinkoptError, match="link is damaged"):
            workspace.from_link(link)


@pytest.mark.parametrize("kind", ["file", "link"])
def test_a_short_fuzz(kind):
    assert {fuzz_saved.case(kind, seed) for seed in range(600)} == {"opened", "refused"}


def test_a_formula_stays_text_in_the_csv():
    document = Document("", ("=1+1", "@x", "-2", "a,b"), ((0, 1, None), (0, 2, None), (0, 3, None)))
    rows = list(csv.reader(io.StringIO(export.result_csv(Study(document).solve(Settings(1))))))
    assert rows[1] == ["'=1+1", "1", "1", "0"] and {row[0] for row in rows[2:]} == {"'@x", "-2", "a,b"}


SHOWN = [(example_document(name), Settings.of_example(name)) for name in EXAMPLES]
SHOWN += [(example_document("karate club"), Settings(5, method="exchange", weighted=True))]
SHOWN += [(WEATHER, Settings(1, weighted=weighted, directed=True)) for weighted in (False, True)]
SHOWN += [(workspace.from_file(FILE).document, workspace.from_file(FILE).settings)]


@pytest.mark.parametrize(("document", "settings"), SHOWN, ids=[document.name for document, _ in SHOWN])
def test_the_snippet_gives_the_same_sinks(document, settings, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if export.needs_file(document):
        Path(export.SNIPPET_FILE).write_text(writing.graphml(document, settings.directed), encoding="utf-8")
    names = {}
    exec(export.snippet(document, settings), names)
    shown = Study(document, settings.weighted, settings.directed).solve(settings)
    assert (names["result"].sinks, names["result"].cost) == (shown.sinks, pytest.approx(shown.cost))
