"""A report and the lesson, as their readers have them: with no server."""

import base64
import functools
import http.server
import re
import threading
import zlib
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from sinkopt.cli import main
from sinkopt.figures.report import report_of
from sinkopt.method.results.digits import number
from sinkopt.puzzles import puzzle
from tests.browser.detectors import flaws, violations
from tests.browser.driver import CLASSROOM
from tests.browser.firefox import firefox
from tests.browser.test_own_set import check
from tests.browser.test_screens import PHONE
from tests.reference import Reference
from tests.workspaces import grid, workspace


@pytest.fixture(scope="module")
def florence(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "florence.html"
    path.write_text(report_of(workspace("Florentine families", k=2)), encoding="utf-8")
    return path


def test_the_reader_tries_a_set_another_k_and_a_guess_and_prints_what_is_on_show(another, florence):
    report = another(florence.as_uri()).ready("answer")
    expect(report.sentence).to_be_in_viewport(ratio=1)
    expect(report.page.locator(".so-graph")).to_be_in_viewport(ratio=1)
    assert not flaws(report) and not violations(report)
    report.press("Your set")
    for node in "Pazzi", "Peruzzi":
        report.page.mouse.click(*report.spot(node))
    report.page.get_by_role("combobox", name="How many sinks").select_option("3")
    expect(report.page.locator(".so-saving")).to_contain_text("your set of 2")
    expect(report.page.locator(".so-sink-row")).to_have_count(3)
    report.press("Your set")
    check(report, ["Pazzi", "Peruzzi"])
    report.open_tab("How safe")
    expect(report.page.locator(".so-findings")).to_contain_text("need the app")
    assert len(re.findall(rb"/Type /Page\b", report.page.pdf(prefer_css_page_size=True))) == 1

    report.open_tab("The method")
    report.ready().press("Guess the sinks")
    cost = number(Reference(nx.florentine_families_graph()).cost(["Pazzi", "Peruzzi"]), 4)
    expect(report.ready("challenge").page.locator(".so-you")).to_contain_text(f"F = {cost}")
    report.press("Watch the race")
    expect(report.ready().page.locator(".so-standings")).to_be_visible()


def test_a_phone_opens_it_from_a_static_host(another, florence):
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=florence.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        report = another(f"http://{CLASSROOM}:{host.server_port}/{florence.name}", **PHONE).ready("answer")
        host.shutdown()
    expect(report.sentence).to_be_in_viewport(ratio=1)
    assert report.page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    report.page.get_by_role("button", name="Your set").tap()
    report.page.locator(".so-graph").scroll_into_view_if_needed()
    report.page.touchscreen.tap(*report.spot("Pazzi"))
    check(report, ["Pazzi"])


def test_learn_gives_the_lesson_whose_solutions_wait_for_a_guess(show, another, tmp_path):
    app = show(page="learn")
    file = app.download("Download", tmp_path)
    expect(app.page.get_by_test_id("stToast")).to_have_css("pointer-events", "none")  # it lies over Homework
    lesson = another(file.as_uri()).ready("lesson")
    expect(lesson.page.locator(".so-reply")).to_be_empty()
    lesson.press("4")
    expect(lesson.page.locator(".so-reply")).to_contain_text("Right")
    lesson.open_tab("8 Proof")
    expect(lesson.ready("lesson").page.locator(".so-plot .trace").first).to_be_attached()
    lesson.press("Try the puzzles →")
    lesson.ready("challenge")
    for seed in 1, 2:
        solution = lesson.page.get_by_role("button", name="Show the sinks: The optimum")
        expect(solution).to_be_disabled()
        assert not lesson.sinks() and not lesson.view("view.highlights.other")
        document, settings = puzzle(seed)
        for node in Reference(nx.relabel_nodes(document.graph(), int)).optima(settings.k)[0]:
            lesson.page.mouse.click(*lesson.spot(str(node)))
        expect(lesson.sentence).to_contain_text("You found the optimum")
        solution.click()
        lesson.press("Next puzzle")
        lesson.settle()
    assert lesson.page.get_by_role("combobox", name="Puzzle").inner_text().split("\n")[:3] == ["1 ★", "2 ★", "3"]


def test_share_gives_a_class_a_qr_code_that_fills_the_screen(visit, server):
    app = visit(workspace(), at=f"{server.replace('127.0.0.1', CLASSROOM)}/")
    app.share()
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Anyone who can reach this server")
    app.page.get_by_text("QR code for a class").click()
    expect(app.page.get_by_role("img", name="A QR code")).to_be_in_viewport(ratio=1)
    expect(app.page.get_by_text("It opens this view")).to_be_in_viewport()


@pytest.mark.soak
def test_past_a_thousand_nodes_a_set_of_ones_own_says_that_it_needs_the_app(another, tmp_path):
    (path := tmp_path / "grid.html").write_text(report_of(workspace(grid(32), k=2)), encoding="utf-8")
    report = another(path.as_uri()).ready("answer")
    report.press("Your set")
    report.page.mouse.click(*report.spot("500"))
    expect(report.page.locator(".so-saving")).to_have_text("On so large a graph, F needs the app.")


@pytest.mark.soak
def test_firefox_steps_through_a_deck_works_out_f_and_prints(tmp_path):
    deck = tmp_path / "deck.html"
    assert main(["report", str(Path(__file__).parents[1] / "data" / "version-3.sinkopt.json"), "-o", str(deck)]) == 0
    with firefox(tmp_path) as tab:
        tab.goto(deck.as_uri())
        tab.until("document.body.dataset.handout")
        for _ in range(20):
            if (
                tab.until("document.querySelector('.so-stage[data-scene]') && document.querySelector('h2').innerText")
                == "Its answer"
            ):
                break
            tab.act("key", *({"type": kind, "value": "\ue00f"} for kind in ("keyDown", "keyUp")))
        spots = tab.until(
            """((graph) => [1, 0].map((node) => graph.view.toScreen(node)).map(([x, y]) => ({
              type: 'pointerMove', x: Math.round(x + graph.getBoundingClientRect().x),
              y: Math.round(y + graph.getBoundingClientRect().y) })))(document.querySelector('.so-graph'))"""
        )
        tab.act("pointer", spots[0], {"type": "pointerDown", "button": 0}, spots[1], {"type": "pointerUp", "button": 0})
        cost = number(Reference(nx.path_graph("abcde")).cost("ad"), 4)
        assert tab.until(f"document.querySelector('.so-sinks .so-title').innerText === 'Your set: F = {cost}'")
        printed = base64.b64decode(tab.ask("browsingContext.print", context=tab.tab, orientation="landscape")["data"])
    streams = re.findall(rb"/ObjStm.*?stream\r?\n(.*?)endstream", printed, re.DOTALL)
    objects = b"".join([printed, *(zlib.decompressobj().decompress(stream) for stream in streams)])
    assert len(re.findall(rb"/Type ?/Page\b", objects)) == 3
