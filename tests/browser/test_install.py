"""The app as others install it: from a wheel, or from a git URL."""

import json
import os
import subprocess
import sys

import pytest

from sinkopt.saved import workspace
from tests.browser.conftest import link_and_stage
from tests.browser.driver import OUTAGE, STAGES, serving
from tests.product.copies import ROOT
from tests.reference import soak

DATA = ROOT / "tests" / "data"


def open_every_released_version(visit, address):
    """Each one's file and link, and the drawing that version 2 left in a browser."""
    for version in 1, 2, 3:
        file = DATA / f"version-{version}.sinkopt.json"
        saved = workspace.from_file(file.read_bytes())
        held = visit(at=f"{address}/").open(file, link_and_stage(saved)[1]).held()
        assert (held.document, held.settings) == (saved.document, saved.settings)

        link = (DATA / f"version-{version}.link.txt").read_text("ascii").strip()
        saved = workspace.from_link(link)
        app = visit(f"{address}/#{link.partition('#')[2]}")
        app.page.wait_for_function("!location.hash")
        held = app.ready(link_and_stage(saved)[1]).held()
        assert (held.document, held.settings) == (saved.document, saved.settings)
    stored = json.loads((DATA / "version-2.storage.json").read_bytes())["local"]
    assert visit(at=f"{address}/", stored=stored).graphs() == ["Drawing"]


@pytest.mark.parametrize("source", [pytest.param("wheel", marks=pytest.mark.hosting), soak("git")])
@pytest.mark.timeout(900)
@pytest.mark.excused(OUTAGE)
def test_a_new_installation_serves_every_page_and_opens_saved_work(source, visit, tmp_path):
    def run(*command):
        subprocess.run([sys.executable, "-m", *command], check=True, capture_output=True)

    if source == "wheel":
        run("build", "--wheel", "--outdir", tmp_path, ROOT)
        (package,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("This copy of the project is no git repository.")
    run("venv", tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([scripts / "pip", "install", "--no-compile", package], check=True, capture_output=True)
    (elsewhere := tmp_path / "elsewhere").mkdir()
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with serving(tmp_path / "log", [scripts / "sinkopt", "--no-browser", "--port"], elsewhere, locale) as (address, _):
        app = visit(at=address)
        for title in STAGES:
            assert app.go(title).view("view.look.labels.length") >= 7
        assert app.page.locator(".so-stage").last.evaluate("(box) => getComputedStyle(box).color") == "rgb(22, 33, 46)"
        open_every_released_version(visit, address)
    assert not list(elsewhere.iterdir()) and b"Traceback" not in (tmp_path / "log").read_bytes()
