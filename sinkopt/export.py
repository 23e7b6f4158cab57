"""A result as JSON, as CSV, and as the Python that reproduces it."""

import csv
import io
import math
from collections.abc import Sequence
from typing import Any

import networkx as nx

from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.labels import guard_formula
from sinkopt.method.result import Result
from sinkopt.settings import Settings
from sinkopt.study import Study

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
        "gap": result.gap if math.isfinite(result.gap) else None,
        "verdict": result.verdict,
        "best": {"sinks": result.best_sinks, "cost": result.best_cost, "proved": result.known.proved},
        "optima": result.optima,
        "greedy": {"sinks": result.greedy_sinks, "cost": result.greedy_cost},
        "cover": result.cover,
        "starters": result.origins and {"kind": result.origins.kind, "extended": len(result.origins.sets)},
        "keep": result.kept,
        "forbid": result.forbidden,
        "sources": None if result.objective.starts_everywhere else result.sources,
        "loops": bool(result.chain.loops.any()),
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
    graph = Study(document, settings.weighted, settings.directed).graph()
    weighted = settings.weighted and bool(nx.get_edge_attributes(graph, "weight"))
    if needs_file(document):
        directed = ", directed=True" if settings.directed else ""
        lines = ["import sinkopt", "", f"graph = sinkopt.read_graph({SNIPPET_FILE!r}{directed})"]
    else:
        lines = ["import networkx as nx", "import sinkopt", "", f"graph = nx.{type(graph).__name__}()"]
        if weighted:
            lines.append(f"graph.add_weighted_edges_from({list(graph.edges(data='weight', default=1))!r})")
        else:
            lines.append(f"graph.add_edges_from({list(graph.edges)!r})")
    chosen = {"k": settings.k, "weight": "weight" if weighted else None}
    names = ("method", "nu", "c", "starters", "cover", "time_limit")
    chosen |= {name: getattr(settings, name) for name in names if getattr(settings, name) != getattr(Settings, name)}
    arguments = ", ".join(f"{name}={value!r}" for name, value in chosen.items() if value is not None)
    return "\n".join([*lines, f"result = sinkopt.solve(graph, {arguments})", "print(result.sinks, result.cost)", ""])
