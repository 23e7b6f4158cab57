"""What the graph shows at one step of a player, and the node values that go with it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sinkopt.figures.charts.chart import Json
from sinkopt.figures.scenes.drawing import packed
from sinkopt.method.steps import Step
from sinkopt.walk.batch import surveys
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.dense import Floats
from sinkopt.walk.hitting import hitting_times

_BATCHED_SIZE = 20


class Shades:
    """Hitting times and gains, worked out once per set and sent once however many frames use them."""

    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self.arrays: list[str] = []
        self._known: dict[tuple[str, Members], int] = {}

    def prepare(self, sets: Iterable[Members]) -> None:
        """Do many small sets in batches, ahead of being asked for them one by one."""
        by_size = defaultdict(list)
        for members in dict.fromkeys(sets):
            if 0 < len(members) <= _BATCHED_SIZE:
                by_size[len(members)].append(members)
        for group in by_size.values():
            for offset, survey in surveys(self.chain.green, group):
                for members, times, gains in zip(group[offset:], survey.times, survey.gains, strict=False):
                    self._known["time", members], self._known["add", members] = (self.add(times), self.add(gains))

    def add(self, values: Floats) -> int:
        self.arrays.append(packed(values))
        return len(self.arrays) - 1

    def times(self, members: Members) -> Json:
        if ("time", members) not in self._known:
            self._known["time", members] = self.add(hitting_times(self.chain, members))
        return {"name": "hitting time", "array": self._known["time", members]}

    def singles(self) -> Json:
        if ("single", ()) not in self._known:
            self._known["single", ()] = self.add(self.chain.green.single_costs)
        return {"name": "F as the only sink", "array": self._known["single", ()], "reversed": True}

    def gains(self, step: Step) -> Json:
        """The values that the step chose by."""
        if not step.before:
            return self.singles()
        if (step.kind, step.before) not in self._known:
            self._known[step.kind, step.before] = self.add(step.gain_array() * (-1 if step.kind == "drop" else 1))
        name = {"add": "gain", "drop": "loss if dropped", "swap": "gain if swapped in"}[step.kind]
        return {"name": name, "array": self._known[step.kind, step.before], "ofSinks": step.kind == "drop"}


def frame(text: str, line: int | None = None, shades: Sequence[Json] = (), **marks: object) -> Json:
    """`marks` may hold `sinks`, `optimal`, `pick`, `rings` with a `ringName`, `sinkName`, and `bold` edges."""
    return {"text": text, "line": line, "marks": {**marks, "shades": list(shades)}}
