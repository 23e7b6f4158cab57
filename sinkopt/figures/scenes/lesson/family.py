"""The picture of part 7: a greedoid up to its starters, and what each click on it shows of G2 and G3."""

from sinkopt.figures.scenes.lesson.cases import MIDDLING, braced, graph, solved
from sinkopt.figures.scenes.lesson.types import Picture, Slide
from sinkopt.walk.chain import Members


class _Family:
    """The lesson's greedoid, with the slides that show its sets losing and borrowing nodes."""

    def __init__(self) -> None:
        result = solved(MIDDLING)
        assert result.origins is not None and result.origins.greedoid is not None
        self.greedoid = result.origins.greedoid
        self.labels = result.chain.labels
        self.sets = [members for level in self.greedoid.levels for members in sorted(level)]

    def loans(self, lender: Members, borrower: Members) -> list[tuple[int, Members]]:
        """Each node of the lender with which the borrower stays feasible, and the set that it makes."""
        grown = [(node, tuple(sorted((*borrower, node)))) for node in lender if node not in borrower]
        return [(node, members) for node, members in grown if members in self.sets]

    def losing(self, members: Members) -> Slide:
        if not members:
            return {"text": "∅ has no node to lose, so G2 asks nothing of it.", "highlights": {}, "task": "lose"}
        smaller = {node: tuple(other for other in members if other != node) for node in members}
        node = next(node for node in reversed(members) if smaller[node] in self.sets)
        text = f"G2: {_name(members)} can lose node {self.labels[node]}, since {_name(smaller[node])} is feasible."
        return {
            "text": f"{text} Click any other set to test it.",
            "highlights": {"sinks": smaller[node], "gone": [node], "goneName": "lost"},
            "task": "lose",
            "move": (self.sets.index(members), self.sets.index(smaller[node])),
        }

    def borrowing(self, lender: Members, borrower: Members) -> Slide:
        node, grown = self.loans(lender, borrower)[0]
        text = (
            f"G3: {_name(borrower)} can borrow node {self.labels[node]} from {_name(lender)}, "
            f"since {_name(grown)} is feasible."
        )
        return {
            "text": f"{text} Click any two sets of different sizes to test them.",
            "highlights": {"sinks": grown, "pick": node, "pickName": "borrowed"},
            "task": "borrow",
            "move": (self.sets.index(borrower), self.sets.index(grown)),
            "lender": self.sets.index(lender),
        }

    def refusal(self) -> Slide:
        """The best near-optimal set that has nothing to lend to some feasible one."""
        culled, borrower = next(
            (culled, borrower)
            for culled, _ in self.greedoid.witnesses
            for borrower in self.greedoid.levels[-2]
            if not set(borrower) < set(culled) and not self.loans(culled, borrower)
        )
        text = (
            f"{_name(culled)} is left out: {_name(borrower)}, which is in for another starter, "
            f"could borrow neither node. So {self.greedoid.listing.total} pairs come down to "
            f"{len(self.greedoid.levels[-1])} starters."
        )
        place = self.sets.index(borrower)
        return {"text": text, "highlights": {"sinks": culled}, "refused": _name(culled), "move": (place, place)}


def _name(members: Members) -> str:
    return braced(MIDDLING, members)


def feasible() -> Picture:
    family = _Family()
    sets = family.sets
    pairs = [(i, j) for i, larger in enumerate(sets) for j, smaller in enumerate(sets) if len(larger) > len(smaller)]
    moves = {f"{i}": family.losing(members) for i, members in enumerate(sets)}
    moves |= {f"{i} {j}": family.borrowing(sets[i], sets[j]) for i, j in pairs}
    starter = solved(MIDDLING).paths[0].start
    stranger = next(members for members in sets if len(members) == 1 and members[0] not in starter)
    opening = "These are the feasible sets, up to the starters in the top row. G1 holds: ∅, the empty set, is one."
    return {
        "graph": graph(MIDDLING),
        "graphTitle": "Point at a set to see it here",
        "boardTitle": "A line joins sets that differ by one node",
        "family": {
            "sets": [{"members": members, "text": _name(members)} for members in sets],
            "links": [(j, i) for i, j in pairs if len(sets[i]) == len(sets[j]) + 1 and set(sets[j]) < set(sets[i])],
            "moves": moves,
        },
        "slides": [
            {"text": opening, "highlights": {"sinks": starter, "sinkName": "a starter"}},
            family.losing(starter),
            family.borrowing(starter, stranger),
            family.refusal(),
        ],
        "arrays": [],
    }
