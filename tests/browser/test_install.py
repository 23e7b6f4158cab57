"""The app from a wheel, as `pip install .` gives it."""

import os
import subprocess
import sys

import pytest

from tests.browser.driver import OUTAGE, STAGES, serving
from tests.product.copies import ROOT


@pytest.mark.hosting
@pytest.mark.timeout(900)
@pytest.mark.excused(OUTAGE)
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
        app = visit(at=address)
        for title in STAGES:
            assert app.go(title).view("view.look.labels.length") >= 7
        assert app.page.locator(".so-stage").last.evaluate("(box) => getComputedStyle(box).color") == "rgb(22, 33, 46)"
    assert not list(elsewhere.iterdir()) and b"Traceback" not in (tmp_path / "log").read_bytes()
