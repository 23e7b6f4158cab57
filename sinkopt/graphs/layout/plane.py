"""A drawing is an array of complex numbers, one for each node."""

import numpy as np
from numpy.typing import NDArray

Plane = NDArray[np.complex128]
Nodes = NDArray[np.intp]

PHASE = "Laying out the graph"
ASPECT = 1.1  # the panel's width over its height


def coordinates(plane: Plane) -> NDArray[np.float64]:
    return np.column_stack([plane.real, plane.imag])


def unit(vectors: Plane) -> Plane:
    return vectors * (1 / np.maximum(np.abs(vectors), 1e-9))


def summed(nodes: Nodes, vectors: Plane, size: int) -> Plane:
    """For each of `size` nodes, the sum of the vectors that are listed for it."""
    return np.bincount(nodes, vectors.real, size) + 1j * np.bincount(nodes, vectors.imag, size)


def panel_width(plane: Plane) -> float:
    """The width of the smallest panel that holds the drawing."""
    return float(max(np.ptp(plane.real), ASPECT * np.ptp(plane.imag)))


def upright(plane: Plane) -> Plane:
    """The drawing turned to its smallest box, which squares a grid with the screen, and with its long side across."""
    turns = np.exp(1j * np.radians(np.arange(180)))
    widths = np.array([np.ptp((plane * turn).real) for turn in turns])
    heights = np.roll(widths, 90)
    return plane * turns[np.argmin(np.where(widths >= heights, widths * heights, np.inf))]


def widened(plane: Plane) -> Plane:
    """The drawing stretched across, if it is narrower than the panel."""
    return plane.real * panel_width(plane) / np.ptp(plane.real) + 1j * plane.imag
