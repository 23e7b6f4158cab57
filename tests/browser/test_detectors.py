"""The other tests ask these detectors to find nothing. Here each is shown a fault, and must find it."""

import networkx as nx
import pytest

from tests.browser import detectors
from tests.workspaces import workspace

ANNOTATE = """(notes) => {
  const plot = document.querySelector('.so-paths .so-plot');
  const place = { xref: 'paper', yref: 'paper', showarrow: false, y: 0.5 };
  return Plotly.relayout(plot, { annotations: notes.map((note) => ({ ...place, ...note })) });
}"""

CLEAR_BOXES = "() => Plotly.deleteTraces(document.querySelector('.so-paths .so-plot'), [-2, -1])"

LETTER = """(change) => {
  const trace = { mode: 'text', x: [200, 203], y: [240, 241], text: ['one', 'two'], showlegend: false };
  return Plotly[change](document.querySelector('.so-paths .so-plot'), change === 'addTraces' ? trace : -1);
}"""


def test_faults_in_text_labels_and_buttons_are_found(visit):
    app = visit(workspace("two-hubs"), presenting=True)
    assert not detectors.flaws(app) and not detectors.shared_names(app)

    app.page.evaluate(ANNOTATE, [{"text": "one", "x": 0.5}, {"text": "two", "x": 0.51}, {"text": "far", "x": 0.1}])
    assert detectors.overlapping_labels(app) == [["two", "one"]]
    app.page.evaluate(ANNOTATE, [])
    app.page.evaluate(CLEAR_BOXES)
    app.page.evaluate(LETTER, "addTraces")
    assert detectors.overlapping_labels(app) == [["two", "one"]]
    app.page.evaluate(LETTER, "deleteTraces")
    app.page.evaluate(ANNOTATE, [{"text": "half out " * 4, "x": 1, "xanchor": "left", "font": {"size": 19}}])
    assert [where for _, where in detectors.overlapping_labels(app)] == ["edge"]
    assert [text[:8] for text, _ in detectors.small_text(app)] == ["half out"]

    assert not detectors.covered(app, ".so-sentence:visible")
    app.sentence.evaluate("(line) => { line.style = 'position: relative; top: 2.5em'; }")
    assert any("Play" in control for control in detectors.covered(app, ".so-sentence:visible"))

    app.page.locator(".so-watch").evaluate(
        """(stage) => stage.insertAdjacentHTML('beforeend', `
          <div style="overflow: hidden; white-space: nowrap; width: 40px; flex: none">a name that is cut</div>
          <div style="font-size: 12px">fine print</div><button>Play</button><img src="data:,">`)"""
    )
    assert [text for _, text in detectors.clipped_text(app)] == ["a name that is cut"]
    assert ["fine print", 12] in detectors.small_text(app) and detectors.shared_names(app) == ["Play"]
    app.sentence.evaluate("(line) => { line.style = 'max-height: 9px; min-height: 0; overflow: auto'; }")
    assert any("so-sentence" in name for name in detectors.scrolled(app))
    found = [rule for rule, *_ in detectors.violations(app)]
    detectors.skip_without_axe()
    assert "image-alt" in found


@pytest.mark.parametrize("nodes", [30, 700], ids=["vis-network", "WebGL"])
def test_a_graph_is_painted_and_a_blank_one_is_found(show, nodes):
    saved = workspace(nx.path_graph(nodes) if nodes < 600 else nx.grid_2d_graph(25, 25), k=1, method="greedy")
    app = show(saved)
    assert app.view("Boolean(view.surface.gl)") == (nodes > 600) and not detectors.unpainted(app, saved.document)
    app.page.locator(".so-graph:visible > div.so-layer canvas").evaluate("(canvas) => { canvas.style.opacity = 0; }")
    assert detectors.unpainted(app, saved.document) == ["nodes", "edges"]
