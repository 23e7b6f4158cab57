"""F for many sets from one factorisation, by low-rank updates, and what is done where those lose digits."""
