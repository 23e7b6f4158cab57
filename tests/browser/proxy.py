"""A proxy on loopback that strips a path prefix, counts what it is asked for, and can lose its connections."""

import contextlib
import re
import socket
import threading
from urllib.parse import urlsplit

_REQUEST = re.compile(rb"(GET|POST|PUT|DELETE|HEAD|OPTIONS) (/\S*) HTTP/1\.1\r\n")


class Proxy:
    """Stands before a `server`, which may be changed.

    While `asleep`, open connections swallow what is sent and new ones are closed, as with a lid shut.
    """

    def __init__(self, server, prefix=""):
        self.server, self.prefix = server, prefix.encode()
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"http://127.0.0.1:{self.listener.getsockname()[1]}{prefix}/"
        self.paths, self.refused = [], None
        self.asleep = False
        self._browsers, self._servers = [], []
        threading.Thread(target=self._accept, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        _close([self.listener, *self._browsers, *self._servers])

    def sleep(self):
        """The server sees the visitor leave, while the browser notices nothing."""
        self.asleep = True
        _close(self._servers)

    def wake(self):
        _close(self._browsers)
        self.asleep = False

    def hang_up(self):
        """As when the server ends. Nothing gets through until `wake`."""
        self.sleep()
        _close(self._browsers)

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                browser = self.listener.accept()[0]
                if self.asleep:
                    browser.close()
                    continue
                server = socket.create_connection(("127.0.0.1", urlsplit(self.server).port))
                self._browsers.append(browser)
                self._servers.append(server)
                threading.Thread(target=self._up, args=(browser, server), daemon=True).start()
                threading.Thread(target=self._down, args=(server, browser), daemon=True).start()

    def _up(self, browser, server):
        with contextlib.suppress(OSError):
            while data := browser.recv(1 << 16):
                if request := _REQUEST.match(data):
                    path = request[2]
                    self.paths.append(path.decode())
                    if not path.startswith(self.prefix + b"/") or (self.refused and self.refused in path.decode()):
                        browser.sendall(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
                        continue
                    data = data.replace(path, path.removeprefix(self.prefix), 1)
                if not self.asleep:
                    server.sendall(data)
        _close([server])

    def _down(self, server, browser):
        with contextlib.suppress(OSError):
            while data := server.recv(1 << 16):
                browser.sendall(data)
        if not self.asleep:
            _close([browser])


def _close(sockets):
    for one in list(sockets):
        with contextlib.suppress(OSError):
            one.shutdown(socket.SHUT_RDWR)
        one.close()
