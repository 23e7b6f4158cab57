"""The plain search: depth-first prefix and bound with the gain bound alone. It proves optima and it lists G_m.

Gains only shrink as a set grows, so F less the r largest gains bounds the F of r more nodes.

A *prefix* is the nodes chosen so far. It grows by updates from its first node. Where that node's noise is not
negligible, each prefix is factorised afresh until one is met whose own noise is. So rounding prunes no set, and
admits none.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from sinkopt.method.bounds.pool import AnyPool, NearZero, Rechecked
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.objective import Objective
from sinkopt.method.work import CALL
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats, Ints

_MOST_CANDIDATES = 2500
_MOST_HELD = 2e8
_SLAB = 12_000
_SAFE_SHARE = 1 - 1e-12


class TooMany(OutOfBudget):
    """The signal that there are too many candidates to hold M on them, whatever the budget."""


class _Prefix(NamedTuple):
    """The nodes chosen so far, with M, h, sᵀM and the gains of the remaining candidates, largest gain first."""

    chosen: Members
    cost: float
    nodes: Ints
    matrix: Floats
    times: Floats
    visits: Floats
    gains: Floats


def offer_sets(
    objective: Objective,
    size: int,
    pool: AnyPool,
    budget: Budget,
    among: Sequence[int] | None = None,
    containing: int | None = None,
) -> None:
    """Offer `pool` every set of `size` nodes whose F is within its limit. Raises OutOfBudget if it cannot.

    The sets can be limited to subsets of `among`, or to those `containing` one node.
    """
    least = objective.floor(size)
    if least == 0:
        pool = NearZero(pool, objective)
    nodes = objective.candidates if among is None else np.intersect1d(objective.candidates, among)
    nodes = objective.best_alone_first(nodes)
    firsts = nodes[: max(0, len(nodes) - size + 1)]
    if containing is not None:
        nodes = np.r_[containing, nodes[nodes != containing]]
        firsts = np.array([containing])
    if size == 1:
        _offer(pool, budget, (), objective.single_costs[firsts], firsts)
        return
    if len(firsts) * objective.work.gains > budget.left:
        raise OutOfBudget
    for offset, batch in objective.growing(firsts[:, None]):
        budget.spend(CALL + len(batch.costs) * objective.work.gains)
        all_gains = batch.gains()
        noises = batch.noise
        quiet = objective.negligible(noises, least).tolist()
        for row, (gains, noise) in enumerate(zip(all_gains, noises.tolist(), strict=True)):
            chosen = (int(firsts[offset + row]),)
            cost = batch.costs[row]
            later = nodes[offset + row + 1 :]
            if not quiet[row] and noise < np.inf:
                bound = cost - np.partition(gains[later], 1 - size)[1 - size :].sum()
                if bound - size * noise > pool.limit:
                    continue
                quiet[row] = size == 2 and objective.negligible(noise, bound)
            if not quiet[row] and (size == 2 or not objective.negligible(noise, pool.limit)):
                _explore_afresh(objective, chosen, later, size, pool, budget)
            elif size == 2:
                _offer(pool, budget, chosen, cost - gains[later], later)
            else:
                live = later[_promising(gains[later], size - 1, cost - pool.limit)]
                if len(live) == 0:
                    continue
                matrix = _affordable(objective, size, live, budget, partial(batch.matrix, row))
                root = _Prefix(chosen, cost, live, matrix, batch.times[row, live], batch.visits[row, live], gains[live])
                _explore(root, size, pool if quiet[row] else Rechecked(pool, objective, noise, size, budget), budget)


def offer_supersets(
    objective: Objective, forced: Members, among: Ints, size: int, pool: AnyPool, budget: Budget
) -> None:
    """The same for the sets that hold all the `forced` nodes, and at least one more from `among`."""
    if not forced:
        offer_sets(objective, size, pool, budget, among.tolist())
        return
    noise = objective.noise(forced[:1])
    left = size - len(forced)
    if left == 1 or not objective.negligible(noise, pool.limit):
        _explore_afresh(objective, forced, among, size, pool, budget)
        return
    budget.spend(len(forced) * (CALL + objective.work.gains))
    ((_, batch),) = objective.growing([forced])
    cost = batch.costs[0]
    gains = batch.gains()[0]
    live = among[_promising(gains[among], left, cost - pool.limit)]
    if len(live):
        matrix = _affordable(objective, size, live, budget, partial(batch.matrix, 0))
        root = _Prefix(forced, cost, live, matrix, batch.times[0, live], batch.visits[0, live], gains[live])
        _explore(root, size, Rechecked(pool, objective, noise, size, budget), budget)


def _affordable(
    objective: Objective, size: int, nodes: Ints, budget: Budget, matrix: Callable[[Ints], Floats]
) -> Floats:
    """M on `nodes`, if there is memory and work enough for it."""
    if len(nodes) > _MOST_CANDIDATES or size * len(nodes) ** 2 > _MOST_HELD:
        raise TooMany
    budget.spend(objective.work.block(len(nodes)))
    return matrix(nodes)


def _explore_afresh(
    objective: Objective, first: Members, others: Ints, size: int, pool: AnyPool, budget: Budget
) -> None:
    """Depth first, with a factorisation for each prefix, until updates can be trusted with the rest."""
    stack = [(first, others)]
    while stack:
        chosen, later = stack.pop()
        budget.spend(objective.work.afresh)
        here = objective.afresh(chosen)
        left = size - len(chosen)
        gains = here.gains()
        needed = _SAFE_SHARE * here.cost - pool.limit
        live = later[_promising(gains[later], left, needed)]
        if len(live) == 0:
            continue
        if left == 1:
            _offer(pool, budget, chosen, here.costs_after()[live], live)
        elif objective.negligible(here.noise, pool.limit):
            matrix = _affordable(objective, size, live, budget, here.matrix)
            root = _Prefix(chosen, here.cost, live, matrix, here.times[live], here.visits[live], gains[live])
            _explore(root, size, Rechecked(pool, objective, here.noise, size, budget), budget)
        else:
            heads = np.flatnonzero(np.convolve(gains[live], np.ones(left), "valid") >= needed)
            stack += [((*chosen, int(live[i])), live[i + 1 :]) for i in heads[::-1]]


def _explore(root: _Prefix, size: int, pool: AnyPool, budget: Budget) -> None:
    """Depth first, on a stack of its own since K may exceed Python's recursion limit."""
    stack = [_children(root, size, pool, budget)]
    while stack:
        child = next(stack[-1], None)
        if child is None:
            stack.pop()
        else:
            stack.append(_children(child, size, pool, budget))


class _Ahead(NamedTuple):
    """A prefix after each of its first few candidates is added, a row each. M loses `columns`ᵢ `rows`ᵢ."""

    costs: Floats
    rows: Floats
    columns: Floats
    times: Floats
    visits: Floats
    diagonal: Floats
    gains: Floats


def _children(prefix: _Prefix, size: int, pool: AnyPool, budget: Budget) -> Iterator[_Prefix]:
    """The prefixes one node longer that can still win. The last three levels are array operations."""
    nodes = prefix.nodes
    left = size - len(prefix.chosen)
    heads = int(np.count_nonzero(np.convolve(prefix.gains, np.ones(left), "valid") >= prefix.cost - pool.limit))
    budget.spend(CALL + len(nodes) * (heads + len(nodes) // 4))
    if heads == 0:
        return
    ahead = _one_ahead(prefix, heads)
    if left == 2:
        first, second = np.nonzero(ahead.gains >= (ahead.costs - pool.limit)[:, None])
        first, second = first[first < second], second[first < second]
        costs = ahead.costs[first] - ahead.gains[first, second]
        _offer(pool, budget, prefix.chosen, costs, np.column_stack([nodes[first], nodes[second]]))
        return
    if left == 3:
        _last_three(prefix, ahead, pool, budget)
        return
    bounds = ahead.costs - np.partition(ahead.gains, 1 - left, axis=1)[:, 1 - left :].sum(axis=1)
    for i in np.flatnonzero(bounds <= pool.limit).tolist():
        live = i + 1 + _promising(ahead.gains[i, i + 1 :], left - 1, ahead.costs[i] - pool.limit)
        if len(live):
            matrix = prefix.matrix.take(live, axis=0).take(live, axis=1)
            matrix -= ahead.columns[i, live][:, None] * ahead.rows[i, live]
            sums = ahead.times[i, live], ahead.visits[i, live], ahead.gains[i, live]
            yield _Prefix((*prefix.chosen, int(nodes[i])), ahead.costs[i], nodes[live], matrix, *sums)


def _one_ahead(prefix: _Prefix, heads: int) -> _Ahead:
    pivots = prefix.matrix.diagonal()[:heads, None]
    rows = prefix.matrix[:heads]
    columns = prefix.matrix[:, :heads].T / pivots
    times = prefix.times - columns * prefix.times[:heads, None]
    visits = prefix.visits - rows * (prefix.visits[:heads, None] / pivots)
    diagonal = prefix.matrix.diagonal() - rows * columns
    place = np.arange(len(prefix.nodes))
    diagonal[place <= place[:heads, None]] = np.inf  # each set is met once, in this order
    costs = prefix.cost - prefix.gains[:heads]
    return _Ahead(costs, rows, columns, times, visits, diagonal, times * visits / diagonal)


def _last_three(prefix: _Prefix, ahead: _Ahead, pool: AnyPool, budget: Budget) -> None:
    """For each pair i < j that can still win, try every later third node, a cache-sized slab at a time."""
    best_later = np.maximum.accumulate(ahead.gains[:, :0:-1], axis=1)[:, ::-1]
    promising = ahead.gains[:, :-1] + best_later >= (ahead.costs - pool.limit)[:, None]
    seconds, firsts = np.nonzero(np.triu(promising, 1).T)
    done = 0
    while done < len(firsts):
        start = int(seconds[done]) + 1
        width = len(prefix.nodes) - start
        slab = slice(done, done + max(1, _SLAB // width))
        i = firsts[slab]
        j = seconds[slab]
        done = slab.stop
        budget.spend(CALL + len(i) * width // 2)
        pivots = ahead.diagonal[i, j]
        row = prefix.matrix[j, start:] - ahead.rows[i, start:] * ahead.columns[i, j, None]
        column = prefix.matrix.T[j, start:] - ahead.columns[i, start:] * ahead.rows[i, j, None]
        column /= pivots[:, None]
        product = ahead.times[i, start:] - column * ahead.times[i, j, None]
        product *= ahead.visits[i, start:] - row * (ahead.visits[i, j] / pivots)[:, None]
        diagonal = ahead.diagonal[i, start:] - row * column
        diagonal[np.arange(start, start + width) <= j[:, None]] = np.inf
        costs = (ahead.costs[i] - ahead.gains[i, j])[:, None] - product / diagonal
        if costs.min() <= pool.limit:
            pair, third = np.nonzero((costs <= pool.limit) & np.isfinite(diagonal))
            triples = np.column_stack([i[pair], j[pair], start + third])
            _offer(pool, budget, prefix.chosen, costs[pair, third], prefix.nodes[triples])


def _promising(gains: Floats, picks: int, needed: float) -> Ints:
    """Positions, largest gain first, of the candidates that `picks` nodes gaining `needed` could include."""
    order = np.argsort(-gains)
    ranked = gains[order]
    enough = int(np.count_nonzero(ranked >= needed - ranked[: picks - 1].sum()))
    return order[: enough if enough >= picks else 0]


def _offer(pool: AnyPool, budget: Budget, chosen: Members, costs: Floats, rest: Ints) -> None:
    within = np.flatnonzero(costs <= pool.limit)
    if len(within):
        repeated = np.broadcast_to(np.array(chosen, dtype=np.intp), (len(within), len(chosen)))
        pool.offer(costs[within], np.column_stack([repeated, rest[within]]))
        budget.spend(CALL // 2 + 4 * len(within))
