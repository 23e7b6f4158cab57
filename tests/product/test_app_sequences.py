"""The app's Python, driven through seeded random sequences of controls, graphs and pages."""

import random

import pytest

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES
from sinkopt.graphs.generators import GENERATORS, generate
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load
from sinkopt.method import objective
from sinkopt.method.bounds import ruling_out
from sinkopt.method.searches import SEARCHES
from sinkopt.method.starters import near_optimal
from sinkopt.page_names import PAGE_NAMES
from sinkopt.ui import what_if
from tests.product.app_runs import session_of, start, turn_to
from tests.reference import seeds

ODD_GRAPHS = ["a b", "a b\nc d", "a b -1\nb c 2", "a b 0\nb c 1\nc a 1e6", "a b\nb c\nc a", "a a .5\na b .5\nb a 1"]


@pytest.fixture
def app(monkeypatch):
    monkeypatch.setattr(near_optimal, "LISTING_WORK", 3e6)  # the same refusals, sooner
    monkeypatch.setattr(ruling_out, "RULING_WORK", 3e6)
    return start()


def act(app, dice):
    session, what = session_of(app), dice.randrange(13)
    if session.screen.page == "learn" and what in (0, 4, 5, 6, 7, 8):  # it has no sidebar
        what = 2
    if what == 0:
        return dice.choice(app.sidebar.selectbox[:1]).set_value(dice.choice(list(EXAMPLES)[:8]))
    if what == 1:
        made = [generate(dice.choice(list(GENERATORS)), dice.choice([6, 13]), dice.randrange(9))]
        made += [load(dice.choice(ODD_GRAPHS).encode(), "odd"), Document("one", ("a",), ()), Document("none", (), ())]
        return session.open_graph(placed(dice.choices(made, [5, 3, 1, 1])[0]))
    if what in (2, 3):
        return turn_to(app, dice.choice(PAGE_NAMES))
    if what in (4, 5):
        box = dice.choice([box for box in app.sidebar.number_input if "Seconds" not in box.label])
        return box.set_value(dice.choice([int(box.min), int(box.max), dice.randint(int(box.min), int(box.max))]))
    if what == 6 and app.slider:
        return app.slider[0].set_value(dice.choice([0.0, 1.0, dice.randrange(1000) / 1000]))
    if what in (6, 7):
        toggle = dice.choice(app.toggle)
        return toggle.set_value(not toggle.value)
    if what == 8:
        return dice.choice([button for button in app.button if not button.disabled]).click()
    if what > 9:
        node = dice.choice(session.graph.document.nodes or [None])
        return what_if.mark(
            session, {"list": dice.choice(["keep", "keep", "forbid", "sources"]), "node": node, "on": 1}
        )
    session.change(method=dice.choice(list(SEARCHES)), starters=dice.choice(["greedoid", "cover", "all"]))
    options = {
        "view": dice.choice(["Walkers", "Consensus", "Beat the algorithm", 7]),
        "part": dice.randint(-1, 8),
        "mine": dice.sample(session.graph.document.nodes, min(len(session.graph.document.nodes), dice.randint(0, 3))),
    }
    for name, value in options.items():
        session.graph.set_option(name, value)
    return None


@pytest.mark.parametrize("seed", seeds(0, 8, cases=1))
def test_no_sequence_ends_in_a_traceback(app, seed, caplog):
    dice = random.Random(seed)
    for _ in range(60):
        act(app, dice)
        app.run()
        assert not app.exception and "Traceback" not in caplog.text, caplog.text


@pytest.mark.parametrize("kept", [1, 8])
def test_every_page_copes_when_all_the_sinks_are_kept(app, caplog, kept):
    session = session_of(app)
    session.change(k=kept, c=None, keep=session.graph.document.nodes[:kept])
    views = [("walkers", view) for view in ("Walkers", "Consensus", "Beat the algorithm")]
    for page, view in [*((page, "Walkers") for page in PAGE_NAMES), *views]:
        session.graph.set_option("view", view)
        turn_to(app, page)
        assert not app.exception and "Traceback" not in caplog.text, caplog.text
        is_refused = page in ("lattice", "compare") or view == "Beat the algorithm"
        assert ("Keep no node" in [button.label for button in app.button]) == is_refused, page


def test_one_graph_is_factorised_once(app, monkeypatch):
    made = []
    monkeypatch.setattr(objective, "Green", lambda *arguments, real=objective.Green: made.append(1) or real(*arguments))
    app.sidebar.selectbox[0].set_value("karate club").run()
    for k, page in enumerate(PAGE_NAMES[:-1], 2):
        app.sidebar.number_input[0].set_value(k).run()
        session_of(app).change(nu=0.5 + k / 20)
        turn_to(app, page)
    assert session_of(app).graph.settings.k == 7 and len(made) == 1
