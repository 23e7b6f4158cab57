"""How much longer the heavier changes take than the lighter ones, in headless Chromium at 1280×720.

    python -m benchmarks.touch

Times run from the key press or the click until the charts are drawn, as in `benchmarks.latency`. The changes that are
compared take turns, so that the machine's speed is the same for both. No value is used twice.
"""

import statistics
import tempfile
from collections import defaultdict
from functools import partial
from pathlib import Path

import networkx as nx
from playwright.sync_api import Browser, sync_playwright

from benchmarks.latency import timed, typed
from benchmarks.solver import GRAPHS
from tests.browser.driver import CHROMIUM, QUIET, App, serving

_GRAPHS = 10
_WATCH_FOR_THE_LATTICE = """() => {
  let start = null;
  addEventListener("click", () => (start ??= performance.now()), { capture: true, once: true });
  window.opened = new Promise((done) => {
    const isDrawn = () => document.querySelector(".so-lattice[data-scene]");
    const look = () => (isDrawn() ? done((performance.now() - start) / 1000) : requestAnimationFrame(look));
    look();
  });
}"""


def rows(times: dict[str, list[float]], baseline: str) -> None:
    medians = {job: statistics.median(seconds) for job, seconds in times.items()}
    for job, median in medians.items():
        print(f"| {job} | {len(times[job])} | {median:.3f} s | {median / medians[baseline]:.2f} |", flush=True)


def k_against_nu(app: App, folder: Path) -> None:
    times = defaultdict(list)
    for seed in range(1, _GRAPHS + 1):
        nx.write_edgelist(nx.barabasi_albert_graph(100, 2, seed=seed), path := folder / f"{seed}.txt", data=False)
        app.enter("Sinks K", 4)
        slider = app.open(path).page.get_by_role("slider", name="Quality threshold")
        for k in 3, 5, 6, 7, 8:
            times["A new ν on Watch"].append(timed(app, "watch", partial(slider.press, "ArrowLeft")).charts)
            times["A new K on Watch"].append(typed(app, "Sinks K", k).charts)
        app.go("Answer")
        times["A new K on Answer"] += [typed(app, "Sinks K", k, "answer").charts for k in (2, 9, 10)]
        app.go("Watch")
    rows(times, "A new ν on Watch")


def opening_the_lattice(browser: Browser, address: str) -> None:
    times = defaultdict(list)
    for _ in range(_GRAPHS):
        app = App(browser, address).ready()
        app.go("Lattice").go("Watch")  # its scripts are loaded once
        app.enter("Sinks K", 2)
        app.open(GRAPHS / "football.gml")
        for opened_at, changed_to in (3, 4), (6, 5), (7, 8):
            times["A new K on Watch, football.gml"].append(typed(app, "Sinks K", opened_at).charts)
            app.page.evaluate(_WATCH_FOR_THE_LATTICE)
            app.page.get_by_role("link", name="Lattice").click()
            times["Opening Lattice, football.gml"].append(app.page.evaluate("window.opened"))
            app.ready("lattice")
            times["A new K on Lattice, football.gml"].append(typed(app, "Sinks K", changed_to, "lattice").charts)
            app.go("Watch")
        app.page.context.close()
    rows(times, "A new K on Lattice, football.gml")


def main() -> None:
    print("| Job | Times | Median | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        browser = pw.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        k_against_nu(App(browser, address).ready(), Path(folder))
        if GRAPHS.is_dir():
            opening_the_lattice(browser, address)


if __name__ == "__main__":
    main()
