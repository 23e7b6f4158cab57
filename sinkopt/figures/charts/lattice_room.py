"""The room that a lattice is drawn for. Less room gets fewer sets, never smaller type."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Room:
    """The space on a screen that a lattice is drawn for.

    Sizes are in the figure's own pixels, without its legend. A projector magnifies them until `least_type` is legible.
    `most_nodes` limits the rows of dots, and `neighbours` is the width of the list beside them.
    """

    width: int
    height: int
    least_type: float
    least_row_height: int
    most_nodes: int
    neighbours: int

    def type(self, size: float) -> float:
        """The type size to use in place of `size`."""
        return max(size, self.least_type)

    @property
    def is_tight(self) -> bool:
        return self != DESK


DESK = Room(width=640, height=440, least_type=10, least_row_height=56, most_nodes=22, neighbours=92)
PROJECTOR = Room(width=540, height=236, least_type=13, least_row_height=27, most_nodes=11, neighbours=92)
NARROW_PROJECTOR = replace(PROJECTOR, width=430, height=250, neighbours=0)
PHONE = Room(width=350, height=330, least_type=11, least_row_height=56, most_nodes=16, neighbours=0)


def room_for(presenting: bool, narrow: bool) -> Room:
    if presenting:
        return NARROW_PROJECTOR if narrow else PROJECTOR
    return PHONE if narrow else DESK
