"""Compare's tab on the trade-off in ν. It runs the method many times, so the app asks for it only when it is opened."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from sinkopt.errors import SinkoptError, count, exactly
from sinkopt.figures.charts.trade_off import TradeOffCharts
from sinkopt.figures.scenes.compare_types import TradeOffTab
from sinkopt.method.comparing.best_nu import best_of
from sinkopt.method.comparing.trade_off import Band, Trial, sweep, trial_of
from sinkopt.method.findings.findings import Findings
from sinkopt.method.request import Request
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.verdict import wording
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.threshold import choose_nu
from sinkopt.method.ties import beats
from sinkopt.method.work import BRIEF_WORK


def trade_off_tab(findings: Findings, request: Request, bands: Sequence[Band] | None = None) -> TradeOffTab:
    """`bands` spare the sweep, which is the same for every ν."""
    bands = sweep(findings, request) if bands is None else bands
    if not bands:
        text = "There is no trade-off to draw: the sets within reach are no better than the worst single node."
        return {"charts": [], "text": text, "rule": "", "steps": [], "better": None}
    greedy = find_sinks(findings, replace(request, method="greedy"))
    known = findings.records.check(greedy.ranking, greedy.size, BRIEF_WORK)
    words = wording(findings.objective)
    nu, _ = choose_nu(findings, request, greedy.ranking)
    best = best_of(trial for band in bands for trial in band.trials)
    try:
        paths = find_sinks(findings, replace(request, method="extension")).paths
    except SinkoptError as error:
        now = None
        text = str(error)
    else:
        now = trial_of(paths, nu, nu, nu)
        text = _outcome(now, best or now, "" if beats(known.lower_bound, now.cost) else words.optimal)
    drawn = TradeOffCharts(bands, nu, now)
    charts = {
        "F reached (lower is better)": drawn.quality(
            greedy.cost, known.cost if known.proved else None, words.at(request.k)
        ),
        "Starters grown": drawn.starters(),
        "Work: sets to check": drawn.work(),
    }
    return {
        "charts": [{"title": title, "figure": chart.figure()} for title, chart in charts.items()],
        "text": text,
        "rule": _rule(bands, greedy.size),
        "steps": [{"left": drawn.x(trial.low), "right": drawn.x(trial.top), "nu": trial.nu} for trial in drawn.trials],
        "better": best.nu if best and (now is None or beats(best.cost, now.cost)) else None,
    }


def _outcome(now: Trial, best: Trial, verdict: str) -> str:
    """It has a `verdict` only if it is proved best."""
    least = best.cost
    digits = telling_digits([least, now.cost])
    text = (
        f"At ν = {exactly(now.top)} the method has {count(now.starters, 'starter')} of m = {count(now.m, 'node')}, "
        f"and reaches F = {number(now.cost, digits)}"
    )
    if verdict:
        return f"{text}, which is {verdict}."
    if beats(least, now.cost):
        return f"{text}. At ν = {exactly(best.nu)} it reaches {number(least, digits)}."
    return f"{text}. No ν drawn here does better."


def _rule(bands: Sequence[Band], size: int) -> str:
    """Each statement is checked against the steps that are drawn."""
    said = ["Starters are the smallest sets whose rank, from 0 to 1, reaches ν."]
    moves = [after.work - before.work for band in bands for before, after in pairwise(band.trials)]
    falls = sum(move < 0 for move in moves)
    rises = sum(move > 0 for move in moves)
    if falls > 2 * rises:
        said.append(f"While their size m stays the same, a higher ν {'mostly ' if rises else ''}means less work.")
    run = [band.trials for band in bands if band.trials]
    if run[1:] and all(after[0].work > before[-1].work for before, after in pairwise(run)):
        said.append("Work jumps up when m does.")
    if bands[1:]:
        said.append("Each m gets equal width.")
    reasons = ["too many sets to run"] if bands[-1].m < size or any(b.known_from > b.low for b in bands) else []
    reasons += ["m would exceed K"] if bands[-1].m == size and bands[-1].top < 1 else []
    if reasons:
        said.append(f"Grey: {', or '.join(reasons)}.")
    if any(sum(t.top - t.low for t in band.trials) < 0.999999 * (band.top - band.known_from) for band in bands):
        said.append("Where the line breaks, the cover holds no starter.")
    return " ".join(filter(None, said))
