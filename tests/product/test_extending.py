"""Worked examples of extending sinkopt. Each adds something to a copy of the project, and uses it everywhere."""

import inspect
import json
import subprocess
import sys

import pytest

import sinkopt
from sinkopt import cli
from sinkopt.saved.schema import SavedSettings
from sinkopt.settings import Settings
from tests.files import scenes_in
from tests.product.copies import add_page, copy_of_the_project, replace_in

SEARCH = """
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

USE_THE_SEARCH = """
import json
from sinkopt.cli import main
from sinkopt.saved import workspace
from tests.product.app_runs import scenes_of, session_of, start

main("solve docs/two-hubs.csv -k 2 --method last --forbid 7 --json".split())
main("report docs/two-hubs.csv -k 2 --method last -o report.html".split())
app = start()
box = next(box for box in app.sidebar.selectbox if box.label == "Search")
box.set_value("last").run()
saved = workspace.from_link(session_of(app).workspace().link(""))
print(json.dumps([box.options[-1], saved.settings.method, scenes_of(app)]))
"""

USE_THE_PAGE = """
import json
from sinkopt.saved import workspace
from tests.product.app_runs import scenes_of, session_of, start, turn_to

app = turn_to(start(), "sinks")
app.main.toggle[0].set_value(True).run()
link = session_of(app).workspace().link("")
other = start()
session_of(other).open(workspace.from_link(link))
print(json.dumps(scenes_of(other.run())["sinks"]))
"""


def run_in(project, script):
    (project / "use.py").write_text(script, encoding="utf-8")
    run = subprocess.run([sys.executable, "use.py"], cwd=project, capture_output=True, encoding="utf-8")
    assert run.returncode == 0 and "Traceback" not in run.stderr, run.stderr
    return run.stdout


@pytest.mark.slow
def test_a_page_needs_its_own_files_and_one_line(tmp_path):
    """`copies.add_page` has the page. `tests/browser/test_restoring.py` sees it drawn."""
    add_page(copy_of_the_project(tmp_path))
    assert json.loads(run_in(tmp_path, USE_THE_PAGE)) == {"names": ["11", "2", "7", "8"], "verdict": "optimal"}


@pytest.mark.slow
def test_a_search_needs_one_file_and_one_line(tmp_path):
    searches = copy_of_the_project(tmp_path) / "sinkopt" / "method" / "searches"
    (searches / "last.py").write_text(SEARCH, encoding="utf-8")
    replace_in(searches / "__init__.py", '"exact"]', '"exact", "last"]')

    solved, _, in_the_app = run_in(tmp_path, USE_THE_SEARCH).splitlines()
    assert json.loads(solved)["sinks"] == ["6", "5"]
    label, saved, scenes = json.loads(in_the_app)
    assert (label, saved, scenes["watch"]["code"]) == ("The last nodes", "last", ["do not think", "take one", "stop"])
    assert [frame["line"] for frame in scenes["watch"]["tracks"][0]["frames"]] == [1, 1, 1, 1, 2]
    report = scenes_in(tmp_path / "report.html")
    assert report["watch"]["code"][0] == "do not think" and any(
        "Last" in row["name"] for row in report["compare"]["rows"]
    )


def test_every_setting_is_saved_with_the_same_default():
    """A new setting is a field of `Settings`, and the same field of `SavedSettings` with its range."""
    assert SavedSettings().model_dump() == vars(Settings())


def test_every_setting_has_a_flag_and_a_parameter_of_its_name():
    """The commands and the Python snippet find them by name. Python's graph itself says how it is walked."""
    assert set(vars(Settings())) <= set(vars(cli.make_parser().parse_args(["solve", "file", "-k", "1"])))
    assert set(vars(Settings())) - {"weighted", "directed"} <= set(inspect.signature(sinkopt.solve).parameters)
