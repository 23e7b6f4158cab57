"""Classic greedy and the method side by side: each round shows the gains, then the picks, then who leads.

A *level* is the number of nodes added so far. The method's graph shows its leader: the best of its sets at that level.
"""

from collections.abc import Iterator

from sinkopt.errors import count
from sinkopt.figures.scenes.story import Story
from sinkopt.figures.scenes.types import Course, Focus, Highlights, Lane, RaceFrame, RaceScene, Station
from sinkopt.figures.scenes.words import node_text, ordinal
from sinkopt.figures.style import set_text, shorten, whole_set_text
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

_MOST_LANES = 8
_MOST_SOLO_ROUNDS = 3
"""Of greedy's picks on its way to the starters' size. Past these it arrives in one frame."""


class Race:
    """The race between classic greedy and the method, told as frames.

    It keeps what each side shows, so that a frame changes only the side that its sentence is about.
    """

    def __init__(self, story: Story) -> None:
        self.story = story
        self.result = story.result
        self.objective = story.objective
        self.shades = story.shades
        self.greedy = self.result.greedy_path
        self.m = len(self.result.paths[0].start)
        self.last = self.m + len(story.rounds)
        self.starters = sorted(self.result.paths, key=lambda path: (round(path.start_cost, 7), path.start))
        self.leaders = {self.m: self.starters[0]}
        for level in range(self.m + 1, self.last + 1):
            self.leaders[level] = self._leader(level)
        self.lanes = list({id(path): path for path in (*self.leaders.values(), *self.starters[:_MOST_LANES])}.values())
        self._digits = telling_digits([path.cost for path in (self.greedy, *self.leaders.values())])
        self.shades.prepare(step.members for step in self.greedy.steps[: self.last])
        self._highlights: list[Highlights] = [{}, {"sinks": self.objective.kept, "sinkName": "kept"}]
        self._scores = ["", ""]
        self._levels = [0, 0]
        self._lane = 0
        self._step = 0

    def scene(self) -> RaceScene:
        return {
            **self.course(),
            "frames": [*self._greedy_alone(), *self._opening(), *self._rounds(), self._conclusion()],
        }

    def course(self, least: int = 1) -> Course:
        """From the level `least` on."""
        kept = len(self.objective.kept)
        total = len(self.starters)
        return {
            "headings": [count(kept + level, "sink") for level in range(1, self.last + 1)],
            "lanes": [self._lane_of(path, least) for path in (self.greedy, *self.lanes)],
            "starters": total,
        }

    def _leader(self, level: int) -> Path:
        """The last leader keeps the lead on a tie. Otherwise it goes to the best starter that can claim it.

        But the race must end on the answer, which is the earliest of tied sets.
        """
        answer = self.result.paths[0]
        if level == self.result.size:
            before = self.leaders[level - 1]
            return before if before.members == answer.members else answer
        costs = [_cost(path, level) for path in self.starters]
        if not beats(min(costs), _cost(self.leaders[level - 1], level)):
            return self.leaders[level - 1]
        return next(path for path, cost in zip(self.starters, costs, strict=True) if not beats(min(costs), cost))

    def _frame(self, text: str, focus: Focus, event: str = "") -> RaceFrame:
        return {
            "text": text,
            "step": self._step,
            "focus": focus,
            "highlights": [_with_bare_values(highlights) for highlights in self._highlights],
            "scores": list(self._scores),
            "levels": list(self._levels),
            "lane": self._lane,
            "event": event,
        }

    def _show(self, path: Path, level: int, highlights: Highlights | None = None) -> None:
        """Put a path's set on its side's graph."""
        side = 0 if path is self.greedy else 1
        sinks = self.objective.sinks(path.picked[:level])
        self._highlights[side] = {"sinks": sinks, "numbered": True, **(highlights or {})}
        self._scores[side] = f"F = {self._number(_cost(path, level))}" if level else ""
        self._levels[side] = level
        if side:
            self._lane = 1 + next(place for place, lane in enumerate(self.lanes) if lane is path)

    def _show_gains(self, path: Path, level: int) -> Step:
        step = _step(path, level)
        self._show(path, level - 1, {"shades": [self.shades.gains(step)]})
        return step

    def _show_pick(self, path: Path, level: int) -> Step:
        step = _step(path, level)
        self._show(path, level, {"pick": step.added, "pickName": "just added", "tied": step.tied})
        return step

    def _number(self, cost: float) -> str:
        return number(cost, self._digits)

    def _node(self, node: int | None) -> str:
        return node_text(self.result.chain.labels[node or 0])

    def _greedy_alone(self) -> Iterator[RaceFrame]:
        self._show_gains(self.greedy, 1)
        alone = "beside the kept sinks" if self.objective.kept else "as the only sink"
        yield self._frame(f"Classic greedy adds one best node at a time. First it tries each node {alone}.", "left")
        step = self._show_pick(self.greedy, 1)
        text = f"It takes {self._node(step.added)}, with F = {self._number(step.cost)}, and will never give it back."
        yield self._frame(text + self.story.ties(step), "left")
        if self.m > _MOST_SOLO_ROUNDS:
            self._show(self.greedy, self.m)
            yield self._frame(f"It adds {self.m - 1:,} more in the same way, to reach {self._scores[0]}.", "left")
            return
        for level in range(2, self.m + 1):
            self._show_gains(self.greedy, level)
            yield self._frame("A node's gain is how far F would fall if it were added. Which gains most?", "left")
            step = self._show_pick(self.greedy, level)
            text = f"Greedy adds {self._node(step.added)}, which gains {number(step.gain, 3)}: {self._scores[0]}."
            yield self._frame(text + self.story.ties(step), "left")

    def _opening(self) -> Iterator[RaceFrame]:
        self._show(self.greedy, self.m)
        for opening in self.story.opening:
            self._highlights[1] = opening["highlights"]
            yield self._frame(opening["text"], "right")
            self._step += 1
        best = self.starters[0]
        self._show(best, self.m, {"sinkName": "starter and kept" if self.objective.kept else "starter"})
        yield self._frame(self.story.starters_text(best), "right")

    def _rounds(self) -> Iterator[RaceFrame]:
        for level in range(self.m + 1, self.last + 1):
            self._step += 1
            leader = self.leaders[level - 1]
            sinks = count(len(self.objective.kept) + level, "sink")
            self._show_gains(self.greedy, level)
            self._show_gains(leader, level)
            yield self._frame(f"On to {sinks}. {self._about_gains(level)}", "both")
            theirs = self._show_pick(self.greedy, level)
            ours = self._show_pick(leader, level)
            who = "The method" if len(self.starters) == 1 else "The method's leader"
            what = "it too" if ours.added == theirs.added else self._node(ours.added)
            text = f"Greedy adds {self._node(theirs.added)}, for {self._scores[0]}. "
            text += f"{who} adds {what}, for {self._scores[1]}."
            if self.leaders[level] is leader:
                yield self._frame(text, "both")
            elif beats(_cost(self.leaders[level], level), _cost(leader, level)):
                yield self._frame(f"{text} But another does better.", "both")
                yield self._overtaking(level)
            else:
                yield self._frame(f"{text} Another does as well.", "both")
                yield self._tie_break(level)

    def _about_gains(self, level: int) -> str:
        if level > self.m + 1:
            return "The gains are worked out afresh."
        if 1 < self.m <= _MOST_SOLO_ROUNDS:
            return "From here every starter grows as greedy does, by its node of largest gain."
        return "Every set takes its node of largest gain: the one that lowers F most."

    def _overtaking(self, level: int) -> RaceFrame:
        before = self.leaders[level - 1]
        now = self.leaders[level]
        self._show(now, level, {"other": before.picked[:level], "otherName": "overtaken"})
        place = 1 + sum(beats(path.start_cost, now.start_cost) for path in self.starters)
        is_worse = beats(before.start_cost, now.start_cost)
        name = set_text(self.result.chain.named(now.start), self.m, 40)
        began = f"began {ordinal(place)}" if place > 1 else "began as well as any"
        text = (
            f"{'A worse' if is_worse else 'Another'} starter overtakes: {name if len(name) <= 60 else 'it'} {began}, "
            f"and now leads with F = {self._number(_cost(now, level))} against {self._number(_cost(before, level))}."
        )
        return self._frame(text, "right", "overtakes")

    def _tie_break(self, level: int) -> RaceFrame:
        answer = self.leaders[level]
        self._show(answer, level, {"other": self.leaders[level - 1].members, "otherName": "as good"})
        name = whole_set_text(self.result.chain.named(answer.members), "the one on show")
        text = f"Of the sets that tie with {self._scores[1]}, the method takes the first in the nodes' order: {name}."
        return self._frame(text, "right")

    def _conclusion(self) -> RaceFrame:
        """Why greedy lost, if it did."""
        self._step += 1
        result = self.result
        size = self.result.size
        winner = self.leaders[self.last]
        if self.last < size:
            return self._frame(f"Both go on in the same way to {count(result.k, 'sink')}.", "both")
        self._show(self.greedy, size)
        self._show(winner, size)
        ours = self._number(winner.cost)
        theirs = self._number(self.greedy.cost)
        if beats(self.greedy.cost, winner.cost):
            text = f"Greedy wins, with F = {theirs} against {ours}: its set of m nodes was not among the starters."
            return self._frame(text, "left")
        if not beats(winner.cost, self.greedy.cost):
            how = "the same set" if self.greedy.members == winner.members else "different sets"
            return self._frame(f"A dead heat: both end with F = {ours}, on {how}.", "both")
        stuck = next(node for node in self.greedy.picked if node not in winner.members)
        place = 1 + self.greedy.picked.index(stuck)
        self._show(self.greedy, size, {"stuck": [stuck]})
        text = (
            f"Greedy is stuck with {self._node(stuck)}, its {ordinal(place)} pick, and ends at F = {theirs}. "
            f"The method does without it, and ends at {ours}."
        )
        return self._frame(text, "both")

    def _lane_of(self, path: Path, least: int) -> Lane:
        def station(level: int, members: Members, cost: float) -> Station:
            names = self.result.chain.named(members)
            is_start = level == len(path.start)
            adds = set_text(names, 2, 16) if is_start else f"+ {shorten(str(_step(path, level).pick), 24)}"
            whole = set_text(names, 12, 60)
            return {
                "id": hash(members) % 2**48,
                "members": members,
                "set": whole,
                "adds": adds,
                "cost": cost,
                "score": self._number(cost),
            }

        reached = enumerate(path.stations(), max(1, len(path.start)))
        stations = [(level, one) for level, one in reached if least <= level <= self.last]
        return {"first": stations[0][0], "stations": [station(level, *reached) for level, reached in stations]}


def _with_bare_values(highlights: Highlights) -> Highlights:
    """Half a screen has no room for a word beside each node. The legend has it."""
    return {**highlights, "shades": [{**shade, "bare": True} for shade in highlights.get("shades", ())]}


def _step(path: Path, level: int) -> Step:
    return path.steps[level - len(path.start) - 1]


def _cost(path: Path, level: int) -> float:
    return path.start_cost if level == len(path.start) else _step(path, level).cost
