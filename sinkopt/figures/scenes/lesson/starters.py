"""The pictures of parts 5 and 6: the sets by rank, and the starters as they grow."""

from itertools import combinations

from sinkopt.figures.scenes.lesson.cases import MIDDLING, braced, graph, solved
from sinkopt.figures.scenes.lesson.types import Picture, RankedSet, Slide
from sinkopt.figures.scenes.race import Race
from sinkopt.figures.scenes.story import Story
from sinkopt.figures.scenes.words import ordinal
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import rounded

_LARGEST_RANKED = 3


def ranks() -> Picture:
    """The board words its own sentence for each ν, since ν can be dragged anywhere."""
    result = solved(MIDDLING)
    objective = result.objective
    ranking = result.ranking
    sets: list[RankedSet] = []
    for size in range(1, _LARGEST_RANKED + 1):
        row = list(combinations(range(objective.nodes), size))
        costs = objective.costs(row).tolist()
        sets += [
            {"members": one, "cost": cost, "rank": ranking.rank(cost)} for one, cost in zip(row, costs, strict=True)
        ]

    def ringed(place: int, says: str) -> Slide:
        members = sets[place]["members"]
        cost = sets[place]["cost"]
        text = says.format(
            name=braced(MIDDLING, members), cost=number(cost, 4), rank=rounded(sets[place]["rank"], 3, up=False)
        )
        return {"text": text, "highlights": {"sinks": members}, "rings": place}

    worst = int(objective.single_costs.argmax())
    best = int(objective.single_costs.argmin())
    cover = f"The cover, with F = {number(ranking.f_min)}, would have rank 1."
    slides: list[Slide] = [
        ringed(worst, "The worst single sink, {name}, has F = {cost} and rank {rank}. " + cover),
        ringed(best, "The best single sink, {name}, has F = {cost} and rank {rank}."),
        *(Slide(text="", highlights={}, nu=nu) for nu in (0.8, 0.97, result.nu or 0)),
    ]
    return {
        "graph": graph(MIDDLING),
        "graphTitle": "Point at a dot to see its set",
        "boardTitle": f"A dot for every set of up to {_LARGEST_RANKED} nodes",
        "ranks": sets,
        "slides": slides,
        "arrays": [],
    }


def extending() -> Picture:
    result = solved(MIDDLING)
    assert result.origins is not None
    race = Race(Story(result, {}, [], result.k))
    best_start = race.starters[0]
    winner = result.paths[0]

    def slide(level: int, text: str) -> Slide:
        leader = race.leaders[level]
        overtakes = level > race.m and leader is not race.leaders[level - 1]
        lane = 1 + race.lanes.index(leader)
        return {
            "text": text,
            "highlights": {"sinks": leader.picked[:level], "sinkName": "leader"},
            "position": {"levels": [level, level], "lane": lane, "event": "overtakes" if overtakes else ""},
        }

    def name(level: int) -> str:
        return braced(MIDDLING, race.leaders[level].start)

    opening = (
        f"Of the {result.origins.listing.total} near-optimal pairs, the method takes {len(race.starters)} as starters. "
        f"The best is {name(race.m)}, with F = {number(best_start.start_cost, 4)}."
    )
    slides = [slide(race.m, opening)]
    for level in range(race.m + 1, result.k):
        slides.append(
            slide(level, f"Each adds its node of largest gain. The leader now is the one from {name(level)}.")
        )
    place = ordinal(1 + race.starters.index(winner))
    ending = (
        f"{name(result.k)} began {place}, and ends best with F = {number(winner.cost, 4)}. The best starter ends at "
        f"{number(best_start.cost, 4)}, and classic greedy at {number(result.greedy_cost, 4)}."
    )
    slides.append(slide(result.k, ending))
    slides[-1]["highlights"]["greedy"] = result.greedy_path.members
    return {
        "graph": graph(MIDDLING),
        "graphTitle": "Point at a set to see it here",
        "course": race.course(race.m),
        "slides": slides,
        "arrays": [],
    }
