"""Two waits that could be long: for a ν to be refused, and for Compare's rows on a large graph.

    python -m benchmarks.waiting [refusals | compare]

A refusal's baseline is to list the sets of each size instead, up to the cap on that work. Compare is timed inside
the page, in headless Chromium at 1280×720, and its baseline is a change of K on Watch.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import networkx as nx
from playwright.sync_api import sync_playwright

import sinkopt
from benchmarks.latency import typed
from benchmarks.proofs import MADE, made_or_read
from benchmarks.solver import GRAPHS, short
from sinkopt.method.budget import OutOfBudget
from sinkopt.method.request import Request
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.near_optimal import smallest_sets
from tests.browser.driver import CHROMIUM, QUIET, App, serving

_MADE = {**MADE, "Barabási-Albert, 1,000 nodes": partial(nx.barabasi_albert_graph, 1000, 2, seed=1)}
_REFUSED = [
    ("football.gml", 5, 0.9),
    ("football.gml", 10, 0.9),
    ("football.gml", 10, 0.96),
    ("dolphins.gml", 8, 0.995),
    ("got-edges.csv", 10, 0.999),
    ("10×10 grid", 8, 0.98),
    ("Barabási-Albert, 1,000 nodes", 8, 0.997),
    ("power.gml", 4, 0.995),
]
# Rows count once a frame has been painted with them, under the headline of the K that was asked for.
_WATCH_THE_ROWS = """(k) => {
  let start = null;
  for (const type of ["keydown", "click"])
    addEventListener(type, () => (start ??= performance.now()), { capture: true, once: true });
  const until = (holds) => new Promise((done) => {
    const painted = () => setTimeout(() => done((performance.now() - start) / 1000));
    const look = () => (holds() ? painted() : requestAnimationFrame(look));
    look();
  });
  const hasRows = () => document.querySelector(".so-compare .so-chip span")?.textContent.endsWith(`K = ${k}`);
  window.rows = Promise.all([until(hasRows), until(() => hasRows() && !document.querySelector(".so-pending"))]);
}"""


def processor_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def refusal(name: str, k: int, nu: float) -> None:
    """After the default ν has been solved for, as in the app."""
    if (graph := made_or_read(name, _MADE, largest=True)) is None:
        return
    result = sinkopt.solve(graph, k)
    findings = result.findings
    stairs = result.findings.stairs.up_to(k)
    verdicts = []

    def refuse(nu: float) -> None:
        try:
            find_sinks(findings, Request(k, nu=nu))
        except sinkopt.SinkoptError as error:
            verdicts.append("yes" if "would exceed K" in str(error) else "no")

    def list_sets() -> None:
        verdicts.append("no")
        with suppress(OutOfBudget):
            smallest_sets(findings.objective, result.ranking.threshold(nu), range(1, k + 1), stairs)
            verdicts[-1] = "yes"

    jobs = partial(refuse, nu), partial(refuse, nu + 1e-4), list_sets
    first, again, listing = (short(processor_seconds(job)) for job in jobs)
    print(f"| {name} | {k} | {nu} | {first} s | {again} s | {verdicts[0]} | {listing} s | {verdicts[2]} |", flush=True)


def refusals() -> None:
    print("| Graph | K | ν | Refused in | The next ν | Proved | Listing instead | Proved |\n" + "|---" * 8 + "|")
    for case in _REFUSED:
        refusal(*case)


def rows(app: App, k: int, act: Callable[[], None]) -> list[float]:
    """The seconds until the first rows, and until all."""
    app.page.evaluate(_WATCH_THE_ROWS, k)
    act()
    seconds: list[float] = app.page.evaluate("window.rows")
    app.settle()
    return seconds


def compare_on(app: App, name: str) -> None:
    app.go("Watch").open(GRAPHS / name)
    watch = statistics.median(typed(app, "Sinks K", k).charts for k in (8, 9, 10))
    jobs = {"Open Compare": [rows(app, 10, app.page.get_by_role("link", name="Compare").click)], "Change K": []}
    field = app.page.get_by_role("spinbutton", name="Sinks K")
    for k in 5, 6, 7:
        field.fill(str(k))
        jobs["Change K"].append(rows(app, k, partial(field.press, "Enter")))
    for job, times in jobs.items():
        first, last = (statistics.median(column) for column in zip(*times, strict=True))
        print(f"| {job}, {name} | {first:.2f} s | {last:.2f} s | {watch:.2f} s |", flush=True)


def compare() -> None:
    print("| Job | First rows | All rows | Change K on Watch |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        app = App(pw.chromium.launch(executable_path=CHROMIUM, args=QUIET), address).ready()
        for name in "power.gml", "ia-email-univ.mtx", "got-edges.csv":
            if (GRAPHS / name).exists():
                compare_on(app, name)
            else:
                print(f"| {name} | skipped: not in ../shared/graphs |")


if __name__ == "__main__":
    for table in refusals, compare:
        if table.__name__ in (sys.argv[1:] or [table.__name__]):
            table()
            print()
