"""Limited-memory BFGS uphill. SciPy's cannot be given a first guess at the curvature, without which it crawls here."""

from collections.abc import Callable

import numpy as np

from sinkopt.walk.factor.dense import Floats

_MOST_TRIES = 8


def climb(
    evaluate: Callable[[Floats], tuple[float, Floats]], point: Floats, newton: Callable[[Floats], Floats], rounds: int
) -> Floats:
    """`evaluate` gives the value and the slope, and `newton` turns a slope into a likely step."""
    value, slope = evaluate(point)
    memory: list[tuple[Floats, Floats]] = []
    for _ in range(rounds):
        step = _remembered_step(slope, memory, newton)
        for _ in range(_MOST_TRIES):
            promised = float(slope @ step)
            if not promised > 0:
                return point
            reached, there = evaluate(point + step)
            if reached >= value + 1e-4 * promised:
                break
            step = step * np.clip(promised / (2 * (promised + value - reached)), 0.02, 0.5)  # the parabola's top
        else:
            return point
        if step @ (slope - there) > 0:
            memory.append((step, slope - there))
        point = point + step
        value = reached
        slope = there
    return point


def _remembered_step(slope: Floats, memory: list[tuple[Floats, Floats]], newton: Callable[[Floats], Floats]) -> Floats:
    weights = []
    for moved, bent in reversed(memory):
        weights.append(moved @ slope / (moved @ bent))
        slope = slope - weights[-1] * bent
    step = newton(slope)
    for (moved, bent), weight in zip(memory, reversed(weights), strict=True):
        step += (weight - bent @ step / (moved @ bent)) * moved
    return step
