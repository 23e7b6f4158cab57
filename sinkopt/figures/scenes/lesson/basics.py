"""The pictures of parts 1 to 4, which need only a graph: walks, gains, greedy and covers."""

from sinkopt.figures.scenes.frames import Shades, walks
from sinkopt.figures.scenes.lesson.cases import MIDDLING, SMALL, braced, graph, nodes, solved
from sinkopt.figures.scenes.lesson.types import Picture, Slide
from sinkopt.figures.scenes.types import Highlights
from sinkopt.method.results.digits import number
from sinkopt.walk.chain import Members


def hitting() -> Picture:
    objective = solved(SMALL).objective
    shades = Shades(objective)
    labels = objective.chain.labels

    def walking(text: str, members: Members) -> Slide:
        text += f" The hitting times add up to F = {number(objective.cost(members))}."
        highlights: Highlights = {
            "sinks": members,
            "shades": [shades.times(members)],
            "walks": walks(objective, members),
        }
        return {"text": text, "highlights": highlights}

    singles = [walking(f"The sink is node {label}.", (node,)) for node, label in enumerate(labels)]
    leaf, hub = nodes(SMALL, "2", "1")
    nearer = walking(f"Move the sink to node {labels[hub]}, and walkers arrive sooner.", (hub,))
    return {
        "graph": graph(SMALL),
        "graphTitle": "Click a node to make it the sink",
        "slides": [singles[leaf], nearer, walking("With K = 2 sinks, either one will do.", nodes(SMALL, "1", "7"))],
        "byNode": singles,
        "arrays": shades.arrays,
    }


def diminishing() -> Picture:
    objective = solved(SMALL).objective
    shades = Shades(objective)
    watched, *order = nodes(SMALL, "6", "1", "4", "7", "5")
    name = f"node {objective.chain.labels[watched]}"
    slides: list[Slide] = []
    for size in range(1, len(order) + 1):
        members = tuple(sorted(order[:size]))
        gains = objective.gains(members)
        cost = objective.cost(members)
        text = f"Add node {objective.chain.labels[order[size - 1]]} too, and {name} gains only "
        if size == 1:
            text = f"With one sink F = {number(cost, 3)}. Adding {name} would lower that: it gains "
        highlights: Highlights = {"sinks": members, "pick": watched, "pickName": "might be added"}
        highlights["shades"] = [{"name": "gain", "array": shades.add(gains)}]
        slides.append({"text": f"{text}{number(gains[watched], 3)}.", "highlights": highlights})
    return {"graph": graph(SMALL), "graphTitle": f"Watch {name}'s gain", "slides": slides, "arrays": shades.arrays}


def fooled() -> Picture:
    greedy = solved(SMALL, "greedy")
    best = solved(SMALL, "exact")
    shades = Shades(greedy.objective)
    first, second = greedy.steps

    def added(text: str, step_number: int) -> Slide:
        step = greedy.steps[step_number]
        return {"text": text, "highlights": {"sinks": step.members, "pick": step.added, "pickName": "just added"}}

    slides: list[Slide] = [
        {"text": "Greedy tries each node as the only sink.", "highlights": {"shades": [shades.singles()]}},
        added(f"It takes the middle, node {first.pick}, with F = {number(first.cost)}.", 0),
        {
            "text": "Now it works out each other node's gain.",
            "highlights": {"sinks": first.members, "shades": [shades.gains(second)]},
        },
        added(
            f"It adds node {second.pick}, which gains {number(second.gain)}, and ends at F = {number(second.cost)}.", 1
        ),
        {
            "text": f"But {braced(SMALL, best.members)} has F = {number(best.cost)}. "
            f"Greedy cannot give node {first.pick} back.",
            "highlights": {
                "sinks": best.members,
                "optimal": best.proved,
                "greedy": greedy.members,
                "shades": [shades.times(best.members)],
            },
        },
    ]
    return {
        "graph": graph(SMALL),
        "graphTitle": f"Choosing K = {best.k} sinks",
        "slides": slides,
        "arrays": shades.arrays,
    }


def covering() -> Picture:
    result = solved(MIDDLING)
    shades = Shades(result.objective)
    cover = result.ranking.cover
    slides: list[Slide] = []
    for taken, edge in enumerate(cover.matching, 1):
        members = tuple(sorted(node for pair in cover.matching[:taken] for node in pair))
        ends = "{}–{}".format(*result.chain.named(edge))
        text = (
            f"The edge {ends} is still untouched: take its ends."
            if taken > 1
            else f"Take both ends of the edge {ends}."
        )
        slides.append(
            {"text": text, "highlights": {"sinks": members, "sinkName": "taken", "bold": cover.matching[:taken]}}
        )
    text = (
        f"These C = {result.c} nodes touch every edge. The other {result.chain.size - len(cover.members)} walkers take "
        f"one step each, so F = {number(result.ranking.f_min)}. But we may have only K = {result.k} sinks."
    )
    highlights: Highlights = {"sinks": cover.members, "sinkName": "cover", "shades": [shades.times(cover.members)]}
    slides.append({"text": text, "highlights": highlights})
    title = f"A larger graph, where we want K = {result.k} sinks"
    return {"graph": graph(MIDDLING), "graphTitle": title, "slides": slides, "arrays": shades.arrays}
