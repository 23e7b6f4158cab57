"""How soon the picture changes in the real app, in headless Chromium at 1280×720.

    python -m benchmarks.latency

A change is timed inside the page, from the key press to the frame that has the new graph and charts, and until the
sidebar has also been renewed. Its baseline is going back to a value already seen, which costs Streamlit's round trip
and the drawing but no mathematics.
"""

import statistics
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import networkx as nx
from playwright.sync_api import sync_playwright

from benchmarks.solver import GRAPHS
from tests.browser.driver import CHROMIUM, QUIET, App, serving

_WATCH_FOR_CHANGE = """(kind) => {
  const root = document.querySelector(`.so-${kind}`);
  let start = null;
  addEventListener("keydown", () => (start ??= performance.now()), { capture: true, once: true });
  const when = (holds) => new Promise((done) => {
    const look = () => (holds() ? done((performance.now() - start) / 1000) : requestAnimationFrame(look));
    look();
  });
  const drawn = root.dataset.scene;
  const isWhole = () => !document.querySelector("[data-testid=stSidebar] [data-stale=true]:not([data-retained])");
  const charts = when(() => root.dataset.scene !== drawn);
  window.changed = Promise.all([charts, charts.then(() => when(isWhole))]);
}"""
_TIME_STEPS = """async () => {
  const { player } = [...document.querySelectorAll("div")].find((box) => box.stage?.content?.player).stage.content;
  const times = [];
  for (let step = 0; step < player.length; step++) {
    const start = performance.now();
    await player.jump(step);
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    times.push((performance.now() - start) / 1000);
  }
  return times;
}"""
_TIME_PANNING = """async () => {
  const { view } = document.querySelector(".so-graph");
  const start = performance.now();
  for (let frame = 0; frame < 90; frame++) {
    view.pan(frame < 45 ? 2 : -2, 0);
    await new Promise(requestAnimationFrame);
  }
  return 90000 / (performance.now() - start);
}"""


class Wait(NamedTuple):
    """Seconds until the graph and the charts are drawn, and until the sidebar too."""

    charts: float
    sidebar: float


def timed(app: App, kind: str, act: Callable[[], None]) -> Wait:
    app.page.evaluate(_WATCH_FOR_CHANGE, kind)
    act()
    wait = Wait(*app.page.evaluate("window.changed"))
    app.settle()
    return wait


def typed(app: App, label: str, value: int, kind: str = "watch") -> Wait:
    field = app.page.get_by_role("spinbutton", name=label)
    field.fill(str(value))
    return timed(app, kind, lambda: field.press("Enter"))


def row(job: str, waits: list[Wait], seen: Sequence[Wait] = ()) -> None:
    figures = [statistics.median(column) for column in zip(*waits, strict=True)] + [max(map(max, waits))]
    beside = f"{statistics.median(wait.charts for wait in seen):.2f} s" if seen else ""
    print(f"| {job} | {' | '.join(f'{figure:.2f} s' for figure in figures)} | {beside} |", flush=True)


def changes(app: App, name: str) -> None:
    c = int(app.page.get_by_role("spinbutton", name="Cover C").input_value())
    ks = [typed(app, "Sinks K", k) for k in (3, 5, 6, 7, 8)]
    seen = [typed(app, "Sinks K", k) for k in (7, 6, 5)]
    row(f"Change K, {name}", ks, seen)
    slider = app.page.get_by_role("slider", name="Quality threshold")
    nus = [timed(app, "watch", lambda: slider.press("ArrowLeft")) for _ in range(5)]
    row(f"Change ν, {name}", nus, seen)
    cs = [typed(app, "Cover C", c + more) for more in range(1, 6)]
    row(f"Change C, {name}", cs, seen)
    row(f"All fifteen changes, {name}", [*ks, *nus, *cs], seen)
    row(f"One step of the player, {name}", [Wait(step, step) for step in app.page.evaluate(_TIME_STEPS)])


def lattice(app: App, name: str, k: int) -> None:
    app.enter("Sinks K", 1)
    app.go("Lattice")
    first = typed(app, "Sinks K", k, "lattice")
    typed(app, "Sinks K", 1, "lattice")
    row(f"Lattice, K = {k}, {name}", [first], [typed(app, "Sinks K", k, "lattice")])
    app.go("Watch")


def main() -> None:
    print("| Job | The picture | Sidebar too | Slowest | A value already seen |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        app = App(pw.chromium.launch(executable_path=CHROMIUM, args=QUIET), address).ready()
        for nodes in 100, 1000:
            nx.write_edgelist(
                nx.barabasi_albert_graph(nodes, 2, seed=1), path := Path(folder, f"{nodes}.txt"), data=False
            )
            changes(app.open(path), f"{nodes:,} nodes")
        app.choose("Graph", "karate")
        lattice(app, "karate club", 6)
        if not GRAPHS.is_dir():
            return
        lattice(app.open(GRAPHS / "football.gml"), "football.gml", 5)
        app.enter("Sinks K", 4)
        changes(app.open(GRAPHS / "football.gml"), "football.gml")
        app.upload(GRAPHS / "power.gml")
        start = time.perf_counter()
        app.page.wait_for_function("document.querySelector('.so-graph').view.look?.labels.length === 4941")
        print(f"\nFrom uploading power.gml to its answer: {time.perf_counter() - start:.1f} s")
        app.settle()
        print(f"Panning power.gml: {app.page.evaluate(_TIME_PANNING):.0f} frames a second")


if __name__ == "__main__":
    main()
