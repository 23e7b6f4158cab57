"""The walkers' bound: a gain bound for each walker, for any walk on a graph of any size.

Each hitting time is supermodular by itself. So for any set S, with x the indicator of the sinks,

    h(i, A) ≥ h(i, S) − Σ_j x_j M_ij h_j / M_jj,     and     h(i, A) ≥ τ_i (1 − x_i).

The gain bound sums these cuts over i at one S. Here each walker has its own S, or a weighted mean of several. Any such
choice sums to a constant less the worths of the sinks, which is a true bound.

The best choice is the dual of a linear program. It is approached by the method of Frank and Wolfe, "An Algorithm for
Quadratic Programming", 1956, which needs only the running sum. A round takes a smoothed choice x of the K largest
worths, gives each walker its highest cut at x, and moves the sum towards those cuts. The sets S are the K + 1 and the
2K + 1 nodes with the largest x, less any one of them.
"""

import itertools
from collections.abc import Iterator

import numpy as np
import scipy

from sinkopt.method.bounds.branch import Branch
from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.budget import Budget
from sinkopt.method.objective import Objective
from sinkopt.method.work import CALL
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.updates.rounding import MARGIN

_ROUNDS = 8  # between certificates
_SMOOTHING = 0.1  # of F / K, in the first round
_HALVINGS = 25


def walkers_certificates(objective: Objective, branch: Branch, cost: float, budget: Budget) -> Iterator[Certificate]:
    """The best certificate so far, every few rounds and without end. `cost`, about the least F, sets the scale."""
    nodes = branch.nodes
    picks = branch.picks
    order = branch.ranked()
    chosen = np.zeros(objective.nodes)
    chosen[order[: 2 * picks]] = 0.5
    base = 0.0
    worths = np.zeros(len(nodes))
    best = None
    for done in itertools.count():
        budget.spend(round_work(objective, picks + len(branch.forced)))
        cut_base, cut_worths = _highest_cuts(objective, branch, order, chosen)
        step = 2 / (done + 2)
        base += step * (cut_base - base)
        worths = worths + step * (cut_worths[nodes] - worths)
        smoothed = _smoothed_choice(worths, picks, _SMOOTHING * cost / picks / np.sqrt(done + 1))
        chosen[nodes] += 2 / (done + 3) * (smoothed - chosen[nodes])
        order = nodes[np.lexsort((-worths, -chosen[nodes]))]
        found = Certificate(nodes, picks, base, worths, chosen[nodes])
        if best is None or found.bound > best.bound:
            best = found
        if (done + 1) % _ROUNDS == 0:
            yield best


def round_work(objective: Objective, size: int) -> float:
    """What one round costs at K = `size`, in candidate gains."""
    return 12 * CALL + 3 * objective.work.swaps(size) + 6 * size * objective.work.solve


def _highest_cuts(objective: Objective, branch: Branch, order: Ints, chosen: Floats) -> tuple[float, Floats]:
    """The sum of each walker's highest cut at x = `chosen`, as a constant and a worth for each node."""
    forced = np.array(branch.forced, dtype=np.intp)
    sinks = [np.append(forced, order[: size + 1]) for size in (branch.picks, 2 * branch.picks)]
    families = [objective.leaving_out(members) for members in sinks]
    departures = objective.departures.copy()
    departures[[*objective.kept, *forced]] = 0
    spared = []  # h_j / M_jj, for each set and node
    heights = [departures[None] * (1 - chosen)]
    for members, family in zip(sinks, families, strict=True):
        ratios = family.times / family.diagonal
        ratios[:, members] *= np.eye(len(members))  # nothing at a set's own sinks
        spared.append(ratios)
        height = objective.sources * (family.times - family.apply(ratios * chosen))
        height[: len(forced)] = -np.inf  # a forced node is never left out
        heights.append(height)
    highest = np.vstack(heights).argmax(axis=0)

    worths = np.where(highest == 0, departures, 0)
    base = float(worths.sum())
    first = 1
    for ratios, family in zip(spared, families, strict=True):
        walkers = np.where(highest == np.arange(first, first + len(ratios))[:, None], objective.sources, 0)
        base += float(np.vdot(walkers, family.times))
        worths += np.einsum("ij,ij->j", family.apply(walkers, transposed=True), ratios)
        first += len(ratios)
    rounding = len(sinks[-1]) * objective.noise(sinks[-1].tolist())
    return (1 - MARGIN) * base - rounding, np.maximum(worths, 0) + rounding


def _smoothed_choice(worths: Floats, picks: int, width: float) -> Floats:
    """About 1 at the `picks` largest worths and 0 at the others, with a slope of this `width`, and `picks` in all."""
    last = np.partition(worths, -picks - 1)[-picks - 1 :]
    low = last.min() - 20 * width
    high = np.partition(last, 1)[1] + 20 * width
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        chances: Floats = scipy.special.expit((worths - middle) / width)
        if chances.sum() > picks:
            low = middle
        else:
            high = middle
    return chances
