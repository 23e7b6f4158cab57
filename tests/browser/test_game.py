"""Beat the algorithm."""

from dataclasses import replace

from playwright.sync_api import expect

from tests.browser.detectors import covered
from tests.workspaces import grid, workspace

GAME = {"view": "Beat the algorithm"}


def test_the_game_is_won_from_the_opening_question(show):
    app = show(views={"watch": {"asks": True}})
    app.press("Guess the sinks")
    app.ready("challenge")
    for node in "3", "7", "8", "11":
        app.page.mouse.click(*app.spot(node))
    expect(app.sentence).to_contain_text("You beat greedy, and trail the method. The optimum is 14% better")
    app.press("Show the sinks: Greedy")
    assert len(app.view("view.highlights.greedy")) == 4 and not app.view("view.highlights.optimal")
    app.press("Hints")
    app.press("Swap 3 for 2")
    expect(app.sentence).to_contain_text("You found the optimum")
    assert app.view("view.highlights.optimal")


def test_the_keyboard_plays(show):
    app = show(page="walkers", options=GAME)
    app.page.get_by_role("application").focus()
    for key in "ArrowLeft", "ArrowLeft", "ArrowRight", "Space", "ArrowDown", "ArrowRight", "Enter":
        app.page.keyboard.press(key)
    expect(app.page.locator(".so-you")).to_contain_text("2 of 4")
    assert app.sinks() == ["2", "7"]


def test_a_puzzle_is_fresh_and_its_link_keeps_the_senders_sinks_back(visit):
    app = visit(workspace(page="walkers", options=GAME))
    for _ in range(2):
        app.press("New puzzle")
        app.settle()
    (name,) = app.graphs()
    app.page.mouse.click(*app.spot("1"))
    expect(app.page.locator(".so-you")).to_contain_text("F =")
    app.press("Send to a friend")
    drawn = app.view("view.graph.network.edges")
    friend = visit(app.page.get_by_role("dialog").locator("code").text_content()).ready("challenge")
    assert name.startswith("Puzzle ") and friend.graphs() == [name] and friend.sinks() == []
    assert friend.view("view.graph.network.edges") == drawn
    friend.page.go_back()
    expect(friend.ready().page.get_by_role("button", name="Guess the sinks")).to_be_visible()
    expect(friend.page.locator(".so-chip").first).to_be_hidden()


def test_an_unproved_game_can_be_proved_and_a_file_named_like_a_puzzle_is_kept(visit):
    saved = workspace(grid(9), "walkers", options=GAME, k=10)
    app = visit(replace(saved, document=replace(saved.document, name="Puzzle 1.txt")))
    expect(app.page.locator(".so-scores")).to_contain_text("Best found")
    app.press("Prove it")
    expect(app.page.locator(".so-scores")).to_contain_text("The optimum")
    assert app.page.locator(".st-key-outcome").is_visible() and not covered(app, ".st-key-outcome")
    app.press("New puzzle")
    app.settle()
    assert app.graphs()[1:] == ["Puzzle 1.txt"]
