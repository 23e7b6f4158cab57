"""F written as an energy, from which the lower bounds on undirected graphs are made."""
