"""Factorising a grounded Laplacian: the order of elimination, fronts, the dense core, and their memory and time."""
