"""One Streamlit server, run in this process so that the app can be handed its first graph."""

import importlib
import os
import pickle
import sys
import threading
from contextlib import suppress

import psutil
from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sinkopt.paths import APP_ROOT
from sinkopt.saved.workspace import Workspace
from sinkopt.ui.hosting import addresses, patches
from sinkopt.ui.state.session import start_everyone_with


def run(opening: Workspace | None, host: str, port: int, browser: bool) -> None:
    patches.stay_offline()
    patches.set_own_host(addresses.own_host(host))
    patches.add_middleware(Middleware(_KeepScripts))
    start_everyone_with(opening)
    options = {
        "server.address": host,
        "server.port": port,
        "server.fileWatcherType": "none",
        "logger.hideWelcomeMessage": True,
        **({} if browser else {"server.headless": True}),
    }
    patches.run_in_this_process(APP_ROOT / "app.py", options)


def run_for_relay() -> None:
    """The whole of a process that `relay` starts. It ends with the relay, even one that is killed.

    Every visitor seems to be on this machine. So it is headless, for Streamlit then grants such visitors nothing more.
    """
    relay_id, opening, host, port = pickle.load(sys.stdin.buffer)

    def end_with_relay() -> None:
        with suppress(psutil.NoSuchProcess):
            psutil.Process(relay_id).wait()
        os._exit(0)

    threading.Thread(target=end_with_relay, daemon=True).start()
    for name in "pandas", "pyvis.network", "sinkopt.ui.shell":  # now, and not while a whole class is arriving
        importlib.import_module(name)
    patches.set_flush_interval(0.02)  # fewer rounds than usual, since there are many sessions
    run(opening, host, port, browser=False)


class _KeepScripts:
    """Middleware that lets browsers keep our scripts for good. That is safe, as their addresses hold a digest."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_kept(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] == 200:
                MutableHeaders(scope=message)["Cache-Control"] = "public, max-age=31536000, immutable"
            await send(message)

        await self.app(scope, receive, send_kept if "/component/sinkopt." in scope.get("path", "") else send)
