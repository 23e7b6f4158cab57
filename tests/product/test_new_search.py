"""A new search takes its own file and one line. This adds one to a copy of the project, and uses it everywhere."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

FILE = """
from sinkopt.method.search import Outcome, Search
from sinkopt.method.results.steps import Path, Step


def take_the_last(task):
    objective, steps, before = task.objective, [], task.objective.opening_cost
    for taken in range(1, task.size + 1):
        members = tuple(objective.candidates[-taken:].tolist())
        cost = objective.cost(members)
        move = {"gain": before - cost, "line": "take", "added": members[0]}
        steps.append(Step(objective, task.ranking, "add", members, cost, **move))
        before = cost
    return Outcome([Path(objective, (), objective.opening_cost, tuple(steps))])


CODE = {"think": "do not think", "take": "take one", "answer": "stop"}
SEARCH = Search("last", "The last nodes", take_the_last, CODE)
"""

USE = """
import json
from streamlit.testing.v1 import AppTest
from sinkopt.saved import workspace
from sinkopt.cli import main

main("solve docs/two-hubs.csv -k 2 --method last --forbid 7 --json".split())
main("report docs/two-hubs.csv -k 2 --method last -o report.html".split())
app = AppTest.from_file("app.py", default_timeout=120).run()
box = next(box for box in app.sidebar.selectbox if box.label == "Search")
box.set_value("last").run()
saved = workspace.from_link(app.session_state["sinkopt"].workspace().link(""))
stages = [json.loads(stage.proto.json) for stage in app.get("bidi_component")]
scenes = {stage["kind"]: json.loads(stage["scene"]) for stage in stages}
print(json.dumps([box.options[-1], saved.settings.method, scenes]))
"""


@pytest.mark.slow
def test_a_search_needs_one_file_and_one_line(tmp_path):
    for folder in "sinkopt", "assets", "pages", "docs":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "app.py", tmp_path)
    searches = tmp_path / "sinkopt" / "method" / "searches"
    (searches / "last.py").write_text(FILE, encoding="utf-8")
    the_list = (searches / "__init__.py").read_text(encoding="utf-8")
    (searches / "__init__.py").write_text(the_list.replace('"exact"]', '"exact", "last"]'), encoding="utf-8")
    (tmp_path / "use.py").write_text(USE, encoding="utf-8")

    run = subprocess.run([sys.executable, "use.py"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert run.returncode == 0 and "Traceback" not in run.stderr, run.stderr
    solved, _, in_the_app = run.stdout.splitlines()
    assert json.loads(solved)["sinks"] == ["6", "5"]
    label, saved, scenes = json.loads(in_the_app)
    assert (label, saved, scenes["watch"]["code"]) == ("The last nodes", "last", ["do not think", "take one", "stop"])
    assert [frame["line"] for frame in scenes["watch"]["tracks"][0]["frames"]] == [1, 1, 1, 1, 2]
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert '"code":["do not think"' in report and re.search(r'{"name":"[^"]*Last[^"]*","title":"[^"]*","said"', report)
