"""The working by hand, the experiment and homework, as a lecturer uses them."""

import csv
import re

from playwright.sync_api import expect

from tests.browser.detectors import flaws, violations
from tests.workspaces import workspace

BY_HAND = {"view": "By hand"}


def test_learn_leads_to_the_working_which_lights_the_graph_and_follows_a_click(visit):
    app = visit(workspace(page="learn"), reduced_motion="reduce")
    app.press("Work out F by hand →")
    app.ready("working").page.locator(".so-matrix tbody tr").nth(3).get_by_text("1/2").last.hover()
    assert app.view("view.highlights.bold.flat().map((node) => view.graph.labels[node])") == ["4", "5"]
    app.page.get_by_label("Step", exact=True).fill("2")
    app.page.locator(".so-equation", has_text="h(5)=1").hover()
    assert app.view("view.graph.labels[view.look.chosen]") == "5"
    app.page.get_by_label("Step", exact=True).fill("4")
    for node, total in (None, "F=34"), ("1", "F=19"), ("4", "F=47"):
        if node:
            app.page.mouse.click(*app.spot(node))
        expect(app.page.locator(".so-equation.so-best")).to_have_text(total)
    app.page.mouse.click(*app.spot("1"))
    expect(app.sentence).to_contain_text("Choose another sink first")
    app.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.press("Copy as LaTeX")
    assert "$A = \\{1\\}$" in app.page.evaluate("navigator.clipboard.readText()")

    app.choose("Graph", "karate club")
    expect(app.refusal).to_contain_text("up to 12 nodes")
    app.press("Open a small example")
    app.ready("working")


def test_every_step_on_twelve_nodes_fits_and_can_be_read_from_the_back_row(visit):
    app = visit(workspace(page="walkers", options={**BY_HAND, "mine": ["6"]}), presenting=True)
    for _ in range(7):
        fits = "(board) => board.scrollHeight <= board.clientHeight && board.scrollWidth <= board.clientWidth"
        assert app.page.locator(".so-blackboard").evaluate(fits) and not flaws(app)
        app.page.keyboard.press("PageDown")
    expect(app.sentence).to_contain_text("Greedy takes 11")


def test_an_experiment_fills_in_stops_and_opens_its_worst_loss(visit, tmp_path):
    app = visit(
        workspace(page="compare", options={"graphs": 2000, "graph family": "Tree", "graph size": 11, "graph sinks": 3})
    )
    app.open_tab("Many graphs")
    expect(app.sentence).to_contain_text(re.compile(r"lost on [1-9]"))
    app.press("Stop")
    expect(app.page.get_by_role("button", name="Go on")).to_be_visible()
    app.ready("experiment")
    assert not flaws(app) and not violations(app)
    rows = list(csv.DictReader(app.download("Table as CSV", tmp_path).read_text("utf-8-sig").splitlines()))
    expect(app.sentence).to_contain_text(f"On {len(rows)} graphs of 11 nodes")
    worst = max(rows, key=lambda row: round(float(row["greedoid"]) / float(row["greedy"]), 9))
    app.press("Open the worst loss")
    expect(app.ready().sentence).to_contain_text("wins with")
    assert app.held().document.name == f"Tree, 11 nodes, seed {worst['seed']}"

    expect(app.go("Compare", "experiment").sentence).to_contain_text(f"On {len(rows)} graphs")
    dots = app.page.locator(".so-spread .scatterlayer .trace").first.locator(".point")
    x, y = dots.evaluate_all(
        "(dots) => dots.map((it) => it.getBoundingClientRect()).map((it) => [it.x + 4, it.y + 4])"
    )[0]
    app.page.mouse.click(x, y)
    assert app.ready().held().settings.method == "greedy" and len(app.graphs()) == 1
    app.go("Compare", "experiment").open_tab("Methods")
    app.ready("compare")


def test_learn_sets_homework_of_one_page_for_each_student(visit, tmp_path):
    app = visit(workspace(page="learn"), reduced_motion="reduce")
    app.press("Homework")
    app.enter("Numbered copies", 3)
    sheets = app.download("Download the sheets", tmp_path)
    app.flip("The graph on the other pages")
    assert "G3" in app.download("Download the key", tmp_path).read_text("utf-8")
    for path, nodes in (sheets, 6), (app.download("Download the sheets", tmp_path / "own"), 12):
        app.page.goto(path.as_uri())
        expect(app.page.locator("circle")).to_have_count(3 * nodes)
        assert len(re.findall(rb"/Type /Page\b", app.page.pdf(format="Letter"))) == 3


def test_the_lattice_says_when_it_leaves_nothing_out_and_a_click_goes_to_where_it_does(visit):
    app = visit(workspace("karate club", "lattice"))
    expect(app.page.locator(".so-miss").first).to_contain_text("so the greedoid leaves nothing out")
    assert not app.page.get_by_role("tab").count() and not app.page.get_by_role("checkbox", name="Up to C").count()
    app.press("Raise ν until it does")
    expect(app.page.locator(".so-details")).to_contain_text("The greedoid leaves out")
    assert app.held().settings.nu > 0.9
