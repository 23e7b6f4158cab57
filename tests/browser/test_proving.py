"""The headline's verdict, the way to a better set, and "Prove it"."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.test_sharing import saved, share

FOOTBALL = Path(__file__).parents[3] / "shared" / "graphs" / "football.gml"


def with_graph(app, graph, k, folder):
    nx.write_edgelist(nx.convert_node_labels_to_integers(graph), folder / "graph.txt", data=False)
    app.open(folder / "graph.txt").enter("Sinks K", k)
    return app.page.locator(".so-top").first


def headline_fits(app):
    return app.page.locator(".so-top").first.evaluate("(top) => top.scrollWidth <= top.clientWidth")


def downloaded_json(app, folder):
    share(app, "Report")
    data = json.loads(saved(app, "Results as JSON", folder).read_text(encoding="utf-8"))
    app.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    app.settle()
    return data


@pytest.mark.skipif(not FOOTBALL.exists(), reason="needs ../shared/graphs")
def test_football_goes_from_a_better_set_to_a_proof(app, tmp_path):
    app.open(FOOTBALL).page.wait_for_timeout(3000)  # so long after the last test's visitor, the look is a full one
    app.enter("Sinks K", 10)
    top, answer = app.page.locator(".so-top"), app.sinks()
    expect(top).to_contain_text("a set 1.3% better is known")
    data = downloaded_json(app, tmp_path)
    assert data["verdict"] == "a set 1.3% better is known" and not data["best"]["proved"] and headline_fits(app)

    app.press("better is known", exact=False)
    expect(app.sentence).to_contain_text(re.compile(r"to 1,034, which is within [\d.]+% of the best possible"))
    assert app.sinks() == sorted(data["best"]["sinks"]) != answer
    app.press("Prove it")
    expect(app.page.locator(".so-gap")).to_contain_text("Proved optimal: F = 1,033.7467")
    expect(app.sentence).to_contain_text("which is proved optimal")
    expect(top).to_contain_text("★ OptimumF = 1,034")
    assert app.ready().view("view.highlights.optimal") and headline_fits(app)
    app.press("Close")
    app.settle()
    data = downloaded_json(app, tmp_path)
    assert data["best"]["proved"] and round(data["lower_bound"], 4) == 1033.7467 and not data["proved"]

    app.go("Compare")
    expect(app.page.locator(".so-table tbody tr").first).to_contain_text(re.compile("Exact.*1,034★ optimal"))
    expect(app.page.get_by_role("button", name="Prove it")).to_have_count(0)
    assert not app.overlapping_labels()


@pytest.mark.skipif(not FOOTBALL.exists(), reason="needs ../shared/graphs")
def test_the_lattice_hears_of_a_better_set_found_after_it_was_drawn(app):
    app.go("Lattice").open(FOOTBALL, "lattice").page.wait_for_timeout(3000)  # for a full look, as above
    app.enter("Sinks K", 10)
    expect(app.page.locator(".so-lattice")).to_contain_text("A drawn set beats the answer: F = 1,034")


def test_a_proved_answer_is_proved_in_its_download_too(app, tmp_path):
    expect(with_graph(app, nx.karate_club_graph(), 3, tmp_path)).to_contain_text("★ optimal")
    data = downloaded_json(app, tmp_path)
    assert (data["proved"], data["gap"], data["verdict"]) == (True, 0, "optimal")


def test_share_says_when_its_files_leave_out_a_better_set(app):
    app.choose("Graph", "two-hubs")
    app.choose("Search", "Classic greedy")
    share(app, "Report")
    expect(app.page.get_by_role("dialog")).to_contain_text("this search's answer, F = 19. A set with F = 5 is known")
    app.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    app.ready().choose("Search", "Exact optimum")
    share(app, "Report")
    expect(app.page.get_by_role("button", name="Results as CSV")).to_be_visible()
    expect(app.page.get_by_role("dialog")).not_to_contain_text("is known")


def test_a_proof_s_outcome_does_not_cover_the_next_page(app, tmp_path):
    with_graph(app, nx.les_miserables_graph(), 10, tmp_path)
    app.press("Prove it")
    expect(app.page.locator(".st-key-outcome")).to_contain_text("Proved optimal")
    expect(app.ready().go("Compare").page.locator(".so-top").first).to_contain_text("★ optimal")
    expect(app.page.locator(".so-gap")).to_have_count(0)


def test_a_proof_on_compare_is_drawn_live_and_keeps_what_it_had_when_stopped(app, visit, tmp_path):
    with_graph(app, nx.grid_2d_graph(20, 20), 10, tmp_path)
    app.press("More", exact=False)
    app.enter("Seconds for the exact search", 600)
    app.page.keyboard.press("Escape")
    app.go("Compare")
    footnote, gap = app.page.locator(".so-methods > p"), app.page.locator(".so-gap")

    def bound(where):
        return float(re.search(r"below ([\d,]+(\.\d+)?)", where.text_content())[1].replace(",", ""))

    before = bound(footnote)
    assert headline_fits(app) and not app.overlapping_labels()
    app.press("Prove it")
    expect(gap).to_contain_text("Proving the optimumThe best set is within")
    stop = app.page.get_by_role("button", name="Stop").bounding_box()
    other = visit().ready()
    other.enter("Sinks K", 3)
    assert other.ready().sinks() == ["11", "3", "8"]
    while (live := bound(gap.locator("text").nth(1))) < before + 2:
        app.page.wait_for_timeout(200)
    assert app.page.get_by_role("button", name="Stop").bounding_box() == stop
    app.press("Stop")
    expect(gap).to_contain_text("Not provedThe best set is within")
    app.ready("compare")
    assert bound(footnote) >= live - 1 and app.refusal.count() == 0
    app.press("Prove it")
    expect(app.page.locator(".st-key-progress .so-gap")).to_be_visible()
    share(app)
    expect(gap).to_contain_text("Not proved")


def test_news_of_the_optimum_does_not_halt_the_player(app, tmp_path):
    with_graph(app, nx.les_miserables_graph(), 10, tmp_path)
    app.page.get_by_label("Speed").select_option("0.5")
    app.page.get_by_label("Starter to follow").select_option(index=1)
    app.press("Play")
    app.press("Prove it")
    expect(app.page.locator(".so-gap")).to_contain_text("Proved optimal")
    expect(app.ready().page.get_by_role("button", name="Pause")).to_be_visible()


def test_news_does_not_halt_the_lattice_s_player_but_another_question_does(app, tmp_path):
    with_graph(app, nx.grid_2d_graph(9, 9), 4, tmp_path)
    app.go("Lattice").page.get_by_label("Speed").select_option("0.5")
    pause = app.page.get_by_role("button", name="Pause")
    app.press("Play")
    app.page.locator(".so-lattice").evaluate(
        """({ parentNode: { stage } }) =>
          stage.content.update({ ...stage.content.scene, notices: ['News of the optimum.'] })"""
    )
    expect(app.page.locator(".so-notices")).to_contain_text("News of the optimum.")
    expect(pause).to_be_visible()
    app.enter("Sinks K", 5)
    assert pause.count() == 0


def test_an_open_list_of_notes_stays_open_through_a_proof(app, tmp_path):
    nx.write_edgelist(nx.les_miserables_graph(), tmp_path / "weighed.txt", data=["weight"])
    app.open(tmp_path / "weighed.txt").enter("Sinks K", 10)
    app.page.locator(".so-notices summary").click()
    app.page.get_by_role("button", name="Prove it").press("Enter")
    expect(app.page.locator(".so-gap")).to_contain_text("Proved optimal")
    expect(app.ready().page.locator(".so-notices li").first).to_be_visible()


def test_the_sidebar_does_not_wait_for_long_work_and_the_old_picture_dims(app, tmp_path):
    with_graph(app, nx.grid_2d_graph(20, 20), 2, tmp_path)
    app.choose("Search", "Exact")
    field = app.page.get_by_role("spinbutton", name="Sinks K")
    stairs = app.page.locator(".so-staircase .so-step")
    assert stairs.count() == 3
    field.fill("10")
    field.press("Enter")
    expect(app.page.locator(".st-key-progress .so-gap")).to_be_visible()
    expect(stairs).to_have_count(6)
    expect(app.sidebar.locator("[data-stale=true]:not([data-retained])")).to_have_count(0)
    expect(app.page.locator(".st-key-watch")).to_have_css("opacity", "0.33")
    expect(field).to_be_focused()  # so it is the same widget
    app.enter("Sinks K", 1)
    expect(app.page.locator(".st-key-watch")).to_have_css("opacity", "1")
    assert len(app.sinks()) == 1


def test_work_of_hours_is_announced_beside_its_stop_button(app, tmp_path):
    with_graph(app, nx.grid_2d_graph(45, 45), 1, tmp_path)
    app.choose("Search", "Exchanges")
    field = app.page.get_by_role("spinbutton", name="Sinks K")
    field.fill("900")
    field.press("Enter")
    expect(app.page.locator(".st-key-progress")).to_contain_text(re.compile(r"900 sinks.* will take roughly \d+ hours"))
    app.press("Stop")
    expect(app.refusal).to_contain_text("Stopped")
