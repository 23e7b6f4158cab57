"""The Lattice page."""

import pytest
from playwright.sync_api import expect


def details(app):
    return app.page.locator(".so-details")


def test_a_click_lights_up_a_set(app):
    app.go("Lattice").click_set("3,5")
    expect(details(app)).to_contain_text("Greedy path {3, 4, 5} → {3, 4, 5, 6}, F = 5.4")
    expect(details(app)).to_contain_text("Comes from {5}")
    assert app.sinks() == ["3", "5"]
    app.click_set("1<br>3<br>8")
    expect(details(app)).to_contain_text("Y = {8} could not grow from X = {5, 6}")


def test_the_player_builds_the_lattice(app):
    app.go("Lattice").press("First step")
    drawn = []
    for words in "There are 23", "3 would break G3", "size 2", "size 1", "∅", "Size 4", "best extension":
        expect(app.sentence).to_contain_text(words)
        app.settle()
        drawn.append(app.page.locator(".so-plot .annotation").count())
        app.press("Next step")
    assert drawn[0] == drawn[1] < drawn[2] < drawn[3] < drawn[4] < drawn[5] < drawn[6]


def test_the_axioms(app):
    app.go("Lattice").page.get_by_role("tab", name="Try G3").click()
    app.click_set("5,7")
    app.click_set("6")
    expect(details(app)).to_contain_text("Node 5 can join Y: {5, 6} is feasible. So can 7.")
    app.page.get_by_role("tab", name="Axioms").click()
    expect(details(app).locator("b")).to_have_text(["✓ G1 holds. ", "✓ G2 holds. ", "✓ G3 holds. "])
    app.flip("L(ν, C) itself")
    expect(details(app).locator("b")).to_have_text(["✗ G1 fails. ", "✗ G2 fails. ", "✓ G3 holds. "])


@pytest.mark.parametrize(("example", "k"), [("eight-nodes", 4), ("nine-nodes", 4), ("karate", 6), ("Les Mis", 5)])
def test_no_labels_overlap(app, example, k):
    app.choose("Graph", example)
    app.enter("Sinks K", k)
    assert not app.overlapping_labels()
    app.go("Lattice")
    for view in None, "Up to C", "L(ν, C) itself", "Rank as height":
        if view:
            app.flip(view)
        assert app.page.locator(".so-plot .annotation").count() > 1 and not app.overlapping_labels(), view
    expect(app.page.locator(".so-plot")).to_contain_text("ν = 0.")


def test_football_is_legible_and_says_what_it_leaves_out(app, shared):
    app.open(shared / "football.gml").enter("Sinks K", 5)
    app.go("Lattice")
    expect(app.page.locator(".so-plot")).to_contain_text("of 12,321")
    assert not app.overlapping_labels()
