"""The addresses at which people can open the app. They are read from the interfaces, so nothing is sent."""

import ipaddress
import re
import socket

import psutil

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
