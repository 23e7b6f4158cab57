"""The Walkers page."""

import re

from playwright.sync_api import expect


def test_walkers_move_pause_and_converge(show):
    app = show("eight-nodes", "walkers")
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


def test_consensus(show):
    app = show("two-hubs", "walkers", options={"view": "Consensus"})
    app.press("Next step")
    expect(app.page.locator(".so-title").nth(1)).to_contain_text("λ = 0.816")
    expect(app.sentence).to_contain_text("mean value is 1 on the left and 0.619 on the right")
