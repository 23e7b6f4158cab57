"""What a figure must say to be understood alone, when the objective is not the paper's."""

import numpy as np

from sinkopt.errors import count, name_some
from sinkopt.method.objective import Objective
from sinkopt.method.results.terms import PLAIN, Terms, opening
from sinkopt.notices import Notice


def scenario_notices(objective: Objective, terms: Terms = PLAIN) -> list[Notice]:
    named = objective.chain.named
    sinks = terms.sink.many
    said = []
    if objective.kept:
        said.append(f"Kept as {sinks}: {name_some(named(objective.kept), 10)}.")
    if objective.forbidden:
        said.append(f"Forbidden as {sinks}: {name_some(named(objective.forbidden), 10)}.")
    if not objective.starts_everywhere:
        starts = np.flatnonzero(objective.sources)
        one_each = f"One {terms.walker.one} starts at{' each of' if len(starts) > 1 else ''}"
        numbers = (
            one_each
            if (objective.sources[starts] == 1).all()
            else f"{opening(terms.walker.many)} start in given numbers at"
        )
        said.append(f"{numbers} {count(len(starts), 'node')}: {name_some(named(starts), 10)}.")
    return [Notice("scenario", text) for text in said]
