"""From a visitor's files to the graph on show, and the click that walks a graph as it was given. No browser."""

from dataclasses import replace
from pathlib import Path

import pytest

from sinkopt.graphs.choice import TableChoice
from sinkopt.saved.workspace import from_file, saved_in
from sinkopt.ui.dialogs import loading
from sinkopt.ui.state.session import Session
from sinkopt.ui.state.sources import Source
from tests.workspaces import workspace

FAULTS = Path(__file__).parents[1] / "data" / "faults"
PEOPLE = "Name,Age,Tenure\nAsh,56,18\nElm,32,17\nFir,46,16\nOak,32,5"
RING = "source,target\nAsh,Elm\nElm,Fir\nFir,Oak\nOak,Ash"


class Visitor:
    """Gives files, and answers the dialog that they lead to. `waiting` is a table of nodes that awaits its edges."""

    def __init__(self):
        self.session = Session()
        self.waiting = None
        self.loader = loading.Loader(self.session, lambda nodes: setattr(self, "waiting", nodes))

    def give(self, content, name="pasted"):
        data = content.read_bytes() if isinstance(content, Path) else content.encode()
        self.loader.take(Source([(name, data)], self.waiting), TableChoice(), None)
        self.waiting = None
        return self.session.graph.document

    def answers(self):
        return self.session.screen.take_dialog().args[-1]

    def choose(self, words):
        next(act for offer, act in self.answers() if words in offer)(None)
        return self.session.graph.document

    def cost(self, **settings):
        self.session.change(**settings)
        return self.session.graph.study.solve(self.session.graph.settings).cost


@pytest.fixture
def visitor(monkeypatch):
    monkeypatch.setattr(loading, "watched", lambda session, work, slot: work())
    return Visitor()


def test_a_table_of_nodes_joins_the_graph_on_show_and_keeps_its_edits_and_marks(visitor):
    ring = visitor.give(RING, "ring.csv")
    session = visitor.session
    session.edit(replace(ring, nodes=ring.nodes[:3], arcs=ring.arcs[:2], positions=ring.positions[:3]))
    session.change(keep=("Elm",))
    document = visitor.give("Id,Label,Age\nAsh,a,56\nElm,e,32\nFir,f,46\nOak,o,32")
    assert (document.nodes, document.arcs, document.positions) == (("a", "e", "f"), ring.arcs[:2], ring.positions[:3])
    assert dict(document.attributes)["Age"] == (56, 32, 46) and session.graph.settings.keep == ("e",)
    assert [graph.document.name for graph in session.graphs] == ["ring.csv"]


def test_a_table_of_nodes_joins_any_format_and_is_no_edit(visitor):
    visitor.give("graph { Ash -- Elm -- Fir -- Oak }")
    assert dict(visitor.give(PEOPLE).attributes)["Tenure"] == (18, 17, 16, 5)
    assert visitor.session.graph.stamp == 0 and len(list(visitor.session.graphs)) == 1


def test_a_table_of_nodes_waits_for_its_edges_only_if_it_is_told_to(visitor):
    visitor.give(PEOPLE)
    visitor.answers()  # the dialog is closed
    assert not visitor.give(RING).attributes

    visitor.session.open_example("broom")
    visitor.give(PEOPLE)
    visitor.answers().as_nodes(None)
    assert dict(visitor.give(RING + "\nAsh,Fir").attributes)["Age"] == (56, 32, 46, 32)


def test_a_table_that_was_opened_as_edges_can_be_made_the_nodes_of_the_graph_before(visitor):
    visitor.give(RING, "ring.csv")
    visitor.give("Name,Boss\nAsh,Elm\nElm,Fir\nFir,Oak\nOak,Fir", "bosses.csv")
    visitor.answers().read(TableChoice().with_columns("Name", "Boss"), None)
    assert visitor.session.graph.document.name == "bosses.csv"
    visitor.loader.ask_about(visitor.session.graph.source)
    visitor.answers().as_nodes(None)
    document = visitor.session.graph.document
    assert (document.name, dict(document.attributes)) == ("ring.csv", {"Boss": ("Elm", "Fir", "Oak", "Fir")})


def test_later_tables_find_the_nodes_by_their_first_ids_or_by_their_names(visitor):
    visitor.give("Source,Target\n1,2\n2,3\n3,4")
    visitor.give("Id,Label\n1,Ann\n2,Bo\n3,Cy\n4,Di")
    assert visitor.give("Id,Label\n1,Anne\n2,Bo\n3,Cy\n4,Di").nodes == ("Anne", "Bo", "Cy", "Di")
    visitor.give("Id,Age\n4,40\n3,30\n2,20\n1,10")
    document = visitor.give("Who,Team\nAnne,red\nBo,red\nCy,blue\nDi,red")
    assert document.nodes == ("Anne", "Bo", "Cy", "Di")
    assert dict(document.attributes) == {"Age": (10, 20, 30, 40), "Team": ("red", "red", "blue", "red")}


def test_a_tie_for_the_key_is_asked_about(visitor):
    visitor.give("1 2\n2 3")
    visitor.give("No,Rank,Name\n1,3,c\n2,1,a\n3,2,b")
    assert visitor.choose("“Rank”").nodes == ("a", "b", "c")


def test_an_encoding_and_a_chain_are_asked_about_in_turn(visitor, tmp_path):
    (path := tmp_path / "q.csv").write_text(",покой,работа\nпокой,-2,2\nработа,1,-1", encoding="cp1251")
    visitor.give(path)
    visitor.choose("Cyrillic")
    assert visitor.choose("jump chain").nodes == ("покой", "работа")
    assert visitor.cost(k=1) == pytest.approx(1) and "counts jumps" in visitor.session.graph.study.notices()[0]


def test_two_candidates_for_the_weight_are_asked_about_on_opening(visitor):
    visitor.give(FAULTS / "wrong-weight-column-a.csv")
    _, source, answers = visitor.session.screen.take_dialog().args
    answers.read(source.fault.readings[0].choice, None)
    assert visitor.cost(k=1, weighted=True) == pytest.approx(47.604651)


@pytest.mark.parametrize(
    ("text", "ignored", "walk"),
    [
        ("a b\nb c", [], (False, False, False)),
        ("a b 2\nb c 3", ["weights"], (False, True, False)),
        ("digraph { a -> b -> c -> a -> a }", ["directions"], (True, False, False)),
        ("graph { a -- b [weight=2]; a -- a }", ["weights"], (False, True, False)),
        ("a b 2\nb a 1.5\na a 3", ["directions", "weights", "loops"], (True, True, True)),
    ],
)
def test_one_click_uses_all_that_the_walk_ignores_and_is_saved(visitor, text, ignored, walk):
    visitor.give(text)
    session = visitor.session
    assert session.graph.study.ignored == ignored
    session.walk_as_given()
    saved = from_file(session.workspace().file().encode())
    directed, weighted = saved.settings.directed, saved.settings.weighted
    assert (directed, weighted, saved.document.keeps_loops(directed, weighted)) == walk
    assert not session.graph.study.ignored


def test_a_pasted_link_is_its_workspace():
    saved = workspace(k=3)
    link = saved.link("http://127.0.0.1:8501/lattice")
    for text in link, f" <{link}>\n", f"{link[:70]}\n{link[70:]}", link[link.index("#") :]:
        assert saved_in(text.encode()) == saved
    assert saved_in(b"#w=1\na b\nb c") is None and saved_in(b"a#w=b c") is None
