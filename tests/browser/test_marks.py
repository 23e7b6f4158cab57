"""Asking "what if" with a click: every page follows, and so do links and reports."""

from dataclasses import replace

from playwright.sync_api import expect

from sinkopt.graphs.examples import example_document
from sinkopt.method.results.digits import number
from tests.browser.detectors import scrolled, unpainted
from tests.reference import Reference

FLORENCE = example_document("Florentine families")
SOURCES = ["Pazzi", "Ginori", "Lamberteschi"]


def florence(show, graph="Florentine families", **marks):
    return show(graph, "answer", k=3, method="exact", **marks)


def mark(app, node, choice):
    app.page.mouse.click(*app.spot(node))
    app.press(choice)
    app.settle()


def marked(app):
    kept, forbidden, walkers = app.view("['kept', 'forbidden', 'walkers'].map((list) => view.look.marked[list])")
    labels = app.view("view.graph.labels")
    sources = {label: count for label, count in zip(labels, walkers or (), strict=False) if count}
    return [labels[node] for node in kept], [labels[node] for node in forbidden], sources


def check(app, graph=None, **marks):
    """The page shows an optimum of three sinks, with its F."""
    ref = Reference(graph or FLORENCE.graph(), **marks)
    optima = ref.optima(3 - len(ref.kept))
    expect(app.page.locator(".so-sinks .so-title")).to_contain_text(f"F = {number(ref.cost(optima[0]), 4)}")
    assert set(app.sinks()) in [ref.kept | added for added in optima]
    return ref.cost(optima[0])


def test_marks_give_the_references_answer_and_come_back_through_a_link(show, visit, another, tmp_path):
    app = florence(show)
    plain, spots = check(app), [app.spot(node) for node in FLORENCE.nodes]
    mark(app, "Ridolfi", "Keep as a sink")
    kept = check(app, keep=["Ridolfi"])
    more = number(100 * (kept / plain - 1), 2)
    expect(app.page.locator(".so-saving")).to_contain_text(f"without marks (F = {number(plain, 4)}), and {more}% more")
    mark(app, "Medici", "Forbid as a sink")
    check(app, keep=["Ridolfi"], forbid=["Medici"])
    mark(app, SOURCES[0], "Start walkers only here")
    expect(app.sentence).to_contain_text("every walker starts on a sink")
    for node in SOURCES[1:]:
        mark(app, node, "Start walkers here too")
    marks = {"keep": ["Ridolfi"], "forbid": ["Medici"], "sources": SOURCES}
    assert check(app, **marks) > 0 and [app.spot(node) for node in FLORENCE.nodes] == spots

    drawn = marked(app)
    other = visit(app.link())
    expect(other.page.locator(".so-marks-text")).to_have_text("What if: 1 kept, 1 forbidden, 3 sources")
    check(other.ready("answer"), **marks)
    other.share("Report")
    report = another(other.download("Make the report", tmp_path).as_uri()).ready("answer")
    check(report, **marks)
    assert drawn == marked(report) == (["Ridolfi"], ["Medici"], dict.fromkeys(SOURCES, 1))

    report.page.close()
    app.page.keyboard.press("Escape")
    app.press("Clear marks")
    check(app.ready("answer"))
    assert marked(app) == ([], [], {})
    expect(app.page.locator(".so-marks-text")).to_have_count(0)


def test_every_page_honours_the_marks_and_fits_a_projector_with_the_bar_clear_of_its_links(show):
    app = florence(show, keep=("Pazzi",), forbid=("Medici",))
    for title in "Watch", "Graph", "Lattice", "Compare", "Walkers":
        app.go(title)
        assert marked(app)[:2] == (["Pazzi"], ["Medici"]), title
        assert "Pazzi" in app.sinks() and "Medici" not in app.sinks(), title
        last = app.page.get_by_role("link", name="Learn").bounding_box()
        assert app.page.locator(".so-marks-text").bounding_box()["x"] > last["x"] + last["width"]
        assert not scrolled(app) and not unpainted(app, FLORENCE), title
        assert app.page.get_by_test_id("stSidebarContent").evaluate("(box) => box.scrollHeight - box.clientHeight") <= 1
    assert app.page.locator(".so-chart").bounding_box()["height"] > 300
    mark(app.go("Answer"), "Medici", "Allow it again")
    check(app, keep=["Pazzi"])
    assert not scrolled(app) and not scrolled(app.go("Learn"))


def test_an_attribute_gives_the_walkers(show):
    wealth = tuple(7 * at % 11 for at in range(len(FLORENCE.nodes)))
    app = florence(show, replace(FLORENCE, name="wealth", attributes=(("wealth", wealth),)))
    app.page.mouse.click(*app.spot("Medici"))
    app.page.get_by_label("Walkers by an attribute").select_option(label="Walkers by wealth")
    app.settle()
    walkers = dict(zip(FLORENCE.nodes, wealth, strict=True))
    check(app, sources=walkers)
    expect(app.page.locator(".so-what-if-keys")).to_have_text("walkers, by wealth")
    assert marked(app.go("Graph"))[2] == {node: count for node, count in walkers.items() if count}


def test_keeping_every_sink_and_then_one_too_many(show):
    kept = ("Pazzi", "Ginori", "Peruzzi")
    app = florence(show, keep=kept)
    check(app, keep=kept)
    expect(app.sentence).to_contain_text("there is nothing left to choose")
    mark(app, "Medici", "Keep as a sink")
    expect(app.refusal).to_contain_text("K = 3 is less than the 4 kept sinks")
    app.press("K = 4", exact=False)
    assert app.ready("answer").sinks() == sorted([*kept, "Medici"])


def test_every_mark_is_set_by_keys_alone(show):
    wealth = (("wealth", tuple(range(len(FLORENCE.nodes)))),)
    app = florence(show, replace(FLORENCE, name="by keys", attributes=wealth))

    def press(keys):
        for key in keys.split():
            app.page.keyboard.press(key)
        app.settle()

    app.page.get_by_role("tab", name="Table").focus()
    press("Enter Tab ArrowDown Enter Enter")
    press("ArrowDown Space Tab Space")
    press("ArrowDown Enter ArrowDown ArrowDown Enter")
    first, second, third, *_ = sorted(FLORENCE.nodes)
    assert marked(app) == ([first], [second], {third: 1})
    press("Enter Escape Enter Tab Tab Tab Enter ArrowDown Enter")
    assert app.held().settings.sources == "wealth"
    expect(app.page.locator(".so-menu")).to_be_hidden()
