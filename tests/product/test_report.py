"""What a report, a deck and the lesson's file hold, and who can open a link."""

import html
import json
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import networkx as nx
import pytest

from benchmarks.reports import report_on_200_nodes
from sinkopt.cli import main
from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_of
from sinkopt.figures.report.lesson import lesson_html
from sinkopt.figures.scenes.lesson.parts import PARTS
from sinkopt.figures.scenes.sink_sets import PARTS as WALKERS_PARTS
from sinkopt.graphs.examples import data_credit
from sinkopt.method.results.terms import Noun
from sinkopt.page_names import PAGE_NAMES
from sinkopt.saved.workspace import SavedView
from sinkopt.ui.hosting import addresses
from tests.files import choices_in, content_of, scenes_in
from tests.product.app_runs import start, texts_of
from tests.product.test_pages import share, show
from tests.product.test_wording import sentences
from tests.reference import Reference, soak
from tests.workspaces import grid, workspace

FILE = Path(__file__).parents[1] / "data" / "version-3.sinkopt.json"
WORDS = {"title": "</title><i>$x", "note": "<script>1</script>", "sink word": "sentry", "walker word": "ant"}


@cache
def florence():
    return report_of(workspace("Florentine families", options=WORDS, k=3, forbid=("Medici",)))


def test_it_opens_on_the_answer_and_says_what_is_measured_before_any_number():
    (view,) = content_of(florence())["views"]
    answer, _, watch, *_ = view["pages"]
    assert view["page"] == answer["name"] == "answer" and not re.search(r"\d|ν", answer["lead"])
    assert answer["lead"].startswith("An ant starts at each node of “Florentine families” and moves at random")
    assert "Forbidden as sentries: Medici." in answer["lead"] and view["places"]["watch"] == {"asks": True}
    assert "a sentry is called a sink, and an ant is called a walker" in watch["lead"]


def test_its_first_page_has_only_the_senders_words():
    scene = scenes_in(florence())["answer"]
    said = sentences([scene["text"], scene["title"], scene["notices"]])
    for topic in scene["answer"]["topics"]:
        said += sentences({**topic, "name": ""})
    assert " as sentries: an ant arrives in " in scene["text"] and len(said) > 50
    assert not [text for text in said if re.search("sink|walker", text, re.IGNORECASE)]


def test_a_preview_that_runs_no_script_has_the_words_as_text():
    page = florence().partition('<script type="text/plain"')[0]
    assert WORDS["title"] not in page and "<script" not in page
    for words in WORDS["title"], WORDS["note"], scenes_in(florence())["answer"]["text"]:
        assert html.escape(words) in page


def test_the_answers_for_other_ks_are_the_references():
    content = content_of(florence())
    tab = content["views"][0]["pages"][0]
    ref = Reference(nx.florentine_families_graph(), forbid=["Medici"])
    assert [choice["label"] for choice in tab["choices"]] == ["1", "2", "3 (as sent)", "4", "5", "6"]
    for k, scene in enumerate(choices_in(content, tab)[:4], 1):
        assert scene["k"] == k and scene["answer"]["cost"] == pytest.approx(ref.cost(ref.optima(k)[0]))


@pytest.mark.parametrize(
    ("typed", "forms"),
    [
        ("monitor", ("monitor", "monitors", "a monitor")),
        (" drop  box ", ("drop box", "drop boxes", "a drop box")),
        ("user", ("user", "users", "a user")),
        ("relay", ("relay", "relays", "a relay")),
        ("an MRI", ("MRI", "MRIs", "an MRI")),
        ("person / people", ("person", "people", "a person")),
    ],
)
def test_a_word_gets_its_plural_and_its_article(typed, forms):
    assert Noun.of(typed) == forms


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"sink word": "/people"}, "no singular"), ({"walker word": "x" * 41}, "over 40"), ({"title": "x" * 101}, "101")],
)
def test_words_that_cannot_be_used_are_refused(options, cause):
    with pytest.raises(SinkoptError, match=cause):
        report_of(workspace(options=options))


@pytest.mark.slow
def test_every_page_can_be_a_slide_and_one_that_is_refused_loses_no_other():
    saved = [workspace("two-hubs", page) for page in PAGE_NAMES if page != "walkers"]
    saved += [workspace("two-hubs", "walkers", options={"view": part}) for part in WALKERS_PARTS]
    saved.append(workspace("two-hubs", "compare", {"compare": {"tab": "many"}}, {"graphs": 3}))
    saved += [workspace("a b\nc d", k=1), workspace("two-hubs", "lattice", keep=("1", "5"))]
    views = tuple(SavedView(f"v{number}", "", one) for number, one in enumerate(saved))
    made = content_of(report_of(replace(saved[0], saved_views=views)))["views"]
    firsts = [next(tab for tab in view["pages"] if tab["name"] == view["page"]) for view in made]
    kinds = "watch answer plain lattice compare lesson walkers working consensus challenge experiment plain plain"
    assert [tab["kind"] for tab in firsts] == kinds.split() and [view["title"] for view in made][-1] == "v12"
    assert "component" in firsts[-2]["lead"] and "no lattice" in firsts[-1]["lead"]


@pytest.mark.parametrize(
    ("edges", "k"), [pytest.param(600, 10, marks=pytest.mark.slow), soak(1400, 100), soak(19_900, 10)]
)
def test_a_report_on_200_nodes_goes_by_email(edges, k):
    assert len(report_on_200_nodes(edges, k).encode()) < 3_500_000


def test_the_command_reports_a_workspace_as_it_was_saved(tmp_path, capsys):
    out = tmp_path / "out.html"
    data = json.loads(FILE.read_bytes())
    data["saved_views"][1]["page"] = "nowhere"
    (damaged := tmp_path / "damaged.json").write_text(json.dumps(data), encoding="utf-8")
    assert main(["report", str(damaged), "--note", "For you", "-o", str(out)]) == 0
    content = content_of(out)
    assert (
        content["title"],
        content["note"],
        [view["pages"][0]["terms"]["sink"]["many"] for view in content["views"]],
    ) == ("Harbours", "For you", ["buoys", "sinks"])
    assert len(content["views"]) == 2 and "“A path” was left out" in capsys.readouterr().err
    assert main(["report", str(FILE), "--nu", "0.5", "--weighted", "-o", str(out)]) == 2
    assert "Leave out --weighted, --nu, or give -k too" in capsys.readouterr().err
    assert main(["report", str(FILE), "-k", "1", "--ti", "5", "--w", "-o", str(out)]) == 0
    assert scenes_in(out)["answer"]["k"] == 1 and "Leave -k out" in capsys.readouterr().err
    assert (
        main(["report", str(FILE), "--title", "Zo\udceb", "-o", str(out)]) == 2 and "UTF-8" in capsys.readouterr().err
    )
    (tmp_path / "g.txt").write_text("a b", encoding="utf-8")
    assert main(["report", str(tmp_path / "g.txt"), "-o", str(out)]) == 2 and "-k" in capsys.readouterr().err


@pytest.mark.slow
def test_the_lessons_file_has_every_part_and_three_dozen_puzzles_with_their_true_optima(tmp_path):
    assert main(["lesson", "-o", str(tmp_path / "lesson.html")]) == 0
    content = content_of(tmp_path / "lesson.html")
    (lesson,), puzzles = (choices_in(content, tab) for tab in content["views"][0]["pages"])
    assert len(lesson["parts"]) == len(PARTS) and len({json.dumps(one["walk"]) for one in puzzles}) == 36
    assert all(one["proved"] and not one["mine"] for one in puzzles) and len(lesson_html()) < 3_500_000
    for one in puzzles[::12]:
        ref = Reference(nx.Graph((edge["from"], edge["to"]) for edge in one["graph"]["network"]["edges"]))
        assert one["bound"] == pytest.approx(ref.cost(ref.optima(one["k"])[0]))


@pytest.mark.parametrize(
    ("own", "host", "expected"),
    [
        ("http://127.0.0.1:8501/", "127.0.0.1", ("computer", "http://127.0.0.1:8501/")),
        ("http://localhost:8501/app/", "0.0.0.0", ("network", "http://192.168.1.7:8501/app/")),
        ("http://10.0.0.2:8501/", "10.0.0.2", ("network", "http://10.0.0.2:8501/")),
        ("http://lectern.local:8501/", "0.0.0.0", ("network", "http://lectern.local:8501/")),
        ("https://hub.example/user/a/", "127.0.0.1", ("host", "https://hub.example/user/a/")),
    ],
)
def test_who_can_open_a_link(own, host, expected, monkeypatch):
    monkeypatch.setattr(addresses, "_network_hosts", lambda _: [("eth0", "192.168.1.7")])
    assert addresses.for_others(own, host) == expected
    monkeypatch.setattr(addresses, "_network_hosts", lambda _: [])
    assert addresses.for_others("http://127.0.0.1:8501/", host)[0] == "computer"


def test_share_says_so_and_gives_a_qr_code_only_where_others_could_use_it(monkeypatch):
    app = start()
    said = texts_of(share(app))
    assert "Only this computer can open this link" in said and "QR" not in said
    monkeypatch.setattr(addresses, "for_others", lambda *_: ("network", "http://192.168.1.7:8501/"))
    assert re.search("Anyone on this network.*It opens this view, at http://192.168.1.7", texts_of(share(app)))
    assert "8501/ alone, since the link is too long" in texts_of(share(show(app, workspace(grid(9), k=1))))


def test_a_report_on_public_data_keeps_its_credit():
    saved = workspace("Florentine families", k=1)
    namesake = replace(workspace("two-hubs", k=1).document, name="Florentine families 2")
    assert "Data: J. F. Padgett" in content_of(report_of(saved))["views"][0]["foot"]
    assert not data_credit(namesake)
