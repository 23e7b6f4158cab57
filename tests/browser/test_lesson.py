"""The Learn page."""

from playwright.sync_api import expect

from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.saved.workspace import from_link
from tests.browser.detectors import flaws
from tests.workspaces import workspace


def at_part(show, number):
    return show(page="learn", options={"part": number - 1})


def test_the_sidebar_and_the_walkers_do_not_linger(show):
    app = show(views={"watch": {"asks": True}}).go("Learn")
    expect(app.sidebar).to_be_hidden()
    link = app.page.get_by_role("link", name="Watch")
    box = link.bounding_box()
    app.page.get_by_role("tab", name="7 Greedoids").click()
    app.settle()
    assert link.bounding_box() == box
    assert not app.view("view.moving.getContext('2d').getImageData(0, 0, view.width, view.height).data.some(Boolean)")


def test_a_part_opens_its_example_and_is_returned_to(show):
    app = at_part(show, 1)
    to_a_step = next(part for part in PARTS if part.way.view == {"step": 0} and part.way.method == "extension")
    for part in PARTS[0], to_a_step:
        app.page.get_by_role("tab").nth(PARTS.index(part)).click()
        app.press("Next step")
        sentence = app.sentence.text_content()
        app.press(part.way.button, exact=False)
        app.ready("watch" if part is to_a_step else "working")
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value(part.way.example)
        if part is to_a_step:
            expect(app.sentence).to_contain_text("yardstick is a cover")
        app.page.go_back()
        expect(app.ready("lesson").page.get_by_role("heading", name=part.title)).to_be_visible()
        expect(app.sentence).to_have_text(sentence)


def test_walkers_move_in_part_1_and_a_click_moves_their_sink(show):
    app = at_part(show, 1)
    app.page.wait_for_function("document.querySelector('.so-graph').view.crowd.time > 1")
    app.page.mouse.click(*app.spot("4"))
    expect(app.sentence).to_contain_text("The sink is node 4. The hitting times add up to F = 34.")


def test_the_threshold_is_dragged_and_a_dot_shows_its_set(show):
    app = at_part(show, 5).answer()
    expect(app.sentence).to_contain_text("m = 2 nodes. There are 27")
    field = app.page.locator(".so-rank-field").bounding_box()
    app.page.mouse.move(field["x"] + 0.9 * field["width"], field["y"] - 12)  # on its label
    app.page.mouse.down()
    app.page.mouse.move(field["x"] + 0.85 * field["width"], field["y"] + 20, steps=3)
    app.page.mouse.up()
    expect(app.sentence).to_contain_text(
        "At ν = 0.85 the smallest sets that reach the line have m = 1 node. There is one"
    )
    assert app.sinks() == ["6"]
    dot = app.page.locator(".so-rank-field circle").nth(11).bounding_box()
    app.page.mouse.move(dot["x"] + dot["width"] / 2 + 2, dot["y"] + dot["height"] / 2)
    expect(app.page.locator(".so-legend")).to_contain_text("F = 946.6, rank 0")
    assert app.sinks() == ["12"]


def test_a_starter_shows_on_the_graph_and_the_rules_are_clicked(show):
    app = at_part(show, 6)
    app.page.locator(".so-board").get_by_text("{7, 11}").hover()
    assert app.sinks() == ["11", "7"]
    app.page.get_by_role("tab", name="7 Greedoids").click()
    app.press("Next step")
    app.page.locator(".so-family").get_by_text("{3, 11}").click()
    expect(app.sentence).to_contain_text("{3, 11} can lose node 11, since {3} is feasible")
    app.press("Next step")
    for chosen in "{10}", "{7, 11}":
        app.page.locator(".so-family").get_by_text(chosen).press("Enter")
    expect(app.sentence).to_contain_text("{10} can borrow node 7 from {7, 11}, since {7, 10} is feasible")
    assert app.sinks() == ["10", "7"]


def test_links_open_a_step_and_older_ones_a_part(show):
    app = at_part(show, 3).answer()
    app.press("Share")
    link = app.page.get_by_role("dialog").locator("code", has_text="#w=").text_content()
    expect(show(from_link(link)).sentence).to_contain_text("Greedy cannot give node 4 back")
    expect(at_part(show, 4).page.get_by_role("heading", name="Vertex covers")).to_be_visible()


def test_a_clicker_gives_the_whole_lesson_to_the_back_row(visit):
    app = visit(workspace(page="learn"), presenting=True, reduced_motion="reduce")
    expect(app.sidebar).to_be_hidden()
    for part in lesson_scene()["parts"]:
        expect(app.page.get_by_role("heading", name=part["title"])).to_be_visible()
        app.page.locator(".so-choices").get_by_role("button", name=part["quiz"]["answer"], exact=True).click()
        expect(app.page.locator(".so-reply")).to_contain_text(f"Right. {part['quiz']['explanation']}")
        for slide in part["picture"]["slides"]:
            expect(app.sentence).to_contain_text(slide["text"] or f"At ν = {slide['nu']}")
            app.settle()
            assert not flaws(app)
            app.page.keyboard.press("PageDown")
    expect(app.sentence).to_contain_text("a good bet, and no promise")
    for _ in range(5):
        app.page.keyboard.press("PageUp")
    expect(app.sentence).to_contain_text("C = 6 to 12 give the same answer")
