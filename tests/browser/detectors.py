"""What can be wrong with a page that is drawn. Each returns what it finds. `test_detectors.py` shows each a fault."""

import io
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy.spatial import KDTree

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"


def small_text(app, least=20):
    """The text on show that is under `least` pixels, in the page, in charts and on graphs."""
    return app.page.evaluate(
        """(least) => {
          const found = [];
          for (const element of document.body.querySelectorAll('*')) {
            const own = [...element.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data);
            const text = (element.matches('select, textarea') ? element.value : own.join('')).trim();
            const { width, height } = element.getBoundingClientRect();
            if (!text || Math.min(width, height) <= 1) continue;
            if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
            const { a = 1, b = 0 } = element.getScreenCTM?.() ?? {};
            found.push([text, parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b)]);
          }
          for (const { view } of [...document.querySelectorAll('.so-graph')].filter((it) => it.offsetParent))
            for (const { text, size } of view.overlay) if (text) found.push([text, size]);
          return found.filter(([, size]) => size < least - 0.05);
        }""",
        least,
    )


def clipped_text(app):
    """The text on show in a stage that is cut off by its own box."""
    return app.page.evaluate(
        """() => [...document.querySelectorAll('.so-stage :not(svg *, select, option, .so-graph, .so-graph *)')]
          .filter((element) => element.offsetParent && element.offsetWidth > 1 && element.textContent.trim())
          .filter((element) => getComputedStyle(element).overflowX === 'hidden')
          .filter((it) => it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 3)
          .map((element) => [element.className, element.textContent.slice(0, 60)])"""
    )


def scrolled(app):
    """What must be scrolled to be read whole, among the page, its sentence, the paths and the lesson's words."""
    return app.page.evaluate(
        """() => [...document.querySelectorAll(
          '[data-testid=stMain], .so-sentence, .so-paths .so-chart, .so-lesson-words')]
          .filter((box) => box.scrollHeight > box.clientHeight + 2 || box.scrollWidth > box.clientWidth + 2)
          .map((box) => box.className)"""
    )


def violations(app, only=None):
    """What axe-core finds on the page, by `only` one rule, or by all with target size switched on."""
    if not AXE.exists():
        return []
    if not app.page.evaluate("'axe' in window"):
        app.page.evaluate(AXE.read_text(encoding="utf-8"))
    rules = {"runOnly": [only]} if only else {"rules": {"target-size": {"enabled": True}}}
    found = app.page.evaluate(
        "async (rules) => (await axe.run({ ...rules, resultTypes: ['violations'] })).violations", rules
    )
    return [(rule["id"], node["html"][:160], node["failureSummary"]) for rule in found for node in rule["nodes"]]


def shared_names(app):
    """The names that more than one button on show has."""
    expect(app.page.get_by_role("button", name="Increment", exact=True)).to_have_count(0)
    names = re.findall(r'- \'?button "(.*?)"', app.page.locator("body").aria_snapshot())
    return [name for name, times in Counter(names).items() if times > 1]


def overlapping_labels(app):
    """Pairs of chart labels that overlap, and labels that stick out of their chart. A set counts with its box."""
    return app.page.evaluate(
        """() => [...document.querySelectorAll('.so-plot')].flatMap((plot) => {
          const frame = plot.getBoundingClientRect();
          const boxes = [...plot.querySelectorAll('.annotation rect.bg')]
            .map((box) => [box.parentNode.textContent, box.getBoundingClientRect()]);
          const bars = [...plot.querySelectorAll('.bars .point path')].map((bar) => bar.getBoundingClientRect());
          for (const text of plot.querySelectorAll('.textpoint text')) {
            const { left, right, top, bottom } = text.getBoundingClientRect();
            const leading = (bottom - top - parseFloat(text.style.fontSize)) / 2;
            const bar = bars.find(
              (bar) => Math.hypot(bar.left + bar.right - left - right, bar.top + bar.bottom - top - bottom) < 8);
            if (bar) boxes.push([text.textContent, bar]);
            else if (text.textContent.trim())
              boxes.push([text.textContent, { left, right, top: top + leading, bottom: bottom - leading }]);
          }
          const out = (a) => Math.max(
            frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom) > 1;
          const meet = (a, b) => Math.min(
            b.right - a.left, a.right - b.left, b.bottom - a.top, a.bottom - b.top) > 1;
          return boxes.flatMap(([text, a], i) => [
            ...(out(a) ? [[text, 'edge']] : []),
            ...boxes.slice(0, i).filter(([, b]) => meet(a, b)).map(([other]) => [text, other]),
          ]);
        })"""
    )


def flaws(app):
    """All that makes a screen hard to read. While presenting, that includes small text."""
    is_presenting = app.page.evaluate("document.documentElement.classList.contains('so-presenting')")
    return [*(small_text(app) if is_presenting else ()), *clipped_text(app), *overlapping_labels(app), *scrolled(app)]


def unpainted(app, document):
    """Which of "nodes" and "edges" are missing from the pixels of the first graph on show, whose `document` is given.

    The other layers, with the coast, the sinks, the names and the walkers, are hidden for the screenshot.
    """
    graph = app.page.locator(".so-graph:visible").first
    shot = graph.screenshot(style=".so-graph > :not(div.so-layer) { visibility: hidden }")
    pixels = np.asarray(Image.open(io.BytesIO(shot)).convert("RGB"), dtype=int)
    is_inked = np.abs(pixels - np.median(pixels, axis=(0, 1))).max(axis=2) > 3
    labels, spots, radius = app.view(
        "[view.graph.labels, view.graph.labels.map((_, node) => view.toScreen(node)), view.look.radius]"
    )
    nodes = np.array([spots[labels.index(name)] for name in document.nodes])
    middles = np.array([(nodes[u] + nodes[v]) / 2 for u, v, _ in document.arcs])
    clear_middles = middles[KDTree(nodes).query(middles)[0] > radius + 4]
    # An edge may end under a node, but only a node's own disc fills the pixels beside its centre too.
    discs = [is_inked[y - 1 : y + 1, x - 1 : x + 1].all() for x, y in np.rint(nodes).astype(int)]
    lines = [is_inked[y - 1 : y + 2, x - 1 : x + 2].any() for x, y in clear_middles.astype(int)]
    assert lines, "every edge is too short to be seen between its nodes"
    return [name for name, seen in (("nodes", discs), ("edges", lines)) if np.mean(seen) < 0.7]


def skip_without_axe():
    """For the end of a test that calls `violations`, so that the rest of it has still run."""
    if not AXE.exists():
        pytest.skip("needs axe-core")


def covered(app, panel):
    """The controls, figures and scores on the page that any part of `panel` lies over."""
    return app.page.locator(panel).evaluate_all(
        """(panels) => panels.flatMap((panel) => {
          const a = panel.getBoundingClientRect();
          const others = document.querySelectorAll('.so-stage :is(button, select, input, .so-graph, .so-chart, li)');
          return [...others].filter((other) => {
            const b = other.getBoundingClientRect();
            const depth = Math.min(b.right - a.left, a.right - b.left, b.bottom - a.top, a.bottom - b.top);
            return other.checkVisibility() && !panel.contains(other) && depth > 1;
          }).map((other) => other.outerHTML.slice(0, 80));
        })"""
    )
