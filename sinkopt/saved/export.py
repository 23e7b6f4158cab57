"""A result as JSON, CSV or GraphML, and as the Python that reproduces it."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx

from sinkopt.graphs.document import Document
from sinkopt.graphs.writing import graphml, text_cell
from sinkopt.method.assessment import Assessment
from sinkopt.method.results.best import BEST_KNOWN
from sinkopt.method.results.optimality import Optimality
from sinkopt.method.results.result import Result
from sinkopt.method.results.table import node_columns
from sinkopt.method.searches import proving_search
from sinkopt.method.ties import beats
from sinkopt.settings import Settings
from sinkopt.study import Study

_EDGES_SPELT_OUT = 40
SNIPPET_FILE = "graph.graphml"


def result_data(result: Result, optimality: Optimality, notices: Sequence[str]) -> dict[str, Any]:
    data = {
        "sinks": result.sinks,
        "shares": list(result.shares.values()),
        "cost": result.cost,
        "method": result.method,
        "k": result.k,
        "nu": result.nu,
        "c": result.c,
        "m": result.m,
        "rank": result.rank,
        "proved": optimality.proved,
        "lower_bound": optimality.lower_bound,
        "gap": optimality.gap if math.isfinite(optimality.gap) else None,
        "verdict": optimality.verdict,
        "best": {"sinks": optimality.best_sinks, "cost": optimality.best_cost, "proved": optimality.record.proved},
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


def with_results(document: Document, result: Result) -> Document:
    """The result's columns come before the file's own attributes, which are renamed where a name is taken."""
    by_name = {str(label): label for label in result.chain.labels}
    nodes = [by_name[name] for name in document.nodes]
    columns: dict[str, Any] = {
        name: tuple(values[node] for node in nodes) for name, values in node_columns(result).items()
    }
    for name, values in document.attributes:
        while name in columns or name == "node":
            name += " (file)"
        columns[name] = values
    return replace(document, attributes=tuple(columns.items()))


def result_csv(result: Result, document: Document | None = None) -> str:
    """A row for each node, sinks first, with the `document`'s attributes. A byte-order mark says that it is UTF-8."""
    document = with_results(document or Document("", tuple(map(str, result.chain.labels)), ()), result)
    names, columns = zip(*document.attributes, strict=True)
    rows = dict(zip(document.nodes, zip(*columns, strict=True), strict=True))
    nodes = map(str, dict.fromkeys([*result.sinks, *result.chain.labels]))
    table = [("node", *names), *((node, *rows[node]) for node in nodes)]
    return table_csv(table)


def links_csv(risks: Assessment) -> str:
    """A row for each link, the worst to lose first. F is ``inf`` where a walker may then never arrive."""
    columns = risks.link_columns()
    return table_csv([tuple(columns), *zip(*columns.values(), strict=True)])


def assessment_data(risks: Assessment, notices: Sequence[str]) -> dict[str, Any]:
    """JSON has no infinity, so None stands for it."""

    def finite(value: object) -> object:
        return None if value == math.inf else value

    def records(columns: Mapping[str, Sequence[object]]) -> list[dict[str, object]]:
        return [dict(zip(columns, map(finite, row), strict=True)) for row in zip(*columns.values(), strict=True)]

    return {
        "sinks": risks.sinks,
        "cost": risks.cost,
        "mean_steps": risks.mean_steps,
        "median_steps": risks.arrivals.steps_for(0.5),
        "steps_95": risks.arrivals.steps_for(0.95),
        "shares": list(risks.shares.values()),
        "hitting_times": {node: finite(steps) for node, steps in risks.hitting_times.items()},
        "sink_failures": {sink: finite(cost) for sink, cost in risks.sink_failures.items()},
        "link_failures": records(risks.link_columns()),
        "swaps": records(risks.swap_columns()),
        "notices": notices,
    }


def table_csv(table: Iterable[Iterable[object]]) -> str:
    return "\ufeff" + "".join(",".join(map(_cell, row)) + "\r\n" for row in table)


def _cell(value: object) -> str:
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else text_cell(str(value))


def result_graphml(result: Result, document: Document) -> str:
    """The graph with each node's result among its attributes, and its position if it has one."""
    return graphml(with_results(document, result), result.chain.directed)


def needs_file(document: Document) -> bool:
    return len(document.arcs) > _EDGES_SPELT_OUT


def snippet_for(document: Document, settings: Settings, result: Result | None) -> str:
    """The Python that gives a result's F and its verdict. If that needs a proof, it runs the search that proves."""
    if result is None or not result.size:
        return snippet(document, settings)
    known = result.findings.records.at(result.size)
    was_asked_for = bool(known.history) or known.has_open_claim
    if was_asked_for and (known.proved or known.has_open_claim) and not beats(known.cost, result.cost):
        seconds = max(settings.time_limit, math.ceil(2 * known.history[-1].seconds) if known.history else 0)
        proving = replace(settings, method=proving_search().name, time_limit=seconds)
        return snippet(
            document, proving if result.method != BEST_KNOWN else replace(proving, nu=None, c=None, cover=None)
        )
    return snippet(document, settings, result.sinks if result.method == BEST_KNOWN else None)


def snippet(document: Document, settings: Settings, sinks: Sequence[Hashable] | None = None) -> str:
    """The Python that runs the chosen search or, given `sinks` that it would not find, assesses those.

    A small graph is written out; a larger one is read from `SNIPPET_FILE`, its GraphML download.
    """
    study = Study.of(document, settings)
    graph = study.graph()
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
    chosen = {"k": settings.k, "weight": "weight" if weighted else None, "loops": study.loops}
    names = [name for name in vars(settings) if name not in ("k", "weighted", "directed")]
    chosen |= {name: getattr(settings, name) for name in names if getattr(settings, name) != getattr(Settings, name)}
    written = {name: repr(value) for name, value in chosen.items() if value is not None}
    if isinstance(settings.sources, str):
        from_file = f"dict(graph.nodes(data={settings.sources!r}, default=0))"
        lines.append(f"walkers = {from_file if needs_file(document) else study.sources()}")
        written["sources"] = "walkers"
    call = "solve(graph"
    if sinks is not None:
        lines.append(f"sinks = {list(sinks)!r}")
        call = "assess(graph, sinks"
        written = {name: value for name, value in written.items() if name in ("weight", "sources", "loops")}
    arguments = "".join(f", {name}={value}" for name, value in written.items())
    return "\n".join([*lines, f"result = sinkopt.{call}{arguments})", "print(result.sinks, result.cost)", ""])
