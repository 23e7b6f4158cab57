"""The ν at which the extension method does best."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.trade_off import Trial, sweep, trial_of
from sinkopt.method.findings.findings import Findings
from sinkopt.method.request import Request
from sinkopt.method.searches import search_named
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.staircase import DEFAULT_MOST_M
from sinkopt.method.ties import beats

BEST = "best"


def best_nu(findings: Findings, request: Request) -> float | None:
    """The ν of the `best_trial`. None, which asks for the default, where ν plays no part or none gives an answer."""
    trial = best_trial(findings, request) if "nu" in search_named(request.method).settings else None
    return trial.nu if trial else None


def best_trial(findings: Findings, request: Request) -> Trial | None:
    """Of the default ν and the trade-off's steps with m ≤ 3 and m < K. The request's own ν is unused.

    At m = K the starters are the best sets themselves, so the method would be a search of all sets.
    """
    request = replace(request, method="extension", nu=None)
    request.check(findings.objective)
    size = request.k - len(findings.objective.kept)
    trials = []
    with suppress(SinkoptError):
        default = find_sinks(findings, request)
        if default.nu is not None:
            trials.append(trial_of(default.paths, default.nu, default.nu, default.nu))
    if size > 1:
        trials += [trial for band in sweep(findings, request, min(DEFAULT_MOST_M, size - 1)) for trial in band.trials]
    return best_of(trials)


def best_of(trials: Iterable[Trial]) -> Trial | None:
    """The least F, then the least work, and then the first."""
    listed = list(trials)
    least = min((trial.cost for trial in listed), default=0)
    return min((trial for trial in listed if not beats(least, trial.cost)), key=lambda trial: trial.work, default=None)
