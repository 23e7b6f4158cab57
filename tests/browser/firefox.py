"""Debian's Firefox, driven by WebDriver BiDi. Playwright drives only a build of its own."""

import contextlib
import itertools
import json
import re
import shutil
import subprocess
import time

import pytest
from websockets.sync.client import connect

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


class Firefox:
    """Its one tab."""

    def __init__(self, socket):
        self.socket, self.ids = socket, itertools.count(1)
        self.ask("session.new", capabilities={})
        self.tab = self.ask("browsingContext.getTree")["contexts"][0]["context"]
        self.ask("browsingContext.setViewport", context=self.tab, viewport={"width": 1280, "height": 720})

    def ask(self, method, **params):
        self.socket.send(json.dumps({"id": next(self.ids), "method": method, "params": params}))
        reply = json.loads(self.socket.recv(60))
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, address):
        self.ask("browsingContext.navigate", context=self.tab, url=address, wait="complete")

    def until(self, expression):
        """Its value, once that is true."""
        for _ in range(400):
            script = {"expression": f"JSON.stringify({expression})", "awaitPromise": False}
            found = self.ask("script.evaluate", target={"context": self.tab}, **script)
            if value := json.loads(found.get("result", {}).get("value", "null")):
                return value
            time.sleep(0.1)
        raise AssertionError((expression, found))

    def act(self, kind, *actions):
        self.ask("input.performActions", context=self.tab, actions=[{"type": kind, "id": kind, "actions": actions}])


@contextlib.contextmanager
def firefox(folder):
    """With a new profile in `folder`. It starts offline, so that it calls nobody."""
    if FIREFOX is None:
        pytest.skip("needs firefox")
    (folder / "user.js").write_text('user_pref("network.dns.disabled", true);', encoding="utf-8")
    command = [FIREFOX, "--headless", "--offline", "--profile", folder, "--remote-debugging-port", "0", "about:blank"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(found[0] for line in process.stderr if (found := re.search(r"ws://\S+", line)))
            with connect(f"{address}/session", max_size=None, proxy=None) as socket:
                yield Firefox(socket)
        finally:
            process.terminate()
