"""Projectors, tablets, phones and assistive technology."""

import os

import pytest
from playwright.sync_api import expect

from tests.browser.driver import AXE, STAGES

PHONE = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}


def screens(app):
    """Go through every page and view, naming each."""
    yield "the question"
    app.page.get_by_label("Step", exact=True).fill("10")
    app.settle()
    yield "the race"
    app.answer()
    for title in STAGES:
        app.go(title)
        yield title
        if title == "Walkers":
            for view, kind in ("Consensus", "consensus"), ("Beat the algorithm", "challenge"):
                app.flip(view)
                app.ready(kind)
                yield view
        for tab in app.page.get_by_role("tab").all()[1:]:
            tab.click()
            app.settle()
            yield f"{title}: {tab.text_content()}"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_and_buttons_have_distinct_names(visit, scheme):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core comes with `make lint`")
    app = visit(color_scheme=scheme, reduced_motion="reduce").ready()
    faults = {screen: app.violations() + app.shared_names() for screen in screens(app)}
    app.go("Watch").choose("Graph", "Les Misérables")
    app.enter("Sinks K", 10)
    faults["ten sinks"] = app.violations() + app.shared_names()
    assert not {screen: found for screen, found in faults.items() if found}


def test_presenter_mode_has_no_small_text_on_any_screen(visit):
    app = visit(reduced_motion="reduce").ready().present()
    faults = {screen: app.small_text() + app.clipped_text() + app.scrolled() for screen in screens(app)}
    assert not {screen: found for screen, found in faults.items() if found}


def test_k_and_the_threshold_stay_in_reach_while_presenting(visit):
    app = visit().ready().present()
    app.press("One sink fewer")
    expect(app.sentence).to_contain_text("Walkers reach {3, 8, 11}")
    app.page.get_by_role("slider", name="Threshold ν", exact=True).fill("0.5")
    app.settle()
    app.present()
    expect(app.sidebar.get_by_role("slider")).to_have_value("0.5")


def test_an_old_projector_loses_nothing(visit):
    app = visit(viewport={"width": 1024, "height": 768}, reduced_motion="reduce").ready()
    faults = {screen: app.clipped_text() + app.overlapping_labels() + app.scrolled() for screen in screens(app)}
    assert not {screen: found for screen, found in faults.items() if found}


def test_text_grows_with_the_screen(visit):
    app = visit(viewport={"width": 1920, "height": 1080}).ready().answer()
    app.settle()
    assert not app.small_text(15) and not app.scrolled()


@pytest.mark.parametrize("width", [768, 820])
def test_a_tablet_shows_all_six_pages(visit, width):
    app = visit(viewport={"width": width, "height": 1100}).ready()
    for _ in range(1 + (width > 768)):  # wider ones keep the pages at the top when the sidebar is open
        for title in STAGES:
            expect(app.page.get_by_role("banner").get_by_role("link", name=title)).to_be_visible()
        app.page.get_by_test_id("stExpandSidebarButton").evaluate_all("(found) => found[0]?.click()")


def test_a_student_draws_and_plays_on_a_phone(visit):
    app = visit(**PHONE).ready()

    def go(title):
        app.page.get_by_test_id("stExpandSidebarButton").tap()
        app.go(title)
        expect(app.sidebar).to_have_attribute("data-collapsed", "true")

    go("Graph")
    app.press("New drawing", exact=False)
    app.settle()
    canvas = app.page.locator(".so-graph")
    box, (a, b, c, d) = canvas.bounding_box(), [(90, 330), (280, 330), (280, 480), (90, 480)]
    for spot in a, b, c, d, a, b, b, c, c, d:
        app.page.touchscreen.tap(*spot)
        app.settle()
        assert canvas.bounding_box() == box
    expect(app.page.locator(".so-chip").first).to_contain_text("F = 2")
    expect(app.page.locator(".so-chip").first).to_be_in_viewport(ratio=1)
    go("Walkers")
    app.flip("Beat the algorithm")
    app.ready("challenge")
    for node in "2", "3":
        app.page.touchscreen.tap(*app.spot(node))
    expect(app.sentence).to_contain_text("You found the optimum")
    expect(app.sentence).to_be_in_viewport(ratio=1)
