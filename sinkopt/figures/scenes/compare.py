"""The Compare scene: all methods side by side, and the guarantees."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from sinkopt.errors import SinkoptError
from sinkopt.figures.charts.curves import Curve, curves_chart, look_of
from sinkopt.figures.scenes.chips import judged
from sinkopt.figures.scenes.compare_types import CompareRow, CompareScene, GuaranteesTab, RefusedRow
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Chip, Drawing, Tone
from sinkopt.figures.style import number, rank_text, whole_set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparison import BEST_KNOWN, Entry, from_the_record
from sinkopt.method.findings import Findings
from sinkopt.method.guarantees.claims import claims
from sinkopt.method.guarantees.measures import measure_guarantees
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.searches import greedy
from sinkopt.method.solver import find_sinks
from sinkopt.method.ties import beats
from sinkopt.method.verdict import rounded, standing
from sinkopt.notices import Notice

_MOST_LETTERS = 100
_LEAST_SECONDS = 0.5


def compare_scene(
    findings: Findings, request: Request, entries: Sequence[Entry], graph: Drawing, notices: Sequence[Notice] = ()
) -> CompareScene:
    """The `entries` against the record as it now stands, without the trade-off. The method asked for is unused."""
    objective, ranking = findings.objective, findings.ranking(request)
    optima = findings.optima(request.k - len(objective.kept))
    known, entries = optima[max(optima)], from_the_record(entries, optima)
    groups = _by_set(entries)
    said = [*scenario_notices(objective), *notices, *_entry_notices(entries)]
    curves = [
        Curve(entry.name, entry.curve, track, _short_name(group) if at == next(iter(group)) else "")
        for track, group in enumerate(groups, 1)
        for at, entry in group.items()
    ]
    return {
        "graph": graph,
        "headline": [judged("Best set", known.cost, known)],
        "proved": known.proved,
        "notices": standing(dict.fromkeys(said), objective, known),
        "footnote": _footnote(known, entries),
        "rows": [_row(objective, ranking, group, known) for group in groups],
        "refused": [RefusedRow(name=entry.name, refusal=entry.refusal) for entry in entries if entry.cost is None],
        "ranked": _rank_tells_apart(ranking, entries),
        "greedy": objective.sinks(next(entry.members for entry in entries if entry.search is greedy.SEARCH)),
        "curves": curves_chart(curves, _bounds(optima), len(objective.kept)).figure(),
        "guarantees": _guarantees(findings, request, known),
        "tradeOff": None,
    }


def _by_set(entries: Sequence[Entry]) -> list[dict[int, Entry]]:
    """The entries that give each set, under their places in the list. The best set comes first."""
    groups: dict[tuple[int, ...], dict[int, Entry]] = defaultdict(dict)
    for at, entry in enumerate(entries):
        if entry.cost is not None:
            groups[entry.members][at] = entry
    return sorted(groups.values(), key=lambda group: float(f"{next(iter(group.values())).cost:.9g}"))


def _names(group: Mapping[int, Entry], timed: bool) -> list[str]:
    """One name for each search, such as "Extension: cover, all". The best known is named only if none found it."""
    kinds: dict[str, list[Entry]] = defaultdict(list)
    for entry in group.values():
        if entry.name != BEST_KNOWN or len(group) == 1:
            kinds[entry.name.partition(": ")[0]].append(entry)
    names = []
    for search, same in kinds.items():
        starters = ", ".join(entry.name.partition(": ")[2] for entry in same)
        name = f"{search}: {starters}" if starters and len(same) < len(STARTERS) else search
        seconds = max(entry.seconds or 0 for entry in same)
        names.append(
            f"{name} ({number(seconds, 1 if seconds < 1 else 2)} s)" if timed and seconds >= _LEAST_SECONDS else name
        )
    return names


def _short_name(group: Mapping[int, Entry]) -> str:
    first, *others = _names(group, timed=False)
    return f"{first} +{len(others)}" if others else first


def _footnote(known: Optimum, entries: Sequence[Entry]) -> str:
    text = "Gaps are to the proved optimum."
    if not known.proved:
        text = f"Gaps are to the best set known. No set has F below {rounded(known.lower_bound, 5, up=False)}."
    if any((entry.seconds or 0) >= _LEAST_SECONDS for entry in entries):
        text += f" Times under {_LEAST_SECONDS} s are left out."
    return text


def _rank_tells_apart(ranking: Ranking, entries: Sequence[Entry]) -> bool:
    """Whether every step up in F shows in the first two places of the rank."""
    costs = sorted(entry.cost for entry in entries if entry.cost is not None)
    steps = [(better, worse) for better, worse in pairwise(costs) if beats(better, worse)]
    return bool(steps) and all(
        round(ranking.rank(better), 2) > round(ranking.rank(worse), 2) for better, worse in steps
    )


def _bounds(optima: Mapping[int, Optimum]) -> dict[int, float]:
    """At every size up to the largest. Fewer sinks never do better, so a bound also holds for smaller sizes."""
    sizes = range(max(optima), 0, -1)
    own = (optima[size].lower_bound if size in optima else 0.0 for size in sizes)
    return dict(zip(sizes, accumulate(own, max), strict=True))


def _entry_notices(entries: Sequence[Entry]) -> list[Notice]:
    """Each notice once. One that only a single row gave carries that row's name."""
    rows = defaultdict(list)
    for entry in entries:
        for notice in entry.notices:
            rows[notice].append(entry.name)
    return [notice if names[1:] else Notice(notice.kind, f"{names[0]}. {notice}") for notice, names in rows.items()]


def _row(objective: Objective, ranking: Ranking, group: Mapping[int, Entry], known: Optimum) -> CompareRow:
    first = next(iter(group.values()))
    cost = first.cost or 0.0
    is_best = not beats(known.cost, cost)
    if is_best:
        gap = "★ optimal" if known.proved else "best"
    elif cost >= 2 * known.cost > 0:
        gap = f"{number(cost / known.cost, 2)} times"
    else:
        gap = f"+{number(100 * (cost / known.cost - 1), 2)}%" if known.cost > 0 else f"+{number(cost, 3)}"
    return CompareRow(
        name=" · ".join(_names(group, timed=True)),
        entries=list(group),
        colour=look_of(first.name).colour,
        members=objective.sinks(first.members),
        set=whole_set_text(objective.named_sinks(first.members), "", _MOST_LETTERS),
        cost=number(cost, 6),
        best=is_best,
        optimal=is_best and known.proved,
        gap=gap,
        rank=rank_text(ranking.rank(cost)),
    )


def _guarantees(findings: Findings, request: Request, optimum: Optimum) -> GuaranteesTab:
    try:
        result = find_sinks(findings, replace(request, method="extension"))
    except SinkoptError as error:
        return {"claims": [], "numbers": [], "refusal": str(error)}
    found = measure_guarantees(result, optimum)

    def chip(name: str, cost: float, tone: Tone) -> Chip:
        rho = found.rho(cost)
        note = "" if rho is None else f"ρ = {rho:.4f}"
        return {"name": name, "value": f"F = {number(cost, 6)}", "note": note, "tone": tone}

    numbers = [chip("Method", result.cost, "method"), chip("Greedy", result.greedy_cost, "greedy")]
    if found.chi is not None:
        value, note = f"χ = {number(100 * found.chi, 3)}%", f"F(∅) = {number(found.f_empty or 0)}"
        numbers.append({"name": "Gain in ρ", "value": value, "note": note, "tone": "method"})
    return {
        "claims": [
            {
                "name": claim.name,
                "hypothesis": claim.hypothesis,
                "verdict": claim.verdict,
                "conclusion": claim.conclusion,
                "formula": claim.formula,
                "working": claim.working,
            }
            for claim in claims(found)
        ],
        "numbers": numbers,
        "refusal": "",
    }
