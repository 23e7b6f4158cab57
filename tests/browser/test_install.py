"""Other ways of starting the app: from a wheel, with Streamlit's own command, and with a file."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import SINKOPT, STAGES, serving

ROOT = Path(__file__).parents[2]


def tour(app):
    for title in STAGES:
        app.go(title)
        assert app.view("view.look.labels.length") >= 7
    assert app.page.locator(".so-stage").last.evaluate("(box) => getComputedStyle(box).color") == "rgb(22, 33, 46)"


@pytest.mark.timeout(900)
@pytest.mark.skipif(not os.environ.get("CI"), reason="installs from a package index; set CI=true to run it")
def test_a_wheel_serves_every_page_from_a_new_environment(visit, tmp_path):
    def run(*command):
        subprocess.run([sys.executable, "-m", *command], check=True, capture_output=True)

    run("build", "--wheel", "--outdir", tmp_path, ROOT)
    run("venv", tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run(
        [scripts / "pip", "install", "--no-compile", *tmp_path.glob("*.whl")], check=True, capture_output=True
    )
    (elsewhere := tmp_path / "elsewhere").mkdir()
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with serving(tmp_path / "log", [scripts / "sinkopt", "--no-browser", "--port"], elsewhere, locale) as (address, _):
        tour(app := visit(address).ready())
        app.page.goto("about:blank")
    assert not list(elsewhere.iterdir()) and b"Traceback" not in (tmp_path / "log").read_bytes()


def test_streamlit_run_in_a_checkout_even_from_a_deep_link(visit, tmp_path):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port"]
    with serving(tmp_path / "log", command, ROOT) as (address, _):
        tour(app := visit(f"{address}/lattice").ready("lattice"))
        app.page.goto("about:blank")


def test_opening_with_a_file(visit, tmp_path):
    saved = ROOT / "tests" / "data" / "version-1.sinkopt.json"
    with serving(tmp_path / "log", [*SINKOPT, "app", saved, "--no-browser", "--port"]) as (address, _):
        app = visit(address).ready("lattice")
        expect(app.page.locator(".so-details")).to_contain_text("{007}")
        app.page.goto("about:blank")
