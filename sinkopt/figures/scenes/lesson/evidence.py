"""The picture of part 10: the method on many graphs, what makes it win, and what its greedoid saves and costs."""

from sinkopt.experiments import Experiment, Tally, record, settings_of, worst_loss
from sinkopt.figures.charts.gaps import gaps_chart
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.lesson.cases import MIDDLING, graph, many_cases, solved, study
from sinkopt.figures.scenes.lesson.types import Picture, Slide
from sinkopt.graphs.layout import placed
from sinkopt.method.comparing.case import ALL_STARTERS, GREEDY, THE_METHOD
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.ties import beats
from sinkopt.settings import Settings
from sinkopt.study import Study


def findings() -> Picture:
    experiment = Experiment()
    cases = many_cases()

    def on_graph(run: int | None, title: str, text: str) -> Slide:
        """`text` may name the results of the method and of its rivals."""
        document = placed(experiment.graph(run or 0))
        walk = Study(document)
        ours, everyone = (walk.solve(settings_of(column, experiment.k)) for column in (THE_METHOD, ALL_STARTERS))
        return {
            "text": text.format(**_figures(ours, everyone)),
            "highlights": {"sinks": ours.members, "sinkName": "the method", "greedy": ours.greedy_path.members},
            "graph": drawing(document),
            "graphTitle": title,
        }

    alone = [(case.one_starter, case.costs[GREEDY]) for case in cases if case.one_starter is not None]
    wins, _, losses = record(cases, ALL_STARTERS, GREEDY)
    won = sum(beats(ours, theirs) for ours, theirs in alone)
    lost = sum(beats(theirs, ours) for ours, theirs in alone)
    several = (
        f"Several starters are what beat greedy. With only the best starter, the method wins on {won} graphs and "
        f"loses on {lost}. With all starters, it wins on {wins} and loses on {losses}."
    )
    usual = solved(MIDDLING)
    shown = _figures(usual, study(MIDDLING).solve(Settings.of_example(MIDDLING), starters=ALL_STARTERS))
    saved = 1 - Tally.of(cases, THE_METHOD).mean_tried / Tally.of(cases, ALL_STARTERS).mean_tried
    saving = (
        f"The greedoid saves work, not counting its own making: {saved:.0%} fewer sets are tried. Here it grows "
        f"{shown['few']} starters of {shown['many']} to F = {shown['ours']}, and all give {shown['all']}."
    )
    _, _, beaten = record(cases, THE_METHOD, ALL_STARTERS)
    costing = f"It can cost quality: all starters beat it on {beaten} graphs. "
    costing += "Here it grows {few} starters to F = {ours}, and all {many} give {all}."
    greatest = worst_loss(cases, GREEDY, THE_METHOD)
    slides = [
        on_graph(greatest, "Its greatest win", experiment.finding(cases) + " Here F = {ours}, against {greedy}."),
        on_graph(greatest, "Its greatest win", several),
        Slide(text=saving, highlights={"sinks": usual.members, "sinkName": "the method"}),
        on_graph(worst_loss(cases, THE_METHOD, ALL_STARTERS), "The greedoid's worst", costing),
        on_graph(
            worst_loss(cases),
            "Its worst loss",
            "So the method is a good bet, and no promise. Here F = {ours}, and greedy has {greedy}.",
        ),
    ]
    return {
        "graph": graph(MIDDLING),
        "graphTitle": "The graph of part 6",
        "boardTitle": f"A dot for each of {len(cases)} graphs",
        "chart": gaps_chart(cases, brief=True).figure(),
        "slides": slides,
        "arrays": [],
    }


def _figures(ours: Result, everyone: Result) -> dict[str, object]:
    costs = {"ours": ours.cost, "all": everyone.cost, "greedy": ours.greedy_cost}
    return {
        "few": len(ours.paths),
        "many": len(everyone.paths),
        **{name: number(cost, 4) for name, cost in costs.items()},
    }
