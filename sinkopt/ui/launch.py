"""Start the app's server. Streamlit runs in this process, so the app can be handed its first graph."""

import socket

from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from streamlit import net_util
from streamlit.runtime.pages_manager import PagesManager
from streamlit.web import cli
from streamlit.web.server.starlette import starlette_app

from sinkopt.errors import SinkoptError
from sinkopt.paths import APP_ROOT
from sinkopt.ui import addresses, session
from sinkopt.workspace import Workspace

_FIRST_PORT = 8501


def serve(opening: Workspace | None, host: str, port: int | None, browser: bool) -> None:
    # When a foreign origin connects, Streamlit would turn to the internet to learn this machine's addresses.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    PagesManager.uses_pages_directory = False  # every address goes through app.py, even the first after a restart
    usual = starlette_app.create_streamlit_middleware
    starlette_app.create_streamlit_middleware = lambda: [Middleware(_KeepScripts), *usual()]
    session.OPENING = opening
    port = _free_port(host, port)
    print(addresses.announcement(host, port), flush=True)
    flags = {
        "server.address": host,
        "server.port": port,
        "server.fileWatcherType": "none",
        "logger.hideWelcomeMessage": True,
        **({} if browser else {"server.headless": True}),
    }
    arguments = [f"--{name}={value}" for name, value in flags.items()]
    cli.main(["run", str(APP_ROOT / "app.py"), *arguments], prog_name="sinkopt")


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
