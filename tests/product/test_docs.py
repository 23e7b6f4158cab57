"""The manual's snippets and commands run, and what it points to exists."""

import json
import pkgutil
import re
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest

from sinkopt.cli import main
from sinkopt.saved import workspace

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GUIDES = ["tutorial.md", "teaching.md", "own-graph.md", "handing-over.md", "hosting.md", "app.md"]


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    return [textwrap.dedent(block) for block in found]


def commands(page):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("sinkopt")]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    return re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page))


@pytest.mark.parametrize("page", [it for it in PAGES if blocks(it, "python") or commands(it)], ids=lambda it: it.name)
def test_snippets_and_commands(page, tmp_path, monkeypatch, capsys):
    """No server is started, and the experiment is cut short: the tests of serving and of many graphs run those."""
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    shutil.copy(ROOT / "tests" / "data" / "version-3.sinkopt.json", tmp_path / "talk.sinkopt.json")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sinkopt.ui.hosting.launch.serve", lambda *_: None)
    for code in blocks(page, "python"):
        exec(code, {})
        printed = capsys.readouterr().out
        for promised in re.findall(r"print\(.*\)  # (.*?)(?:, then .*)?$", code, re.MULTILINE):
            assert promised in printed
    for words in commands(page):
        assert main([*words, "--runs", "2"] if words[0] == "experiment" else words) == 0, words
        assert "-o" not in words or Path(words[words.index("-o") + 1]).stat().st_size


def test_the_targets_and_modules_to_run_exist():
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for target in re.findall(r"`make ([\w-]+)", text) + re.findall(r"(?m)^make (\S+)", "".join(blocks(page, "sh"))):
            assert f"\n{target}:" in makefile, (page, target)
        for module in re.findall(r"python -m (benchmarks\.\w+)", text):
            path = ROOT.joinpath(*module.split("."))
            assert path.is_dir() or path.with_suffix(".py").exists(), (page, module)


def test_the_controls_in_bold_are_named_in_the_app():
    files = [*(ROOT / "sinkopt").rglob("*.py"), *(ROOT / "assets").rglob("*.js")]
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    for name in GUIDES:
        for control in re.findall(r"\*\*(.+?)\*\*", " ".join(prose(ROOT / "docs" / name).split())):
            assert any(start + control in source for start in '"`>'), (name, control)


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
    broken = []
    for page in PAGES:
        for file, anchor in links(page):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert not broken


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert {ROOT / file for file, _ in links(PAGES[0])} >= set(PAGES[1:])
    shown = {page.parent / file for page in PAGES for file, _ in links(page)}
    assert shown >= {*(ROOT / "docs").glob("*.png"), *(ROOT / "docs").glob("*.gif")}
