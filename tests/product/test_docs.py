"""The manual's snippets and commands run, and what it points to exists."""

import json
import pkgutil
import re
import shlex
import shutil
from pathlib import Path

import pytest

from sinkopt.cli import main
from sinkopt.saved import workspace

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("name", ["README.md", "docs/package.md"])
def test_snippets_and_commands(name, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    for code in blocks(ROOT / name, "python"):
        exec(code, {})
    assert "5.0" in capsys.readouterr().out
    commands = [line for text in blocks(ROOT / name, "sh") for line in text.splitlines() if line.startswith("sinkopt")]
    assert {main(shlex.split(line)[1:]) for line in commands} == {0}


def test_the_example_workspace_opens():
    (text,) = blocks(ROOT / "docs" / "saved-work.md", "json")
    assert workspace.from_data(json.loads(text)).document.nodes == ("a", "b", "c")


def test_the_map_of_the_paper_is_true():
    text = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")
    tests = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert all(f"def {name}(" in tests for name in re.findall(r"`(test_\w+)`", text))
    assert all(
        pkgutil.resolve_name(f"sinkopt.{name}") for name in re.findall(r"`((?:walk|method|figures)\.[\w.]+)`", text)
    )


def test_the_architecture_names_what_exists():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for name in re.findall(r"`((?:walk|method|figures|ui|progress)\.\w+(?:\.\w+)*)(?<!\.py)`", text):
        assert pkgutil.resolve_name(f"sinkopt.{name}")
    for path in re.findall(r"`((?:ui|saved|walk|figures|assets|tests|sinkopt)/[\w/.]+)`", text):
        assert "NAME" in path or "_app" in path or (ROOT / path).exists() or (ROOT / "sinkopt" / path).exists(), path


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page, target)
