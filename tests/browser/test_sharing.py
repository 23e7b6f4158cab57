"""Links, workspace files and reports bring back the same state."""

import json

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt import figures
from sinkopt.cli import main
from sinkopt.graphs.examples import example_document
from sinkopt.saved.workspace import VERSION, Workspace
from sinkopt.settings import Settings

EDGES = "</script>,b\n</script>,c\n</script>,d\nd,e\ne,f\ne,g\nb,c\n"


@pytest.fixture
def prepared(app, tmp_path):
    """The app on a user's graph, at its third step."""
    (tmp_path / "mine.csv").write_text("source,target\n" + EDGES, encoding="utf-8")
    app.open(tmp_path / "mine.csv").enter("Sinks K", 3)
    app.flip("All")
    app.page.get_by_label("Step", exact=True).fill("2")
    app.settle()
    return app


def state(app):
    return app.sentence.text_content(), app.sinks(), app.view("[view.graph.labels, view.graph.points]")


def share(app, tab=None):
    app.press("Share", exact=False)
    expect(app.page.get_by_role("dialog")).to_be_visible()
    app.settle()
    if tab:
        app.page.get_by_role("tab", name=tab).click()


def link(app):
    share(app)
    text = app.page.get_by_role("dialog").locator("code", has_text="#w=").text_content()
    app.page.keyboard.press("Escape")
    return text


def saved(app, button, folder):
    with app.page.expect_download() as saving:
        app.press(button)
    saving.value.save_as(path := folder / saving.value.suggested_filename)
    return path


def test_a_link_opens_in_a_fresh_context(prepared, visit):
    before = state(prepared)
    assert "</script>" in before[2][0]
    other = visit(link(prepared))
    expect(other.sentence).to_have_text(before[0])
    assert state(other.ready()) == before and not any("#" in url and "w=" in url for url in other.requests[1:])
    other.page.reload()
    expect(other.sentence).to_have_text(before[0])

    prepared.go("Lattice").flip("Rank as height")
    prepared.press("Previous step")
    prepared.settle()
    assert state(visit(link(prepared)).ready("lattice")) == state(prepared)


def test_a_damaged_link_changes_nothing(prepared):
    before = state(prepared)
    prepared.page.goto(link(prepared)[:-30])
    expect(prepared.refusal).to_contain_text("The link is damaged")
    assert state(prepared.ready()) == before


def test_a_workspace_file_reopens(prepared, visit, tmp_path):
    before = state(prepared)
    share(prepared)
    path = saved(prepared, "Workspace file", tmp_path)
    other = visit().ready()
    assert state(other.open(path)) == before
    newer = tmp_path / "newer.json"
    newer.write_text(json.dumps({**json.loads(path.read_bytes()), "version": VERSION + 1}), "utf-8")
    other.upload(newer)
    expect(other.refusal).to_contain_text("newer sinkopt")
    assert state(other) == before


def test_a_report_opens_from_disk_offline(prepared, visit, tmp_path):
    before = state(prepared)
    share(prepared, "Report")
    assert "</script>" in saved(prepared, "Results as CSV", tmp_path).read_text("utf-8-sig")
    prepared.press("Make the report")
    report = visit(saved(prepared, "Download the report", tmp_path).as_uri(), offline=True).ready()
    assert state(report) == before
    report.press("Last step")
    expect(report.sentence).to_contain_text("</script>")
    report.page.get_by_role("tab", name="Lattice").click()
    assert report.ready("lattice").page.locator(".annotation").count() > 5 and not report.overlapping_labels()
    report.page.get_by_role("tab", name="Compare").click()
    report.ready("compare").page.get_by_role("tab", name="Guarantees").click()
    expect(report.page.locator(".so-card")).to_have_count(7)
    assert all(url.startswith(("file:", "data:", "blob:")) for url in report.requests)


def test_too_large_for_a_link_offers_the_file(app, tmp_path):
    nx.write_edgelist(nx.barabasi_albert_graph(1600, 2, seed=1), tmp_path / "large.txt", data=False)
    share(app.open(tmp_path / "large.txt"))
    expect(app.refusal).to_contain_text("the limit is 16,000")
    expect(app.page.get_by_role("button", name="Workspace file").first).to_be_visible()


def test_a_notebook_figure_draws_inside_its_frame(visit, tmp_path):
    figure = figures.graph_figure(sinkopt.solve(nx.karate_club_graph(), 3), step=3)
    (path := tmp_path / "cell.html").write_text('<meta charset="utf-8">' + figure._repr_html_(), encoding="utf-8")
    frame = visit(path.as_uri(), offline=True).page.frame_locator("iframe")
    expect(frame.locator(".so-sentence")).to_contain_text("Round 1")
    expect(frame.locator(".so-graph")).to_have_attribute("aria-label", "Graph of 34 nodes. Sinks: 33, 0")


@pytest.mark.parametrize(("page", "tab", "title"), [("compare", 1, "Trade-off in ν"), ("lattice", 2, "Borrow")])
def test_a_link_that_gives_a_tab_by_its_place(visit, server, page, tab, title):
    saved = Workspace(example_document("two-hubs"), Settings(2), page, {page: {"tab": tab}})
    app = visit(saved.link(f"{server}/")).ready(page)
    expect(app.page.get_by_role("tab", selected=True)).to_have_text(title)
    if page == "compare":
        expect(app.page.locator(".so-trade .main-svg .trace").first).to_be_attached()


def test_a_report_with_kept_and_forbidden_nodes(visit, tmp_path):
    nx.write_edgelist(nx.les_miserables_graph(), graph := tmp_path / "novel.txt", data=False)
    options = ["-k", "10", "--keep", "Myriel,Napoleon", "--forbid", "Valjean"]
    assert main(["report", str(graph), *options, "-o", str(tmp_path / "report.html")]) == 0
    report = visit((tmp_path / "report.html").as_uri(), offline=True).ready()
    sinks = report.sinks()
    assert len(sinks) == 10 and {"Myriel", "Napoleon"} <= set(sinks) and "Valjean" not in sinks
    assert report.page.locator(".so-sink-list").evaluate("(list) => list.scrollHeight <= list.clientHeight + 1")
    for tab, kind in ("Lattice", "lattice"), ("Compare", "compare"):
        report.page.get_by_role("tab", name=tab).click()
        assert report.ready(kind).sinks() == sinks and not report.overlapping_labels()
        expect(report.page.locator(".so-notices")).to_contain_text("Forbidden as sinks: Valjean.")
