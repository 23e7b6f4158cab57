"""Refuse what cannot fit in memory before it is tried."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from sinkopt.address_space import address_space_limit
from sinkopt.errors import SinkoptError

CONTROL_GROUPS = Path("/sys/fs/cgroup")
MEMBERSHIP = Path("/proc/self/cgroup")

_ALWAYS_FINE = 50e6
# By the controller that a line of MEMBERSHIP names: the limit, the use, and the part of it that is only cache.
_FILES = {
    "": ("memory.max", "memory.current", "inactive_file"),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
}


def require_memory(size: float, job: str, way_on: str) -> None:
    """Raise unless `size` bytes fit in two thirds of the memory that is free now."""
    if size < _ALWAYS_FINE:
        return
    spare = free_memory() * 2 / 3
    if size > spare:
        raise SinkoptError(f"{job} needs about {_amount(size)} of memory, and {_amount(spare)} can be spared. {way_on}")


def free_memory() -> float:
    """What the machine has free or, if less, what is left under a container's limit or that of ``ulimit -v``."""
    limit = address_space_limit()
    left_to_address = [] if limit is None else [limit - psutil.Process().memory_info().vms]
    return max(0.0, min([float(psutil.virtual_memory().available), *_left_in_control_groups(), *left_to_address]))


def _left_in_control_groups() -> Iterator[int]:
    """The limit of our own group binds, and so does that of each group above it."""
    for line in _text(MEMBERSHIP).splitlines():
        _, controllers, path = line.split(":", 2)
        for controller in _FILES.keys() & controllers.split(","):
            limit, used, cache = _FILES[controller]
            own = Path(path.lstrip("/"))
            for folder in (CONTROL_GROUPS / controller / group for group in (own, *own.parents)):
                with suppress(ValueError):  # no such group is mounted, or its limit is "max"
                    counts = dict(row.split() for row in _text(folder / "memory.stat").splitlines())
                    yield int(_text(folder / limit)) - int(_text(folder / used) or 0) + int(counts.get(cache, 0))


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _amount(size: float) -> str:
    return f"{size / 1e9:.{1 if size >= 1e9 else 2}f} GB"
