"""The method on many generated graphs: what to run, how long that will take, and what came of it."""

import math
import re
import statistics
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.document import Document
from sinkopt.graphs.generators import LEAST_NODES, RANDOM_KINDS, generate
from sinkopt.method.comparing.case import COLUMNS, GREEDY, THE_METHOD, Case, run_case
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.results.digits import number
from sinkopt.method.ties import beats
from sinkopt.progress import counting
from sinkopt.settings import Settings
from sinkopt.study import Study

MIXED = "Mixed"
FAMILIES = (MIXED, *RANDOM_KINDS)
MOST_NODES = 2000
MOST_RUNS = 2000
MOST_SEED = 999_999
LONG_SECONDS = 120
TITLES = dict(
    zip(COLUMNS, ("Classic greedy", "The method", "With cover starters", "With all starters", "Exchanges"), strict=True)
)


@dataclass(frozen=True)
class Experiment:
    """So many `runs` on graphs of one family, or of each in turn. The same `seed` always gives the same graphs."""

    family: str = MIXED
    nodes: int = 24
    k: int = 4
    runs: int = 100
    seed: int = 0

    def __post_init__(self) -> None:
        ranges = {
            "The number of nodes": (self.nodes, LEAST_NODES, MOST_NODES),
            "K": (self.k, 1, self.nodes - 1),
            "The number of graphs": (self.runs, 1, MOST_RUNS),
            "The seed": (self.seed, 0, MOST_SEED),
        }
        for name, (value, least, most) in ranges.items():
            if not least <= value <= most:
                raise SinkoptError(f"{name} must be from {least:,} to {most:,} in this experiment, not {value:,}.")

    def origin(self, run: int) -> tuple[str, int]:
        """The generator and the seed of one graph. Runs count from 0."""
        kind = RANDOM_KINDS[run % len(RANDOM_KINDS)] if self.family == MIXED else self.family
        return kind, self.seed * MOST_RUNS + run

    def graph(self, run: int) -> Document:
        kind, seed = self.origin(run)
        document = generate(kind, self.nodes, seed)
        return replace(document, name=f"{document.name}, seed {seed}")

    def cases(self, first: int = 0) -> Iterator[Case]:
        for run in range(first, self.runs):
            with counting("Graph", run, self.runs):
                case = run_case(Study(self.graph(run)).findings, Request(self.k))
            yield case

    @property
    def seconds(self) -> float:
        """Roughly, from a fit that `benchmarks.experiment` checks. The check takes most, up to its cap."""
        checking = min(math.comb(self.nodes, self.k), 4e6) / 4e6 * (0.25 + self.nodes / 1500)
        return self.runs * (0.012 + checking + 2e-5 * self.nodes * self.k**2 / 4)

    @property
    def forecast(self) -> str:
        """Empty unless it would take minutes."""
        if self.seconds < LONG_SECONDS:
            return ""
        minutes = number(float(f"{self.seconds / 60:.1g}"))
        return f"This would take roughly {minutes} minutes. Fewer or smaller graphs, or a smaller K, would be quicker."

    def table(self, cases: Sequence[Case]) -> list[tuple[object, ...]]:
        """With its heading."""
        rows = [
            (run + 1, *self.origin(run), self.nodes, self.k, *case.row().values(), *map(case.tried.get, COLUMNS))
            for run, case in enumerate(cases)
        ]
        results = *COLUMNS, "best", "proved", "nu", "m"
        return [("graph", "family", "seed", "nodes", "k", *results, *(f"{name}_sets_tried" for name in COLUMNS)), *rows]

    def finding(self, cases: Sequence[Case]) -> str:
        """One sentence, of the cases so far."""
        wins, ties, losses = record(cases, THE_METHOD, GREEDY)
        graphs = f"{count(len(cases), 'graph')} of {self.nodes:,} nodes"
        outcome = f"beat greedy on {wins:,}, tied on {ties:,} and lost on {losses:,}"
        said = f"On {graphs} with K = {self.k}, the method {outcome}"
        unanswered = len(cases) - wins - ties - losses
        return f"{said}, with no answer on {unanswered:,}." if unanswered else f"{said}."


def settings_of(column: str, k: int) -> Settings:
    """Those with which the app runs one of the `COLUMNS`."""
    return Settings(k, starters=column) if column in STARTERS else Settings(k, method=column)


def family_named(typed: str) -> str:
    """Case, accents and punctuation do not matter."""

    def plain(name: str) -> str:
        return re.sub("[^a-z]+", "-", unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower())

    for family in FAMILIES:
        if plain(family).replace("-", "") == plain(typed).replace("-", ""):
            return family
    raise SinkoptError(
        f"There is no family of random graphs {typed!r}. Choose one of {', '.join(map(plain, FAMILIES))}."
    )


def record(cases: Sequence[Case], column: str, rival: str) -> tuple[int, int, int]:
    """One search's wins, ties and losses against another, where both have an answer."""
    pairs = [(case.costs[column], case.costs[rival]) for case in cases if column in case.costs and rival in case.costs]
    wins = sum(beats(ours, theirs) for ours, theirs in pairs)
    losses = sum(beats(theirs, ours) for ours, theirs in pairs)
    return wins, len(pairs) - wins - losses, losses


def worst_loss(cases: Sequence[Case], column: str = THE_METHOD, rival: str = GREEDY) -> int | None:
    """The run in which one search fell furthest behind another, if it ever did."""
    lost = {
        run: case.costs[column] / case.costs[rival]
        for run, case in enumerate(cases)
        if column in case.costs and beats(case.costs.get(rival, math.inf), case.costs[column])
    }
    return max(lost, key=lost.__getitem__, default=None)


@dataclass(frozen=True)
class Tally:
    """One search over the cases that it `answered`: how often it found the best set, its gaps, and its mean work."""

    answered: int
    found_best: int
    mean_gap: float
    worst_gap: float
    mean_tried: float

    @classmethod
    def of(cls, cases: Sequence[Case], column: str) -> "Tally":
        answered = [case for case in cases if column in case.costs]
        if not answered:
            return cls(0, 0, 0, 0, 0)
        gaps = [case.gap(column) for case in answered]
        tried = statistics.fmean(case.tried[column] for case in answered)
        return cls(len(answered), gaps.count(0), statistics.fmean(gaps), max(gaps), tried)


def how_sure(cases: Sequence[Case]) -> str:
    proved = sum(case.proved for case in cases)
    if proved == len(cases):
        return f"The best set is proved optimal on {'every' if cases[1:] else 'this'} graph."
    return f"The best set is proved optimal on {proved:,} of {len(cases):,}. On the rest it is the best that was found."


def tallies_table(cases: Sequence[Case]) -> list[str]:
    """For a terminal, with a line for each search. Wins, ties and losses are against greedy."""
    rows = [("search", "wins", "ties", "losses", "best set", "mean gap", "worst gap", "sets tried")]
    for column in COLUMNS:
        tally = Tally.of(cases, column)
        wins, ties, losses, best = (f"{runs:,}" for runs in (*record(cases, column, GREEDY), tally.found_best))
        gaps = f"{tally.mean_gap:.1%}", f"{tally.worst_gap:.1%}"
        rows.append((column, wins, ties, losses, best, *gaps, f"{tally.mean_tried:,.0f}"))
    return [f"{name:<9}" + "".join(f"{cell:>11}" for cell in cells) for name, *cells in rows]
