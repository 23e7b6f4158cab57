"""The scene of Compare's "Many graphs": the experiment that is asked for, and what has come of it so far."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict

from sinkopt.experiments import FAMILIES, Experiment, how_sure, worst_loss
from sinkopt.figures.charts.chart import Figure
from sinkopt.figures.charts.gaps import gaps_chart
from sinkopt.method.comparing.case import COLUMNS, GREEDY, THE_METHOD, Case
from sinkopt.method.results.digits import number
from sinkopt.saved.export import table_csv
from sinkopt.saved.options import option_in

TAB = "many"
"""Its name in Compare's view."""

FIELDS = {"family": "graph family", "nodes": "graph size", "k": "graph sinks", "runs": "graphs", "seed": "graph seed"}
"""The option that holds each field of an `Experiment`."""


class Outcome(TypedDict):
    """One graph in the list of them all. Its `id` is that of the method's dot."""

    id: int
    text: str


class ExperimentScene(TypedDict):
    """`asked` has the fields of the experiment. Its `text` is the finding, a forecast, or why it cannot be run."""

    asked: dict[str, str | int]
    families: Sequence[str]
    state: Literal["running", "stopped", "done", "long", "refused"]
    text: str
    remark: str
    figure: NotRequired[Figure]
    narrowFigure: NotRequired[Figure]
    outcomes: list[Outcome]
    worst: int | None
    csv: str


def is_on_its_tab(views: Mapping[str, Any]) -> bool:
    """Whether Compare shows the experiment, by the pages' `views`."""
    return bool(views.get("compare", {}).get("tab") == TAB)


def asked_in(options: Mapping[str, Any]) -> dict[str, Any]:
    choices = {"family": FAMILIES}
    return {
        name: option_in(options, saved, getattr(Experiment, name), choices.get(name)) for name, saved in FIELDS.items()
    }


def unstarted_scene(asked: Mapping[str, Any], state: Literal["long", "refused"], text: str) -> ExperimentScene:
    return ExperimentScene(
        asked=dict(asked), families=FAMILIES, state=state, text=text, remark="", outcomes=[], worst=None, csv=""
    )


def experiment_scene(experiment: Experiment, cases: Sequence[Case], is_stopped: bool = False) -> ExperimentScene:
    state: Literal["running", "stopped", "done"] = "stopped" if is_stopped else "running"
    worst = worst_loss(cases)
    return {
        "asked": vars(experiment),
        "families": FAMILIES,
        "state": "done" if len(cases) == experiment.runs else state,
        "text": experiment.finding(cases) if cases else "No graph has been done yet.",
        "remark": how_sure(cases) if cases else "",
        "figure": gaps_chart(cases).figure(),
        "narrowFigure": gaps_chart(cases, brief=True).figure(),
        "outcomes": [_outcome(experiment, run, case) for run, case in enumerate(cases)],
        "worst": None if worst is None else _id_of(worst),
        "csv": table_csv(experiment.table(cases)),
    }


def _id_of(run: int) -> int:
    return run * len(COLUMNS) + COLUMNS.index(THE_METHOD)


def _outcome(experiment: Experiment, run: int, case: Case) -> Outcome:
    ours = f"F = {number(case.costs[THE_METHOD], 4)}" if THE_METHOD in case.costs else "no answer"
    text = f"{run + 1}. {experiment.origin(run)[0]}: {ours}, and greedy {number(case.costs[GREEDY], 4)}"
    return Outcome(id=_id_of(run), text=text)
