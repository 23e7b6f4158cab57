"""A result's recorded steps as the frames of the Watch player: one picture and one sentence each."""

from collections.abc import Mapping, Sequence

from sinkopt.errors import count, exactly
from sinkopt.figures.charts.chart import Json
from sinkopt.figures.scenes.frames import Shades, frame
from sinkopt.figures.style import number, rank_text, set_text, shorten
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.result import Result
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

PSEUDO_CODE = {
    "extension": [
        "T ← a vertex cover of at most C nodes",
        "rank sets from 0 (worst node) to 1 (cover)",
        "starters ← smallest sets of rank ≥ ν",
        "until size K, each adds its node of largest gain",
        "return the set with the least F",
    ],
    "greedy": ["A ← the best single node", "until size K, add the node of largest gain", "return A"],
    "backward": ["A ← a vertex cover", "until size K, drop the node missed least", "return A"],
    "exchange": [
        "starts ← results of extension, greedy, backward",
        "while a swap lowers F, each takes its best one",
        "return the set with the least F",
    ],
    "exact": [
        "A ← classic greedy's set",
        "while a swap lowers F, take the best one",
        "search every set that bounds cannot rule out",
        "return A",
    ],
}

_COVER_SOURCES = {
    "matching": "Both ends of a maximal matching give",
    "pruned": "A maximal matching, less its redundant nodes, gives",
    "program": "An integer program finds",
    "given": "We are given",
}
_ORIGINS = {"starter": "an extension", "greedy": "classic greedy", "backward": "backward greedy"}


class Story:
    """`rounds` are the moves that get a frame: all of them, up to `most_rounds`."""

    def __init__(
        self, result: Result, optima: Mapping[int, Optimum], followed: Sequence[Path], most_rounds: int
    ) -> None:
        self.result, self.optima, self.followed = result, optima, followed
        self.shades = Shades(result.chain)
        self.length = max(len(path.steps) for path in result.paths)
        self.rounds = (
            range(self.length)[-most_rounds:] if result.method == "backward" else range(self.length)[:most_rounds]
        )
        self.code = PSEUDO_CODE[result.method]
        self._leaders = [self._leader(index) for index in self.rounds]
        steps = [*self._leaders, *(path.steps[i] for path in followed for i in self.rounds if i < len(path.steps))]
        self.shades.prepare(members for step in steps for members in (step.before, step.members))
        self.opening = self._opening()

    def track(self, path: Path | None) -> list[Json]:
        """The frames for following one path, or for all of them."""
        frames = [*self.opening, *self._start(path)]
        for index, leader in zip(self.rounds, self._leaders, strict=True):
            if path is None:
                frames.append(self._move(leader, self._round_text(index)))
            elif index < len(path.steps):
                frames.append(self._move(path.steps[index]))
            else:
                frames.append(self._still(f"No swap helps {self._set(path.members)}.", 1, path.members, path.cost))
        return [*frames, self._answer(path)]

    def _set(self, members: Members) -> str:
        labels = self.result.chain.named(members)
        return set_text(labels, 12 if all(len(str(label)) <= 4 for label in labels) else 6)

    def _optimal(self, members: Members, cost: float) -> bool:
        return is_optimal(self.optima, self.result.chain.size, len(members), cost)

    def _name(self, node: int | None) -> str:
        return shorten(str(self.result.chain.labels[node or 0]), 24)

    def _still(self, text: str, line: int, members: Members, cost: float, **marks: object) -> Json:
        optimal = self._optimal(members, cost)
        return frame(text, line, [self.shades.times(members)], sinks=members, optimal=optimal, **marks)

    def _opening(self) -> list[Json]:
        result, ranking = self.result, self.result.ranking
        if result.method != "extension":
            return []
        cover = ranking.cover
        return [
            frame(
                f"{_COVER_SOURCES[cover.source]} a cover T of {count(len(cover.members), 'node')}: it touches every "
                "edge, so any other walker reaches it in one step.",
                0,
                [self.shades.times(cover.members)],
                sinks=cover.members,
                sinkName="cover",
                bold=cover.matching,
            ),
            frame(
                f"The worst single node has F = {number(ranking.f_max)} "
                f"(rank 0) and a cover of C = {ranking.c:,} nodes has "
                f"F = {number(ranking.f_min)} (rank 1), so rank ν = {exactly(result.nu)} asks for F ≤ "
                f"{number(ranking.threshold(result.nu or 0))}.",
                1,
                [self.shades.singles()],
            ),
        ]

    def _start(self, path: Path | None) -> list[Json]:
        result, shown = self.result, path or self.result.paths[0]
        if result.method == "greedy":
            return []
        start, cost = shown.start, shown.start_cost
        if result.method == "extension":
            assert result.origins is not None
            listing = result.origins.listing
            if path is None:
                start = result.origins.sets[0]
                cost = next(other.start_cost for other in result.paths if other.start == start)
                which = {"greedoid": "the greedoid keeps", "cover": "the cover holds", "all": "we take"}[
                    result.origins.kind
                ]
                text = (
                    f"The smallest sets of rank {exactly(result.nu)} or more have m = {count(listing.m, 'node')}; of "
                    f"{listing.how_many}, {which} {result.origins.available} as starters, the best being "
                    f"{self._set(start)} with F = {number(cost)}."
                )
            else:
                text = (
                    f"The starter {self._set(start)} has F = {number(cost)} "
                    f"and rank {rank_text(result.ranking.rank(cost))}."
                )
            return [self._still(text, 2, start, cost, sinkName="starter")]
        if result.method == "backward":
            if self.rounds and self.rounds[0]:
                start, cost = shown.stations()[self.rounds[0]]
            size, whole = len(start), max(result.k, len(result.cover))
            text = (
                f"Start from a vertex cover of {count(whole, 'node')}, where F = {number(result.chain.size - whole)}."
            )
            if size < whole:
                text = (
                    f"From a cover of {whole:,} nodes, "
                    f"the {whole - size:,} missed least have gone, leaving F = {number(cost)}."
                )
        else:
            many = (
                f"Of {len(result.paths):,} starts, the one that ends best is"
                if path is None and len(result.paths) > 1
                else "Start from"
            )
            text = f"{many} {self._set(start)}, found by {_ORIGINS[shown.origin]}, with F = {number(cost)}."
        return [self._still(text, 0, start, cost)]

    def _leader(self, index: int) -> Step:
        """The move that reaches the least F in one round; the eventual winner's, if it ties."""
        steps = [path.steps[index] for path in self.result.paths if index < len(path.steps)]
        least = min(step.cost for step in steps)
        return next(step for step in steps if not beats(least, step.cost))

    def _round_text(self, index: int) -> str:
        if len(self.result.paths) == 1:
            return ""
        moving = [path for path in self.result.paths if index < len(path.steps)]
        before = len({path.steps[index - 1].members if index else path.start for path in moving})
        after = len({path.steps[index].members for path in moving})
        if before == 1:
            return f"Round {index + 1}: "
        verb = "grow" if self.result.method == "extension" else "swap"
        merged = f" and merge into {after:,}" if after < before else ""
        return f"Round {index + 1}: {count(before, 'set')} {verb}{merged}; at best, "

    def _move(self, step: Step, lead: str = "") -> Json:
        cost, ties = f"F = {number(step.cost)} (rank {rank_text(step.rank)})", ""
        if step.tied:
            ties = f"; {self._name(step.tied[0])}" + (
                f" and {len(step.tied) - 1:,} more tie" if step.tied[1:] else " ties"
            )
        if step.kind == "jump":
            better = (
                "a better set" if beats(step.cost, step.cost + step.gain) else "a tie that is earlier in node order"
            )
            return self._still(
                f"The search finds {better}, {self._set(step.members)}, with {cost}.", 2, step.members, step.cost
            )
        if step.kind == "add" and not step.before:
            text = f"The best single node is {self._name(step.added)}, with {cost}{ties}."
        elif step.kind == "add":
            gain = number(step.gain, 4)
            text = f"{self._set(step.before)} adds {self._name(step.added)}, which gains {gain} to reach {cost}{ties}."
        elif step.kind == "drop":
            text = (
                f"Dropping {self._name(step.dropped)} costs least, "
                f"leaving {count(len(step.members), 'sink')} and {cost}{ties}."
            )
        else:
            text = (
                f"{self._set(step.before)} swaps {self._name(step.dropped)} "
                f"for {self._name(step.added)} to reach {cost}{ties}."
            )
        return frame(
            lead + text,
            3 if self.result.method == "extension" else int(bool(step.before)),
            [self.shades.gains(step), self.shades.times(step.members)][:: -1 if step.kind == "drop" else 1],
            sinks=step.members,
            optimal=self._optimal(step.members, step.cost),
            pick=step.dropped if step.kind == "drop" else step.added,
            pickName="dropped" if step.kind == "drop" else "just added",
            rings=step.tied,
            ringName="tied",
        )

    def _answer(self, path: Path | None) -> Json:
        result, line = self.result, len(self.code) - 1
        if path is not None and path is not result.paths[0]:
            verdict = "above" if beats(result.cost, path.cost) else "tied with"
            text = (
                f"This one ends at {self._set(path.members)} with F = {number(path.cost)}, "
                f"{verdict} the answer's {number(result.cost)}."
            )
            return self._still(text, line, path.members, path.cost)
        members = tuple(sorted(result.members))
        proved = ", proved optimal" if self._optimal(members, result.cost) else ""
        if result.method == "exact" and not proved:
            proved = f", unproved (the optimum is at least {number(result.lower_bound)})"
        text = (
            f"Walkers reach {self._set(members)} in F = {number(result.cost, 6)} "
            f"step{'s' * (round(result.cost, 6) != 1)} in all{proved}"
        )
        greedy = result.greedy_path
        if result.method == "greedy":
            return self._still(f"{text}.", line, members, result.cost)
        if greedy.members == members:
            return self._still(f"{text}; classic greedy finds the same set.", line, members, result.cost)
        how = (
            "needs"
            if beats(result.cost, greedy.cost)
            else "wins with"
            if beats(greedy.cost, result.cost)
            else "ties, with"
        )
        text += f"; classic greedy, one best node at a time, {how} {number(greedy.cost, 6)}."
        return self._still(text, line, members, result.cost, rings=greedy.members, ringName="classic greedy's")
