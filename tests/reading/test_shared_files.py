"""Real files, against the counts in their manifest."""

import csv
import gzip
from pathlib import Path

import pytest

from sinkopt.graphs.components import components
from sinkopt.graphs.reading import load, load_path
from tests.reference import slow, soak

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "graphs"
MANIFEST = FOLDER / "MANIFEST.tsv"
LINES = MANIFEST.read_text(encoding="utf-8").splitlines() if MANIFEST.exists() else []
ROWS = list(csv.DictReader(LINES, delimiter="\t", quoting=csv.QUOTE_NONE))


def by_size(row):
    """The two largest files take most of the time."""
    return (soak if int(row["simple_edges"]) > 12_000 else slow)(row, id=row["file"])


@pytest.mark.skipif(not ROWS, reason="needs ../shared/graphs")
@pytest.mark.parametrize("row", [by_size(row) for row in ROWS])
def test_counts(row):
    path = FOLDER / row["file"]
    document = load_path(path)
    parts = components(document, directed=False)
    assert len(document.nodes) == int(row["nodes"])
    assert document.graph().number_of_edges() == int(row["simple_edges"])
    assert len(document.loops) == int(row["self_loops"])
    assert (len(parts), len(parts[0])) == (int(row["components"]), int(row["largest_component"]))
    assert document.has_weights == (not row["weight_attribute"].startswith("none"))
    nameless = load(gzip.compress(path.read_bytes(), 1), "pasted")
    assert (nameless.nodes, nameless.arcs) == (document.nodes, document.arcs)
