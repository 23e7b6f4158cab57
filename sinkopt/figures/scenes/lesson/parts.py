"""The lesson's parts, in words. Saved work knows them by their numbers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from sinkopt.figures.scenes.experiment import TAB
from sinkopt.figures.scenes.lesson import basics, evidence, family, proof, quizzes, reference_size, starters
from sinkopt.figures.scenes.lesson.cases import MIDDLING, SENSITIVE, SMALL
from sinkopt.figures.scenes.lesson.types import PartScene, Picture, Quiz
from sinkopt.figures.scenes.sink_sets import WORKING

CREDIT = "After F. Y. Hunt, arXiv:1704.02365"


@dataclass(frozen=True)
class Way:
    """A way from the lesson into the app: a `button` that opens `example` on `page`, with `method`, at `view`.

    It may set some of the page's `options`, and a `k` other than the example's.
    """

    button: str
    example: str
    page: str
    view: Mapping[str, int | str] = field(default_factory=dict)
    method: str = "extension"
    options: Mapping[str, object] = field(default_factory=dict)
    k: int | None = None


@dataclass(frozen=True)
class Part:
    """One part of the lesson: its words, and the functions that make its picture and its question."""

    tab: str
    title: str
    text: str
    picture: Callable[[], Picture]
    quiz: Callable[[], Quiz]
    way: Way

    def scene(self) -> PartScene:
        return {
            "tab": self.tab,
            "title": self.title,
            "text": self.text,
            "picture": self.picture(),
            "quiz": self.quiz(),
            "button": self.way.button,
        }


PARTS = (
    Part(
        "Walks",
        "Hitting times",
        "A walker steps to a random neighbour until it reaches a **sink**. The steps that it needs, on average, are "
        "its **hitting time**.\n"
        "Start a walker at every node, and add up their hitting times. That is **F**. We want the **K** sinks that "
        "make F least.",
        basics.hitting,
        quizzes.best_single,
        Way("Work out F by hand", SMALL, "walkers", options={"view": WORKING}, k=1),
    ),
    Part(
        "Gains",
        "Diminishing returns",
        "Another sink always lowers F. The drop is that node's **gain**.\n"
        "As other sinks are added, a node's gain never grows: F is **supermodular**. That will let us prove things.",
        basics.diminishing,
        quizzes.gain_later,
        Way("See gains on a larger graph", "karate club", "watch", {"step": 1}, "greedy"),
    ),
    Part(
        "Greedy",
        "Greedy, and how to fool it",
        "A large graph has too many sets of K nodes to try. **Classic greedy** takes the best single node, then the "
        "node of largest gain, and so on.\n"
        "It never reconsiders, and the best single sink may be a poor start.",
        basics.fooled,
        quizzes.next_pick,
        Way("Try greedy at other K", SMALL, "watch", {"step": 0}, "greedy"),
    ),
    Part(
        "Covers",
        "Vertex covers",
        "A **cover** is a set of nodes that touches every edge. Any other walker arrives in one step, so no set of "
        "its size does better.\n"
        "One is quick to find. It usually has far more than K nodes, but it makes a yardstick. Its size is **C**.",
        basics.covering,
        quizzes.smaller_cover,
        Way("See a larger cover", "karate club", "watch", {"step": 0}),
    ),
    Part(
        "Rank",
        "Rank and the threshold ν",
        "Rescale F, from 0 for the worst single node to 1 for the cover. That is a set's **rank**.\n"
        "A set is **near-optimal** if its rank is at least a threshold **ν** (“nu”). The smallest such sets have "
        "**m** nodes.",
        starters.ranks,
        quizzes.size_for_threshold,
        Way("See what ν costs", MIDDLING, "compare", {"tab": "trade-off"}),
    ),
    Part(
        "Starters",
        "Hunt's method",
        "Take several near-optimal sets of m nodes as **starters**.\n"
        "Grow each to K nodes as greedy would, and keep the best. Greedy bets on one start, and the method on many.",
        starters.extending,
        quizzes.best_start,
        Way("Play the whole race", MIDDLING, "watch", {"step": 0, "frame": 1}),
    ),
    Part(
        "Greedoids",
        "Which starters?",
        "To save work, only those in a **greedoid**: a family of sets, called **feasible**, with three rules.\n"
        "**G1** The empty set is feasible.\n"
        "**G2** Any other can lose some node and stay feasible.\n"
        "**G3** A smaller one can borrow some node from any larger one, and stay feasible.",
        family.feasible,
        quizzes.is_feasible,
        Way("Explore a larger greedoid", "eight-nodes", "lattice"),
    ),
    Part(
        "Proof",
        "How good is the answer?",
        "The method can miss the best set, and can even lose to greedy. So we check each answer.\n"
        "A **lower bound** is a number that no set's F can be under. When a bound meets our F, the answer is "
        "**proved optimal**.",
        proof.proving,
        quizzes.is_attained,
        Way("See a case that greedy wins", SENSITIVE, "compare", {"tab": "guarantees"}),
    ),
    Part(
        "C",
        "What C does",
        "Rank 1 is the least F that C sinks could have. So C helps to set the bar that a starter must pass.\n"
        "For the greedoid's starters, that is all that it does. It matters only if the bar moves past some set.",
        reference_size.moving_the_bar,
        quizzes.rank_at_larger_c,
        Way("Change C yourself", SENSITIVE, "watch"),
    ),
    Part(
        "Evidence",
        "Does it win in general?",
        "One graph proves little, so we try many, drawn at random.\n"
        "The method takes its starters from the **greedoid**. It could take those in the **cover**, or **all**. "
        "**Exchange** also swaps sinks until no swap helps.",
        evidence.findings,
        quizzes.greedoid_beats_all,
        Way("Run your own experiment", MIDDLING, "compare", {"tab": TAB}),
    ),
)
