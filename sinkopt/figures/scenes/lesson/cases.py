"""The examples that the lesson works on. Every number in it comes from the solver."""

from functools import cache

from sinkopt.experiments import Experiment
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.types import Drawing
from sinkopt.figures.style import set_text
from sinkopt.graphs.examples import example_document
from sinkopt.method.comparing.case import Case
from sinkopt.method.results.result import Result
from sinkopt.settings import Settings
from sinkopt.study import Study
from sinkopt.walk.chain import Members

SMALL = "two-hubs"
MIDDLING = "twelve-nodes"
LARGE = "Les Misérables"
SENSITIVE = "greedy-wins"

_cases: dict[int, Case] = {}


@cache
def study(example: str) -> Study:
    return Study(example_document(example))


@cache
def solved(example: str, method: str = "extension") -> Result:
    return study(example).solve(Settings.of_example(example), method=method)


def with_c(example: str, c: int) -> Result:
    return study(example).solve(Settings.of_example(example), c=c)


def many_cases() -> list[Case]:
    """Those of the experiment that Compare opens with. Visitors who ask at the same time share the work."""
    experiment = Experiment()
    for run in range(experiment.runs):
        if run not in _cases:
            _cases[run] = next(experiment.cases(run))
    return [_cases[run] for run in range(experiment.runs)]


def graph(example: str) -> Drawing:
    return drawing(example_document(example))


def nodes(example: str, *labels: str) -> Members:
    return tuple(solved(example).chain.index[label] for label in labels)


def braced(example: str, members: Members) -> str:
    return set_text(solved(example).chain.named(members))
