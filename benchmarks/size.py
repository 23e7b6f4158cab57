"""The default method at K = 10 on graphs of 64,000 to 250,000 nodes, each beside a baseline from the same run.

    OPENBLAS_NUM_THREADS=1 python -m benchmarks.size [WORD ...]      only the jobs whose name holds a word

Each job runs once, in a process of its own. Times are processor time. Memory is the process's peak before the
baseline runs, with the libraries and the graph.
"""

import io
import tempfile
import time
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay

import sinkopt
from benchmarks.solver import in_processes, peak_megabytes, short
from sinkopt import cli
from sinkopt.graphs.reading import load_path

SQUARE = [(0, 1), (1, 0)]
CUBIC = [(0, 0, 1), (0, 1, 0), (1, 0, 0)]
TRIANGULAR = [*SQUARE, (1, 1)]
THICK = [*TRIANGULAR, (1, -1), (0, 2), (2, 0), (2, 2), (2, -2)]


def lattice(side: int, steps: list[tuple[int, ...]]) -> np.ndarray:
    """The edges, a row each, that join every point to those one of the `steps` away."""
    shape = (side,) * len(steps[0])
    points = np.indices(shape).reshape(len(shape), -1)
    edges = []
    for step in steps:
        moved = points + np.array(step)[:, None]
        inside = ((moved >= 0) & (moved < side)).all(axis=0)
        edges.append(np.column_stack([np.flatnonzero(inside), np.ravel_multi_index(moved[:, inside], shape)]))
    return np.concatenate(edges)


def delaunay(nodes: int) -> np.ndarray:
    """Of random points, numbered from left to right."""
    points = np.random.default_rng(1).random((nodes, 2))
    corners = Delaunay(points[np.argsort(points[:, 0])]).simplices
    return np.unique(np.sort(np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]])), axis=0)


def roads(side: int) -> np.ndarray:
    """The largest component of a grid that has lost three edges in ten."""
    edges = lattice(side, SQUARE)
    edges = edges[np.random.default_rng(1).random(len(edges)) < 0.7]
    parts = sparse.csgraph.connected_components(adjacency(edges))[1]
    edges = edges[parts[edges[:, 0]] == np.bincount(parts).argmax()]
    return np.unique(edges, return_inverse=True)[1].reshape(-1, 2)


def tangle(nodes: int) -> np.ndarray:
    """A path, and three random edges for each node."""
    extra = np.random.default_rng(1).integers(nodes, size=(3 * nodes, 2))
    return np.concatenate([lattice(nodes, [(1,)]), extra])


def adjacency(edges: np.ndarray) -> sparse.csr_array:
    arcs = sparse.csr_array((np.ones(len(edges)), edges.T.astype(np.int32)), shape=(edges.max() + 1,) * 2)
    return arcs + arcs.T


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def superlu(edges: np.ndarray) -> tuple[str, float]:
    laplacian = sparse.csgraph.laplacian(adjacency(edges)).tocsc()[1:, 1:]
    work = partial(splu, laplacian, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    first = seconds(work)
    return "SuperLU", first if first > 3 else min(first, seconds(work), seconds(work))


def by_package(edges: np.ndarray, directed: bool = False) -> tuple[float, float, str, float]:
    graph = nx.Graph(edges.tolist())
    if directed:
        graph = graph.to_directed()
        dice = np.random.default_rng(1)
        for _, _, data in graph.edges(data=True):
            data["weight"] = dice.uniform(1, 10)
    ours = seconds(lambda: sinkopt.solve(graph, 10, weight="weight" if directed else None))
    return ours, peak_megabytes(), *superlu(edges)


def by_command(edges: np.ndarray) -> tuple[float, float, str, float]:
    """From an edge list to the verdict and a CSV of results. A refusal's baseline is reading the file."""
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        path = Path(folder) / "edges.txt"
        codes = []
        np.savetxt(path, edges, "%d")
        ours = seconds(lambda: codes.append(cli.main(["solve", str(path), "-k", "10", "-o", f"{folder}/out.csv"])))
        peak = peak_megabytes()
        if codes == [0]:
            return ours, peak, *superlu(edges)
        return ours, peak, "refused; reading the file", seconds(lambda: load_path(path))


JOBS = [
    ("Square mesh", partial(lattice, 317, SQUARE), by_package),
    ("Triangular mesh", partial(lattice, 317, TRIANGULAR), by_package),
    ("Triangular mesh, directed and weighted", partial(lattice, 317, TRIANGULAR), partial(by_package, directed=True)),
    ("Square mesh", partial(lattice, 500, SQUARE), by_package),
    ("Triangular mesh", partial(lattice, 500, TRIANGULAR), by_package),
    ("Delaunay mesh", partial(delaunay, 250_000), by_package),
    ("Thinned grid", partial(roads, 500), by_package),
    ("Path", partial(lattice, 250_000, [(1,)]), by_package),
    ("Cubic mesh", partial(lattice, 40, CUBIC), by_package),
    ("Command, triangular mesh", partial(lattice, 500, TRIANGULAR), by_command),
    ("Command, mesh of degree 16", partial(lattice, 500, THICK), by_command),
    ("Command, random graph", partial(tangle, 250_000), by_command),
]


def measure(job: int) -> None:
    name, make, run = JOBS[job]
    edges = make()
    ours, peak, baseline, theirs = run(edges)
    cells = [name, f"{edges.max() + 1:,}", f"{len(edges):,}", f"{short(ours)} s", f"{peak:,.0f} MB", baseline]
    print("|", " | ".join([*cells, f"{short(theirs)} s", f"{short(ours / theirs)}×"]), "|", flush=True)


if __name__ == "__main__":
    print("| Job | Nodes | Edges | Time | Peak memory | Baseline | Its time | Ratio |\n" + "|---" * 8 + "|", flush=True)
    in_processes(measure, [title for title, *_ in JOBS])
