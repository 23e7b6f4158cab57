"""Your set on the Answer page: clicked, dragged and pasted, and worked out in the browser."""

from playwright.sync_api import expect

from sinkopt.graphs.examples import example_document
from sinkopt.method.results.digits import number
from tests.browser.detectors import flaws
from tests.reference import Reference

FLORENCE = example_document("Florentine families").graph()


def check(app, sinks):
    ref = Reference(FLORENCE)
    expect(app.page.locator(".so-sinks .so-title")).to_have_text(f"Your set: F = {number(ref.cost(sinks), 4)}")
    expect(app.page.locator(".so-sink-row .so-name")).to_have_text(sinks)
    shares = ref.chances(sinks).mean(axis=0)
    expect(app.page.locator(".so-sink-row .so-share")).to_have_text([f"{share:.1%}" for share in shares])


def paste(app, text):
    app.page.get_by_label("Your sinks' names").fill(text)
    app.press("Use these")


def test_it_is_dragged_clicked_and_pasted_and_compared_with_the_answer(show):
    app = show("Florentine families", "answer", k=3)
    mouse = app.page.mouse
    sinks = app.view("view.highlights.sinks.map((node) => view.graph.labels[node])")
    mouse.move(*app.spot(sinks[1]))
    mouse.down()
    mouse.move(*app.spot("Ginori"), steps=3)
    check(app, [sinks[0], "Ginori", sinks[2]])
    assert not app.held().options.get("mine")  # so the browser has worked that out
    mouse.up()
    app.settle()
    expect(app.page.locator(".so-said")).to_contain_text("Undo brings back", timeout=2000)
    mouse.click(*app.spot("Pazzi"))
    mouse.click(*app.spot(sinks[0]))
    check(app, ["Ginori", sinks[2], "Pazzi"])
    assert app.held().options["mine"] == ["Ginori", sinks[2], "Pazzi"]

    app.press("Paste names")
    paste(app, "medici, Borgia")
    expect(app.page.locator(".so-pasting")).to_contain_text("The graph has no node “Borgia”.")
    paste(app, "medici, Pazzi\nPeruzzi")
    check(app, ["Medici", "Pazzi", "Peruzzi"])
    app.press("The answer")
    expect(app.page.locator(".so-change")).to_contain_text(["StayMedici", "GoPazzi, Peruzzi", "Come"])
    come = app.view("view.highlights.come.map((node) => view.graph.labels[node])")
    assert set(come) == set(sinks) - {"Medici"} and not flaws(app)

    app.press("Your set")
    app.open_tab("How safe")
    expect(app.page.locator(".so-finding").first).to_contain_text("cut one node off")
    app.open_tab("Sinks")
    app.press("Undo")
    check(app, ["Ginori", sinks[2], "Pazzi"])
