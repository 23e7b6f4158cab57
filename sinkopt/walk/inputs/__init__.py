"""Graphs and matrices as callers give them, turned into the checked weights of a chain."""
