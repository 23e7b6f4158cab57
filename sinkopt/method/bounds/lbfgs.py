"""Limited-memory BFGS, for a maximum.

SciPy's cannot be given an initial inverse Hessian H₀, without which it crawls here. The names are those of Nocedal and
Wright, "Numerical Optimization", second edition, 2006, section 7.2: s is a step, and y the change of gradient over it.
The method is from Nocedal, "Updating Quasi-Newton Matrices with Limited Storage", 1980.
"""

from collections.abc import Callable

import numpy as np

from sinkopt.walk.factor.dense import Floats

_MOST_BACKTRACKS = 8
_SUFFICIENT_INCREASE = 1e-4  # c₁ in the Armijo condition


def maximise(
    evaluate: Callable[[Floats], tuple[float, Floats]], x: Floats, apply_h0: Callable[[Floats], Floats], iterations: int
) -> Floats:
    """The point after so many iterations from `x`, or the last one if a line search fails before then.

    `evaluate` gives the function's value and gradient. `apply_h0` multiplies a vector by H₀, which stands for the
    inverse Hessian of minus the function. The iterations are few, so every correction pair (s, y) is kept.
    """
    value, gradient = evaluate(x)
    pairs: list[tuple[Floats, Floats]] = []
    for _ in range(iterations):
        s = _two_loop_recursion(gradient, pairs, apply_h0)
        for _ in range(_MOST_BACKTRACKS):
            slope = float(gradient @ s)
            if not slope > 0:
                return x
            new_value, new_gradient = evaluate(x + s)
            if new_value >= value + _SUFFICIENT_INCREASE * slope:
                break
            top_of_parabola = slope / (2 * (slope + value - new_value))
            s = s * np.clip(top_of_parabola, 0.02, 0.5)
        else:
            return x
        y = gradient - new_gradient  # of minus the function
        if s @ y > 0:  # the curvature condition
            pairs.append((s, y))
        x = x + s
        value = new_value
        gradient = new_gradient
    return x


def _two_loop_recursion(q: Floats, pairs: list[tuple[Floats, Floats]], apply_h0: Callable[[Floats], Floats]) -> Floats:
    """H q, where H is H₀ after a BFGS update for each pair."""
    alphas = []
    for s, y in reversed(pairs):
        alpha = s @ q / (s @ y)
        q = q - alpha * y
        alphas.append(alpha)
    r = apply_h0(q)
    for (s, y), alpha in zip(pairs, reversed(alphas), strict=True):
        beta = y @ r / (s @ y)
        r += (alpha - beta) * s
    return r
