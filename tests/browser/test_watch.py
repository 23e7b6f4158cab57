"""The Watch page and the sidebar."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

from sinkopt.graphs.examples import example_document
from sinkopt.graphs.generators import from_networkx
from sinkopt.graphs.layout import placed
from sinkopt.method.searches import SEARCHES
from sinkopt.settings import Settings
from sinkopt.study import Study
from tests.browser.detectors import overlapping_labels, unpainted
from tests.workspaces import workspace


@pytest.fixture
def app(show):
    return show("eight-nodes")


def test_the_staircase_shows_nu_in_proportion_to_its_step(app):
    share = app.page.locator(".so-staircase").evaluate(
        """(root) => {
          root.parentNode.stage.content.update({ nu: 0.9, steps: [{ m: 1, top: 1 }] });
          const [marker, axis] = ['.so-marker', '.so-axis'].map((part) => root.querySelector(part).getBBox());
          return (marker.x + marker.width / 2 - axis.x) / axis.width;
        }"""
    )
    assert round(share, 2) == 0.9


def test_a_followed_starter_plays_beside_the_pseudo_code(app):
    expect(app.page.locator(".so-top")).to_contain_text(re.compile(r"F = 4mean 0\.5 per walker★ optimal.*F = 5\.4"))
    assert app.sinks() == ["4", "5", "6", "7"]
    spots = [app.spot(label) for label in "12345678"]
    app.page.evaluate("document.querySelector('.so-graph canvas').kept = true")
    app.page.get_by_label("Starter to follow").select_option(index=1)
    app.press("First step")
    for line, words in enumerate(["padded with 3 more, to C = 7", "ν = 0.85", "The starter", "adds node", "proved"]):
        expect(app.sentence).to_contain_text(words)
        expect(app.page.locator(".so-code li").nth(line)).to_have_attribute("aria-current", "step")
        assert [app.spot(label) for label in "12345678"] == spots and not overlapping_labels(app)
        app.press("Next step")
    assert app.page.evaluate("document.querySelector('.so-graph canvas').kept")


def test_following_a_starter_and_hovering(app):
    app.page.get_by_label("Starter to follow").select_option(label="Follow {1, 7, 8}")
    expect(app.sentence).to_contain_text("ends at {1, 2, 7, 8} with F = 5.4")
    app.page.get_by_label("Step", exact=True).fill("3")
    expect(app.sentence).to_contain_text("{1, 7, 8} adds node 2, which gains 2.4")
    app.page.mouse.move(*app.spot("2"))
    expect(app.page.locator(".so-tip")).to_contain_text("gain: 2.4")
    title = app.page.locator(".so-graph-panel .so-title")
    expect(title).to_contain_text("Not the answer: this path ends at F = 5.4")
    app.enter("Sinks K", 5)
    assert app.sinks() == sorted(Study(example_document("eight-nodes")).solve(app.held().settings).sinks)
    expect(app.page.get_by_label("Starter to follow")).to_have_value("Race with greedy")


def test_news_of_the_optimum_leaves_the_player_playing(app):
    app.page.get_by_label("Speed").select_option("0.5")
    app.page.get_by_label("Starter to follow").select_option(index=1)
    app.press("Play")
    app.page.locator(".so-watch").evaluate(
        """({ parentNode: { stage: { content } } }) =>
          content.update({ ...content.scene, headline: content.scene.headline.slice(0, 1) })"""
    )
    expect(app.page.locator(".so-chip")).to_have_count(1)
    expect(app.page.get_by_role("button", name="Pause")).to_be_visible(timeout=2000)


def test_a_refusal_keeps_everything_and_offers_the_way_on(app):
    app.enter("Sinks K", 2)
    expect(app.refusal).to_contain_text("m would exceed K = 2. The largest ν that works is 0.8")
    app.press("Set ν = 0.8")
    app.ready()
    assert app.sinks() == ["5", "7"]
    app.page.locator(".so-step").first.click()
    app.settle()
    app.page.get_by_label("Step", exact=True).fill("5")
    expect(app.sentence).to_contain_text("m = 1 node")


def test_automatic_settings_stay_automatic_under_quick_changes(show):
    app = show("Florentine families")
    for _ in range(11):
        app.sidebar.get_by_test_id("stNumberInputStepUp").first.click()
        app.page.wait_for_timeout(60)
    app.ready()
    assert len(app.sinks()) == 14
    expect(app.page.get_by_role("button", name="Auto", exact=True).first).to_be_disabled()


def test_figures_save_as_svg_and_png(app):
    for panel, label in (".so-graph-panel", "7"), (".so-paths", "starters"):
        for kind in "SVG", "PNG":
            with app.page.expect_download() as saving:
                app.page.locator(panel).get_by_role("button", name=kind).click()
            data = saving.value.path().read_bytes()
            assert data.startswith(b"\x89PNG") if kind == "PNG" else label in ElementTree.fromstring(data).itertext()


@pytest.mark.parametrize("name", SEARCHES)
def test_every_search_plays(show, name):
    app, search = show("greedy-wins", method=name), SEARCHES[name]
    expected = Study(example_document("greedy-wins")).solve(Settings.of_example("greedy-wins"), method=name)
    assert app.sinks() == sorted(expected.sinks)
    expect(app.page.locator(".so-code li")).to_have_text(list(search.code.values()))
    if search.by_starters:
        expect(app.sentence).to_contain_text("classic greedy, one best node at a time, wins with 6")
    app.press("First step")
    if search.by_starters:
        expect(app.page.locator(".so-race")).to_be_visible()
    else:
        expect(app.page.locator(".so-code li").first).to_have_attribute("aria-current", "step")


def test_a_large_graph_is_painted_with_webgl_on_every_page(visit):
    """It has too many nodes for the canvas, too. They stand on a circle, so that the edges are clear of them."""
    tree = nx.barabasi_albert_graph(2100, 1, seed=1)
    saved = workspace(placed(from_networkx(tree, "tree", nx.circular_layout(tree))), k=2)
    app = visit(saved)
    expect(app.page.locator(".so-caption")).to_contain_text("leaves out most names")
    for has_webgl in True, True, False:  # after three losses it does without
        app.view(
            "(view.lost = view.surface.canvas) && view.surface.gl.getExtension('WEBGL_lose_context').loseContext()"
        )
        app.page.wait_for_function("!document.querySelector('.so-graph').view.lost.isConnected")
        assert app.view("Boolean(view.surface.gl)") == has_webgl and not unpainted(app, saved.document)
    for title, kind in ("Lattice", None), ("Answer", None), ("Compare", None), ("Walkers", None), ("Graph", "plain"):
        app.go(title, kind)
        assert app.view("Boolean(view.surface.gl)") and not unpainted(app, saved.document), title
        assert len(app.sinks()) == 2 and not overlapping_labels(app), title
