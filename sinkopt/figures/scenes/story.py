"""A result's recorded steps as the frames of the Watch player: one picture and one sentence each."""

from collections.abc import Mapping, Sequence
from typing import Unpack

from sinkopt.errors import count, exactly
from sinkopt.figures.scenes.chips import headline_digits
from sinkopt.figures.scenes.frames import Shades, frame
from sinkopt.figures.scenes.types import Frame, Highlights
from sinkopt.figures.scenes.words import node_text, per_walker
from sinkopt.figures.style import rank_text, whole_set_text
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.cover import cover_sinks
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path, Step
from sinkopt.method.results.verdict import rounded, wording
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Labels, Members

_NOBODY_WALKS = (
    "Every walker starts on a sink, so F = 0 and any other sink is idle. To make them walk, forbid the nodes where "
    "they start, or start them at more than K nodes."
)
_FOUND_BY = {"extension": "an extension", "greedy": "classic greedy", "backward": "backward greedy"}


class Story:
    """A result's recorded steps, told as frames.

    `rounds` are the moves that get a frame: up to `most_rounds`, and the last ones of a set that shrinks.
    """

    def __init__(
        self, result: Result, optima: Mapping[int, Optimum], followed: Sequence[Path], most_rounds: int
    ) -> None:
        self.result = result
        self.objective = result.objective
        self.optima = optima
        self.words = wording(result.objective)
        self.followed = followed
        self.shades = Shades(result.objective)
        self.length = max(len(path.steps) for path in result.paths)
        shrinks = len(result.paths[0].start) > result.size
        self.rounds = range(self.length)[-most_rounds:] if shrinks else range(self.length)[:most_rounds]
        self._leaders = [self._leader(index) for index in self.rounds]
        steps = [path.steps[i] for i, path in zip(self.rounds, self._leaders, strict=True)]
        steps += [path.steps[i] for path in followed for i in self.rounds if i < len(path.steps)]
        self.shades.prepare(members for step in steps for members in (step.before, step.members))
        self.opening = [self._cover(), self._rank()] if result.from_starters else []

    def track(self, path: Path | None) -> list[Frame]:
        """The frames for following one path, or for all of them."""
        frames = list(self.opening)
        if self.result.paths[0].start:
            frames.append(self._start(path))
        for index, leader in zip(self.rounds, self._leaders, strict=True):
            if path is None:
                frames.append(self._move(leader, index, self._round_text(index)))
            elif index < len(path.steps):
                frames.append(self._move(path, index))
            else:
                text = f"No {leader.steps[index].kind} helps {self._set(path.members)}."
                frames.append(self._still(text, leader.steps[index].line, path.members, path.cost))
        return [*frames, self._answer() if path is None or path is self.result.paths[0] else self._runner_up(path)]

    def kept(self) -> Frame:
        """Where all K sinks are kept."""
        return self._still(f"All the sinks are kept. {self._reach()}.", "", (), self.result.cost)

    def _set(self, members: Members) -> str:
        return _braced(self.objective.named_sinks(members))

    def _optimal(self, members: Members, cost: float) -> bool:
        """Only of a finished set: the best start is often a mistake."""
        return len(members) == self.result.size and is_optimal(self.optima, self.objective, len(members), cost)

    def _name(self, node: int | None) -> str:
        return node_text(self.result.chain.labels[node or 0])

    def _frame(self, text: str, line: str, **highlights: Unpack[Highlights]) -> Frame:
        highlights.setdefault("numbered", True)
        return frame(text, self.result.search.line_number(line), **highlights)

    def _still(self, text: str, line: str, members: Members, cost: float, **highlights: Unpack[Highlights]) -> Frame:
        highlights["sinks"] = self.objective.sinks(members)
        highlights["shades"] = [self.shades.times(members)]
        highlights["optimal"] = self._optimal(members, cost)
        highlights["score"] = f"F = {number(cost, 4)}"
        return self._frame(text, line, **highlights)

    def ties(self, step: Step) -> str:
        """A sentence to follow a pick, if other nodes were as good."""
        if not step.tied:
            return ""
        if len(step.tied) == 1:
            return f" It could as well have been {self._name(step.tied[0])}."
        return f" It could as well have been any of {count(len(step.tied), 'other node')}."

    def starters_text(self, best: Path) -> str:
        result = self.result
        origins = self.result.origins
        assert origins is not None
        size = count(origins.listing.m, "added node" if result.kept else "node")
        taken = len(result.paths)
        name = _braced(result.chain.named(best.start))
        text = f"The smallest sets of that rank have m = {size}. "
        if taken == 1:
            return f"{text}The method's one starter is {name}, with F = {number(best.start_cost, 4)}."
        which = f"all {taken:,}" if taken == origins.listing.total else f"{taken:,} of them"
        text += f"The method takes {which} as starters. "
        return f"{text}The best is the leader: {name}, with F = {number(best.start_cost, 4)}."

    def _cover(self) -> Frame:
        cover = self.result.ranking.cover
        c = self.result.ranking.c
        padding = c - len(cover.members)
        text = f"The method's yardstick is a cover: these {count(len(cover.members), 'node')} touch every edge"
        if len(cover.members) == 1:
            text = "The method's yardstick is a cover: this node touches every edge"
        shades = []
        if self.objective.is_the_papers:
            text += ", so any other walker arrives in one step"
            shades.append(self.shades.times(cover.members))
        text += f". It is padded with {padding:,} more, to C = {c:,}" if padding > 0 else f". Its size is C = {c:,}"
        return self._frame(f"{text}.", "cover", sinks=cover.members, numbered=False, sinkName="cover", shades=shades)

    def _rank(self) -> Frame:
        result = self.result
        ranking = self.result.ranking
        worst = "node to add" if result.kept else "single node"
        best = (
            "the yardstick" if self.objective.is_the_papers else f"the least F that C = {ranking.c:,} sinks could have"
        )
        text = (
            f"Rank rescales F, from 0 for the worst {worst} (F = {number(ranking.f_max, 4)}) to 1 for {best} "
            f"(F = {number(ranking.f_min, 4)}). "
            f"A rank of ν = {exactly(result.nu)} asks for F ≤ {number(ranking.threshold(result.nu or 0), 4)}."
        )
        if ranking.flat:
            text = f"Every set has F = {number(ranking.f_max)}, so every rank is taken as 1."
        return self._frame(text, "rank", sinks=self.objective.kept, sinkName="kept", shades=[self.shades.singles()])

    def _start(self, path: Path | None) -> Frame:
        result = self.result
        shown = path or self.result.paths[0]
        if result.from_starters:
            return self._starters() if path is None else self._starter(path)
        if shown.origin == "cover":
            return self._start_from_cover(shown)
        lead = "Start from"
        if path is None and len(result.paths) > 1:
            lead = f"Of {len(result.paths):,} starts, the one that ends best is"
        found_by = f" found by {_FOUND_BY[shown.origin]}," if shown.origin in _FOUND_BY else ""
        text = f"{lead} {self._set(shown.start)},{found_by} with F = {number(shown.start_cost)}."
        return self._still(text, "start", shown.start, shown.start_cost)

    def _starters(self) -> Frame:
        best = min(self.result.paths, key=lambda path: (round(path.start_cost, 7), path.start))
        return self._starter_frame(self.starters_text(best), best)

    def _starter(self, path: Path) -> Frame:
        name = _braced(self.result.chain.named(path.start))
        rank = rank_text(self.result.ranking.rank(path.start_cost), self.result.nu)
        return self._starter_frame(f"The starter {name} has F = {number(path.start_cost)} and rank {rank}.", path)

    def _starter_frame(self, text: str, path: Path) -> Frame:
        name = "starter and kept" if self.result.kept else "starter"
        return self._still(text, "start", path.start, path.start_cost, sinkName=name)

    def _start_from_cover(self, path: Path) -> Frame:
        objective = self.objective
        result = self.result
        start, cost = path.stations()[self.rounds[0] if self.rounds else 0]
        whole = len(objective.sinks(cover_sinks(objective, result.ranking.cover, result.size)))
        gone = whole - len(objective.sinks(start))
        nodes = count(whole, "node")
        cover = f"{nodes} around a vertex cover" if result.forbidden else f"a vertex cover of {nodes}"
        if gone:
            text = f"From {cover}, the {gone:,} missed least have gone, leaving F = {number(cost)}."
        else:
            text = f"Start from {cover}, where F = {number(cost)}."
        return self._still(text, "start", start, cost)

    def _leader(self, index: int) -> Path:
        """The path that reaches the least F in one round; the eventual winner, if it ties."""
        paths = [path for path in self.result.paths if index < len(path.steps)]
        least = min(path.steps[index].cost for path in paths)
        return next(path for path in paths if not beats(least, path.steps[index].cost))

    def _round_text(self, index: int) -> str:
        if len(self.result.paths) == 1:
            return ""
        moving = [path.steps[index] for path in self.result.paths if index < len(path.steps)]
        before = len({step.before for step in moving})
        after = len({step.members for step in moving})
        if before == 1:
            return f"Round {index + 1}: "
        verb = "grow" if moving[0].kind == "add" else moving[0].kind
        merged = f" and merge into {after:,}" if after < before else ""
        return f"Round {index + 1}: {count(before, 'set')} {verb}{merged}; at best, "

    def _move(self, path: Path, index: int, lead: str = "") -> Frame:
        step = path.steps[index]
        if step.kind == "jump":
            return self._still(self._move_text(step), step.line, step.members, step.cost)
        gains = self.shades.gains(step)
        times = self.shades.times(step.members)
        drops = step.kind == "drop"
        return self._frame(
            lead + self._move_text(step) + self.ties(step),
            step.line,
            shades=[times, gains] if drops else [gains, times],
            sinks=self.objective.sinks(path.picked[: len(step.members)] if path.grows else step.members),
            optimal=self._optimal(step.members, step.cost),
            score=f"F = {number(step.cost, 4)}",
            pick=step.added,
            pickName="just added",
            gone=[] if step.dropped is None else [step.dropped],
            goneName="dropped",
            tied=step.tied,
        )

    def _move_text(self, step: Step) -> str:
        outcome = f"F = {number(step.cost)}"
        added = self._name(step.added)
        dropped = self._name(step.dropped)
        if step.kind == "jump":
            found = "a better set" if beats(step.cost, step.cost + step.gain) else "an equally good set"
            return f"The search finds {found}, {self._set(step.members)}, with {outcome}."
        if step.kind == "drop":
            return f"Dropping {dropped} costs least, leaving {count(len(step.sinks), 'sink')} and {outcome}."
        if step.kind == "swap":
            return f"{self._set(step.before)} swaps {dropped} for {added} to reach {outcome}."
        if len(step.sinks) == 1:
            is_best = not beats(self.result.greedy_path.steps[0].cost, step.cost)
            best = "best allowed sink" if self.result.forbidden else "best single sink"
            return f"The {best if is_best else 'first sink'} is {added}, with {outcome}."
        return f"{self._set(step.before)} adds {added}, which gains {number(step.gain, 4)} to reach {outcome}."

    def _runner_up(self, path: Path) -> Frame:
        verdict = "above" if beats(self.result.cost, path.cost) else "tied with"
        text = (
            f"This one ends at {self._set(path.members)} with F = {number(path.cost)}, "
            f"{verdict} the answer's {number(self.result.cost)}."
        )
        return self._still(text, "answer", path.picked, path.cost)

    def _told_apart(self, cost: float) -> str:
        return number(cost, headline_digits(self.result, self.optima[self.result.size]))

    def _reach(self) -> str:
        result = self.result
        sinks = whole_set_text(self.objective.named_sinks(result.paths[0].members), "these {:,} sinks")
        steps = "step" if round(result.cost, 6) == 1 else "steps"
        mean = per_walker(self.objective, result.cost)
        return f"Walkers reach {sinks} in F = {self._told_apart(result.cost)} {steps} in all ({mean} a walker)"

    def _answer(self) -> Frame:
        result = self.result
        members = self.result.members
        greedy = self.result.greedy_path
        text = self._reach()
        if result.cost == 0 and not self.objective.starts_everywhere:
            return self._still(_NOBODY_WALKS, "answer", members, 0)
        if self._optimal(members, result.cost):
            text += f", proved {self.words.optimal}"
        elif result.optimum is not None:
            bound = rounded(self.optima[result.size].lower_bound, 5, up=False)
            text += f", unproved ({self.words.least_cost} is at least {bound})"
        if result.is_greedy:
            return self._still(f"{text}.", "answer", members, result.cost)
        if set(greedy.members) == set(members):
            return self._still(f"{text}; classic greedy finds the same set.", "answer", members, result.cost)
        how = "ties, with"
        if beats(result.cost, greedy.cost):
            how = "needs"
        elif beats(greedy.cost, result.cost):
            how = "wins with"
        text += f"; classic greedy, one best node at a time, {how} {self._told_apart(greedy.cost)}."
        return self._still(text, "answer", members, result.cost, greedy=greedy.members)


def _braced(labels: Labels) -> str:
    """The list beside the graph has the names of a set that is too long to give."""
    return whole_set_text(labels, "a set of {:,}")
