"""What the readers share: bytes, text, names, numbers, limits, and the builder that they all fill."""
