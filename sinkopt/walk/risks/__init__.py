"""What can go wrong for one fixed set of sinks: a lost link, a lost or moved sink, and the slowest walkers."""
