"""A literal, brute-force reading of the definitions: one linear solve for each set. Nothing here is fast."""

import random
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

NO_STARTERS = "has rank ν|cover holds none"
"""Matches the two refusals that are due where `Reference.smallest` has no set to start from."""


def seeds(quick, total, cases=0):
    """The seeds below `total`, each marked for the first command that runs it.

    `make quick` takes the first `quick` seeds, or those that `quick` lists. `make test` also takes all below `cases`,
    which must be enough for every case that a seed selects. Only `make soak` takes the rest.
    """
    unmarked = range(quick) if isinstance(quick, int) else quick
    found = []
    for seed in range(total):
        if seed in unmarked:
            found.append(seed)
        else:
            found.append(slow(seed) if seed < cases else soak(seed))
    return found


def slow(*values, **options):
    """One case of a parametrised test, which `make quick` leaves out."""
    return pytest.param(*values, marks=pytest.mark.slow, **options)


def soak(*values, **options):
    """One case of a parametrised test, which only `make soak` runs."""
    return pytest.param(*values, marks=pytest.mark.soak, **options)


def at_most(a, b):
    """F is 0 or far above 1e-20 in every test."""
    return a <= b + 1e-9 * b + 1e-20


class Reference:
    """The paper on one graph whose nodes sort in natural order, and the wider objective.

    Sets hold the added nodes, though kept ones do no harm. Every loop of `graph` counts.
    """

    def __init__(self, graph, weight=None, sources=None, keep=(), forbid=()):
        self.graph, self.nodes = graph, sorted(graph)
        weights = nx.to_numpy_array(graph, self.nodes, weight=weight)
        degrees = weights.sum(axis=1, keepdims=True)
        self.p = weights / np.where(degrees > 0, degrees, 1)
        if not isinstance(sources, dict):
            sources = dict.fromkeys(self.nodes if sources is None else sources, 1)
        self.sources = [sources.get(node, 0) for node in self.nodes]
        self.kept, self.free = frozenset(keep), [node for node in self.nodes if node not in {*keep, *forbid}]
        self.cost_of, self.floor = cache(self._solve), cache(self.floor)

    @cached_property
    def f_max(self):
        return max(self.cost([node]) for node in self.free)

    def times(self, sinks):
        """Equation (4): H = 1 + P_A H."""
        free = [i for i, node in enumerate(self.nodes) if node not in sinks]
        times = np.zeros(len(self.nodes))
        times[free] = np.linalg.solve(np.eye(len(free)) - self.p[np.ix_(free, free)], np.ones(len(free)))
        return times

    def chances(self, sinks):
        """The chance of ending at each sink, a column for each: 1 at that sink, 0 at the others, and P φ elsewhere."""
        ends = [self.nodes.index(sink) for sink in sinks]
        moves = self.p.copy()
        moves[ends] = 0
        return np.linalg.solve(np.eye(len(moves)) - moves, np.eye(len(moves))[:, ends])

    def _solve(self, sinks):
        return float(np.dot(self.sources, self.times(sinks)))

    def cost(self, sinks):
        return self.cost_of(self.kept | frozenset(sinks))

    def sets(self, size):
        return [frozenset(nodes) for nodes in combinations(self.free, size)]

    def floor(self, k):
        """For `k` sinks in all: each walker has to leave its node, and no set beats all the allowed nodes."""
        moving = [i for i, node in enumerate(self.nodes) if node not in self.kept]
        leaving = {self.nodes[i]: self.sources[i] / np.delete(self.p[i], i).sum() for i in moving}
        spared = sorted(self.free, key=leaving.get, reverse=True)[: k - len(self.kept)]
        return max(self.cost(self.free), sum(steps for node, steps in leaving.items() if node not in spared))

    def rank(self, sinks, c):
        return (self.f_max - self.cost(sinks)) / (self.f_max - self.floor(c))

    def near_optimal(self, sinks, nu, c):
        """Equation (6)."""
        least = self.floor(c)
        return 0 < len(sinks) <= c - len(self.kept) and at_most(
            self.cost(sinks), least + (1 - nu) * (self.f_max - least)
        )

    def smallest(self, nu, c):
        """G_m."""
        for size in range(1, c + 1):
            if found := [sinks for sinks in self.sets(size) if self.near_optimal(sinks, nu, c)]:
                return found
        return []

    def best(self, sets):
        """All that tie for the least F, in the order given."""
        least = min(map(self.cost, sets))
        return [sinks for sinks in sets if at_most(self.cost(sinks), least)]

    def optima(self, k):
        return self.best(self.sets(k))

    def extend(self, start, k):
        """The nodes that greedy adds, in order."""
        sinks, picks = frozenset(start), []
        while len(sinks) < k:
            grown = self.best([sinks | {node} for node in self.free if node not in sinks])[0]
            picks += grown - sinks
            sinks = grown
        return picks

    def offered(self, starters, k):
        """S*."""
        return self.best(sorted({start | set(self.extend(start, k)) for start in starters}, key=sorted))[0]

    def backward(self, cover, k):
        sinks = frozenset(cover)
        while len(sinks) > k:
            sinks = self.best([sinks - {node} for node in sorted(sinks)])[0]
        return sinks

    def matching_cover(self):
        cover = set()
        for u, v in sorted(tuple(sorted(edge)) for edge in self.graph.edges):
            if u != v and u not in cover and v not in cover:
                cover |= {u, v}
        return cover

    def empty_cost(self):
        """Equation (12), over all disjoint non-empty X and Y."""
        sets = [sinks for size in range(1, len(self.nodes)) for sinks in self.sets(size)]
        return max(self.cost(x) + self.cost(y) - self.cost(x | y) for x, y in combinations(sets, 2) if not x & y)

    def curvature(self, nu, c):
        """Equation (18), or None where it is a maximum over nothing."""
        return max(
            (
                (self.cost(a | {j}) - self.cost(a | {i, j})) / (self.cost(a) - self.cost(a | {i}))
                for size in range(1, c + 1)
                for a in self.sets(size)
                if self.near_optimal(a, nu, c)
                for i, j in permutations(set(self.nodes) - a, 2)
            ),
            default=None,
        )


def breaks_g3(family, x, y):
    return len(x) > len(y) and not any(y | {node} in family for node in x - y)


def satisfies_g3(family):
    """Every larger X has a node by which Y can grow."""
    nodes = frozenset().union(*family)
    growth = {y: {node for node in nodes - y if y | {node} in family} for y in family}
    return all(x & growth[y] for y in family for x in family if len(x) > len(y))


def satisfies_g2(family):
    return all(any(sinks - {node} in family for node in sinks) for sinks in family if sinks)


@cache
def _connected_graphs():
    return [graph for graph in nx.graph_atlas_g() if len(graph) and nx.is_connected(graph)]


def atlas(least, most):
    """Every connected graph with `least` to `most` nodes."""
    return [graph.copy() for graph in _connected_graphs() if least <= len(graph) <= most]


def random_graph(seed, nodes, extra=None, directed=False, orders=0):
    """A random tree (or, if directed, a cycle) with extra edges, and weights over `orders` powers of ten."""
    dice = random.Random(seed)
    order = dice.sample(range(nodes), nodes)
    graph = nx.cycle_graph(order, nx.DiGraph) if directed else nx.random_labeled_tree(nodes, seed=seed)
    for _ in range(dice.randrange(nodes + 1) if extra is None else extra):
        graph.add_edge(*dice.sample(range(nodes), 2))
    for _, _, data in graph.edges(data=True):
        data["weight"] = 10 ** dice.uniform(0, orders)
    return graph


def varied_graph(seed, nodes):
    """Plain, weighted or directed, by turns."""
    return random_graph(seed, nodes, directed=seed % 3 == 2, orders=seed % 3)


class Exact(Reference):
    """The same in exact fractions, for weights so wide that a floating-point solve is no witness."""

    def __init__(self, graph, weight="weight", **scenario):
        weights = nx.to_numpy_array(graph, sorted(graph), weight=weight)
        self.weights = [[Fraction(value) for value in row] for row in weights.tolist()]
        self.degrees = [sum(row) for row in self.weights]
        super().__init__(graph, weight, **scenario)

    def times(self, sinks):
        """Equation (4) times each node's weight."""
        return self._eliminated(sinks, self.degrees)

    def chances(self, sinks):
        ends = [self.nodes.index(sink) for sink in sinks]
        columns = [self._eliminated(sinks, [row[end] for row in self.weights]) for end in ends]
        return np.array(columns, dtype=float).T + np.eye(len(self.nodes))[:, ends]

    def _solve(self, sinks):
        times = self.times(sinks)
        return float(sum(Fraction(walkers) * time for walkers, time in zip(self.sources, times, strict=True)))

    def _eliminated(self, sinks, right):
        """Solve with the Laplacian off the sinks, by Gauss-Jordan elimination."""
        free = [i for i, node in enumerate(self.nodes) if node not in sinks]
        rows = [[-self.weights[i][j] for j in free] + [right[i]] for i in free]
        for at, i in enumerate(free):
            rows[at][at] += self.degrees[i]
        for at, pivot in enumerate(rows):
            for row in rows:
                if row is not pivot and row[at]:
                    factor = row[at] / pivot[at]
                    row[:] = [
                        value - factor * other if other else value for value, other in zip(row, pivot, strict=True)
                    ]
        solved = {i: rows[at][-1] / rows[at][at] for at, i in enumerate(free)}
        return np.array([solved.get(i, Fraction(0)) for i in range(len(self.nodes))])


def wide_graph(seed, nodes):
    """Weights as far apart as is allowed: two levels, three levels or anything between; one graph in four directed."""
    dice = random.Random(seed)
    graph = random_graph(seed, nodes, extra=dice.randrange(nodes), directed=seed % 4 == 3)
    orders = dice.choice([5, 7, 8, 9, 10, 11, 12, 12])
    levels = dice.choice([[0, orders], [0, orders // 2, orders], None])
    for _, _, data in graph.edges(data=True):
        data["weight"] = 10.0 ** (dice.choice(levels) if levels else dice.uniform(0, orders))
    return graph


def with_scenario(graph, seed, orders=1):
    """A seeded mixture of the four options: the graph to solve, the keywords, and the graph as it is walked.

    The seed's low bits say which options are used. Kept sinks lose their ways out in some directed graphs.
    """
    dice, graph, options = random.Random(seed), graph.copy(), {}
    nodes = dice.sample(sorted(graph), len(graph))
    if seed & 1:
        options["keep"] = nodes[: dice.randint(1, 2)]
        if graph.is_directed() and dice.random() < 0.5:
            graph.remove_edges_from(list(graph.out_edges(options["keep"])))
    if seed & 2:
        options["forbid"] = nodes[2 : 2 + dice.randint(1, 2)]
    if seed & 4:
        starts, scale = dice.sample(nodes, dice.choice([1, 2, 3, len(nodes)])), dice.choice([None, 1, 1e-12, 1e6])
        options["sources"] = {node: scale * 10 ** dice.uniform(0, orders) for node in starts} if scale else starts
    walked = graph.copy()
    graph.add_weighted_edges_from((node, node, 10 ** dice.uniform(0, orders)) for node in dice.sample(nodes, 3))
    return graph, {**options, "loops": bool(seed & 8)}, graph if seed & 8 else walked
