"""Saved views: in the workspace file, in the session, and as the sets that an answer is compared with."""

import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.saved_sets import saved_alternatives
from sinkopt.graphs.reading import load
from sinkopt.saved import workspace as saving
from sinkopt.saved.workspace import SavedView, from_data, from_file, from_link
from sinkopt.settings import Settings
from sinkopt.study import BestSet, Study
from sinkopt.ui.scenes import as_a_view
from sinkopt.ui.state import deck as decks
from sinkopt.ui.state.deck import Deck
from sinkopt.ui.state.session import Session
from tests.files import content_of
from tests.product.app_runs import scenes_of, session_of, start
from tests.product.test_pages import share, show
from tests.reference import Reference
from tests.workspaces import workspace

DATA = Path(__file__).parents[1] / "data"
FILE = (DATA / "version-3.sinkopt.json").read_bytes()
TITLES = ["The <b>harbour</b>", "A path", "Its answer"]


def titles(views):
    return [view.title for view in views]


def test_version_3_opens_for_ever():
    """Never regenerate its fixtures. The digest of the question is part of the format."""
    saved = from_file(FILE)
    harbour, path, answer = (view.workspace for view in saved.saved_views)
    assert saved.document == harbour.document == from_file((DATA / "version-2.sinkopt.json").read_bytes()).document
    assert saved.settings == Settings(2, weighted=True, sources="people", keep=("mill",), forbid=("007",))
    assert saved.best == BestSet(Study.of(saved.document, saved.settings).digest, ("mill", "quay"), True)
    assert saved.options == {"mine": ["mill"], "title": "Harbours", "sink word": "buoy"}
    assert titles(saved.saved_views) == TITLES and saved.saved_views[0].note == "Two lines,\nand “quotes”."
    assert (path.page, path.views, path.options) == ("lattice", {"lattice": {"step": 1}}, {"by_rank": True})
    assert path.document is answer.document and path.document.nodes == tuple("abcde") and path.best is None
    assert answer.best == BestSet(Study(answer.document).digest, ("b", "d"), True)
    assert from_link((DATA / "version-3.link.txt").read_text("ascii").strip()) == replace(saved, saved_views=())
    assert from_file(saved.file().encode()) == saved and len(saved.data()["more_graphs"]) == 1


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        ({"page": "nowhere"}, "“A path” was left out: its page is unknown."),
        ({"settings": {"k": 0}}, "“A path” was left out: its setting 'k' is out of range."),
        ({"graph": 2}, "“A path” was left out: its graph is missing."),
        ({"graph": -1}, "“A path” was left out: its graph is missing."),
        ({"graph": [1]}, "“A path” was left out: its graph is missing."),
        ({"best": {"proved": True}}, "“A path” was left out: its best set is unreadable."),
        ({"note": "x" * 1001}, "“A path” was left out: its note is not text of up to 1,000 characters."),
        ({"options": {"x": "x" * 300_000}}, "“A path” was left out: its page options are too large."),
        ({"title": "y" * 101}, f"“{'y' * 60}…” was left out: its title is not text of up to 100 characters."),
        ({"title": "a\ud800"}, "“a?” was left out: its title is not text of up to 100 characters."),
        ({"title": 7}, "Saved view 2 was left out: its title is not text of up to 100 characters."),
        (None, "Saved view 2 was left out: it is unreadable."),
    ],
)
def test_a_damaged_view_is_refused_by_name_and_loses_no_other(change, refusal):
    data = json.loads(FILE)
    data["saved_views"][1] = change and {**data["saved_views"][1], **change}
    opened = from_data(data)
    assert titles(opened.saved_views) == TITLES[::2] and len(opened.refusals) == 1
    assert opened.refusals[0].endswith(refusal)
    session = Session()
    session.open(opened)
    assert refusal in session.screen.complaint and titles(session.deck.views) == TITLES[::2]


def test_a_damaged_graph_loses_only_its_own_views_and_too_many_views_only_the_last():
    data = json.loads(FILE)
    data["more_graphs"][0]["positions"].pop()
    opened = from_data(data)
    assert titles(opened.saved_views) == TITLES[:1] and ["its positions" in it for it in opened.refusals] == [True] * 2
    data["saved_views"] = [{**data["saved_views"][0], "title": f"v{number}"} for number in range(103)]
    opened = from_data(data)
    assert len(opened.saved_views) == 100 and "“v100” was left out, with the 2 after it" in opened.refusals[0]


def test_the_browser_is_sent_each_view_until_it_has_it_and_gives_the_same_back():
    deck, later = Deck(), Deck()
    deck.add(from_file(FILE).saved_views)
    records = json.loads(json.dumps(deck.unsent()))
    deck.note_stored({view_id: record["stamp"] for view_id, record in list(records.items())[1:]})
    assert list(deck.unsent()) == list(records)[:1]
    for view_id, record in records.items():
        later.take(view_id, record["stamp"], record)
    assert later.views == deck.views == from_file(FILE).saved_views and not later.unsent()
    assert later.views[1].workspace.document is later.views[2].workspace.document


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"graph": "abc"}, "its graph is unreadable"), ({"state": 1}, "does not say"), ({"note": []}, "its note is")],
)
def test_a_view_that_is_damaged_in_the_browser_is_named_whenever_it_is_asked_for(change, cause):
    deck = Deck()
    deck.add(from_file(FILE).saved_views)
    view_id, record = next(item for item in deck.unsent().items() if item[1]["title"] == "A path")
    for attempt in lambda: deck.take(view_id, record["stamp"] + 1, record | change), lambda: deck.view(view_id):
        with pytest.raises(SinkoptError, match=f"“A path” cannot be opened.*{cause}"):
            attempt()
    assert titles(deck.views) == TITLES[::2]


@pytest.mark.parametrize(
    ("limit", "most"), [("MOST_KEPT_CHARACTERS", 250), ("_MOST_EDGES", 5), ("MOST_SAVED_VIEWS", 2)]
)
def test_a_view_that_the_browser_could_not_hold_is_refused_by_name(limit, most, monkeypatch):
    monkeypatch.setattr(decks, limit, most)
    deck = Deck()
    (refusal,) = deck.add(from_file(FILE).saved_views[::-1])
    assert refusal.startswith(f"The saved view “{TITLES[0]}” was not kept") and titles(deck.views) == TITLES[:0:-1]


def test_a_file_adds_no_view_twice_and_replaces_none():
    views = from_file(FILE).saved_views
    deck = Deck()
    deck.add(views)
    ids = {record["title"]: (view_id, record) for view_id, record in deck.unsent().items()}
    for title, change in ("A path", {"title": "Mine now"}), ("Its answer", {"deleted": True}):
        view_id, record = ids[title]
        deck.take(view_id, record["stamp"] + 1, record | change)
    deck.add(views, again=False)
    assert titles(deck.views) == [TITLES[0], "Mine now"]
    deck.add(views)
    assert titles(deck.views) == [TITLES[0], "Mine now", *TITLES[1:]]


def test_an_update_keeps_the_place_the_note_and_a_title_of_ones_own():
    deck = Deck()
    for view_id in "ab":
        deck.save(view_id, workspace())
    record = json.loads(json.dumps(deck.unsent()["b"]))
    deck.take("b", record["stamp"] + 1, record | {"title": "Mine", "note": "Why"})
    for view_id in "ba":
        deck.save(view_id, workspace("two-hubs", "answer"))
    assert [(view.title, view.note) for view in deck.views] == [("Answer: two-hubs, K = 2", ""), ("Mine", "Why")]
    assert {view.workspace.page for view in deck.views} == {"answer"}


def test_a_view_that_does_not_show_the_graph_is_not_named_after_it():
    deck = Deck()
    deck.save("a", workspace(page="learn"))
    deck.save("b", workspace(page="compare", views={"compare": {"tab": "many"}}))
    assert titles(deck.views) == ["The lesson", "Many graphs"]


def scenarios():
    session = Session()
    for view_id, marks in enumerate([{}, {"keep": ("1",)}, {"keep": (), "forbid": ("7",)}]):
        session.change(**marks)
        session.deck.save(str(view_id), session.workspace())
    return session, session.deck.views


def test_views_of_one_graph_take_its_place_but_never_that_of_marks_which_none_holds():
    session, views = scenarios()
    for view in views:
        session.open_view(view)
        assert session.graph.settings == view.workspace.settings and not [*session.graphs, *session.screen.complaint]
    session.change(keep=("2",))
    session.open_view(views[1])
    assert "You have other marks" in session.screen.complaint
    assert session.graphs.marked_example("twelve-nodes").settings.keep == ("2",)


def test_what_is_tried_while_presenting_changes_no_view_and_goes_with_the_next():
    session, views = scenarios()
    session.screen.set_presenting(True)
    for view in views:
        session.open_view(view)
        assert session.graph.settings == view.workspace.settings and not session.graph.option("mine", [])
        assert not [*session.graphs, *session.screen.complaint]
        session.change(k=5, keep=("2",))
        session.graph.set_option("mine", ["3"])
    assert [view.workspace.settings.k for view in session.deck.views] == [4] * 3


def test_answer_compares_with_the_views_of_its_graph_by_its_own_walkers():
    app = start()
    session = session_of(app)
    show(app, workspace("Florentine families", "answer", k=2, sources=("Pazzi", "Ginori", "Peruzzi")))
    session.deck.save("a", as_a_view(session))
    theirs = [scenes_of(app)["answer"]["graph"]["labels"][node] for node in scenes_of(app)["answer"]["answer"]["sinks"]]
    own = workspace("Florentine families", "answer", {"answer": {"shown": "own"}}, {"mine": ["Pazzi"]})
    unsolved = workspace("Florentine families", k=1)
    session.deck.add([SavedView("Now", "", own), SavedView("Now", "", unsolved), SavedView("Other", "", workspace())])
    scene = scenes_of(show(app, workspace("Florentine families", "answer", k=3)))["answer"]
    found = {other["title"]: other for other in scene["alternatives"] if other["name"].startswith("view ")}
    ref = Reference(nx.florentine_families_graph())
    sets = {"“Answer: Florentine families, K = 2”": theirs, "“Now”": ["Pazzi"], "“Now” (2)": ["Medici"]}
    assert list(found) == [f"the set of {title}" for title in sets]
    for other, sinks in zip(found.values(), sets.values(), strict=True):
        assert [scene["graph"]["labels"][node] for node in other["sinks"]] == sinks
        assert other["cost"] == pytest.approx(ref.cost(sinks)) and ("remark" in other) == (sinks is theirs)


def test_a_link_leaves_out_the_best_set_only_if_it_must(monkeypatch):
    saved = from_file(FILE)
    saved = replace(saved, document=replace(saved.document, attributes=()))
    monkeypatch.setattr(saving, "MOST_LINK_CHARACTERS", len(saved.link("")) - 1)
    link = saved.link("")
    assert from_link(link).best is None and "no room for the best set" in link.notice


def test_a_comparison_with_a_view_outlasts_its_title_its_place_and_a_file():
    saved = workspace("two-hubs")
    views = SavedView("One", "", workspace("two-hubs", k=1)), SavedView("Two", "", saved)
    renamed = replace(views[1], title="Other"), replace(views[0], title="Two")
    reopened = from_file(replace(saved, saved_views=renamed).file().encode()).saved_views
    before, after = (
        {it["name"]: it["sinks"] for it in saved_alternatives(Study(saved.document), one)} for one in (views, reopened)
    )
    assert before == after and len(before) == 2


def test_a_reports_words_are_kept_as_they_are_typed_and_stay_with_their_graph():
    app = start()
    session = session_of(app)
    session.deck.save("a", as_a_view(session))
    next(field for field in share(app).text_input if field.label == "Your word for a sink").set_value("buoy").run()
    session.open_example("two-hubs")
    session.deck.save("b", as_a_view(session))
    next(button for button in share(app).button if button.label == "Make the report").click()
    share(app)
    views = content_of(session.screen.file["text"])["views"]
    assert [view["pages"][0]["terms"]["sink"]["one"] for view in views] == ["buoy", "sink"]


@pytest.mark.parametrize("text", ["a,b,1\nb,c,?", "a,b,1\nb,b,?", "a,b,?\na,b,2\nb,c,1"])
def test_a_graph_with_a_weight_that_is_no_number_is_the_same_graph_when_reopened(text):
    document = load(f"source,target,weight\n{text}\nc,a,2\nc,d,3\nd,a,4".encode(), "ties.csv")
    document = replace(document, positions=((0, 0), (1, 0), (1, 1), (0, 1)))
    saved = saving.Workspace(document, Settings(1))
    file = replace(saved, saved_views=(SavedView("Ties", "", saved),)).file().encode()
    deck = Deck()
    deck.add(from_file(file).saved_views)
    deck.add(from_file(file).saved_views)
    assert b'"nan"' in file and titles(deck.views) == ["Ties"]
    assert from_file(file).document.arcs == document.arcs and from_file(file).document.loops == document.loops
