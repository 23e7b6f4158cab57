"""The random walk: its chain, one factorisation, hitting times, gains and simulation."""
