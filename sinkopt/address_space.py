"""The limit that ``ulimit -v`` sets. This module loads no library, so that the command can read it first."""

import sys


def address_space_limit() -> int | None:
    """In bytes, if there is one."""
    if sys.platform == "win32":
        return None
    import resource

    allowed, _ = resource.getrlimit(resource.RLIMIT_AS)
    return None if allowed == resource.RLIM_INFINITY else allowed
