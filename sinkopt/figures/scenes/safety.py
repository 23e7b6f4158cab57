"""How safe a set is, as the Answer page shows it: each kind of risk with its finding, its list and its highlights."""

from collections.abc import Sequence

import numpy as np

from sinkopt.errors import count
from sinkopt.figures.charts.arrivals import arrivals_chart
from sinkopt.figures.scenes.answer_types import RiskRow, Topic, TopicName
from sinkopt.figures.scenes.types import Highlights
from sinkopt.figures.scenes.words import node_text
from sinkopt.figures.style import shorten
from sinkopt.method.assessment import Assessment, Substitutes
from sinkopt.method.results.digits import number
from sinkopt.method.results.risk_words import RiskWords, change, steps_text
from sinkopt.method.results.terms import Terms, opening
from sinkopt.method.ties import best_first

_MOST_ROWS = 20
_MOST_DRAWN = 2000
_MOST_WORST_OFF = 10
_MOST_SWAPS_WEIGHED = 2e6
_LEADING: tuple[TopicName, ...] = ("cut-off", "links", "sinks", "arrivals", "swaps")
"""The first three of these that have a finding lead."""


def topics(risks: Assessment, terms: Terms) -> list[Topic]:
    safety = _Safety(risks, terms)
    made = [safety.cut_off(), safety.links(), safety.sinks(), safety.worst_off(), safety.arrivals(), safety.swaps()]
    found = {topic["name"]: topic for topic in made if topic["text"]}
    for name in [name for name in _LEADING if name in found][:3]:
        found[name]["leads"] = True
    return list(found.values())


class _Safety:
    """The maker of one assessment's topics."""

    def __init__(self, risks: Assessment, terms: Terms) -> None:
        self.risks = risks
        labels = risks.chain.labels
        self.words = RiskWords(risks, lambda node: shorten(str(labels[node]), 48), terms)
        self.sink, self.walker = terms
        self.sink_nodes: list[int] = risks.fixed.sinks.tolist()
        is_quick = len(self.sink_nodes) * risks.chain.size <= _MOST_SWAPS_WEIGHED
        self.substitutes: Sequence[Substitutes] = list(risks.substitutes()) if is_quick else []

    def cut_off(self) -> Topic:
        links = self.risks.lost_links
        fatal = np.flatnonzero(np.isinf(links.costs)).tolist()
        rows = []
        for at in fatal[:_MOST_ROWS]:
            nodes = count(links.stranded[at], "node")
            text = self.words.stranding_link(at)
            rows.append(RiskRow(name=self.words.link(at), value=nodes, text=text, highlights=self._lost(at)))
        ends = [(int(links.tails[at]), int(links.heads[at])) for at in fatal[:_MOST_DRAWN]]
        name = "links that cut nodes off" if len(fatal) <= _MOST_DRAWN else f"the worst {_MOST_DRAWN:,} of these links"
        overview = rows[0]["highlights"] if len(rows) == 1 else Highlights(lost=ends, lostName=name)
        return _topic("cut-off", "Cut off", self.words.stranding_links(), "cuts off", rows, len(fatal), overview)

    def links(self) -> Topic:
        costs = self.risks.lost_links.costs
        finite = np.flatnonzero(np.isfinite(costs)).tolist()
        rows = [
            RiskRow(
                name=self.words.link(at),
                value=change(costs[at], self.risks.cost),
                text=f"Without the link {self.words.link(at)}, {self._outcome(costs[at])}.",
                highlights=self._lost(at),
            )
            for at in finite[:_MOST_ROWS]
        ]
        return _topic("links", "Links", self.words.costly_link(), "F if lost", rows, len(finite))

    def sinks(self) -> Topic:
        lost = self.risks.lost_sinks
        rows = []
        for place in self.words.sinks_worst_first():
            sink = self.sink_nodes[place]
            cost = lost.costs[place]
            highlights = Highlights(gone=[sink], goneName=f"lost {self.sink.one}")
            if lost.stranded[place] and len(self.sink_nodes) > 1:
                highlights.update(self._cut_off(sink))
            outcome = self._outcome(cost) if np.isfinite(cost) else f"some {self.walker.many} might never arrive"
            text = f"Without {self._name(sink)}, {outcome}."
            if self.substitutes and len((best := self.substitutes[place]).nodes):
                text += f" With {self._name(best.nodes[0])} in its place, {self._outcome(best.costs[0])}."
                highlights.update({"pick": int(best.nodes[0]), "pickName": "best substitute"})
            value = change(cost, self.risks.cost) if np.isfinite(cost) else "strands"
            rows.append(RiskRow(name=self.words.name(sink), value=value, text=text, highlights=highlights))
        overview = Highlights(gone=rows[0]["highlights"]["gone"], goneName=f"lost {self.sink.one}")
        return _topic(
            "sinks", opening(self.sink.many), self.words.costly_sink(), "F if lost", rows, len(rows), overview
        )

    def worst_off(self) -> Topic:
        nodes = self.words.worst_off(_MOST_WORST_OFF)
        times = self.risks.fixed.times
        rows = [
            RiskRow(
                name=self.words.name(node),
                value=number(times[node], 3),
                text=f"{opening(self.walker.a)} from {self._name(node)} needs {steps_text(times[node])} on average.",
                highlights={"affected": [node], "affectedName": "badly off"},
            )
            for node in nodes
        ]
        overview = Highlights(affected=nodes, affectedName="worst off")
        return _topic("worst-off", "Worst off", self.words.worst_node(), "mean steps", rows, len(rows), overview)

    def arrivals(self) -> Topic:
        topic = _topic("arrivals", "Arrivals", self.words.arrivals(), "", [], 0, {})
        return {**topic, "figure": arrivals_chart(self.risks.arrivals, self.walker.many).figure()}

    def swaps(self) -> Topic:
        if not self.substitutes:
            text = f"There are too many {self.sink.many} to weigh every swap quickly."
            return _topic("swaps", "Swaps", text, "", [], 0, {})
        limit = self.risks.cheap_limit
        cheap = [
            (cost, sink, node)
            for sink, found in zip(self.sink_nodes, self.substitutes, strict=True)
            for node, cost in zip(found.nodes[:_MOST_ROWS].tolist(), found.costs.tolist(), strict=False)
            if cost < limit
        ]
        order = best_first([cost for cost, _, _ in cheap], [swap[1:] for swap in cheap])
        rows = [
            RiskRow(
                name=f"{self.words.name(node)} for {self.words.name(sink)}",
                value=change(cost, self.risks.cost),
                text=f"With {self._name(node)} in place of {self._name(sink)}, {self._outcome(cost)}.",
                highlights={"gone": [sink], "goneName": "given up", "pick": node, "pickName": "its substitute"},
            )
            for cost, sink, node in (cheap[at] for at in order[:_MOST_ROWS])
        ]
        total = sum(int((found.costs < limit).sum()) for found in self.substitutes)
        return _topic("swaps", "Swaps", self.words.cheap_swaps(self.substitutes), "F", rows, total)

    def _name(self, node: int) -> str:
        return node_text(self.risks.chain.labels[node])

    def _outcome(self, cost: float) -> str:
        said = f"F = {number(cost, 4)}"
        return said if cost > self.risks.cost == 0 else f"{said} ({change(cost, self.risks.cost)})"

    def _lost(self, at: int) -> Highlights:
        links = self.risks.lost_links
        tail = int(links.tails[at])
        highlights = Highlights(lost=[(tail, int(links.heads[at]))], lostName="lost link")
        if links.stranded[at]:
            highlights.update(self._cut_off(tail))
        return highlights

    def _cut_off(self, node: int) -> Highlights:
        nodes = self.risks.fixed.stranding.dominated_by(node).tolist()
        name = "cut off" if len(nodes) <= _MOST_DRAWN else f"{_MOST_DRAWN:,} of those cut off"
        return {"affected": nodes[:_MOST_DRAWN], "affectedName": name}


def _topic(
    name: TopicName,
    title: str,
    text: str,
    heading: str,
    rows: list[RiskRow],
    total: int,
    overview: Highlights | None = None,
) -> Topic:
    """Until a row is chosen the graph shows the `overview`, or else the first row."""
    if overview is None:
        overview = rows[0]["highlights"] if rows else {}
    return Topic(
        name=name,
        title=title,
        text=text,
        leads=False,
        highlights=overview,
        heading=heading,
        rows=rows,
        more=total - len(rows),
    )
