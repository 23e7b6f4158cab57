"""What the Answer page works out: the loss of every link, and your own set in the browser.

    OPENBLAS_NUM_THREADS=1 python -m benchmarks.answer

The links' baseline is one greedy search at K = 10, and it fails if power.gml takes over ten times that. Your set is
timed inside the page, in headless Chromium at 1280×720, and its baseline is the wait for the server's assessment.
"""

import statistics
import sys
import tempfile
import time
import timeit
from pathlib import Path

import networkx as nx
from playwright.sync_api import sync_playwright

import sinkopt
from benchmarks.solver import GRAPHS, short
from tests.browser.driver import CHROMIUM, QUIET, App, serving

_MOST_SEARCHES = 10
_FILES = {
    "power.gml": (False, None),
    "ia-email-univ.mtx": (False, None),
    "oregon1_010331.txt": (False, None),
    "flights-airport.csv": (True, "weight"),
}
_MADE = {
    "Barabási-Albert, 1,000 nodes": nx.barabasi_albert_graph(1000, 2, seed=1),
    "Grid, 1,000 nodes": nx.convert_node_labels_to_integers(nx.grid_2d_graph(25, 40)),
    "Random, 1,000 nodes and 10,000 edges": nx.gnm_random_graph(1000, 10_000, seed=1),
}
# Each move puts the last sink on a node that it has not been on, as a drag does.
_TIME_MOVES = """async () => {
  const page = document.querySelector(".so-answer").parentNode.stage.content;
  const { own } = page;
  const frame = () => new Promise(requestAnimationFrame);
  const seconds = async (work) => {
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  };
  const factorising = await seconds(() => own.prepare());
  const { sinks } = page.scene.answer;
  const nodes = [...Array(1000).keys()].filter((node) => node % 23 === 5 && !sinks.includes(node));
  const [solving, drawing] = [[], []];
  for (const [turn, node] of nodes.entries()) {
    await frame();
    own.preview = [...sinks.slice(0, -1), node];
    if (turn % 2) solving.push(await seconds(() => own.outcome()));
    else drawing.push(await seconds(() => page.show()));
  }
  const server = await seconds(async () => {
    own.choose(own.preview);
    while (!own.assessed) await frame();
  });
  return [factorising, solving, drawing, server];
}"""


def links(name: str, directed: bool, weight: str | None) -> float:
    """The ratio of the two times. Each includes its own factorisation."""
    graph = sinkopt.read_graph(GRAPHS / name, directed=directed, largest_component=True)
    sinks = sinkopt.solve(graph, 10, "greedy", weight=weight).sinks
    losses, search = (
        min(timeit.repeat(job, number=1, repeat=3, timer=time.process_time))
        for job in (
            lambda: sinkopt.assess(graph, sinks, weight).link_failures,
            lambda: sinkopt.solve(graph, 10, "greedy", weight=weight),
        )
    )
    cells = name, f"{graph.number_of_edges():,}", f"{short(losses)} s", f"{short(search)} s", f"{losses / search:.1f}×"
    print(f"| {' | '.join(cells)} |", flush=True)
    return losses / search


def own_set() -> None:
    print("| Graph | Factorising, once | Solving | With the picture | Slowest | The server |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        app = App(pw.chromium.launch(executable_path=CHROMIUM, args=QUIET), f"{address}/answer").ready("answer")
        app.enter("Sinks K", 10)
        for number, (name, graph) in enumerate(_MADE.items()):
            nx.write_edgelist(graph, path := Path(folder, f"{number}.txt"), data=False)
            factorising, solving, drawing, server = app.open(path, "answer").page.evaluate(_TIME_MOVES)
            times = factorising, statistics.median(solving), statistics.median(drawing), max(drawing), server
            print(f"| {name} | {' | '.join(f'{1000 * seconds:.0f} ms' for seconds in times)} |", flush=True)


def main() -> int:
    print("| Graph | Links | Every link's loss | Greedy | Ratio |\n" + "|---" * 5 + "|")
    ratios = {name: links(name, *how) for name, how in _FILES.items() if (GRAPHS / name).exists()}
    print()
    own_set()
    return int(ratios.get("power.gml", 0) > _MOST_SEARCHES)


if __name__ == "__main__":
    sys.exit(main())
