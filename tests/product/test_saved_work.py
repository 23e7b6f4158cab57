"""Workspace files, links and exports."""

import base64
import csv
import io
import json
import math
import random
import zlib
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks import fuzz_saved
from sinkopt import SinkoptError
from sinkopt.graphs import writing
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.graphs.formats.common.labels import unescape, unguard_formula
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load, load_path
from sinkopt.saved import export, workspace
from sinkopt.settings import Settings
from sinkopt.study import Study

DATA = Path(__file__).parents[1] / "data"
FILE = (DATA / "version-1.sinkopt.json").read_bytes()
LINK = (DATA / "version-1.link.txt").read_text(encoding="ascii").strip()
FILE_2 = (DATA / "version-2.sinkopt.json").read_bytes()
LINK_2 = (DATA / "version-2.link.txt").read_text(encoding="ascii").strip()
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


@pytest.mark.parametrize(
    ("opened", "sources"),
    [(lambda: workspace.from_file(FILE_2), "people"), (lambda: workspace.from_link(LINK_2), ("quay", "Zoë"))],
    ids=["file", "link"],
)
def test_version_2_opens_for_ever(opened, sources):
    """Never regenerate these two either. They differ in the two ways to give the sources."""
    saved = opened()
    assert replace(saved.document, attributes=()) == Document(
        "harbour",
        ("quay", "mill", "007", "</script>", "Zoë"),
        ((0, 1, 2.5), (1, 2, None), (2, 0, 1.0), (2, 3, 4.0), (3, 4, None), (4, 2, 3.0)),
        True,
        ((-200, 0), (-100, -120), (0, 0), (120, -90), (200, 60)),
        ("The edge attribute “value” was taken as the weight.",),
        loops=((4, 0.5),),
    )
    assert repr(saved.document.attributes) == repr(
        (
            ("code", ("Q", "01", None, "=1+1", "Zoë")),
            ("people", (120, 0, 7, None, 3)),
            ("depth", (2.0, -0.5, None, 1e20, 3.0)),
            ("lit", (True, False, None, True, True)),
        )
    )
    assert saved.settings == Settings(3, weighted=True, sources=sources, keep=("mill",), forbid=("007",))
    assert (saved.page, saved.views, saved.options) == ("watch", {"watch": {"step": 1}}, {"mine": ["mill"]})
    assert repr(workspace.from_file(saved.file().encode())) == repr(workspace.from_link(saved.link(""))) == repr(saved)


def test_version_1_is_saved_again_as_the_current_version():
    saved = workspace.from_file(FILE)
    data = json.loads(saved.file())
    assert data["version"] == workspace.VERSION and data["graph"] == json.loads(FILE)["graph"]
    assert workspace.from_data(data) == saved


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"name": "depth"', b'"name": "code"', "node attributes"),
        (b'"name": "depth"', b'"name": "x"', "node attributes"),
        (b'"name": "depth"', b'"name": "dropped_loop"', "node attributes"),
        (b'"type": "real"', b'"type": "date"', "node attributes"),
        (b"[120, 0, 7, null, 3]", b"[120, 0, 7, null]", "node attributes"),
        (b"[120, 0, 7,", b"[120.5, 0, 7,", "node attributes"),
        (b"[120, 0, 7,", b"[true, 0, 7,", "node attributes"),
        (b"[120, 0, 7,", b"[9007199254740993, 0, 7,", "node attributes"),
        (b"-0.5", b"NaN", "node attributes"),
        (b'"Q"', b'["Q"]', "node attributes"),
        (b'"Q"', b'"\\ud800"', "node attributes"),
        (b'"keep": ["mill"]', b'"keep": "mill"', "setting 'keep'"),
        (b'"sources": "people"', b'"sources": {"quay": 2}', "setting 'sources'"),
    ],
)
def test_damage_to_version_2_is_named(old, new, message):
    with pytest.raises(SinkoptError, match=message):
        workspace.from_file(FILE_2.replace(old, new))


def wordy(sources=None):
    """A ring that fits a link, with one attribute that fits too and one that does not."""
    dice, nodes = random.Random(0), range(200)
    attributes = (
        ("essay", tuple(dice.randbytes(100).hex() for _ in nodes)),
        ("people", tuple(dice.randrange(10**9) for _ in nodes)),
    )
    arcs = tuple((node, (node + 1) % 200, None) for node in nodes)
    document = Document("ring", tuple(map(str, nodes)), arcs, True, ((0, 0),) * 200, attributes=attributes)
    return workspace.Workspace(document, Settings(sources=sources))


def test_attributes_give_way_in_a_link_and_both_ends_are_told():
    saved = wordy()
    link = saved.link("")
    opened = workspace.from_link(link).document
    assert len(link) <= workspace.MOST_LINK_CHARACTERS
    assert opened.attributes == saved.document.attributes[1:]
    assert opened.notices == (link.notice,) and "“essay”" in link.notice and "people" not in link.notice
    assert workspace.from_file(saved.file().encode()) == saved
    assert workspace.from_link(LINK_2).link("").notice == ""


def test_a_graph_that_only_just_fits_a_link_still_does_with_attributes():
    saved = wordy()
    bare = replace(saved, document=replace(saved.document, attributes=()))
    address = "a" * (workspace.MOST_LINK_CHARACTERS - len(bare.link("")))
    link = saved.link(address)
    assert workspace.from_link(link) == bare and "“people”, “essay”" in link.notice
    with pytest.raises(SinkoptError, match="link of 16,001 characters"):
        saved.link(address + "a")


def test_the_attribute_that_gives_the_walkers_never_gives_way():
    with pytest.raises(SinkoptError, match="Send the workspace file"):
        wordy(sources="essay").link("")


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
        (b'"version": 1', b'"version": 4', "newer sinkopt"),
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
    assert {fuzz_saved.case(kind, seed) for seed in range(250)} == {"opened", "refused"}


def test_a_formula_stays_text_in_the_csv():
    document = Document("", ("=1+1", "@x", "-2", "a,b"), ((0, 1, None), (0, 2, None), (0, 3, None)))
    rows = list(csv.reader(io.StringIO(export.result_csv(Study(document).solve(Settings(1))))))
    assert rows[1][:5] == ["'=1+1", "1", "1", "0", "'=1+1"]
    assert {row[0] for row in rows[2:]} == {"'@x", "-2", "a,b"}


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("text", ["=1+1", " =1+1", "\t=1+1", "a\r=1+1", "a;=1+1", "a\t=1+1", 'a",=1+1'])
def test_no_name_or_attribute_becomes_a_formula(text, delimiter):
    """Spreadsheets can trim spaces, and split at semicolons and tabs as well as at commas."""
    document = Document("", (text, "b"), ((0, 1, None),), attributes=((text, (text, None)), ("n", (-1, 2))))
    written = export.result_csv(Study(document).solve(Settings(1)), document)
    rows = list(csv.reader(io.StringIO(written.replace(",", delimiter), newline=""), delimiter=delimiter))
    assert [len(row) for row in rows] == [13] * 3 and {row[-1] for row in rows} == {"n", "-1", "2"}
    assert not any(cell.strip().startswith("=") for row in rows for cell in row)
    (row,) = (row for row in csv.reader(io.StringIO(written, newline="")) if row[-1] == "-1")
    assert unescape(unguard_formula(row[0])) == unescape(unguard_formula(row[-2])) == text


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
