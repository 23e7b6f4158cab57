"""The headline's verdict, the way to a better set, and "Prove it"."""

import json
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.detectors import covered, overlapping_labels, scrolled
from tests.workspaces import grid, workspace


def headline_fits(app):
    return app.page.locator(".so-top").first.evaluate("(top) => top.scrollWidth <= top.clientWidth")


def downloaded_json(app, folder):
    app.share("Results")
    data = json.loads(app.download("Results as JSON", folder).read_text(encoding="utf-8"))
    app.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    app.settle()
    return data


def test_football_goes_from_a_better_set_to_a_proof(visit, shared, tmp_path):
    app = visit(workspace(shared / "football.gml", k=10))
    top, answer = app.page.locator(".so-top"), app.sinks()
    expect(top).to_contain_text("a set 1.3% better is known")
    data = downloaded_json(app, tmp_path)
    assert round(data["cost"]) == 1034 and not data["proved"] and headline_fits(app)

    app.press("See the answer")
    app.ready("answer")
    expect(app.sentence).to_contain_text(re.compile(r"this set is proved to be within [\d.]+% of the best possible"))
    assert app.sinks() == sorted(data["sinks"]) != answer
    app.press("Prove it")
    expect(app.page.locator(".so-gap")).to_contain_text("Proved optimal: F = 1,033.7467")
    expect(app.sentence).to_contain_text("this set is proved optimal")
    assert app.ready("answer").view("view.highlights.optimal")
    assert not covered(app, ".st-key-outcome") and not scrolled(app)
    app.press("Close")
    app.settle()
    data = downloaded_json(app, tmp_path)
    assert data["proved"] and round(data["lower_bound"], 4) == 1033.7467
    app.go("Watch")
    expect(top).to_contain_text("★ OptimumF = 1,034")
    assert app.sinks() == answer and headline_fits(app)


def test_a_proof_leaves_the_tab_and_the_notes_alone_and_its_outcome_stays_on_its_page(visit):
    graph = grid(9)
    nx.set_edge_attributes(graph, {edge: sum(edge) for edge in graph.edges}, "weight")  # a note says they are ignored
    app = visit(workspace(graph, "answer", {"answer": {"tab": "safety"}}, k=10))
    app.page.locator(".so-notices summary").click()
    app.page.get_by_role("button", name="Prove it").press("Enter")
    expect(app.page.locator(".st-key-outcome")).to_contain_text("Proved optimal")
    expect(app.ready("answer").page.get_by_role("tab", selected=True)).to_have_text("How safe")
    expect(app.page.locator(".so-notices li").first).to_be_visible()

    app.page.get_by_role("link", name="Compare").click()
    expect(app.page.locator(".so-table tbody tr").first).to_contain_text(re.compile("Exact.*★ optimal"))
    expect(app.page.locator(".so-gap")).to_have_count(0)
    expect(app.page.get_by_role("button", name="Prove it")).to_have_count(0)


def test_a_proof_on_compare_is_drawn_live_and_keeps_what_it_had_when_stopped(visit):
    app = visit(workspace(grid(16), "compare", k=6, time_limit=600))
    footnote, gap = app.page.locator(".so-methods > p"), app.page.locator(".so-gap")

    def bound(where):
        return float(re.search(r"below ([\d,]+(\.\d+)?)", where.text_content())[1].replace(",", ""))

    before = bound(footnote)
    assert headline_fits(app) and not overlapping_labels(app)
    app.press("Prove it")
    expect(gap).to_contain_text("Proving the optimumThe best set is within")
    stop = app.page.get_by_role("button", name="Stop").bounding_box()
    while (live := bound(gap)) < before + 2:
        app.page.wait_for_timeout(200)
    assert app.page.get_by_role("button", name="Stop").bounding_box() == stop and not covered(app, ".st-key-progress")
    app.press("Stop")
    expect(gap).to_contain_text("Not provedThe best set is within")
    app.ready("compare")
    assert bound(footnote) >= live - 1 and app.refusal.count() == 0
    app.press("Prove it")
    expect(app.page.locator(".st-key-progress .so-gap")).to_be_visible()
    expect(app.page.get_by_role("button", name="Close")).to_have_count(0)
    app.share()
    expect(gap).to_contain_text("Not proved")


def test_long_work_dims_the_old_picture_holds_up_neither_the_sidebar_nor_others_and_stops(visit, another):
    app = visit(workspace(grid(20), k=2, method="exact", time_limit=600))
    field, progress = app.page.get_by_role("spinbutton", name="Sinks K"), app.page.locator(".st-key-progress")
    stairs = app.page.locator(".so-staircase .so-step")
    assert stairs.count() == 3
    field.fill("10")
    field.press("Enter")
    expect(progress).to_contain_text("Proving the optimum")
    expect(stairs).to_have_count(6)
    expect(app.sidebar.locator("[data-stale=true]:not([data-retained])")).to_have_count(0)
    expect(app.page.locator(".st-key-page")).to_have_css("opacity", "0.33")
    expect(field).to_be_focused()  # so it is the same widget

    other = another().ready()
    assert other.sinks() and other.graphs() == []  # nothing of the first visitor's
    other.page.close()
    expect(progress).to_contain_text("within")
    app.press("Stop")
    expect(app.page.locator(".so-chip").first).to_contain_text(re.compile(r"Exact.*within [\d.]+% of the best"))
    expect(app.page.locator(".st-key-page")).to_have_css("opacity", "1")
    assert len(app.ready().sinks()) == 10
    app.go("Answer").press("Prove it")
    expect(progress).to_contain_text("Proving the optimum")
    app.enter("Sinks K", 1)
    assert len(app.ready("answer").sinks()) == 1
    expect(progress.locator("button")).to_have_count(0)


@pytest.mark.soak
def test_work_of_hours_is_announced_beside_its_stop_button(visit):
    app = visit(workspace(grid(150), k=1, method="exchange"))
    field = app.page.get_by_role("spinbutton", name="Sinks K")
    field.fill("900")
    field.press("Enter")
    expect(app.page.locator(".st-key-progress")).to_contain_text(re.compile("900 .* will take"), timeout=200_000)
    app.press("Stop")
    expect(app.refusal).to_contain_text("Stopped")
