"""The opening question, and the race."""

import re

from playwright.sync_api import expect

from tests.browser.detectors import flaws

FRAMES = 16


def test_it_opens_on_the_question_with_walkers_moving(visit):
    app = visit()
    expect(app.page.get_by_role("heading", name="Which 4 nodes do random walkers reach soonest?")).to_be_visible()
    app.page.wait_for_function("[...document.querySelectorAll('.so-graph')].some(({ view }) => view.crowd.time > 1)")
    assert not re.search(r"12\.3|optimal", app.page.get_by_test_id("stMain").inner_text())
    app.enter("Sinks K", 3)
    expect(app.sentence).to_contain_text("Walkers reach {3, 8, 11}")


def test_the_race_is_legible_from_the_back_row_and_holds_still_with_reduced_motion(visit):
    app = visit(presenting=True, reduced_motion="reduce")
    assert app.view("view.crowd.rounds.length") and not app.view("view.crowd.frame")
    said, spots = [], set()
    for place in range(1, FRAMES + 1):
        expect(app.page.locator(".so-counter")).to_have_text(f"{place} / {FRAMES}")
        app.settle()
        assert not flaws(app)
        said.append(app.sentence.text_content())
        if 1 < place < FRAMES:
            spots.add(app.spot("6"))
        if place == FRAMES - 1:
            titles = app.page.locator(".so-race .so-graph-panel .so-title")
            expect(titles).to_have_text(["Classic greedy: F = 20.23", "The method: F = 12.31"])
        app.page.keyboard.press("PageDown")
        assert not app.page.locator(".so-watch").evaluate("(stage) => stage.getAnimations({ subtree: true }).length")
    assert len(spots) == 1 and "overtakes" in said[-3] and "stuck with node 6" in said[-2]
    assert app.sinks() == ["11", "2", "7", "8"]


def test_play_runs_to_the_answer_and_gives_a_longer_sentence_longer(show):
    app = show(views={"watch": {"asks": True}})
    paces = app.page.evaluate(
        """() => {
          const { player } = document.querySelector('.so-watch').parentElement.stage.content;
          return [9, 7].map((step) => (player.jump(step), player.pace(step)));
        }"""
    )
    assert 3000 < paces[0] < paces[1]
    app.press("First step")
    app.page.get_by_label("Speed").select_option("4")
    app.press("Play the race")
    expect(app.page.get_by_role("button", name="Pause")).to_be_visible()
    app.page.evaluate(f"document.querySelector('.so-watch').parentElement.stage.content.player.go({FRAMES - 3})")
    expect(app.page.locator(".so-counter")).to_have_text(f"{FRAMES} / {FRAMES}", timeout=120_000)
    expect(app.page.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_a_reload_returns_to_the_frame_and_to_presenter_mode(visit):
    app = visit().present()
    app.page.get_by_label("Step", exact=True).fill("9")
    app.page.reload()
    expect(app.ready().page.locator(".so-counter")).to_have_text(f"10 / {FRAMES}")
    expect(app.sidebar).to_be_hidden()
