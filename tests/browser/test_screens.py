"""Projectors, tablets, phones and assistive technology."""

import pytest
from playwright.sync_api import expect

from tests.browser.detectors import (
    clipped_text,
    covered,
    flaws,
    overlapping_labels,
    scrolled,
    shared_names,
    skip_without_axe,
    small_text,
    violations,
)
from tests.browser.driver import PROJECTOR, STAGES
from tests.workspaces import workspace

PHONE = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}
OLD_PROJECTOR = {"width": 1024, "height": 768}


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
            for view, kind in ("By hand", "working"), ("Consensus", "consensus"), ("Beat the algorithm", "challenge"):
                app.flip(view)
                app.ready(kind)
                yield view
        if title == "Compare" and app.page.get_by_role("button", name="Show F against K").is_visible():
            app.press("Show F against K")
            app.settle()
            yield "Compare: F against K"
        if title == "Lattice":
            app.press("Check the rules")
        for tab in app.page.get_by_role("tab").all()[1:]:
            tab.click()
            if "Trade-off" in tab.text_content():
                expect(app.page.locator(".so-trade").first).to_contain_text("ν = ")
            if "Many graphs" in tab.text_content():
                app.enter("Graphs", 20)
                expect(app.sentence).to_contain_text("On 20 graphs")
            app.settle()
            yield f"{title}: {tab.text_content()}"
        if title == "Lattice":
            app.switch("Rank as height")
            yield "Lattice: by rank"


def lattice_scrolls(app):
    return app.page.locator(".so-lattice .so-diagram .so-chart").evaluate_all(
        """(boxes) => boxes
          .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
          .map(() => 'the lattice scrolls')"""
    )


@pytest.mark.parametrize(
    ("viewport", "presenting", "scheme", "only"),
    [
        pytest.param(OLD_PROJECTOR, False, "light", None, id="an old projector"),
        pytest.param(PROJECTOR, True, "dark", "color-contrast", id="presented in the dark"),
        pytest.param(PROJECTOR, False, "dark", None, id="dark", marks=pytest.mark.soak),
        pytest.param(PROJECTOR, True, "light", None, id="presented", marks=pytest.mark.soak),
    ],
)
def test_every_screen_is_legible_and_accessible(visit, viewport, presenting, scheme, only):
    app = visit(viewport=viewport, presenting=presenting, color_scheme=scheme, reduced_motion="reduce")
    faults = {}
    for screen in screens(app):
        faults[screen] = flaws(app) + lattice_scrolls(app) + violations(app, only) + ([] if only else shared_names(app))
    assert len(faults) >= 20 and not {screen: found for screen, found in faults.items() if found}
    skip_without_axe()


def test_k_and_the_threshold_stay_in_reach_while_presenting(visit):
    app = visit(presenting=True, reduced_motion="reduce")
    app.press("One sink more")
    app.settle()
    assert len(app.sinks()) == 5 and not flaws(app)
    app.press("One sink fewer")
    app.press("One sink fewer")
    expect(app.sentence).to_contain_text("Walkers reach {3, 8, 11}")
    app.page.get_by_role("slider", name="Threshold ν", exact=True).fill("0.5")
    app.settle()
    assert not violations(app)
    app.present()
    expect(app.sidebar.get_by_role("slider")).to_have_value("0.5")
    skip_without_axe()


def test_text_grows_with_the_screen_and_a_tablet_shows_every_page(visit):
    app = visit(workspace(), viewport={"width": 1920, "height": 1080})
    assert not small_text(app, 15) and not scrolled(app)
    for width in 768, 820:
        app = visit(viewport={"width": width, "height": 1100}, reduced_motion="reduce")
        for _ in range(1 + (width > 768)):  # wider ones keep the pages at the top when the sidebar is open
            for title in STAGES:
                expect(app.page.get_by_role("banner").get_by_role("link", name=title)).to_be_visible()
            app.page.get_by_test_id("stExpandSidebarButton").evaluate_all("(found) => found[0]?.click()")


def test_a_narrow_projector_gets_a_lattice_that_fits_when_presented(visit):
    app = visit(workspace(page="lattice"), viewport=OLD_PROJECTOR, presenting=True)
    expect(app.page.locator(".so-diagram")).to_contain_text("4 of 194")
    app.settle()
    assert not lattice_scrolls(app) and not flaws(app)
    app.page.evaluate("(link) => { location.hash = link }", workspace(page="lattice", keep=("1",)).link(""))
    marks = app.page.get_by_role("button", name="Clear marks").bounding_box()
    last = app.page.get_by_role("link", name="Learn").bounding_box()
    assert marks["x"] >= last["x"] + last["width"]


def test_on_a_touch_screen_no_button_lies_over_a_presented_lattices_graph(another, server):
    app = another(f"{server}/lattice", has_touch=True).ready("lattice").present()
    assert not covered(app, ".so-tools") and not flaws(app)


def test_a_student_reads_draws_and_plays_on_a_phone(another, server):
    app = another(f"{server}/lattice", **PHONE).ready("lattice")

    def go(title):
        app.page.get_by_test_id("stExpandSidebarButton").tap()
        app.go(title)
        expect(app.sidebar).to_have_attribute("data-collapsed", "true")

    expect(app.page.locator(".so-diagram")).to_contain_text("far worse")
    app.settle()
    assert not lattice_scrolls(app) and not overlapping_labels(app) and not clipped_text(app)
    go("Compare")
    expect(app.page.locator(".so-proved")).to_have_text("★ optimal")
    assert not clipped_text(app)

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
    assert not covered(app, ".so-tools")

    go("Learn")
    for part, words in ("6 Starters", "{7, 8}"), ("8 Proof", "Gains only shrink: 147"):
        app.page.get_by_role("tab", name=part).tap()
        app.answer().settle()
        expect(app.page.locator(".so-exhibits")).to_contain_text(words)
        assert not small_text(app, 11) and not covered(app, ".so-tools") and not overlapping_labels(app)


def test_a_fields_buttons_have_its_name_from_their_first_frame(show):
    named = show().page.evaluate(
        """async () => {
          const box = document.body.appendChild(document.createElement('div'));
          box.innerHTML = '<p data-testid="stSelectbox"><input aria-label="Left"><button aria-label="Open"></p>';
          await null;
          box.remove();
          return box.querySelector('button').ariaLabel;
        }"""
    )
    assert named == "Choose: Left"
