"""The experiment, in the app and as a command."""

import csv
import io
import re
from pathlib import Path

import pytest

from sinkopt import experiments
from sinkopt.cli import main
from sinkopt.experiments import Experiment, tallies_table
from sinkopt.figures.scenes.experiment import experiment_scene
from sinkopt.figures.scenes.lesson.cases import many_cases
from sinkopt.method.comparing.case import COLUMNS
from tests.product.app_runs import scenes_of, start
from tests.product.test_pages import show
from tests.reference import Reference
from tests.workspaces import workspace

MANY = {"compare": {"tab": "many"}}
ROOT = Path(__file__).parents[2]


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def test_the_sentence_the_picture_and_the_table_agree_with_the_reference():
    experiment = Experiment("Tree", 11, 3, 30, seed=5)
    scene = experiment_scene(experiment, list(experiment.cases()))
    rows = rows_of(scene["csv"])
    ratios = [round(float(row["greedoid"]) / float(row["greedy"]), 7) for row in rows]
    wins, losses = sum(ratio < 1 for ratio in ratios), sum(ratio > 1 for ratio in ratios)
    assert (
        wins and losses > 1 and scene["text"].endswith(f"on {wins}, tied on {30 - wins - losses} and lost on {losses}.")
    )
    assert divmod(scene["worst"], len(COLUMNS)) == (ratios.index(max(ratios)), 1) and "every graph" in scene["remark"]
    dots = [
        (trace, *dot)
        for trace in scene["figure"]["data"]
        if "customdata" in trace
        for dot in zip(trace["customdata"], trace["x"], strict=True)
    ]
    assert len(dots) == sum(bool(row[column]) for row in rows for column in COLUMNS)
    for trace, dot, x in dots:
        row, column = rows[dot // len(COLUMNS)], COLUMNS[dot % len(COLUMNS)]
        assert x**2 == pytest.approx(100 * (float(row[column]) / float(row["best"]) - 1), abs=1e-6)
        assert ("symbol" in trace["marker"]) == (float(row[column]) > float(row["greedy"]) + 1e-9)
    ref = Reference(experiment.graph(29).graph())
    assert float(rows[29]["best"]) == pytest.approx(ref.cost(ref.optima(3)[0]))


def test_the_app_and_the_command_give_the_same_table(tmp_path, capsys, monkeypatch):
    options = {"graph family": "Roads", "graph size": 12, "graphs": 5, "graph seed": 2, "graph sinks": 3}
    app = show(start(), workspace(page="compare", views=MANY, options=options))
    scene = scenes_of(app)["experiment"]
    words = f"experiment --family roads --nodes 12 --runs 5 -k 3 --seed 2 -o {tmp_path / 'out.csv'}"
    assert main(words.split()) == 0 and capsys.readouterr().out.startswith(scene["text"])
    assert rows_of((tmp_path / "out.csv").read_text("utf-8")) == rows_of(scene["csv"]) and scene["state"] == "done"

    monkeypatch.setattr(experiments, "run_case", None)  # fewer graphs need no new work
    fewer = scenes_of(show(app, workspace(page="compare", views=MANY, options=options | {"graphs": 3})))["experiment"]
    assert fewer["outcomes"] == scene["outcomes"][:3] and not app.sidebar.number_input

    for change, state, text in (
        ({"graph size": 1500, "graphs": 900}, "long", "roughly"),
        ({"graph size": 3}, "refused", "from 6"),
    ):
        scene = scenes_of(show(app, workspace(page="compare", views=MANY, options=options | change)))["experiment"]
        assert scene["state"] == state and text in scene["text"] and not scene["outcomes"]


@pytest.mark.parametrize("flags", ["--family grid", "--nodes 5", "-k 24", "--runs 0", "--seed -1", "-o out.txt"])
def test_a_bad_request_is_refused_in_one_line(flags, capsys):
    assert main(["experiment", *flags.split()]) == 2 and capsys.readouterr().err.count("\n") == 1


@pytest.mark.slow
def test_the_manual_has_the_default_experiments_table_and_the_readme_its_headline():
    def text(name):
        return " ".join((ROOT / name).read_text(encoding="utf-8").replace("|", " ").split())

    for line in tallies_table(many_cases())[1:]:
        assert " ".join(line.split()) in text("docs/teaching.md")
    assert re.search("beat greedy.*\\d", Experiment().finding(many_cases()))[0] in text("README.md")
