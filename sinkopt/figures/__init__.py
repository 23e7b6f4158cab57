"""Pure functions from a result and a step to a figure. The four named here are public."""

from sinkopt.figures.notebook import cost_figure, extension_figure, graph_figure, lattice_figure

__all__ = ["cost_figure", "extension_figure", "graph_figure", "lattice_figure"]
