"""Refuse what cannot fit in memory before it is tried."""

import psutil

from sinkopt.errors import SinkoptError

_ALWAYS_FINE = 50e6


def require_memory(size: float, job: str, way_on: str) -> None:
    """Raise unless `size` bytes fit in two thirds of the memory that is free now."""
    if size < _ALWAYS_FINE:
        return
    room = psutil.virtual_memory().available * 2 / 3
    if size > room:
        raise SinkoptError(
            f"{job} needs about {size / 1e9:.1f} GB of memory, and {room / 1e9:.1f} GB can be spared. {way_on}"
        )
