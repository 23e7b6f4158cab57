"""An assessment in sentences, for the Answer page and the command alike."""

from collections.abc import Callable, Sequence

import numpy as np

from sinkopt.errors import count
from sinkopt.method.assessment import Assessment, Substitutes
from sinkopt.method.results.digits import number
from sinkopt.method.results.terms import PLAIN, Terms, opening
from sinkopt.method.ties import beats, settled


def change(cost: float, base: float) -> str:
    """How one F stands to another: "+37%", "−0.4%", "3.1 times" or "the same"."""
    if not (beats(cost, base) or beats(base, cost)):
        return "the same"
    if base == 0:
        return f"F = {number(cost, 4)}"
    if cost >= 2 * base:
        return f"{number(cost / base, 2)} times"
    share = 100 * abs(cost / base - 1)
    return f"{'+' if cost > base else '−'}{number(share, 2) if share >= 0.001 else '<0.001'}%"


class RiskWords:
    """One sentence for each kind of risk. It is empty where there is no such risk. `name` writes a node."""

    def __init__(self, risks: Assessment, name: Callable[[int], str], terms: Terms = PLAIN) -> None:
        self.risks = risks
        self.name = name
        self.sink, self.walker = terms

    def link(self, at: int) -> str:
        """The name of one of the `lost_links`."""
        links = self.risks.lost_links
        ends = [int(links.tails[at]), int(links.heads[at])]
        if self.risks.chain.directed:
            return " → ".join(map(self.name, ends))
        return " – ".join(map(self.name, sorted(ends)))

    def costly_link(self) -> str:
        costs = self.risks.lost_links.costs
        finite = np.flatnonzero(np.isfinite(costs))
        if not len(finite):
            return ""
        which = " that cuts no node off" if len(finite) < len(costs) else ""
        if not beats(self.risks.cost, costs[finite[0]]):
            return f"The loss of any one link{which} would not slow the {self.walker.many}."
        lead = f"The costliest loss of a link{which}" if which else "The costliest link to lose"
        return f"{lead} is {self.link(finite[0])}: {self._effect(costs[finite[0]])}."

    def stranding_link(self, at: int) -> str:
        nodes = count(self.risks.lost_links.stranded[at], "node")
        return f"Losing the link {self.link(at)} would cut {nodes} off from every {self.sink.one}."

    def stranding_links(self) -> str:
        links = self.risks.lost_links
        fatal = np.count_nonzero(np.isinf(links.costs))
        if not fatal:
            return ""
        nodes = count(links.stranded[0], "node")
        if fatal == 1:
            return self.stranding_link(0)
        if links.stranded[0] == 1:
            return f"{fatal:,} links each cut one node off from every {self.sink.one} if lost. One is {self.link(0)}."
        worst = f"The worst, {self.link(0)}, cuts off {nodes}."
        return f"{fatal:,} links each cut nodes off from every {self.sink.one} if lost. {worst}"

    def costly_sink(self) -> str:
        lost = self.risks.lost_sinks
        if len(lost.costs) == 1:
            return ""
        place = self.sinks_worst_first()[0]
        sink = self.name(self.risks.fixed.sinks[place])
        if np.isinf(lost.costs[place]):
            return f"Without the {self.sink.one} {sink}, some {self.walker.many} might never arrive."
        return f"The costliest {self.sink.one} to lose is {sink}: {self._effect(lost.costs[place])}."

    def sinks_worst_first(self) -> list[int]:
        """Their places."""
        lost = self.risks.lost_sinks
        return list(np.lexsort((-lost.stranded, -settled(lost.costs))).tolist())

    def worst_off(self, most: int) -> list[int]:
        """Of the nodes where walkers start, those with the longest hitting times."""
        fixed = self.risks.fixed
        nodes = np.flatnonzero((fixed.sources > 0) & (fixed.times > 0))
        return list(nodes[np.argsort(-settled(fixed.times[nodes]), kind="stable")[:most]].tolist())

    def worst_node(self) -> str:
        for node in self.worst_off(1):
            steps = steps_text(self.risks.fixed.times[node])
            return f"{opening(self.walker.a)} from {self.name(node)} is the worst off, and needs {steps} on average."
        return ""

    def arrivals(self) -> str:
        if self.risks.cost == 0:
            return f"Every {self.walker.one} starts on {self.sink.a}."
        arrivals = self.risks.arrivals
        median, late = (arrivals.steps_for(share) for share in (0.5, 0.95))

        def within(steps: int) -> str:
            if arrivals.is_extrapolated(steps):
                return f"arrive within about {number(float(f'{steps:.2g}'))} steps"
            return f"arrive within {count(steps, 'step')}" if steps else f"start on {self.sink.a}"

        if median == late:
            return f"At least 95% of the {self.walker.many} {within(late)}."
        return f"Half of the {self.walker.many} {within(median)}, and 95% {within(late)}."

    def cheap_swaps(self, substitutes: Sequence[Substitutes]) -> str:
        cheap = sum(int((found.costs < self.risks.cheap_limit).sum()) for found in substitutes)
        firsts = [(found.costs[0], place) for place, found in enumerate(substitutes) if len(found.costs)]
        if not cheap:
            return f"Moving any one {self.sink.one} to another node costs 1% or more." if firsts else ""
        cost, place = firsts[settled([cost for cost, _ in firsts]).argmin()]
        old = self.name(self.risks.fixed.sinks[place])
        new = self.name(substitutes[place].nodes[0])
        if beats(cost, self.risks.cost):
            better = sum(beats(after, self.risks.cost) for found in substitutes for after in found.costs.tolist())
            how_many = f"{count(better, 'swap')} would lower F."
            return f"{new} would serve better than {old} ({change(cost, self.risks.cost)}). {how_many}"
        how_many = f"{count(cheap, 'swap')} {'costs' if cheap == 1 else 'cost'} under 1%."
        nearly = f"nearly as well as {old} ({change(cost, self.risks.cost)})"
        return f"{new} would serve {nearly if beats(self.risks.cost, cost) else f'as well as {old}'}. {how_many}"

    def _effect(self, cost: float) -> str:
        base = self.risks.cost
        if base == 0:
            return f"F would rise from 0 to {number(cost, 4)}"
        if cost >= 2 * base:
            times = number(cost / base, 2)
            return f"walks would take {'twice' if times == '2' else f'{times} times'} as long"
        return f"walks would take {number(100 * (cost / base - 1), 2)}% longer"


def steps_text(steps: float) -> str:
    """A mean number of steps."""
    written = number(steps, 3)
    return f"{written} step" if written == "1" else f"{written} steps"
