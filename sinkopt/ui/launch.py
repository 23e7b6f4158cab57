"""Start the app's server. Streamlit runs in this process, so the app can be handed its first graph."""

import socket

from sinkopt.errors import SinkoptError
from sinkopt.paths import APP_ROOT
from sinkopt.ui import session
from sinkopt.workspace import Workspace

_FIRST_PORT = 8501


def serve(opening: Workspace | None, host: str, port: int | None, browser: bool) -> None:
    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit asks a web service for this machine's address when a foreign origin connects.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    session.OPENING = opening
    port = _free_port(host, port)
    print(f"sinkopt is at http://{f'[{host}]' if ':' in host else host}:{port}  (Ctrl-C stops it)", flush=True)
    flags = {
        "server.address": host,
        "server.port": port,
        "server.fileWatcherType": "none",
        "logger.hideWelcomeMessage": True,
        **({} if browser else {"server.headless": True}),
    }
    arguments = [f"--{name}={value}" for name, value in flags.items()]
    cli.main(["run", str(APP_ROOT / "app.py"), *arguments], prog_name="sinkopt")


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
