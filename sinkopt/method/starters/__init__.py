"""Where extensions start: the staircase m(ν), the near-optimal sets, and the greedoid with its lattice."""
