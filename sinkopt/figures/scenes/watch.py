"""The Watch scene: the whole trace of a search, for the browser's player to step through."""

from collections.abc import Mapping, Sequence

from sinkopt.figures.charts.chart import Chart
from sinkopt.figures.charts.costs import cost_chart
from sinkopt.figures.charts.paths import MOST_PATHS, paths_chart
from sinkopt.figures.scenes.chips import judged
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.story import Story
from sinkopt.figures.scenes.types import Chip, Drawing, Track, WatchScene
from sinkopt.figures.style import number, set_text, shorten
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.result import Result
from sinkopt.method.steps import Path
from sinkopt.method.ties import beats
from sinkopt.method.verdict import percent, standing
from sinkopt.notices import Notice

_MOST_ROUNDS = 60
_MOST_NUMBERS = 400_000


class Watch:
    """A result's story and its two charts, with their steps in agreement."""

    def __init__(self, result: Result, optima: Mapping[int, Optimum]) -> None:
        self.result, self.optima = result, optima
        rounds = max(1, min(_MOST_ROUNDS, len(result.steps)))
        self.paths = _shown_paths(result, max(3, min(MOST_PATHS, _MOST_NUMBERS // (2 * rounds * result.chain.size))))
        self.story = Story(result, optima, self.paths if len(result.paths) > 1 else [], _MOST_ROUNDS)
        skipped = self.story.rounds[0] if self.story.rounds else 0
        self._first = len(self.story.opening) - skipped
        self._last = self._first + skipped + len(self.story.rounds) + (1 if result.paths[0].start else 0)

    def paths_chart(self) -> Chart:
        chart = paths_chart(self.result, self.paths, self.optima, self._first)
        for tag in (*chart.data_tags, *chart.note_tags):
            tag["first"] = min(tag.get("first", 0), self._last)
        return chart

    def cost_chart(self) -> Chart:
        stations = enumerate(self.result.paths[0].stations())
        steps = {len(members): min(max(0, self._first + index), self._last) for index, (members, _) in stations}
        return cost_chart(self.result, self.optima, steps)

    def scene(self, graph: Drawing, notices: Sequence[Notice] = ()) -> WatchScene:
        result, story, known = self.result, self.story, self.optima[self.result.size]
        noun = "starters" if result.from_starters else "starts"
        tracks: list[Track] = [{"name": f"All {noun}", "frames": story.track(None)}]
        for path in story.followed:
            name = shorten(set_text(result.chain.named(path.start), 4, 10), 24)
            tracks.append({"name": f"Follow {name}", "frames": story.track(path)})
        title = "Greedy extensions" if result.from_starters else "Moves"
        if len(self.paths) < len(result.paths):
            title += f": {len(self.paths)} of {len(result.paths):,} {noun}"
        elif len(result.paths) == 1 and not result.from_starters and len(result.paths[0].stations()) > MOST_PATHS:
            title += f": the last {MOST_PATHS}"
        said = scenario_notices(result.objective)
        if len(story.rounds) < story.length:
            said.append(Notice("picture", f"The player shows {len(story.rounds)} of the {story.length:,} moves."))
        return {
            "graph": graph,
            "headline": headline(result, self.optima),
            "better": story.better(),
            "proved": known.proved,
            "story": f"{graph['key']} {result.k} {result.method} {result.nu} {result.c} {result.request.starters}",
            "notices": [*said, *standing(notices, result.objective, known)],
            "code": list(result.search.code.values()),
            "tracks": tracks,
            "arrays": story.shades.arrays,
            "charts": [
                {"title": title, "figure": self.paths_chart().figure()},
                {"title": "F against set size", "figure": self.cost_chart().figure()},
            ],
        }


def headline(result: Result, optima: Mapping[int, Optimum]) -> list[Chip]:
    """The answer at a glance: its F and how good that is, then greedy's, then the optimum's if it is proved."""
    known = optima[result.size]
    name = "Method" if result.from_starters else result.search.title
    chips = [judged(name, result.cost, known)]
    if not result.is_greedy:
        value = f"F = {number(result.greedy_cost, 6)}"
        chips.append(Chip(name="Greedy", value=value, note=_against(result.greedy_cost, result.cost), tone="greedy"))
    if known.proved and beats(known.cost, result.cost):
        chips.append(Chip(name="★ Optimum", value=f"F = {number(known.cost, 6)}", note="", tone="optimal"))
    return chips


def _against(cost: float, ours: float) -> str:
    if not (beats(cost, ours) or beats(ours, cost)):
        return "the same"
    if ours == 0:
        return "worse"
    if cost < ours:  # rounded as the verdict is, which may speak of the same set
        return f"{percent(1 - cost / ours, up=False)} better"
    return f"{number(100 * (cost / ours - 1), 2)}% worse"


def _shown_paths(result: Result, most: int) -> list[Path]:
    """The winner, then those that started best."""
    winner, *others = result.paths
    return [winner, *sorted(others, key=lambda path: (round(path.start_cost, 7), path.start))[: most - 1]]
