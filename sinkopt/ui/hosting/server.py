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
from streamlit import net_util
from streamlit.runtime import runtime
from streamlit.runtime.pages_manager import PagesManager
from streamlit.web import cli
from streamlit.web.server.starlette import starlette_app

from sinkopt.paths import APP_ROOT
from sinkopt.saved.workspace import Workspace
from sinkopt.ui.state import session


def run(opening: Workspace | None, host: str, port: int, browser: bool) -> None:
    # When a foreign origin connects, Streamlit would turn to the internet to learn this machine's addresses.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    PagesManager.uses_pages_directory = False  # every address goes through app.py, even the first after a restart
    usual = starlette_app.create_streamlit_middleware
    starlette_app.create_streamlit_middleware = lambda: [Middleware(_KeepScripts), *usual()]
    session.OPENING = opening
    flags = {
        "server.address": host,
        "server.port": port,
        "server.fileWatcherType": "none",
        "logger.hideWelcomeMessage": True,
        **({} if browser else {"server.headless": True}),
    }
    arguments = [f"--{name}={value}" for name, value in flags.items()]
    cli.main(["run", str(APP_ROOT / "app.py"), *arguments], prog_name="sinkopt")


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
    runtime.MESSAGE_FLUSH_INTERVAL_SECS = 0.02  # type: ignore[misc]  # fewer rounds, since each visits every session
    run(opening, host, port, browser=False)


class _KeepScripts:
    """Lets browsers keep our scripts for good, which is safe because their addresses hold a digest."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_kept(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] == 200:
                MutableHeaders(scope=message)["Cache-Control"] = "public, max-age=31536000, immutable"
            await send(message)

        await self.app(scope, receive, send_kept if "/component/sinkopt." in scope.get("path", "") else send)
