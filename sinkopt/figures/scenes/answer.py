"""The Answer scene: which nodes to choose, against what, and how safe that is."""

from collections.abc import Mapping, Sequence

import numpy as np

from sinkopt.errors import joined
from sinkopt.figures.charts.costs import best_cost_chart
from sinkopt.figures.scenes.answer_types import Alternative, AnswerScene, AssessedSet, WalkArrays
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.safety import topics
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Column, Drawing
from sinkopt.method.assessment import Assessment
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparing.shortcuts import by_degree
from sinkopt.method.objective import Objective
from sinkopt.method.results.best import best_known
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import known_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.risk_words import steps_text
from sinkopt.method.results.terms import PLAIN, Noun, Terms
from sinkopt.method.results.verdict import assurance, percent, standing, wording
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

BROWSER_NODES = 1000
BROWSER_LINKS = 100_000
_MOST_LETTERS = 72
_OF_A_SEARCH = ("default", "cap", "trivial", "rounding")


def alternatives(result: Result, unmarked: Result | None) -> list[Alternative]:
    """The sets to compare the answer with, which may add to the record. `unmarked` is the best without the marks."""
    objective = result.objective
    found = []
    if result.size:
        hubs = by_degree(objective)[: result.size]
        greedy = objective.sinks(result.greedy_path.picked)
        found += [
            Alternative(name="greedy", title="classic greedy's set", sinks=greedy, cost=result.greedy_cost),
            Alternative(
                name="degree",
                title="the best-connected nodes",
                sinks=objective.sinks(hubs),
                cost=result.findings.records.enter(hubs),
            ),
        ]
    if unmarked is not None:
        is_allowed = not (objective.kept or objective.forbidden)
        cost = result.findings.records.enter(unmarked.members) if is_allowed else unmarked.cost
        found.append(Alternative(name="unmarked", title="the answer without marks", sinks=unmarked.members, cost=cost))
    return found


def assessed(objective: Objective, members: Members, terms: Terms = PLAIN) -> AssessedSet:
    """These added nodes, with the kept sinks."""
    risks = Assessment.of(objective, members)
    endings = risks.fixed.endings
    return {
        "sinks": objective.sinks(members),
        "cost": risks.cost,
        "shares": endings.shares.tolist(),
        "times": packed(risks.fixed.times),
        "likeliest": packed(np.where(endings.tied, np.nan, endings.likeliest)),
        "chances": packed(endings.chance),
        "topics": topics(risks, terms),
    }


def answer_scene(
    result: Result,
    sets: tuple[AssessedSet, AssessedSet | None],
    others: Sequence[Alternative],
    graph: Drawing,
    notices: Sequence[Notice] = (),
    columns: Sequence[Column] = (),
    terms: Terms = PLAIN,
) -> AnswerScene:
    """`result` is any search's. `sets` are the best set known, and the visitor's own if they have one."""
    answer, own = sets
    objective = result.objective
    optima = known_optima(result)
    known = optima[result.size]
    kind = "best" if result.size else "kept"
    said = [*scenario_notices(objective, terms), *(notice for notice in notices if notice.kind not in _OF_A_SEARCH)]
    return {
        "graph": graph,
        "notices": standing(said, objective, known),
        "k": result.k,
        "text": _sentence(objective, answer, known, {other["name"]: other["cost"] for other in others}, terms),
        "title": f"The {kind} {_sinks(result.k, terms.sink)}{'' if known.proved else ' known'}",
        "proved": known.proved,
        "optimal": known.proved and result.size > 0,
        "walkers": float(objective.sources.sum()),
        "answer": answer,
        "mine": own["sinks"][len(objective.kept) :] if own else (),
        "own": own,
        "alternatives": list(others),
        "walk": walk_arrays(objective),
        "layout": None,
        "columns": columns,
        "curve": best_cost_chart(result, best_known(result), optima).figure() if result.size else None,
    }


def _sinks(k: int, sink: Noun) -> str:
    return sink.one if k == 1 else f"{k:,} {sink.many}"


def _sentence(
    objective: Objective, answer: AssessedSet, known: Optimum, costs: Mapping[str, float], terms: Terms
) -> str:
    cost = answer["cost"]
    who = _who(objective, answer["sinks"])
    mean = f"{terms.walker.a} arrives in {steps_text(cost / objective.sources.sum())} on average"
    if cost == 0:
        mean = f"every {terms.walker.one} starts on {terms.sink.a}"
    if "degree" not in costs:
        return f"With {who} kept, there is nothing left to choose: {mean}."
    hubs = "the best-connected node" + ("s" if len(answer["sinks"]) > len(objective.kept) + 1 else "")
    against = f"the same as with {hubs}"
    if beats(cost, costs["degree"]):
        against = f"{percent(1 - cost / costs['degree'], up=False)} fewer than with {hubs}"
    if cost == 0:
        against = f"where {hubs} would give F = {number(costs['degree'], 4)}" if costs["degree"] else against
    role = ""
    if terms.sink != PLAIN.sink:
        role = f" as {terms.sink.many}" if answer["sinks"][1:] else f" as the {terms.sink.one}"
    return f"Choose {who}{role}: {mean}, {against}, and this set {assurance(known, wording(objective))}."


def _who(objective: Objective, sinks: Members) -> str:
    """The list beside the graph has the names that would swamp a sentence."""
    *most, last = names = [str(label) for label in objective.chain.named(sinks)]
    if len(joined(names)) > _MOST_LETTERS:
        return f"the {f'{len(names):,} nodes' if most else 'node'} shown as “The answer”"
    listed = f"{joined(most)} and {last}" if most else last
    are_words = all(len(name) > 2 and name[0].isalpha() for name in names)
    return listed if are_words else f"node{'s' if most else ''} {listed}"


def walk_arrays(objective: Objective) -> WalkArrays | None:
    """None for a graph that is too large for the browser to solve."""
    chain = objective.chain
    if chain.size > BROWSER_NODES:
        return None
    tails, heads, weights = chain.edge_arrays()
    if len(tails) > BROWSER_LINKS:
        return None
    return {
        "directed": chain.directed,
        "tails": packed(tails, "<u2"),
        "heads": packed(heads, "<u2"),
        "weights": packed(weights, "<f8"),
        "degrees": packed(chain.degrees, "<f8"),
        "sources": packed(objective.sources, "<f8"),
    }
