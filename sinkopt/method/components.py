"""The offer of a kept sink in each component of a graph that is not connected."""

from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral

import numpy as np

from sinkopt.errors import Fix, SinkoptError, name_some
from sinkopt.method.objective import Disconnected, Objective
from sinkopt.method.ties import tied_for_least


@contextmanager
def offering_a_sink_in_each(k: int) -> Iterator[None]:
    """Add that way on to the refusal of a disconnected graph, if `k` sinks are enough for it."""
    try:
        yield
    except Disconnected as refusal:
        objective = refusal.objective
        kept = set(objective.kept)
        bare = [part for part in objective.chain.components() if kept.isdisjoint(part)]
        is_barred = any(map(set(objective.forbidden).issuperset, bare))
        if not isinstance(k, Integral) or len(kept) + len(bare) > k or is_barred:
            raise
        added = [_best_sink(objective, part) for part in bare]
        names = name_some(objective.chain.named(added))
        fix = Fix("Keep a sink in each component", {"keep": objective.named_sinks(added)})
        offer = f"The best to add: {names}." if kept else f"Or keep the best sink in each: {names}."
        raise SinkoptError(f"{refusal} {offer}", *refusal.fixes, fix) from None


def _best_sink(whole: Objective, component: list[int]) -> int:
    forbidden = sorted(set(whole.forbidden).intersection(component))
    walkers = dict(zip(component, whole.sources[component].tolist(), strict=True))
    if len(component) == 1 or not any(walkers.values()):
        return int(np.setdiff1d(component, forbidden)[0])
    alone = Objective(whole.chain.component(component), walkers, forbid=forbidden)
    return component[tied_for_least(alone.single_costs)[0]]
