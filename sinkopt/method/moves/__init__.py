"""The moves that several searches share: growing a set, and swapping its nodes."""
