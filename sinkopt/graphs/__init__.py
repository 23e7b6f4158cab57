"""Files, examples and layouts in; a graph and notices out."""
