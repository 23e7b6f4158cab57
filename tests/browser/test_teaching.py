"""The Compare, Walkers and Learn pages."""

import re

from playwright.sync_api import expect

from sinkopt.ui.lesson import PARTS
from tests.browser.driver import STAGES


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


def test_beat_the_algorithm(app):
    app.choose("Graph", "two-hubs")
    app.go("Walkers").flip("Beat the algorithm")
    app.ready("challenge")
    side = app.page.locator(".so-side")
    for node in "1", "6":
        app.page.mouse.click(*app.spot(node))
    expect(side).to_contain_text("Your sinks: 2 of 2")
    app.press("Reveal")
    expect(side).to_contain_text("GreedyF = 19you win")
    app.press("Show what they gain")
    app.press("Swap 6 for 5")
    expect(side.locator(".so-chip")).to_contain_text("F = 5rank 0.982")


def test_the_whole_lesson(app):
    for number, part in enumerate(PARTS, 1):
        app.go("Learn").flip(f"{number} {part.tab}")
        question = part.question()
        app.page.locator(".st-key-lesson").get_by_text(question.answer, exact=True).last.click()
        expect(app.page.locator(".so-right-text")).to_contain_text(question.explanation)
        expect(app.page.get_by_role("heading", name=part.title)).to_be_visible()
        app.press("Last step")
        app.settle()
        assert not app.overlapping_labels()
        assert app.page.get_by_test_id("stMain").evaluate("(box) => box.scrollHeight - box.clientHeight") <= 1, (
            part.title
        )
        app.press(part.button, exact=False)
        app.ready(STAGES[part.page.capitalize()])
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value(part.example)
        if part.page == "watch":
            expect(app.page.locator(".so-counter")).to_contain_text(f"{part.view['step'] + 1} /")
