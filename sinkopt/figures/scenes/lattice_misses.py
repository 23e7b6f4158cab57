"""What the Lattice page says that its answer misses: a better set, and the starters that the greedoid culled."""

from sinkopt.errors import exactly
from sinkopt.figures.charts.drawn_sets import DrawnSets
from sinkopt.figures.scenes.lattice_types import Miss
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import percent
from sinkopt.method.ties import beats


def misses(drawn: DrawnSets, from_all: Result | None) -> list[Miss]:
    result = drawn.result
    greedoid = drawn.lattice.family.greedoid
    culled = len(greedoid.witnesses)
    starters = len(greedoid.levels[-1])

    def lead(cost: float) -> str:
        return f"{drawn.cost_text(cost)}, {percent(1 - cost / result.cost, up=False)} better"

    said: list[Miss] = []
    if not culled and greedoid.complete:
        why = " the starters are single nodes (m = 1), so" if greedoid.m == 1 else ""
        text = f"At ν = {exactly(result.nu)}{why} the greedoid leaves nothing out."
        said.append({"text": text, "cell": None, "starters": None, "higherNu": greedoid.m < result.size})
    if drawn.better is not None and (from_all is None or beats(drawn.cost(drawn.better), from_all.cost)):
        text = f"A drawn set beats {drawn.answer_name}: {lead(drawn.cost(drawn.better))}."
        said.append({"text": text, "cell": drawn.ids[drawn.better], "starters": None})
    if from_all is not None and (culled or not greedoid.complete):
        tried = len(from_all.paths)
        total = greedoid.listing.total
        which = f"All {tried:,}" if tried == total and greedoid.listing.counted else f"The best {tried:,} of all"
        is_better = beats(from_all.cost, result.cost)
        outcome = f"give {lead(from_all.cost)}" if is_better else "do no better"
        text = f"{which} starters {outcome} than the greedoid's {starters:,}."
        cell = drawn.ids.get(from_all.paths[0].members) if is_better else None
        said.append({"text": text, "cell": cell, "starters": "greedoid"})
    elif culled:
        among = f"{'' if greedoid.complete else 'the best '}{culled + starters:,}"
        text = f"The greedoid leaves out {culled:,} of {among} possible starters."
        said.append({"text": text, "cell": None, "starters": "all"})
    return said
