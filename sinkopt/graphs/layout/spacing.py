"""Room for every node when the whole drawing is in view.

The browser draws each of n nodes about 0.4 / √n of the panel wide, and none wider than a tenth of it.
"""

from collections.abc import Iterator

import numpy as np
import scipy

from sinkopt.graphs.layout.plane import ASPECT, PHASE, Nodes, Plane, coordinates, panel_width, summed, unit
from sinkopt.progress import report

_COMFORT = 1.3  # the gap that is aimed at, over the least


def least_gap(plane: Plane) -> float:
    """The distance between centres at which two nodes are just clear of each other."""
    return panel_width(plane) * min(0.45 / np.sqrt(len(plane)), 0.106)


def has_room(plane: Plane) -> bool:
    return not len(_close_pairs(plane, least_gap(plane))[0])


def spaced(plane: Plane) -> Plane:
    """The drawing with no two nodes nearer than `least_gap`. They push each other aside, and any left move out."""
    size = len(plane)
    for _ in range(int(np.clip(300_000 // size, 12, 60))):
        report(PHASE, 1)
        gap = _COMFORT * least_gap(plane)
        first, second = _close_pairs(plane, gap)
        apart = plane[first] - plane[second]
        if np.abs(apart).min(initial=gap) > 0.9 * gap:
            return plane
        push = 0.5 * (gap * unit(apart) - apart)
        move = summed(first, push, size) - summed(second, push, size)
        plane = plane + np.minimum(np.abs(move), gap) * unit(move)
    return _rehoused(plane)


def _close_pairs(plane: Plane, gap: float) -> tuple[Nodes, Nodes]:
    pairs = scipy.spatial.KDTree(coordinates(plane), balanced_tree=False).query_pairs(gap, output_type="ndarray")
    return pairs[:, 0], pairs[:, 1]


def _rehoused(plane: Plane) -> Plane:
    """One node of each pair that is too close moves to a nearby free site of a honeycomb over the panel.

    The panel has over five sites a node, and a node that stays blocks at most four, so there are enough.
    """
    gap = 1.001 * least_gap(plane)
    moving = np.unique(_close_pairs(plane, gap)[1])
    if not len(moving):
        return plane
    sites = _honeycomb(plane, gap)
    sites = sites[scipy.spatial.KDTree(coordinates(np.delete(plane, moving))).query(coordinates(sites))[0] >= gap]
    plane = plane.copy()
    for node, site in _matches(plane, moving, sites):
        plane[node] = site
    return plane


def _matches(plane: Plane, nodes: Nodes, sites: Plane) -> Iterator[tuple[int, complex]]:
    """A site of its own for each node. The sites are halved, and nodes go to their own half as far as it has room."""
    if len(nodes) == 1:
        yield nodes[0], sites[np.abs(sites - plane[nodes[0]]).argmin()]
    elif len(nodes):
        along = np.real if np.ptp(sites.real) > np.ptp(sites.imag) else np.imag
        sites = sites[np.argsort(along(sites), kind="stable")]
        nodes = nodes[np.argsort(along(plane[nodes]), kind="stable")]
        half = len(sites) // 2
        before = int((along(plane[nodes]) < along(sites[half])).sum())
        before = min(max(before, len(nodes) - (len(sites) - half)), half)
        yield from _matches(plane, nodes[:before], sites[:half])
        yield from _matches(plane, nodes[before:], sites[half:])


def _honeycomb(plane: Plane, gap: float) -> Plane:
    width = panel_width(plane)
    rise = gap * np.sqrt(3) / 2
    middle = (plane.real.min() + plane.real.max() + 1j * (plane.imag.min() + plane.imag.max())) / 2
    columns, rows = np.meshgrid(np.arange(width / gap - 0.5), np.arange(width / ASPECT / rise))
    return (middle - (width + 1j * width / ASPECT) / 2 + gap * (columns + rows % 2 / 2) + 1j * rise * rows).ravel()
