"""Saved views are kept, presented and handed over."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from sinkopt.method.results.digits import number
from sinkopt.saved.workspace import from_file
from tests.browser.detectors import flaws, shared_names, violations
from tests.reference import Reference
from tests.workspaces import workspace

DATA = Path(__file__).parents[1] / "data"
TITLES = ["The last round", "<b>Lattice</b>", "Florence", "Without the Medici", "Compare: Florentine families, K = 3"]
STAGES = ["watch", "lattice", "answer", "answer", "compare"]


def save(app, title=None, note=""):
    app.press("Save this view")
    field = app.page.get_by_role("textbox", name="Title")
    expect(field).to_be_focused()
    app.page.get_by_role("textbox", name="A note").fill(note)
    if title:
        field.fill(title)
    field.press("Enter")
    app.settle()


def listed(app):
    app.press("Views", exact=False)
    return app.page.locator(".so-view-name")


def click_through(app, title):
    """From the first of the five views to the last, by the clicker alone. Yields at each."""
    for words, kind in zip(TITLES, STAGES, strict=True):
        expect(title).to_have_text(words)
        app.ready(kind)
        yield words
        app.page.keyboard.press("PageDown")
        if words == TITLES[0]:
            expect(app.sentence).to_contain_text("Walkers reach {2, 7, 8, 11}")
            expect(title).to_have_text(words)
            app.settle()
            assert not flaws(app)
            app.page.keyboard.press("PageDown")


def test_five_views_on_two_graphs_are_saved_presented_exported_and_used_offline(visit, another, tmp_path):
    app = visit(workspace(), reduced_motion="reduce")
    app.press("Previous step")
    save(app, TITLES[0], "<img src=x onerror=alert(1)>")
    save(app.go("Lattice"), TITLES[1])
    app.go("Answer").choose("Graph", "Florentine families")
    app.enter("Sinks K", 3)
    save(app, TITLES[2])
    app.page.mouse.click(*app.spot("Medici"))
    app.page.get_by_text("Forbid").first.click()
    app.ready("answer").page.get_by_role("combobox", name="Against").select_option(label="the set of “Florence”")
    save(app, TITLES[3])
    save(app.go("Compare"))

    listed(app)
    assert not violations(app) and not shared_names(app)
    app.press("Present them")
    for title in click_through(app, app.page.locator(".so-view-words")):
        assert not flaws(app)
        if title == "Florence":
            app.press("One sink more")
            expect(app.page.locator(".so-sink-row")).to_have_count(4)
        if title == TITLES[3]:
            expect(app.page.locator(".so-saving")).to_contain_text("to reach the set of “Florence”")
    for _ in range(2):  # the second comes while the view before is still opening
        app.page.keyboard.press("PageUp")
    expect(app.page.locator(".so-view-words")).to_have_text("Florence")
    expect(app.page.locator(".so-marks-text")).to_have_count(0)
    app.ready("answer")
    assert len(app.sinks()) == 3 and "Medici" in app.sinks() and not app.refusal.count()

    app.present().share("Report")
    app.page.get_by_role("textbox", name="Title").fill("A class")
    app.page.get_by_role("textbox", name="Your word for a sink").fill("palace")
    path = app.download("Make the report", tmp_path)
    deck = another(path.as_uri(), offline=True, reduced_motion="reduce")
    expect(deck.page.locator("h1")).to_have_text("A class")
    expect(deck.page.locator(".so-sender-notes")).to_have_text("<img src=x onerror=alert(1)>")
    for title in click_through(deck, deck.page.locator(".so-heading h2")):
        assert not flaws(deck)
        if title == "Florence":
            expect(deck.page.get_by_role("tab", name="Palaces")).to_be_visible()
            moved, *others = deck.sinks()
            deck.page.mouse.move(*deck.spot(moved))
            deck.page.mouse.down()
            deck.page.mouse.move(*deck.spot("Pazzi"), steps=3)
            deck.page.mouse.up()
            cost = number(Reference(nx.florentine_families_graph()).cost(["Pazzi", *others]), 4)
            expect(deck.page.locator(".so-sinks .so-title")).to_have_text(f"Your set: F = {cost}")
            expect(deck.page.locator(".so-saving")).to_contain_text(f"your set (F = {cost})")

    deck.page.wait_for_selector("body[data-handout=ready]")
    assert len(re.findall(rb"/Type /Page\b", deck.page.pdf(prefer_css_page_size=True))) == 5
    deck.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(deck.page.locator(".so-paper .so-heading h2")).to_have_text(TITLES)
    expect(deck.page.locator(".so-paper:has(.so-graph > svg circle)")).to_have_count(5)
    assert all(url.startswith(("file:", "data:", "blob:", "about:")) for url in deck.requests)


def test_stored_views_are_reordered_updated_deleted_and_travel_in_a_file(visit, tmp_path):
    stored = json.loads((DATA / "version-3.storage.json").read_bytes())["local"]
    stored["sinkopt.view.cut"] = json.dumps({"stamp": 9, "place": 9, "title": "Cut short", "state": {}})
    app = visit(stored=stored, reduced_motion="reduce")
    expect(app.refusal).to_contain_text("“Cut short” cannot be opened")
    app.press("Dismiss")
    names = listed(app)
    for control in "Delete: view 4", "Move up: view 3", "Delete: view 1", "Undo", "Update with what is on show: view 3":
        app.press(control)
        app.settle()
    expect(app.page.locator(".so-view-undo")).to_contain_text("“A path” was updated.")
    app.page.reload()
    expect(listed(app.ready())).to_have_text(["1. The <b>harbour</b>", "2. Its answer", "3. A path"])
    names.nth(1).click()
    assert app.ready("answer").sinks() == ["b", "d"]
    app.share()
    path = app.download("Workspace file", tmp_path)
    harbour, _, answer = from_file((DATA / "version-3.sinkopt.json").read_bytes()).saved_views
    *same, updated = from_file(path.read_bytes()).saved_views
    assert same == [harbour, answer] and updated.workspace.document.name == "twelve-nodes"

    app = visit(reduced_motion="reduce").open(path, "answer")
    app.page.reload()
    expect(listed(app.ready("answer"))).to_have_count(3)


def test_what_version_2_left_in_a_browser_opens_whole(visit, server):
    """The fixture was read from a browser that had used that release."""
    storage = json.loads((DATA / "version-2.storage.json").read_bytes())
    app = visit(f"{server}/_stcore/health", stored=storage["local"])
    app.page.evaluate("(entries) => Object.assign(sessionStorage, entries)", storage["session"])
    app.page.goto(server)
    held = app.ready().held()
    assert held.document.nodes == ("quay", "mill", "007", "</script>", "Zoë") and app.graphs() == ["Drawing"]
    assert [weight for _, _, weight in held.document.arcs] == [2.5, None, None, 4, None, 3]
    assert (held.settings.k, held.settings.weighted, held.settings.forbid) == (3, True, ("mill",))


@pytest.mark.soak
def test_a_view_that_finds_no_room_says_so_and_another_tab_follows_the_rest(visit, another):
    app = visit(workspace())
    other = another().ready()
    app.settle()
    save(app, "Kept")
    expect(other.page.get_by_role("button", name="Views 1")).to_be_visible()
    app.page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    save(app, "No room")
    expect(app.page.locator(".so-keeper")).to_contain_text("the view “No room” would not survive a reload")
