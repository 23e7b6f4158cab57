"""The Lattice scene: the diagram, its player, and what is said of each set and each axiom."""

from collections.abc import Mapping, Sequence

from sinkopt.errors import count, exactly
from sinkopt.figures.charts.lattice import LatticeChart
from sinkopt.figures.scenes.frames import frame
from sinkopt.figures.scenes.lattice_types import Axiom, LatticeCell, LatticeScene
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Drawing, Frame
from sinkopt.figures.style import number, rank_text, set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.result import Result
from sinkopt.method.starters.lattice import Cell, LatticeOptions, wanted_rows
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

ITS_OWN_SEARCH = Notice("picture", "This page always extends the greedoid's starters.")


def lattice_scene(
    result: Result,
    optima: Mapping[int, Optimum],
    graph: Drawing,
    options: LatticeOptions,
    notices: Sequence[Notice] = (),
) -> LatticeScene:
    drawn = LatticeChart(result, optima, options)
    words = _Words(drawn)
    said = scenario_notices(result.objective)
    if drawn.top < wanted_rows(result, options.up_to_c):
        said.append(Notice("picture", f"Only sets of up to {drawn.top} nodes are drawn, and greedy paths stop there."))
    said += notices
    if guessed := [size for size, row in enumerate(drawn.lattice.rows) if not row.truly_best]:
        text = f"From size {guessed[0]} up, a row shows the best sets that grow from the best of the row below."
        said.append(Notice("picture", text))
    legend = ["starter", "optimal", "rank", "extension"]
    if any(cell.witness for cell in drawn.cells.values()):
        legend.append("ghost")
    if options.greedy:
        legend.append("greedy")
    return {
        "graph": graph,
        "figure": drawn.chart.figure(),
        "title": ("L(ν, C) itself" if options.whole else "The greedoid")
        + f" at ν = {exactly(result.nu)}, C = {result.c}",
        "byRank": options.by_rank,
        "keys": drawn.keys,
        "kept": result.objective.kept,
        "lettered": drawn.lettered,
        "frames": words.frames(),
        "cells": [words.cell(cell) for cell in drawn.cells.values()],
        "answer": drawn.ids.get(result.paths[0].members, 0),
        "axioms": words.axioms(),
        "legend": legend,
        "notices": said,
    }


class _Words:
    def __init__(self, drawn: LatticeChart) -> None:
        self.drawn, self.result, self.m = drawn, drawn.result, drawn.m
        self.family, self.greedoid = drawn.lattice.family, drawn.lattice.family.greedoid

    def short(self, members: Members) -> str:
        """A set as the diagram writes it, unless it has a node that the diagram has not."""
        keys, labels = self.drawn.keys, self.result.chain.labels
        return set_text([keys.get(node, labels[node]) for node in members], 8, 12)

    def named(self, members: Members) -> str:
        return set_text(self.result.chain.named(members), 5, 14)

    def frames(self) -> list[Frame]:
        result, m, listing = self.result, self.m, self.greedoid.listing
        best = listing.sets[0]
        frames = [
            frame(
                f"The smallest sets of rank at least {exactly(result.nu)}, called Gₘ, have m = {count(m, 'node')}. "
                f"There {'is' if listing.total == 1 else 'are'} {listing.how_many}, "
                f"and the best is {self.named(best)}.",
                sinks=best,
            )
        ]
        if not self.family.whole:
            kept, culled = len(self.greedoid.levels[-1]), len(self.greedoid.witnesses)
            text = (
                f"Taken best first, {kept:,} join the greedoid as starters; {culled:,} would break G3 and are culled."
            )
            frames.append(
                frame(text if culled else "None of them breaks G3, so all join the greedoid as starters.", sinks=best)
            )
            for size in range(m - 1, -1, -1):
                row = self.family.row(size).sets
                text = f"For G2, every set must be able to lose a node: size {size} gets {count(len(row), 'subset')}."
                frames.append(frame(text if size else "Every chain of subsets ends at ∅, which is G1.", sinks=row[0]))
        for size in range(m + 1, self.drawn.top + 1):
            row = self.family.row(size).sets
            what = (
                f"every set of rank {exactly(result.nu)} or more"
                if self.family.whole
                else "every superset of a starter"
            )
            bold = "; bold lines are greedy extensions" if size <= result.size else ""
            frames.append(frame(f"Size {size} holds {what} ({self.drawn.how_many(size)} drawn){bold}.", sinks=row[0]))
        greedy = result.greedy_path.steps
        strays = [step for step in greedy if not self.family.holds([step.members])[0]]
        where = f"leaves the family at {self.named(strays[0].members)} and ends" if strays else "stays inside and ends"
        answer = result.paths[0].members
        text = (
            f"The best extension is {self.named(result.objective.sinks(answer))} with F = {number(result.cost, 6)}; "
            f"classic greedy {where} at F = {number(result.greedy_cost, 6)}."
        )
        cell = self.drawn.cells.get(answer)
        return [*frames, frame(text, sinks=answer, optimal=bool(cell and cell.optimal))]

    def cell(self, cell: Cell) -> LatticeCell:
        drawn, members = self.drawn, cell.members
        has_role = {
            "★ optimal": cell.optimal,
            "the answer": members == self.result.paths[0].members,
            "starter": cell.feasible and len(members) == self.m and not self.family.whole,
            "culled" if cell.witness else "not feasible": not cell.feasible,
        }
        roles = [role for role, holds in has_role.items() if holds]
        numbers = [] if cell.cost is None else [f"F = {number(cell.cost, 6)}", f"rank {rank_text(drawn.rank(cell))}"]
        return {
            "members": members,
            "name": self.short(members),
            "title": set_text(self.result.chain.named(members), 10),
            "facts": " · ".join(numbers + roles),
            "feasible": cell.feasible,
            "optimal": cell.optimal,
            "spot": drawn.spots.get(members),
            "pill": drawn.pills.get(members),
            "reach": drawn.reach(members),
            "below": [drawn.ids[low] for low, high in drawn.links if high == members],
            "above": [drawn.ids[high] for low, high in drawn.links if low == members],
            "path": [drawn.ids.get(step) for step, _ in cell.greedy_path],
            "pathText": self._path_text(cell),
            "growth": cell.growth,
            "why": self._why_not(cell),
            "witness": [drawn.ids.get(cell.witness.x), drawn.ids.get(cell.witness.y)] if cell.witness else [],
        }

    def _path_text(self, cell: Cell) -> str:
        if not cell.greedy_path:
            return ""
        path = [self.short(members) for members, _ in cell.greedy_path]
        if len(path) > 4:
            path = [*path[:3], "…", path[-1]]
        return f"{' → '.join(path)}, F = {number(cell.greedy_path[-1][1], 6)}"

    def _why_not(self, cell: Cell) -> str:
        if cell.feasible:
            return ""
        if cell.witness is None:
            return "Classic greedy passes through this set, which is outside the family."
        x, y = cell.witness.x, cell.witness.y
        grown = [self.short(tuple(sorted((*y, node)))) for node in x if node not in y]
        lead = "With it"
        if x != cell.members or not self.greedoid.feasible(y):
            ladder = " ⊂ ".join(map(self.short, cell.witness.ladder[1:]))
            lead = f"It needs a chain of subsets, and each fails. With {ladder}"
        return (
            f"{lead}, Y = {self.short(y)} could not grow from X = {self.short(x)}, as G3 demands: "
            f"{' and '.join(grown)} {'is' if len(grown) == 1 else 'are'} not feasible."
        )

    def axioms(self) -> list[Axiom]:
        axioms = self.drawn.lattice.axioms
        scope = "all" if axioms.exhaustive else "the small and drawn sets:"
        g2, g3 = (
            [self.short(members) for members in axioms.g2.example],
            [self.short(members) for members in axioms.g3.example],
        )
        shrinks = f"{g2[0]} shrinks to {g2[1]}." if axioms.g2.holds else f"{g2[0]} has no subset in the family."
        grows = "No two sets differ in size."
        if g3:
            grows = f"Y = {g3[1]} " + (
                f"borrows from X = {g3[0]} to make {g3[2]}." if axioms.g3.holds else f"cannot grow from X = {g3[0]}."
            )
        return [
            {
                "name": "G1",
                "holds": axioms.g1.holds,
                "text": "∅ is feasible." if axioms.g1.holds else "∅ is not in the family.",
                "checked": "",
            },
            {
                "name": "G2",
                "holds": axioms.g2.holds,
                "text": f"Each set can lose a node: {shrinks}" if axioms.g2.holds else shrinks,
                "checked": f"Checked {scope} {axioms.g2.cases:,} sets.",
            },
            {
                "name": "G3",
                "holds": axioms.g3.holds,
                "text": f"Proposition 1. {grows}" if self.family.whole else grows,
                "checked": f"Checked {scope} {axioms.g3.cases:,} pairs.",
            },
        ]
