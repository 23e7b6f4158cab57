import gc
from collections import Counter
from pathlib import Path

import pytest
from threadpoolctl import threadpool_limits

import sinkopt.api  # noqa: F401  (loads the BLAS libraries that are limited below)

SHARED = Path(__file__).resolve().parents[2] / "shared" / "graphs"

# A test that lacks one of these calls `pytest.skip("needs NAME")`.
WAYS_TO_GET = {
    "chromium": "put it on PATH, as `apt install chromium` does",
    "firefox": "put it on PATH, as `apt install firefox-esr` does",
    "pdflatex": "`apt install texlive-latex-base`",
    "node": "install Node.js",
    "axe-core": "install npm, with which `make test` fetches it",
    "the Liberation fonts": "`apt install fonts-liberation`",
    "../shared/graphs": "see docs/testing.md",
}
TOOLS = ["chromium", "node", "axe-core", "the Liberation fonts"]

# Test processes run side by side; BLAS threads on top of that only contend.
threadpool_limits(1)


def pytest_addoption(parser):
    parser.addoption("--require-tools", action="store_true", help=f"fail the tests that lack {', '.join(TOOLS)}")


def pytest_collection_finish():
    """The libraries and the collected tests last to the end, so the collector need not go through them again."""
    gc.freeze()
    gc.set_threshold(20_000)


def lacking(report):
    return report.longrepr[2].removeprefix("Skipped: ").removeprefix("needs ")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--require-tools") and lacking(report) in TOOLS:
        report.outcome, report.longrepr = "failed", f"This test needs {lacking(report)}."
    return report


def pytest_terminal_summary(terminalreporter):
    """One line on what was skipped, and how to get it."""
    counts = Counter(map(lacking, terminalreporter.stats.get("skipped", ())))
    causes = [
        f"{tests} without {cause} ({WAYS_TO_GET[cause]})" if cause in WAYS_TO_GET else f"{tests}: {cause}"
        for cause, tests in counts.most_common()
    ]
    if causes:
        terminalreporter.write_line(f"Skipped {'; '.join(causes)}.", yellow=True)


@pytest.fixture
def shared():
    """The folder of real graph files, which are other people's data and not part of the project."""
    if not SHARED.is_dir():
        pytest.skip("needs ../shared/graphs")
    return SHARED
