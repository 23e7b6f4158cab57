"""The Watch scene: the whole trace of a search, for the browser's player to step through."""

from collections.abc import Mapping, Sequence

from sinkopt.figures.charts.chart import Chart
from sinkopt.figures.charts.costs import cost_chart
from sinkopt.figures.charts.paths import MOST_PATHS, MOST_ROUNDS, paths_chart
from sinkopt.figures.scenes.chips import headline_digits, judged
from sinkopt.figures.scenes.frames import story_id
from sinkopt.figures.scenes.question import question
from sinkopt.figures.scenes.race import Race
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.story import Story
from sinkopt.figures.scenes.types import Chip, Drawing, TitledFigure, Track, WatchScene
from sinkopt.figures.scenes.words import against, per_walker
from sinkopt.figures.style import set_text, shorten
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.results.verdict import FREE, standing, wording
from sinkopt.method.ties import beats
from sinkopt.notices import Notice

_MOST_NUMBERS = 400_000


class Watch:
    """The maker of a result's Watch scene: its story and its charts, with their steps in agreement."""

    def __init__(self, result: Result, optima: Mapping[int, Optimum]) -> None:
        self.result = result
        self.optima = optima
        rounds = max(1, min(MOST_ROUNDS, len(result.steps)))
        numbers_for_a_path = 2 * rounds * result.chain.size  # each node's gain and hitting time, in each round
        self.paths = _shown_paths(result, max(3, min(MOST_PATHS, _MOST_NUMBERS // numbers_for_a_path)))
        self.story = Story(result, optima, self.paths if len(result.paths) > 1 else [], MOST_ROUNDS)
        self._noun = "starters" if result.from_starters else "starts"
        skipped = self.story.rounds[0] if self.story.rounds else 0
        self._first = len(self.story.opening) - skipped
        self._last = self._first + skipped + len(self.story.rounds) + (1 if result.paths[0].start else 0)

    def paths_chart(self) -> Chart:
        chart = paths_chart(self.result, self.paths, self.optima, self._first)
        for tag in (*chart.data_tags, *chart.note_tags):
            tag["first"] = min(tag.get("first", 0), self._last)
        return chart

    def cost_chart(self) -> Chart:
        """For a notebook."""
        stations = enumerate(self.result.paths[0].stations())
        steps = {len(members): min(max(0, self._first + index), self._last) for index, (members, _) in stations}
        return cost_chart(self.result, self.optima, steps)

    def scene(self, graph: Drawing, notices: Sequence[Notice] = (), races: bool = True) -> WatchScene:
        """A race needs room for two graphs."""
        result = self.result
        story = self.story
        known = self.optima[self.result.size]
        said = scenario_notices(result.objective)
        if len(story.rounds) < story.length:
            said.append(Notice("picture", f"The player shows {len(story.rounds)} of the {story.length:,} moves."))
        has_race = races and bool(result.size) and result.from_starters
        return {
            "graph": graph,
            "question": question(result) if has_race else None,
            "race": Race(story).scene() if has_race else None,
            "headline": headline(result, self.optima),
            "story": story_id(result, graph),
            "notices": [*said, *standing(notices, result.objective, known)],
            "code": list(result.search.code.values()) if result.size else None,
            "tracks": self._tracks("Race with greedy" if has_race else f"All {self._noun}"),
            "arrays": story.shades.arrays,
            "paths": self._paths() if result.size else None,
        }

    def _tracks(self, everyone: str) -> list[Track]:
        result = self.result
        story = self.story
        frames = story.track(None) if result.size else [story.kept()]
        tracks = [Track(name=everyone, shortName=everyone, title="", frames=frames)]
        for path in story.followed:
            start = result.chain.named(path.start)
            frames = story.track(path)
            whole = set_text(start, len(start), 60)
            short = shorten(set_text(start, 4, 10), 24)
            title = "" if path is result.paths[0] else _beside_the_answer(path, result)
            tracks.append(Track(name=f"Follow {whole}", shortName=f"Follow {short}", title=title, frames=frames))
        return tracks

    def _paths(self) -> TitledFigure:
        result = self.result
        title = "Greedy extensions" if result.from_starters else "Moves"
        if len(self.paths) < len(result.paths):
            title += f": {len(self.paths)} of {len(result.paths):,} {self._noun}"
        elif len(result.paths) == 1 and not result.from_starters and len(result.paths[0].stations()) > MOST_PATHS:
            title += f": the last {MOST_PATHS}"
        return {"title": title, "figure": self.paths_chart().figure()}


def headline(result: Result, optima: Mapping[int, Optimum]) -> list[Chip]:
    """The answer in brief: its F and how good that is, then greedy's, then the optimum's if it is proved."""
    known = optima[result.size]
    name = "Method" if result.from_starters else result.search.title
    words = wording(result.objective)
    digits = headline_digits(result, known)
    chips: list[Chip] = [
        {
            **judged(name if result.size else "Kept sinks", result.cost, known, digits, words),
            "mean": per_walker(result.objective, result.cost),
        }
    ]
    if not result.is_greedy:
        value = f"F = {number(result.greedy_cost, digits)}"
        chips.append(Chip(name="Greedy", value=value, note=against(result.greedy_cost, result.cost), tone="greedy"))
    if known.proved and beats(known.cost, result.cost):
        name = "★ Optimum" if words == FREE else "★ Best allowed"
        chips.append(Chip(name=name, value=f"F = {number(known.cost, digits)}", note="", tone="optimal"))
    return chips


def _beside_the_answer(path: Path, result: Result) -> str:
    """The headline is always the answer's, so the picture of another path must say that it is not."""
    if path.members == result.paths[0].members:
        return "This path ends at the answer too"
    cost = number(path.cost, telling_digits([path.cost, result.cost]))
    return f"Not the answer: this path ends at F = {cost}, {against(path.cost, result.cost)}"


def _shown_paths(result: Result, most: int) -> list[Path]:
    """The winner, then those that started best."""
    winner, *others = result.paths
    return [winner, *sorted(others, key=lambda path: (round(path.start_cost, 7), path.start))[: most - 1]]
