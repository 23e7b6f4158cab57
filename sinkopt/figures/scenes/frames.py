"""What the graph shows at one step of a player, and the node values that go with it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Unpack

from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Drawing, Frame, Highlights, Shade
from sinkopt.method.objective import Objective
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Step
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats
from sinkopt.walk.simulate import simulate

_BATCHED_SIZE = 20


class Shades:
    """A scene's store of node values, such as hitting times and gains.

    Each is worked out once for a set, and sent once in `arrays` however many frames use it.
    """

    def __init__(self, objective: Objective) -> None:
        self.objective = objective
        self.arrays: list[str] = []
        self._known: dict[tuple[str, Members], int] = {}

    def prepare(self, sets: Iterable[Members]) -> None:
        """Do many small sets in batches, ahead of being asked for them one by one."""
        by_size = defaultdict(list)
        for members in dict.fromkeys(sets):
            if 0 < len(members) <= _BATCHED_SIZE and ("add", members) not in self._known:
                by_size[len(members)].append(members)
        for group in by_size.values():
            for offset, evaluation in self.objective.evaluations(group):
                for members, times, gains in zip(group[offset:], evaluation.times, evaluation.gains, strict=False):
                    self._known["time", members] = self.add(times)
                    self._known["add", members] = self.add(gains)

    def add(self, values: Floats) -> int:
        self.arrays.append(packed(values))
        return len(self.arrays) - 1

    def times(self, members: Members) -> Shade:
        members = tuple(sorted(members))
        if ("time", members) not in self._known:
            self._known["time", members] = self.add(self.objective.hitting_times(members))
        return {"name": "hitting time", "array": self._known["time", members]}

    def singles(self) -> Shade:
        if ("single", ()) not in self._known:
            self._known["single", ()] = self.add(self.objective.single_costs)
        name = "F if added alone" if self.objective.kept else "F as the only sink"
        return {"name": name, "array": self._known["single", ()], "reversed": True}

    def gains(self, step: Step) -> Shade:
        """The values that the step chose by."""
        if not step.before:
            return self.singles()
        if (step.kind, step.before) not in self._known:
            gains = step.gain_array()
            self._known[step.kind, step.before] = self.add(-gains if step.kind == "drop" else gains)
        name = {"add": "gain", "drop": "loss if dropped", "swap": "gain if swapped in"}[step.kind]
        return {"name": name, "array": self._known[step.kind, step.before], "ofSinks": step.kind == "drop"}


def story_id(result: Result, graph: Drawing, *options: object) -> str:
    """The same for scenes that differ only in what is known of the optimum, through which a player plays on."""
    asked = (result.k, result.method, result.nu, result.c, result.request.starters, graph["marked"], options)
    return f"{graph['key']} {hash(str(asked))}"


def walks(objective: Objective, members: Members, rounds: int = 6) -> list[list[list[int]]]:
    """Simulated walkers on their way to these sinks, for a frame of a small graph."""
    sinks = objective.sinks(members)
    cost = objective.cost(members)
    run = simulate(objective.chain, objective.sources, sinks, cost, steps=20_000, most_rounds=rounds)
    return [[list(path) for path in paths] for paths in run.rounds]


def frame(text: str, line: int | None = None, **highlights: Unpack[Highlights]) -> Frame:
    return {"text": text, "line": line, "highlights": {"shades": [], **highlights}}
