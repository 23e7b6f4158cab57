"""A copy of the project to extend, and a whole new page to put in it."""

import shutil
from pathlib import Path

ROOT = Path(__file__).parents[2]

PAGE = '''
"""Sinks: which nodes were chosen?"""

from functools import partial

import streamlit as st

from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.verdict import verdict
from sinkopt.ui.controls import option
from sinkopt.ui.page import Page
from sinkopt.ui.proving import prove_or_check
from sinkopt.ui.scenes import cached_scene, solved
from sinkopt.ui.stage import stage


def draw(session):
    by_name = st.toggle("By name", **option(session, "by_name", False))
    result = solved(session)

    def build(_picture):
        names = sorted(result.sinks) if by_name else result.sinks
        return {"names": names, "verdict": verdict(result.cost, known_optima(result)[result.size])}

    stage(session, "sinks", cached_scene(session, ("sinks", session.graph.settings, by_name), build))
    return partial(prove_or_check, session, result)


PAGE = Page("Sinks", "list", draw)
'''

STAGE = """
export default class Sinks {
  parts = [];

  constructor(root) {
    this.root = root;
  }

  update({ names, verdict }) {
    this.root.textContent = `${names.join(", ")}: ${verdict}`;
  }
}
"""


def copy_of_the_project(folder):
    for part in "sinkopt", "assets":
        shutil.copytree(ROOT / part, folder / part)
    for file in "app.py", ".streamlit/config.toml", "docs/two-hubs.csv", "tests/product/app_runs.py":
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / file, folder / file)
    return folder


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")


def add_page(project):
    (project / "sinkopt" / "ui" / "pages" / "sinks.py").write_text(PAGE, encoding="utf-8")
    (project / "assets" / "js" / "stages" / "sinks.js").write_text(STAGE, encoding="utf-8")
    replace_in(project / "sinkopt" / "page_names.py", '"learn"]', '"learn", "sinks"]')
    return project
