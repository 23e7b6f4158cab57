"""A result as JSON, as CSV, and as the Python that reproduces it."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.labels import guard_formula
from sinkopt.method.result import Result
from sinkopt.study import Settings

_EDGES_SPELT_OUT = 40
SNIPPET_FILE = "graph.graphml"


def result_data(result: Result, notices: Sequence[str]) -> dict[str, Any]:
    data = {
        "sinks": result.sinks,
        "cost": result.cost,
        "method": result.method,
        "k": result.k,
        "nu": result.nu,
        "c": result.c,
        "m": result.m,
        "rank": result.rank,
        "proved": result.proved,
        "lower_bound": result.lower_bound,
        "optima": result.optima,
        "greedy": {"sinks": result.greedy_sinks, "cost": result.greedy_cost},
        "cover": result.cover,
        "starters": result.origins and {"kind": result.origins.kind, "extended": len(result.origins.sets)},
        "notices": notices,
    }
    steps = [
        {
            "kind": step.kind,
            "pick": step.pick,
            "ties": step.ties,
            "gain": step.gain,
            "cost": step.cost,
            "rank": step.rank,
        }
        for step in result.steps
    ]
    return {**data, "steps": steps}


def result_csv(result: Result) -> str:
    """A row for each node, sinks first. The byte-order mark tells spreadsheets that it is UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["node", "sink", "greedy_sink", "hitting_time"])
    times, sinks, greedy = result.hitting_times, set(result.sinks), set(result.greedy_sinks)
    for node in dict.fromkeys([*result.sinks, *times]):
        writer.writerow([guard_formula(str(node)), int(node in sinks), int(node in greedy), f"{times[node]:.10g}"])
    return "\ufeff" + text.getvalue()


def needs_file(document: Document) -> bool:
    return len(document.arcs) > _EDGES_SPELT_OUT


def snippet(document: Document, settings: Settings) -> str:
    """A small graph is written out; a larger one is read from `SNIPPET_FILE`, its GraphML download."""
    weighted = settings.weighted and document.has_weights
    if needs_file(document):
        lines = [
            "import sinkopt",
            "",
            f"graph = sinkopt.read_graph({SNIPPET_FILE!r}{', directed=True' * settings.directed})",
        ]
    else:
        graph = document.graph(settings.directed)
        edges = list(graph.edges(data="weight", default=1) if weighted else graph.edges)
        lines = ["import networkx as nx", "import sinkopt", "", f"graph = nx.{type(graph).__name__}()"]
        lines.append(f"graph.add_{'weighted_' * weighted}edges_from({edges!r})")
    chosen = {"k": settings.k, "weight": "weight" if weighted else None}
    names = ("method", "nu", "c", "starters", "cover", "time_limit")
    chosen |= {name: getattr(settings, name) for name in names if getattr(settings, name) != getattr(Settings, name)}
    arguments = ", ".join(f"{name}={value!r}" for name, value in chosen.items() if value is not None)
    return "\n".join([*lines, f"result = sinkopt.solve(graph, {arguments})", "print(result.sinks, result.cost)", ""])
