"""The Compare page."""

from itertools import pairwise

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt.graphs.examples import example_document


@pytest.fixture
def app(visit):
    return visit().ready()


def show(app, tab):
    app.page.get_by_role("tab", name=tab).click()
    if tab == "Trade-off":
        expect(app.page.locator(".so-trade").first).to_contain_text("ν = ")
    app.settle()
    return app


def test_the_trade_off_is_in_steps_and_follows_nu(app):
    show(app.go("Compare"), "Trade-off").present()
    slider, graph = app.page.locator(".so-presenter input[type=range]"), example_document("twelve-nodes").graph()
    for nu in 0.85, 0.95:
        slider.fill(str(nu))
        expect(app.page.locator(".so-trade").first).to_contain_text(f"ν = {nu}")
        cost = sinkopt.solve(graph, 4, nu=nu).cost
        expect(app.page.locator(".so-trade-text")).to_contain_text(f"F = {cost:.4g}")
        line, *_, mark = app.page.evaluate("document.querySelector('.so-trade .so-plot').data")
        pieces = list(pairwise(zip(line["x"], line["y"], strict=True)))
        assert all(x0 == x1 or y0 == y1 for (x0, y0), (x1, y1) in pieces)
        under = [y0 for (x0, y0), (x1, _) in pieces if x0 < mark["x"][0] <= x1]
        assert under == mark["y"] == [pytest.approx(cost)]


def test_guarantees_lead_with_a_sentence_and_fold_the_rest(app):
    page = show(app.go("Compare"), "Guarantees").page
    expect(page.locator(".so-lead")).to_have_text("The method's answer, F = 12.31, is proved optimal for K = 4.")
    expect(page.locator(".so-card:visible .so-source")).to_contain_text(["holds", "holds"])
    expect(page.locator(".so-card:visible")).to_have_count(2)
    page.get_by_text("5 of the paper's 7 guarantees").click()
    expect(page.locator(".so-card:visible")).to_have_count(7)
    for card in page.locator(".so-card").all_text_contents():
        assert "_" not in card and all(f"{symbol} is " in card for symbol in ("κ", "γ", "η̄", "χ") if symbol in card)


def test_the_keyboard_chooses_a_method(app):
    app.go("Compare").page.locator(".so-table tbody tr").first.press("ArrowDown")
    expect(app.page.locator(".so-announcement")).to_contain_text("Greedy: F = 20.23")
    assert app.sinks() == ["11", "3", "6", "8"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_it_is_legible_when_presented(visit, scheme):
    app = visit(color_scheme=scheme).ready().go("Compare").present()
    app.press("Show F against K")
    for tab in "Methods", "Trade-off", "Guarantees":
        show(app, tab)
        assert not app.small_text() and not app.clipped_text() and not app.overlapping_labels(), tab
        assert not app.violations(), tab


def test_a_phone_cuts_no_cell(visit, server):
    app = visit(f"{server}/compare", viewport={"width": 390, "height": 844}).ready("compare")
    expect(app.page.locator(".so-proved")).to_have_text("★ optimal")
    assert not app.clipped_text()


@pytest.mark.slow
def test_slow_searches_are_filled_in_and_can_be_stopped(app, tmp_path):
    """Exchanges on this grid take seconds."""
    nx.write_edgelist(nx.convert_node_labels_to_integers(nx.grid_2d_graph(25, 25)), tmp_path / "grid.txt", data=False)
    page = app.page
    app.open(tmp_path / "grid.txt").enter("Sinks K", 10)
    page.get_by_role("link", name="Compare").click()
    page.wait_for_function(
        "document.querySelector('.so-running') && !document.querySelector('.so-filling button').click()"
    )
    expect(page.locator(".so-pending").last).to_have_text("Exchangenot run")
    app.ready("compare")
    expect(page.locator(".so-chip")).to_contain_text("Best yet for K = 10")
    assert not app.violations()

    def panels():
        return [panel.bounding_box() for panel in page.locator(".so-compare .so-panel:visible").all()]

    before, chosen = panels(), page.locator(".so-table [aria-selected=true]")
    page.locator(".so-table tr", has_text="Greedy").click()
    sinks = app.sinks()
    page.get_by_role("button", name="Run the rest").dispatch_event("click")
    expect(page.locator(".so-pending")).to_have_count(0)
    app.settle()
    expect(page.locator(".so-chip")).to_contain_text("Best for K = 10")
    expect(page.locator(".so-best").first).to_contain_text("Exchange")
    expect(chosen).to_contain_text("Greedy")
    expect(chosen).to_be_focused()
    assert app.sinks() == sinks and panels() == before
