"""Hunt's method and its relatives: cover, rank, starters, greedoid, the searches and the guarantees."""
