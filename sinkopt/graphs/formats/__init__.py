"""One reader for each file format, and what they share. ``sinkopt.graphs.reading`` is the way in."""
