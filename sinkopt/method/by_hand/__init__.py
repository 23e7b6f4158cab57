"""F as it is worked out on a blackboard: in exact fractions, step by step, and as LaTeX."""
