"""The Compare scene: all methods side by side."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from sinkopt.errors import count
from sinkopt.figures.charts.curves import Curve, curves_chart, look_of
from sinkopt.figures.scenes.chips import judged
from sinkopt.figures.scenes.compare_types import CompareRow, CompareScene, RefusedRow
from sinkopt.figures.scenes.guarantees import guarantees_tab
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Drawing
from sinkopt.figures.style import rank_text, set_text, whole_set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparing.comparison import BEST_KNOWN, Comparison, Entry, from_the_record
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import STARTERS
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.verdict import FREE, Wording, rounded, standing, wording
from sinkopt.method.searches import greedy
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

_MOST_LETTERS = 100
_LEAST_SECONDS = 0.5
OWN_SET = "Your set"
OWN_ROW = -1
"""In place of a method's place in the full list."""


def compare_scene(
    comparison: Comparison, graph: Drawing, notices: Sequence[Notice] = (), presenting: bool = False, mine: Members = ()
) -> CompareScene:
    """As far as it has got, against the record as it now stands, without the trade-off.

    `mine` are the nodes of the visitor's own set. If they are as many as K asks for, they must be in the record.
    """
    findings = comparison.findings
    request = comparison.request
    objective = findings.objective
    words = wording(objective)
    ranking = findings.covers.ranking(request)
    entries = list(comparison.entries)
    optima = findings.records.up_to(comparison.size)
    known = optima[comparison.size]
    own = {OWN_ROW: Entry(OWN_SET, None, tuple(sorted(mine)), objective.cost(mine), picked=mine)} if mine else {}
    is_alike = len(mine) == comparison.size
    entries = from_the_record(entries, optima)
    pending = _names({at: entry for at, entry in enumerate(entries) if entry.pending}, in_full=False)
    may_be_beaten = bool(pending) and not known.proved
    groups = _by_set(dict(enumerate(entries)) | (own if is_alike else {}))
    said = [*scenario_notices(objective), *notices, *_entry_notices(entries)]
    curves = [curve for track, group in enumerate(groups, 1) for curve in _curves(group, track)]
    chart = curves_chart(curves, _bounds(optima), objective, known.proved, presenting)
    digits = telling_digits(entry.cost for entry in (*entries, *own.values()) if entry.cost is not None)
    ranked = not pending and _rank_tells_apart(ranking, entries)
    heading = f"Best {'yet ' if may_be_beaten else ''}for K = {request.k}"
    rows = [_row(objective, ranking, group, known, digits, may_be_beaten) for group in groups]
    if mine and not is_alike:
        rows.append(_of_another_size(_row(objective, ranking, own, known, digits, may_be_beaten)))
    return {
        "graph": graph,
        "headline": [judged(heading, known.cost, known, digits, words)],
        "proved": known.proved,
        "notices": standing(dict.fromkeys(said), objective, known),
        "footnote": _footnote(known, entries, may_be_beaten, words),
        "glossary": _glossary(ranking, ranked),
        "rows": rows,
        "refused": [RefusedRow(name=entry.name, refusal=entry.refusal) for entry in entries if entry.refusal],
        "pending": pending,
        "stopped": False,
        "ranked": ranked,
        "greedy": objective.sinks(next(entry.members for entry in entries if entry.search is greedy.SEARCH)),
        "curves": chart.figure(),
        "guarantees": guarantees_tab(comparison.guarantees, known),
        "tradeOff": None,
    }


def _by_set(entries: Mapping[int, Entry]) -> list[dict[int, Entry]]:
    """The entries that give each set, under their places in the list. The best set comes first."""
    groups: dict[tuple[int, ...], dict[int, Entry]] = defaultdict(dict)
    for at, entry in entries.items():
        if entry.cost is not None:
            groups[entry.members][at] = entry
    return sorted(groups.values(), key=lambda group: float(f"{next(iter(group.values())).cost:.9g}"))


def _names(group: Mapping[int, Entry], in_full: bool) -> list[str]:
    """A name for each search, such as "Extension (all starters)". The best known is named only if none found it."""
    kinds: dict[str, list[Entry]] = defaultdict(list)
    for entry in group.values():
        if entry.name != BEST_KNOWN or len(group) == 1:
            kinds[entry.name.partition(": ")[0]].append(entry)
    names = []
    for search, same in kinds.items():
        starters = " or ".join(entry.name.partition(": ")[2] for entry in same)
        name = f"{search} ({starters} starters)" if starters and len(same) < len(STARTERS) else search
        seconds = max(entry.seconds or 0 for entry in same)
        if in_full and same[0].draws > 1:
            name += f" (median of {same[0].draws})"
        if in_full and seconds >= _LEAST_SECONDS:
            name += f" ({number(seconds, 1 if seconds < 1 else 2)} s)"
        names.append(name)
    return names


def _curves(group: Mapping[int, Entry], track: int) -> list[Curve]:
    """A line for each method. Kinds of starters that give the same F at every size share one."""
    lines: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in (entry for entry in group.values() if entry.curve):
        costs = " ".join(f"{size} {cost:.9g}" for size, cost in sorted(entry.curve.items()))
        lines[entry.name.partition(": ")[0], costs].append(entry)
    return [Curve(same[0].name, same[0].curve, track, _short_name(dict(enumerate(same)))) for same in lines.values()]


def _short_name(group: Mapping[int, Entry]) -> str:
    first, *others = (name.replace(" starters)", ")") for name in _names(group, in_full=False))
    return f"{first} etc." if others else first


def _footnote(known: Optimum, entries: Sequence[Entry], may_be_beaten: bool, words: Wording) -> str:
    text = "Gaps are to the proved optimum." if words == FREE else f"Gaps are to {words.optimum}, which is proved."
    if not known.proved:
        best = "yet, which those to come may beat" if may_be_beaten else "known"
        bound = rounded(known.lower_bound, 4, up=False)
        text = f"Gaps are to the best set {best}. No {words.rival} has F below {bound}."
    if any((entry.seconds or 0) >= _LEAST_SECONDS for entry in entries):
        text += f" Times under {_LEAST_SECONDS} s are left out."
    return text


def _glossary(ranking: Ranking, ranked: bool) -> str:
    text = "F is the walkers' total expected steps, so lower is better. Extension is the paper's method."
    if ranked:
        sinks = count(ranking.c, "sink")
        text += f" Rank rescales F, from 0 for the worst single node to 1 for the best that C = {sinks} could do."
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


def _row(
    objective: Objective, ranking: Ranking, group: Mapping[int, Entry], known: Optimum, digits: int, may_be_beaten: bool
) -> CompareRow:
    first = next(iter(group.values()))
    cost = first.cost or 0.0
    words = wording(objective)
    is_best = not beats(known.cost, cost)
    if is_best and known.proved:
        gap = "★ optimal" if words == FREE else "★ best allowed"
    elif is_best:
        gap = "best yet" if may_be_beaten else "best"
    elif cost >= 2 * known.cost > 0:
        gap = f"{number(cost / known.cost, 2)} times"
    else:
        gap = f"+{number(100 * (cost / known.cost - 1), 2)}%" if known.cost > 0 else f"+{number(cost, 3)}"
    best = words.optimum
    if not known.proved:
        best = "the best yet" if may_be_beaten else "the best known"
    sinks = objective.named_sinks(first.members)
    place = f"{best} for K = {len(sinks)}" if is_best else f"{gap} against {best}"
    names = ", ".join(_names(group, in_full=False))
    return CompareRow(
        name=" · ".join(_names(group, in_full=True)),
        title={BEST_KNOWN: "The best set known", OWN_SET: OWN_SET}.get(names, f"Chosen by {_short_name(group)}"),
        said=f"{names}: F = {number(cost, digits)}, {place}. Sinks {set_text(sinks, 12)}.",
        entries=list(group),
        colour=look_of(first.name).colour,
        members=objective.sinks(next((entry.picked for entry in group.values() if entry.picked), first.members)),
        set=whole_set_text(sinks, "", _MOST_LETTERS),
        cost=number(cost, digits),
        best=is_best,
        optimal=is_best and known.proved,
        gap=gap,
        rank=rank_text(ranking.rank(cost)),
    )


def _of_another_size(row: CompareRow) -> CompareRow:
    """Such a set has no gap to the best at K."""
    sinks = count(len(row["members"]), "sink")
    said = f"{row['name']}: F = {row['cost']}, with {sinks}."
    return {**row, "gap": sinks, "said": said, "best": False, "optimal": False}
