"""Several servers behind one port, since one Python process can use only about one core.

A session's uploads and downloads must reach the server that holds it. So all connections from one address go to the
same server, and their bytes are passed on unread. A server that dies is replaced, and its visitors' browsers restore
their work as after any restart.
"""

import asyncio
import logging
import os
import pickle
import socket
import sys
from collections.abc import Callable
from contextlib import closing, suppress

from sinkopt.errors import SinkoptError
from sinkopt.saved.workspace import Workspace

_LOOPBACK = "127.0.0.1"
_COMMAND = [sys.executable, "-P", "-c", "from sinkopt.ui.hosting.server import run_for_relay; run_for_relay()"]


async def relay(opening: Workspace | None, host: str, port: int, count: int, on_ready: Callable[[], None]) -> None:
    """Serve until cancelled. Each new address is given the next of the `count` servers in turn."""
    servers = [_Server(opening) for _ in range(count)]
    by_address: dict[str, _Server] = {}

    async def visit(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with closing(writer), suppress(OSError, asyncio.CancelledError):  # Python 3.11 logs a cancelled connection
            address, *_ = writer.get_extra_info("peername") or ("",)
            await by_address.setdefault(address, servers[len(by_address) % count]).converse(reader, writer)

    try:
        await asyncio.gather(*(server.start() for server in servers))
        listener = await asyncio.start_server(visit, host, port, backlog=1024)
        with closing(listener):
            on_ready()
            await asyncio.gather(*(server.keep_running() for server in servers))
    finally:
        await asyncio.gather(*(server.stop() for server in servers))


class _Server:
    """One process, on a port that only this machine can reach."""

    def __init__(self, opening: Workspace | None) -> None:
        self._opening = opening
        self._port = 0
        self._process: asyncio.subprocess.Process | None = None
        self._ready = asyncio.Event()

    async def start(self) -> None:
        with socket.create_server((_LOOPBACK, 0)) as probe:
            self._port = probe.getsockname()[1]
        self._process = process = await asyncio.create_subprocess_exec(
            *_COMMAND,
            stdin=asyncio.subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is the relay's to handle
        )
        assert process.stdin is not None
        process.stdin.write(pickle.dumps((os.getpid(), self._opening, _LOOPBACK, self._port)))
        process.stdin.close()
        while not await self._is_listening():
            if process.returncode is not None:
                raise SinkoptError("A server process ended as it started. Any cause that it gave is above.")
            await asyncio.sleep(0.1)
        self._ready.set()

    async def keep_running(self) -> None:
        while self._process is not None:
            code = await self._process.wait()
            self._ready.clear()
            logging.getLogger("sinkopt").warning("A server process ended with code %s. Starting another.", code)
            await self.start()

    async def stop(self) -> None:
        process = self._process
        self._process = None
        if process is not None:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()

    async def converse(self, from_visitor: asyncio.StreamReader, to_visitor: asyncio.StreamWriter) -> None:
        """Until either side has ended."""
        await self._ready.wait()
        from_server, to_server = await asyncio.open_connection(_LOOPBACK, self._port)
        await asyncio.gather(_pass_on(from_visitor, to_server), _pass_on(from_server, to_visitor))

    async def _is_listening(self) -> bool:
        try:
            _, writer = await asyncio.open_connection(_LOOPBACK, self._port)
        except OSError:
            return False
        writer.close()
        return True


async def _pass_on(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    """Closing the writer sends what is left, and then ends the other direction too."""
    with closing(writer), suppress(OSError):
        while piece := await reader.read(1 << 18):
            writer.write(piece)
            await writer.drain()
