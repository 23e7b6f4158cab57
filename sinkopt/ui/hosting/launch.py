"""Start the app: one server for this machine alone, and several for a class."""

import asyncio
import os
import signal
import socket
import sys
from collections.abc import Awaitable
from contextlib import suppress

from sinkopt.errors import SinkoptError
from sinkopt.saved.workspace import Workspace
from sinkopt.ui.hosting import addresses, patches, server
from sinkopt.ui.hosting.relay import relay
from sinkopt.walk.factor.memory import free_memory

_FIRST_PORT = 8501
_MOST_PROCESSES = 4
_BYTES_EACH = 1e9
_OPEN_FILES = 8192


def serve(opening: Workspace | None, host: str, port: int | None, browser: bool, processes: int | None = None) -> None:
    if processes is None:
        processes = usual_processes(host)
    if not 0 < processes <= 64:
        raise SinkoptError(f"The number of processes is from 1 to 64, not {processes}. Try --processes 2.")
    port = _free_port(host, port)
    _allow_many_connections()
    addresses.note_listening_on(host)
    path = os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", "")
    print(addresses.announcement(host, port, path), flush=True)
    if processes == 1:
        server.run(opening, host, port, browser)
        return

    def open_browser() -> None:
        if browser:
            patches.open_browser(addresses.own_address(host, port, path))

    asyncio.run(_until_ended(relay(opening, host, port, processes, open_browser)))


async def _until_ended(work: Awaitable[None]) -> None:
    """Ctrl-C, or a request to terminate, cancels the work and is no error."""
    task = asyncio.ensure_future(work)
    loop = asyncio.get_running_loop()
    for ending in signal.SIGINT, signal.SIGTERM:
        signal.signal(ending, lambda *_: loop.is_closed() or loop.call_soon_threadsafe(task.cancel))
    with suppress(asyncio.CancelledError):
        await task


def usual_processes(host: str) -> int:
    """On a network, one for each core, as far as the memory goes."""
    if addresses.is_loopback(host):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(_MOST_PROCESSES, cores, int(free_memory() // _BYTES_EACH)))


def _allow_many_connections() -> None:
    """A browser opens seven at once, and macOS starts a program with a limit of 256."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= allowed < _OPEN_FILES:
            resource.setrlimit(resource.RLIMIT_NOFILE, (most if 0 <= most < _OPEN_FILES else _OPEN_FILES, most))


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise SinkoptError(f"A port is a number from 1 to 65535, not {wanted}. Try --port {_FIRST_PORT}.")
    cause = None
    for port in [wanted] if wanted else range(_FIRST_PORT, _FIRST_PORT + 50):
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
            return port
        except OSError as error:
            cause = error.strerror
    raise SinkoptError(
        f"Cannot listen on {host}, port {wanted or _FIRST_PORT}: {cause}. Choose another --port or --host."
    )
