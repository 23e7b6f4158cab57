"""The Compare page."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt.graphs.examples import example_document
from tests.browser.detectors import overlapping_labels, skip_without_axe, violations
from tests.workspaces import grid, workspace


def test_guarantees_lead_with_a_sentence_and_fold_the_rest(show):
    page = show(page="compare", views={"compare": {"tab": "guarantees"}}).page
    expect(page.locator(".so-lead")).to_have_text("The method's answer, F = 12.31, is proved optimal for K = 4.")
    expect(page.locator(".so-card:visible .so-source")).to_contain_text(["holds", "holds"])
    expect(page.locator(".so-card:visible")).to_have_count(2)
    page.get_by_text("5 of the paper's 7 guarantees").click()
    expect(page.locator(".so-card:visible")).to_have_count(7)
    for card in page.locator(".so-card").all_text_contents():
        assert "_" not in card and all(f"{symbol} is " in card for symbol in ("κ", "γ", "η̄", "χ") if symbol in card)


def test_a_saved_figure_has_its_title_above_its_legend(show, another):
    app = show(page="compare", views={"compare": {"tab": "trade-off"}})
    with app.page.expect_download() as saving:
        app.page.get_by_role("button", name="SVG: F reached").click()
    page = another("about:blank").page
    page.set_content(saving.value.path().read_text(encoding="utf-8"))
    title, legend = (page.locator(part).bounding_box() for part in (".gtitle", ".legend"))
    assert title["y"] + title["height"] <= legend["y"]


def test_the_keyboard_chooses_a_method(show):
    app = show(page="compare")
    app.page.locator(".so-table tbody tr").first.press("ArrowDown")
    expect(app.page.locator(".so-announcement")).to_contain_text("Greedy: F = 20.23")
    assert app.sinks() == ["11", "3", "6", "8"]


def test_where_greedy_wins_the_table_and_the_lemma_say_so(show):
    app = show("greedy-wins", "compare")
    rows = app.page.locator(".so-table tbody tr")
    expect(rows.first).to_contain_text(re.compile("Greedy.*Exact.*★ optimal"))
    expect(rows.filter(has_text="Extension").first).to_contain_text("6.8+13%")
    sets = app.page.locator(".so-table tbody tr:not(.so-refused) .so-set").all_text_contents()
    assert len(set(sets)) == len(sets) < 11 and not overlapping_labels(app)
    rows.filter(has_text="Greedy").click()
    assert app.sinks() == ["5", "6", "7"]
    app.page.get_by_role("tab", name="Trade-off").click()
    expect(app.page.locator(".so-trade .main-svg .trace").first).to_be_attached()
    app.page.get_by_role("tab", name="Guarantees").click()
    app.page.locator(".so-rest > summary").click()
    lemma = app.page.locator(".so-card", has_text="Lemma 2")
    expect(lemma).to_contain_text(re.compile("The method loses.*does not apply"))
    lemma.click()
    expect(lemma.locator(".so-formula")).to_be_visible()
    for tab in "Trade-off", "Guarantees":  # each brings a new scene, which must leave the card open
        app.page.get_by_role("tab", name=tab).click()
        app.settle()
    expect(lemma.locator(".so-formula")).to_be_visible(timeout=5000)


def test_the_trade_off_is_in_steps_and_follows_nu_and_a_click_sets_it(visit):
    app = visit(workspace(page="compare", views={"compare": {"tab": "trade-off"}}), presenting=True)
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

    step = app.page.evaluate("document.querySelector('.so-compare').parentNode.stage.content.scene.tradeOff.steps[1]")
    app.click_chart(".so-trade", (step["left"] + step["right"]) / 2)
    expect(app.page.locator(".so-trade-text")).to_contain_text(f"At ν = {step['nu']} the method")


def test_slow_searches_are_filled_in_and_can_be_stopped(visit):
    """Exchanges on this grid take seconds."""
    app = visit(workspace(grid(22), "learn", k=10))
    page = app.page
    page.get_by_role("link", name="Compare").click()
    page.wait_for_function(
        "document.querySelector('.so-running') && !document.querySelector('.so-filling button').click()"
    )
    expect(page.locator(".so-pending").last).to_have_text("Exchangenot run")
    app.ready("compare")
    expect(page.locator(".so-chip")).to_contain_text("Best yet for K = 10")
    assert not violations(app)

    def panels():
        return [panel.bounding_box() for panel in page.locator(".so-compare .so-panel:visible").all()]

    before, chosen = panels(), page.locator(".so-table [aria-selected=true]")
    page.locator(".so-table tr", has_text="Greedy").click()
    sinks = app.sinks()
    page.get_by_role("button", name="Run the rest").dispatch_event("click")
    expect(page.locator(".so-pending")).to_have_count(0)
    expect(page.locator(".so-chip")).to_contain_text("Best for K = 10")
    expect(page.locator(".so-best").first).to_contain_text("Exchange")
    expect(chosen).to_contain_text("Greedy")
    expect(chosen).to_be_focused()
    assert app.sinks() == sinks and panels() == before
    skip_without_axe()
