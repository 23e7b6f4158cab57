"""The Compare and Walkers pages."""

import re

from playwright.sync_api import expect


def test_compare(app):
    app.choose("Graph", "greedy-wins")
    app.go("Compare")
    rows = app.page.locator(".so-table tbody tr")
    expect(rows.first).to_contain_text(re.compile("Greedy.*Exact.*★ optimal"))
    expect(rows.filter(has_text="Extension").first).to_contain_text("6.8+13%")
    sets = app.page.locator(".so-table tbody tr:not(.so-refused) .so-set").all_text_contents()
    assert len(set(sets)) == len(sets) < 11 and not app.overlapping_labels()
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


def test_walkers_move_pause_and_converge(app):
    app.go("Walkers")
    status = app.page.locator(".so-status")
    expect(status).to_contain_text("step 2")
    app.press("Pause")
    frozen = status.text_content()
    app.page.wait_for_timeout(700)
    assert status.text_content() == frozen
    app.press("Finish all rounds")
    top = app.page.locator(".so-top").first.text_content()
    exact, mean, band = map(float, re.search(r"F = ([\d.]+).*mean([\d.]+)± ([\d.]+)", top).groups())
    assert exact == 48 and abs(mean - exact) < 1.5 * band < 6


def test_consensus(app):
    app.choose("Graph", "two-hubs")
    app.go("Walkers").flip("Consensus")
    app.ready("consensus").press("Next step")
    expect(app.page.locator(".so-title").nth(1)).to_contain_text("λ = 0.816")
    expect(app.sentence).to_contain_text("mean value is 1 on the left and 0.619 on the right")
