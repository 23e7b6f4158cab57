"""The Lattice scene: the diagram, its player, and what is said of each set and each axiom."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sinkopt.errors import count, exactly, name_some
from sinkopt.figures.charts.dots import DotGrid
from sinkopt.figures.charts.drawn_sets import GAP_COLOURS
from sinkopt.figures.charts.lattice import LatticeChart
from sinkopt.figures.charts.lattice_room import DESK, Room
from sinkopt.figures.scenes.frames import frame, story_id
from sinkopt.figures.scenes.lattice_misses import misses
from sinkopt.figures.scenes.lattice_types import Axiom, DotRows, LatticeCell, LatticeScene, NeighbourRow
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Drawing, Frame
from sinkopt.figures.style import set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import wording
from sinkopt.method.starters.lattice import Cell, LatticeOptions, wanted_rows
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

ITS_OWN_SEARCH = Notice("picture", "This page always grows the greedoid's starters, whatever search is chosen.")


def lattice_scene(
    result: Result,
    optima: Mapping[int, Optimum],
    graph: Drawing,
    options: LatticeOptions,
    notices: Sequence[Notice] = (),
    from_all: Result | None = None,
    room: Room = DESK,
) -> LatticeScene:
    """`from_all` is the same search from all of G_m, where that has been run."""
    rival = from_all.paths[0] if from_all and beats(from_all.cost, result.cost) else None
    chart = LatticeChart(result, optima, options, rival, with_neighbours=True, room=room)
    drawn = chart.sets
    words = _Words(chart)
    said = scenario_notices(result.objective)
    if drawn.top < wanted_rows(result, options.up_to_c):
        said.append(Notice("picture", f"Only sets of up to {drawn.top} nodes are drawn, and greedy paths stop there."))
    said += notices
    if guessed := [size for size, row in enumerate(drawn.lattice.rows) if not row.truly_best]:
        text = f"From size {guessed[0]} up, the best sets are sought only among those that grow from the best below."
        said.append(Notice("picture", text))
    return {
        "graph": graph,
        "figure": chart.chart.figure(),
        "title": chart.title,
        "story": story_id(result, graph, options),
        "glossary": words.glossary(),
        "narrow": None,
        "speltOut": chart.spelt_out,
        "dots": _dot_rows(chart.grid, room) if chart.grid else None,
        "gapColours": GAP_COLOURS,
        "kept": result.objective.kept,
        "frames": words.frames(),
        "cells": [words.cell(cell) for cell in drawn.cells.values()],
        "answer": drawn.ids.get(result.paths[0].members),
        "misses": misses(drawn, from_all),
        "axioms": words.axioms(),
        "notices": said,
    }


def _dot_rows(grid: DotGrid, room: Room) -> DotRows:
    return DotRows(
        rows=list(grid.rows.items()), left=grid.left, right=grid.right, column=grid.column, listed=room.neighbours > 0
    )


def _change(before: float | None, after: float | None) -> str:
    """What a move does to F, in a few characters. The empty set has no F."""
    if after is None:
        return "to ∅"
    if before is not None and not (beats(before, after) or beats(after, before)):
        return "±0%"
    if not before:
        return f"to {number(after, 3)}"
    ratio = after / before
    if ratio >= 10:
        return f"×{ratio:.0f}" if ratio < 1e4 else f"×{ratio:.0e}"
    return f"{'+' if ratio > 1 else '−'}{number(100 * abs(ratio - 1), 2)}%"


class _Words:
    """What the Lattice page says of a drawn lattice: its steps, its sets and the axioms."""

    def __init__(self, chart: LatticeChart) -> None:
        self.chart = chart
        self.drawn = chart.sets
        self.result = chart.sets.result
        self.m = chart.sets.m
        self.family = chart.sets.lattice.family
        self.greedoid = chart.sets.lattice.family.greedoid
        order = chart.grid.rows if chart.grid else self.result.members
        self.places = {node: place for place, node in enumerate(order)}

    def ordered(self, members: Members) -> Members:
        """As the diagram lists nodes, with the answer's first."""
        return tuple(sorted(members, key=lambda node: self.places.get(node, len(self.places))))

    def short(self, members: Members) -> str:
        return set_text(self.result.chain.named(members), 8, 40)

    def named(self, members: Members) -> str:
        """A set in a sentence. Where its names would not fit, the diagram has them."""
        text = set_text(self.result.chain.named(members if self.chart.spelt_out else self.ordered(members)), 99, 99)
        return text if len(text) <= 60 else ""

    def glossary(self) -> list[str]:
        result = self.result
        reach = f"rank ν = {exactly(result.nu)}"
        family = (
            f"Starters are among the smallest sets to reach {reach}. "
            "The greedoid is the family of the starters, some subsets and all supersets."
        )
        if self.family.whole:
            family = f"This family holds every set of {reach} or more. The paper calls it L(ν, C)."
        return [
            f"Rank rescales F, from 0 for the worst single node to 1 for the best that C = {result.c} sinks could do.",
            family,
        ]

    def frames(self) -> list[Frame]:
        """The smallest sets, the culling and the rows below them, the rows above them, and the answer."""
        frames = [self._smallest_frame()]
        if not self.family.whole:
            frames.append(self._culling_frame())
            frames += [self._frame_below(size) for size in reversed(range(self.m))]
        frames += [self._frame_above(size) for size in range(self.m + 1, self.drawn.top + 1)]
        answer = self.result.paths[0].members
        cell = self.drawn.cells.get(answer)
        return [*frames, frame(self._outcome(), sinks=self.ordered(answer), optimal=bool(cell and cell.optimal))]

    def _smallest_frame(self) -> Frame:
        listing = self.greedoid.listing
        best = self.ordered(listing.sets[0])
        text = (
            f"Sets rank from 0 to 1. The smallest to reach {exactly(self.result.nu)} have m = {count(self.m, 'node')}. "
            f"There {'is' if listing.total == 1 else 'are'} {listing.how_many} of them, "
            f"and the best is {self.named(best) or 'marked on the graph'}."
        )
        return frame(text, sinks=best)

    def _culling_frame(self) -> Frame:
        starters = len(self.greedoid.levels[-1])
        culled = len(self.greedoid.witnesses)
        text = "A greedoid is a family in which any set can grow by borrowing a node from any larger one. "
        if culled:
            text += f"Taken best first, that allows {count(starters, 'starter')} and leaves out {count(culled, 'set')}."
        else:
            text += "No set here breaks that rule, so each is a starter."
        return frame(text, sinks=self.ordered(self.greedoid.listing.sets[0]))

    def _frame_below(self, size: int) -> Frame:
        row = self.family.row(size).sets
        if size:
            text = f"Every set must also be able to lose a node, so size {size} gets {count(len(row), 'subset')}."
        else:
            text = "Losing one node at a time, every set gets down to the empty set, ∅."
        return frame(text, sinks=self.ordered(row[0]))

    def _frame_above(self, size: int) -> Frame:
        if self.family.whole:
            what = f"every set of rank {exactly(self.result.nu)} or more"
        else:
            what = "every set that contains a starter"
        text = f"Size {size} holds {what} ({self.drawn.how_many(size)} drawn)."
        if size <= self.result.size:
            text += " Bold lines add the node that lowers F most."
        return frame(text, sinks=self.ordered(self.family.row(size).sets[0]))

    def _outcome(self) -> str:
        result = self.result
        where = "stays in the family"
        sets = (step.members for step in result.greedy_path.steps)
        if stray := next((members for members in sets if not self.family.holds([members])[0]), None):
            where = f"leaves the family at {self.named(stray) if self.chart.spelt_out else f'size {len(stray)}'}"
        answer = self.named(result.objective.sinks(result.paths[0].members)) if self.chart.spelt_out else ""
        whose = "the greedoid's starters" if self.drawn.rivals else "a starter"
        cost_text = self.drawn.cost_text
        text = (
            f"The best set grown from {whose} {f'is {answer}, with' if answer else 'has'} {cost_text(result.cost)}. "
            f"Classic greedy {where} and ends at {cost_text(result.greedy_cost)}."
        )
        if (better := self.drawn.better) is not None and beats(self.drawn.cost(better), result.greedy_cost):
            text += " A drawn set beats both."
        return text

    def cell(self, cell: Cell) -> LatticeCell:
        drawn = self.drawn
        members = cell.members
        is_better = len(members) == self.result.size and beats(drawn.cost(members), self.result.cost)
        has_role = {
            f"★ {wording(self.result.objective).at(self.result.k)}": cell.optimal,
            drawn.answer_name: members == self.result.paths[0].members,
            f"beats {drawn.answer_name}": is_better,
            "starter": cell.feasible and len(members) == self.m and not self.family.whole,
            "left out" if cell.witness else "outside the family": not cell.feasible,
        }
        roles = [role for role, holds in has_role.items() if holds]
        numbers = [] if cell.cost is None else [drawn.cost_text(cell.cost), drawn.rank_text(members)]
        if cell.cost is not None and not cell.optimal:
            numbers.append(drawn.against_best(len(members), cell.cost))
        diagram = self.chart.diagram
        return {
            "members": self.ordered(members),
            "name": self.short(members),
            "title": set_text(self.result.chain.named(members), 10),
            "facts": " · ".join(numbers + roles),
            "feasible": cell.feasible,
            "optimal": cell.optimal,
            "step": drawn.appears(cell),
            "spot": diagram.spots.get(members),
            "box": diagram.boxes.get(members),
            "reach": diagram.reaches.get(members, 0),
            "below": [drawn.ids[low] for low, high in drawn.links if high == members],
            "above": [drawn.ids[high] for low, high in drawn.links if low == members],
            "neighbours": self._neighbours(members),
            "path": [drawn.ids.get(step) for step, _ in cell.greedy_path],
            "pathText": self._path_text(cell),
            "growth": cell.growth,
            "why": self._why_not(cell),
            "witness": [drawn.ids.get(cell.witness.x), drawn.ids.get(cell.witness.y)] if cell.witness else [],
        }

    def _neighbours(self, members: Members) -> list[NeighbourRow]:
        drawn = self.drawn
        return [
            NeighbourRow(
                near.node,
                "" if near.cost is None else number(near.cost, 4),
                _change(drawn.cells[members].cost, near.cost),
                "" if near.cost is None else drawn.distance(len(near.members), near.cost),
                drawn.gap_class(len(near.members), near.cost),
                near.feasible,
                drawn.ids.get(near.members),
            )
            for near in sorted(drawn.neighbours.get(members, ()), key=lambda near: near.cost or 0)
        ]

    def _path_text(self, cell: Cell) -> str:
        if not cell.greedy_path:
            return ""
        if not self.chart.spelt_out:
            sets = [cell.members, *(members for members, _ in cell.greedy_path)]
            added = [node for low, high in pairwise(sets) for node in high if node not in low]
            names = name_some(self.result.chain.named(added), 10)
            return f"adds node{'s' if added[1:] else ''} {names}, to {self.drawn.cost_text(cell.greedy_path[-1][1])}"
        path = [self.short(members) for members, _ in cell.greedy_path]
        if len(path) > 4:
            path = [*path[:3], "…", path[-1]]
        return f"{' → '.join(path)}, {self.drawn.cost_text(cell.greedy_path[-1][1])}"

    def _why_not(self, cell: Cell) -> str:
        if cell.feasible:
            return ""
        if cell.witness is None:
            if any(step.members == cell.members for step in self.result.greedy_path.steps):
                return "Classic greedy passes through this set, which is outside the family."
            return "This set is outside the family." if self.family.whole else "It holds no starter of the greedoid."
        x = cell.witness.x
        y = cell.witness.y
        grown = [self.short(tuple(sorted((*y, node)))) for node in x if node not in y]
        lead = "With it"
        if x != cell.members or not self.greedoid.feasible(y):
            ladder = " ⊂ ".join(map(self.short, cell.witness.ladder[1:]))
            lead = f"It needs a chain of subsets, and each fails. With {ladder}"
        return (
            f"{lead}, Y = {self.short(y)} could not borrow a node from X = {self.short(x)}: "
            f"{' and '.join(grown)} {'is' if len(grown) == 1 else 'are'} outside the family."
        )

    def axioms(self) -> list[Axiom]:
        axioms = self.drawn.lattice.axioms
        scope = "all" if axioms.exhaustive else "the small and drawn sets:"
        g2 = [self.short(members) for members in axioms.g2.example]
        g3 = [self.short(members) for members in axioms.g3.example]
        shrinks = f"{g2[0]} shrinks to {g2[1]}." if axioms.g2.holds else f"{g2[0]} has no subset in the family."
        if not g3:
            grows = "No two sets differ in size."
        elif axioms.g3.holds:
            grows = f"Y = {g3[1]} borrows from X = {g3[0]} to make {g3[2]}."
        else:
            grows = f"Y = {g3[1]} cannot borrow from X = {g3[0]}."
        return [
            {
                "name": "G1",
                "rule": "The empty set is in the family",
                "holds": axioms.g1.holds,
                "text": "" if axioms.g1.holds else "With no sinks, walkers never stop.",
                "checked": "",
            },
            {
                "name": "G2",
                "rule": "Each set can lose a node",
                "holds": axioms.g2.holds,
                "text": shrinks,
                "checked": f"Checked {scope} {axioms.g2.cases:,} sets.",
            },
            {
                "name": "G3",
                "rule": "A set can borrow from a larger one",
                "holds": axioms.g3.holds,
                "text": f"{grows} This is the paper's Proposition 1." if self.family.whole else grows,
                "checked": f"Checked {scope} {axioms.g3.cases:,} pairs.",
            },
        ]
