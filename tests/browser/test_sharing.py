"""Links, workspace files and reports bring back the same state."""

import json

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt import figures
from sinkopt.cli import main
from sinkopt.saved.workspace import VERSION
from tests.browser.detectors import flaws, overlapping_labels
from tests.workspaces import workspace

EDGES = "</script>,b\n</script>,c\n</script>,d\nd,e\ne,f\ne,g\nb,c\n"


@pytest.fixture
def prepared(visit):
    """The app on a user's graph, at its third step."""
    app = visit(workspace(f"source,target\n{EDGES}", k=3, starters="all"))
    app.page.get_by_label("Step", exact=True).fill("2")
    app.settle()
    return app


def state(app):
    return app.sentence.text_content(), app.sinks(), app.view("[view.graph.labels, view.graph.points]")


def test_a_link_opens_for_a_new_visitor_and_a_damaged_one_changes_nothing(prepared, visit):
    before = state(prepared)
    assert "</script>" in before[2][0]
    link = prepared.link()
    prepared.page.goto(link[:-30])
    expect(prepared.refusal).to_contain_text("The link is damaged")
    assert state(prepared.ready()) == before

    other = visit(link)
    expect(other.sentence).to_have_text(before[0])
    assert state(other.ready()) == before and not [url for url in other.requests if link[-30:] in url.split("#")[0]]
    other.page.reload()
    expect(other.sentence).to_have_text(before[0])

    prepared.go("Lattice").switch("Rank as height")
    prepared.press("Previous step")
    prepared.settle()
    before = state(prepared)
    assert state(visit(prepared.link()).ready("lattice")) == before


def test_a_workspace_file_reopens(prepared, visit, tmp_path):
    before = state(prepared)
    prepared.share()
    path = prepared.download("Workspace file", tmp_path)
    other = visit(reduced_motion="reduce")
    assert state(other.open(path)) == before
    newer = tmp_path / "newer.json"
    newer.write_text(json.dumps({**json.loads(path.read_bytes()), "version": VERSION + 1}), "utf-8")
    other.upload(newer)
    expect(other.refusal).to_contain_text("newer sinkopt")
    assert state(other) == before


def test_a_report_opens_from_disk_offline(prepared, another, tmp_path):
    before = state(prepared)
    prepared.share("Results")
    assert "</script>" in prepared.download("Results as CSV", tmp_path).read_text("utf-8-sig")
    prepared.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    report = another(prepared.download("Report", tmp_path).as_uri()).ready("answer")
    report.open_tab("The method")
    assert state(report.ready()) == before
    report.press("Last step")
    expect(report.sentence).to_contain_text("</script>")
    report.page.get_by_role("tab", name="Lattice").click()
    assert report.ready("lattice").page.locator(".so-plot text").count() > 5 and not overlapping_labels(report)
    report.page.get_by_role("tab", name="Compare").click()
    report.ready("compare").page.get_by_role("tab", name="Guarantees").click()
    expect(report.page.locator(".so-card")).to_have_count(7)
    assert all(url.startswith(("file:", "data:", "blob:")) for url in report.requests)


def test_a_notebook_figure_draws_inside_its_frame(another, tmp_path):
    figure = figures.graph_figure(sinkopt.solve(nx.karate_club_graph(), 3), step=3)
    (path := tmp_path / "cell.html").write_text('<meta charset="utf-8">' + figure._repr_html_(), encoding="utf-8")
    frame = another(path.as_uri()).page.frame_locator("iframe")
    expect(frame.locator(".so-sentence")).to_contain_text("Round 1")
    expect(frame.locator(".so-graph")).to_have_attribute("aria-label", "Graph of 34 nodes. Sinks: 33, 0")


@pytest.mark.parametrize(("page", "place", "title"), [("compare", 1, "Trade-off in ν"), ("lattice", 2, "Borrow")])
def test_a_link_that_gives_a_tab_by_its_place(show, page, place, title):
    app = show("two-hubs", page, {page: {"tab": place}})
    expect(app.page.get_by_role("tab", selected=True)).to_have_text(title)
    if page == "compare":
        expect(app.page.locator(".so-trade .main-svg .trace").first).to_be_attached()


def test_a_report_with_kept_and_forbidden_nodes(another, tmp_path):
    nx.write_edgelist(nx.les_miserables_graph(), graph := tmp_path / "novel.txt", data=False)
    options = ["-k", "10", "--keep", "Myriel,Napoleon", "--forbid", "Valjean"]
    assert main(["report", str(graph), *options, "-o", str(tmp_path / "report.html")]) == 0
    report = another((tmp_path / "report.html").as_uri()).ready("answer")
    assert not flaws(report)
    report.open_tab("The method")
    sinks = report.ready().sinks()
    assert len(sinks) == 10 and {"Myriel", "Napoleon"} <= set(sinks) and "Valjean" not in sinks
    assert report.page.locator(".so-sink-list").evaluate("(list) => list.scrollHeight <= list.clientHeight + 1")
    for tab, kind in ("Lattice", "lattice"), ("Compare", "compare"):
        report.page.get_by_role("tab", name=tab).click()
        assert report.ready(kind).sinks() == sinks and not overlapping_labels(report)
        expect(report.page.locator(".so-notices")).to_contain_text("Forbidden as sinks: Valjean.")
