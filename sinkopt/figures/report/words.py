"""What a report says around its pages, for a reader who has never heard of the method."""

from sinkopt.errors import count, exactly
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.style import shorten
from sinkopt.graphs.examples import data_credit
from sinkopt.graphs.usage import in_words
from sinkopt.method.results.best import best_members
from sinkopt.method.results.result import Result
from sinkopt.method.results.terms import PLAIN, Terms, opening
from sinkopt.study import Study

_OF_A_PAGE = {
    "watch": "This is the search, step by step. To grow a set greedily is to add the node that lowers F most.",
    "lattice": "The method starts from some of these sets. Their rank rescales F, so that 1 is the best.",
    "compare": "Here the other ways to choose sinks stand beside the method.",
}
_IS_BEATEN = "“The answer” here is this search's own. Another search found the better set that Answer recommends."
OF_AN_EXPERIMENT = (
    "F adds up the steps that random walkers need to reach K chosen nodes. Each search chooses them on each graph, and "
    "is measured against the best choice."
)
_METHOD = (
    "The method is F. Y. Hunt's (arXiv:1704.02365). It ranks sets from 0, for the worst single node, to 1, for the "
    "best that C sinks could do. It takes the smallest sets of rank at least ν as starters, grows each greedily to K "
    "sinks, and keeps the best."
)
_NEEDS_THE_APP = "Proving, “what if” marks, other settings and changes to the graph need the app, sinkopt."


def lead(page: str, name: str, result: Result, terms: Terms) -> str:
    """What is measured on the graph of this `name`. Only Answer uses the sender's `terms`."""
    objective = result.objective
    sink, walker = used = terms if page == "answer" else PLAIN
    graph = f"“{shorten(name, 60)}”" if name else "this network"
    start = f"{opening(walker.a)} starts at each node" if objective.starts_everywhere else ""
    renamed = [f"{theirs.a} is called {ours.a}" for theirs, ours in zip(terms, used, strict=True) if theirs != ours]
    chosen = f"one of the chosen nodes, the {sink.many}" if used.sink == PLAIN.sink else sink.a
    said = [
        f"{start or f'Each {walker.one} starts at a marked node'} of {graph} and moves at random along its links, "
        f"until it is at {chosen}.",
        f"The fewer steps the better. F adds up the steps that all the {walker.many} need, on average.",
        *scenario_notices(objective, used),
        _OF_A_PAGE.get(page, ""),
        _IS_BEATEN if page in ("watch", "lattice") and best_members(result) != result.members else "",
        f"This page is for K = {result.k}, as sent." if page in ("challenge", *_OF_A_PAGE) else "",
        f"Here {', and '.join(renamed)}." if renamed else "",
    ]
    return " ".join(filter(None, said))


def foot(study: Study, result: Result) -> str:
    facts = [count(result.chain.size, "node"), f"K = {count(result.k, 'sink')}"]
    if result.nu is not None:
        facts += [f"threshold ν = {exactly(result.nu)}", f"{result.request.starters} starters of size m = {result.m}"]
    facts.append(f"reference size C = {result.c}")
    if_true = {
        "weighted": study.weighted,
        "directed": study.directed,
        in_words(study.ignored): study.ignored,
        "with loops": result.chain.loops.any(),
    }
    facts += [fact for fact, holds in if_true.items() if holds]
    return f"{_METHOD} As sent: {' · '.join(facts)}. {_NEEDS_THE_APP} {data_credit(study.document)}".strip()
