"""The addresses at which people can open the app. They are read from the interfaces, so nothing is sent."""

import ipaddress
import os
import re
import socket
from typing import Literal
from urllib.parse import urlsplit

import psutil

_LISTENING_ON = "SINKOPT_LISTENING_ON"
_USUAL = "127.0.0.1"
_EVERY_INTERFACE = ("0.0.0.0", "::", "")
_VIRTUAL = re.compile(r"docker|br-|bridge|veth|virbr|vbox|virtualbox|vmnet|vmware|u?tun|tap|wg|tailscale|zt", re.I)


def announcement(host: str, port: int, path: str = "") -> str:
    own = f"sinkopt is at {own_address(host, port, path)}  (Ctrl-C stops it)"
    if own_host(host) != _USUAL and not is_loopback(host):
        usual = _address(_USUAL, port, path)
        own += f"\nBrowsers keep drawings by address, so any made at {usual} are not here. --host 0.0.0.0 serves both."
    if host not in _EVERY_INTERFACE:
        return own
    found = _network_hosts(socket.AF_INET6 if ":" in host else socket.AF_INET)
    if not found:
        return f"{own}\nThis machine is on no network, so nobody else can reach it yet."
    return "\n".join([own, *(f"Others on {name} can open {_address(ip, port, path)}" for name, ip in found)])


def note_listening_on(host: str) -> None:
    """In the environment, which the processes behind a relay inherit. They themselves listen only on loopback."""
    os.environ[_LISTENING_ON] = host or _EVERY_INTERFACE[0]


def listening_on() -> str | None:
    return os.environ.get(_LISTENING_ON)


def for_others(own: str, host: str) -> tuple[Literal["computer", "network", "host"], str]:
    """Who can open the app that a browser has at its `own` address, and the address for them. It listens on `host`."""
    parts = urlsplit(own)
    name = parts.hostname or _USUAL
    if not is_loopback(name):
        return "network" if _is_private(name) else "host", own
    found = _network_hosts(socket.AF_INET6 if ":" in host else socket.AF_INET) if host in _EVERY_INTERFACE else []
    if not found:
        return "computer", own
    ip = found[0][1]
    return "network" if _is_private(ip) else "host", f"{_address(ip, parts.port or 80, parts.path)}/"


def _is_private(host: str) -> bool:
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith(".local")


def own_address(host: str, port: int, path: str = "") -> str:
    return _address(own_host(host), port, path)


def own_host(host: str) -> str:
    """Where this machine's own browser goes. It is never "localhost", whose storage is not that of 127.0.0.1."""
    return {"0.0.0.0": _USUAL, "": _USUAL, "::": "::1"}.get(host, host)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _network_hosts(family: socket.AddressFamily) -> list[tuple[str, str]]:
    """Each working interface's name and address. Those of containers and tunnels are left out if there are others."""
    states = psutil.net_if_stats()
    found = []
    for name, entries in psutil.net_if_addrs().items():
        for entry in entries:
            if entry.family == family and (name not in states or states[name].isup):
                ip = ipaddress.ip_address(entry.address)
                if not (ip.is_loopback or ip.is_link_local):
                    found.append((name, entry.address))
    return [(name, ip) for name, ip in found if not _VIRTUAL.match(name)] or found


def _address(host: str, port: int, path: str) -> str:
    origin = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    return f"{origin}/{path.strip('/')}".rstrip("/")
