"""Start the real app, and drive it in Chromium as a user would."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from itertools import takewhile

from playwright.sync_api import Error as PlaywrightError
from playwright.sync_api import expect

from sinkopt.graphs.examples import EXAMPLES
from sinkopt.saved import workspace
from sinkopt.ui.pages import PAGES
from tests.browser.wire import Wire

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# A name for this machine that browsers do not trust as they trust localhost, like any address on a class's network.
CLASSROOM = "classroom.test"
QUIET += [f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1", "--no-proxy-server"]
# The stage that each page draws, by the page's title. Most have the page's name.
STAGES = {page.title: {"graph": "editor", "learn": "lesson"}.get(name, name) for name, page in PAGES.items()}
PROJECTOR = {"width": 1280, "height": 720}
OUTAGE = "ERR_|WebSocket|Client Error|disconnected from server|not responding"  # what a lost server logs
SINKOPT = [sys.executable, "-m", "sinkopt"]

expect.set_options(timeout=45_000)


@contextlib.contextmanager
def serving(log, command=(*SINKOPT, "--no-browser", "--port"), cwd=None, env=None, port=0):
    """Run a server on loopback, and yield its address and process. `command` is followed by the port."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with log.open("wb") as output:
        environment = {**os.environ, **(env or {})}
        process = subprocess.Popen([*command, str(port)], stdout=output, stderr=output, cwd=cwd, env=environment)
    try:
        for _ in range(1200):
            with contextlib.suppress(OSError):
                base = environment.get("STREAMLIT_SERVER_BASE_URL_PATH")
                direct.open("/".join(filter(None, [address, base, "_stcore/health"])), timeout=5).close()
                break
            assert process.poll() is None, log.read_text(encoding="utf-8")
            time.sleep(0.05)
        yield address, process
    finally:
        process.kill()
        process.wait()


class App:
    """One tab. `faults` collects script errors and `requests` every address asked for.

    It is a new visitor's, unless it is opened `within` a browser context. `script` runs before each page's own.
    """

    def __init__(self, browser, address, within=None, script=None, **context):
        self.context = within or browser.new_context(**{"viewport": PROJECTOR, **context})
        self.page, self.faults, self.requests = self.context.new_page(), [], []
        if script:
            self.page.add_init_script(script)
        self.page.set_default_timeout(45_000)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on(
            "console", lambda line: line.type == "error" and "404" not in line.text and self.faults.append(line.text)
        )
        self.page.on("dialog", lambda dialog: (self.faults.append(f"alert: {dialog.message}"), dialog.dismiss()))
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("websocket", lambda channel: self.requests.append(channel.url))
        self.wire = Wire(self.page)
        self.page.goto(address)
        self.sidebar = self.page.get_by_test_id("stSidebar")
        self.sentence = self.page.locator(".so-sentence:visible")
        self.refusal = self.page.locator(".so-refusal-text")

    def held(self):
        """The workspace that the server has, as it last told the browser."""
        self.settle()
        tab = self.wire.keeper["tab"]
        return workspace.from_data({**tab["state"], "graph": workspace.unpack(tab["graph"])})

    def ready(self, kind="watch"):
        """Wait until a stage is drawn and the server has nothing more to send."""
        expect(self.page.locator(f".so-{kind}[data-scene]")).to_be_visible()
        self.settle()
        return self

    def settle(self):
        """Wait until the server has finished every run asked of it, and exactly its scenes are drawn."""
        if len(self.context.pages) > 1:
            self.page.bring_to_front()  # a tab that is behind another paints seldom
        deadline, wire = time.monotonic() + 120, self.wire
        while time.monotonic() < deadline:
            before = wire.messages
            if wire.busy:
                with contextlib.suppress(PlaywrightError):  # the socket may close, or the work be silent for long
                    wire.socket.wait_for_event("framereceived", lambda _: not wire.busy, timeout=5000)
            elif (self.drawn() == wire.scenes and wire.messages == before) or wire.socket is None:  # as in a report
                return
        raise AssertionError(f"The page shows {self.drawn()}, and the server sent {wire.scenes}")

    def drawn(self):
        """Each stage's scene id once the next frames are painted, or None while the page is still catching up."""
        return self.page.evaluate(
            """async () => {
              for (const wait of [requestAnimationFrame, requestAnimationFrame, setTimeout])
                await new Promise((done) => wait(done));
              const behind = '[data-test-script-state]:not([data-test-script-state=notRunning]), .so-restoring';
              if (document.querySelector(behind)) return null;
              const shown = (stage) => [stage.classList[1].slice(3), stage.dataset.scene?.split(' ')[0]];
              const stages = [...document.querySelectorAll('.so-stage')].map(shown);
              return new Set(stages.map(([kind]) => kind)).size < stages.length ? null : Object.fromEntries(stages);
            }"""
        )

    def answer(self):
        """Go to the player's last step, as from the opening question."""
        self.press("Last step")
        return self

    def go(self, title, kind=None):
        self.page.get_by_role("link", name=title).click()
        return self.ready(kind or STAGES[title])

    def press(self, name, exact=True):
        self.page.get_by_role("button", name=name, exact=exact).locator("visible=true").first.click()

    def open_tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def choose(self, label, text):
        box = self.page.get_by_role("combobox", name=label).first
        box.click()
        box.fill(text)
        self.page.get_by_role("option", name=text).first.click()
        self.settle()

    def enter(self, label, value):
        field = self.page.get_by_role("spinbutton", name=label)
        field.fill(str(value))
        field.press("Enter")
        self.settle()

    def flip(self, label):
        self.page.get_by_text(label, exact=True).first.click()
        self.settle()

    def switch(self, label):
        """One of the lattice's."""
        self.press("Show")
        self.page.get_by_role("checkbox", name=label).click()
        self.page.keyboard.press("Escape")
        self.settle()

    def upload(self, path):
        self.sidebar.locator(".st-key-open button:visible").click()
        expect(self.page.get_by_role("dialog")).to_be_visible()
        self.settle()
        self.page.locator("input[type=file]").set_input_files(path)

    def open(self, path, kind="watch"):
        self.upload(path)
        expect(self.page.get_by_role("dialog")).to_be_hidden()
        return self.ready(kind)

    def graphs(self):
        """The names in the Graph list, as far as its first example."""
        self.page.get_by_role("combobox", name="Graph").click()
        expect(self.page.get_by_role("option").first).to_be_visible()
        names = self.page.get_by_role("option").all_text_contents()
        self.page.keyboard.press("Escape")
        return list(takewhile(lambda name: name not in EXAMPLES, names))

    def view(self, expression):
        """Evaluate `expression` on `view`, the first graph on show."""
        return self.page.locator(".so-graph:visible").first.evaluate(f"({{ view }}) => {{ return {expression}; }}")

    def sinks(self):
        return sorted(self.view("(view.highlights.sinks ?? []).map((node) => view.graph.labels[node])"))

    def spot(self, label):
        """Where a node is on the page."""
        found = self.page.locator(".so-graph:visible").first.evaluate(
            """(graph, label) => {
              const [{ view }, box] = [graph, graph.getBoundingClientRect()];
              const [x, y] = view.toScreen(view.graph.labels.indexOf(label));
              return [box.x + x, box.y + y];
            }""",
            label,
        )
        return tuple(found)

    def chart_labels(self, name):
        """The labels of one kind in the first chart, whether Plotly has them as annotations or in a trace."""
        return self.page.locator(".so-plot").first.evaluate(
            """(plot, kind) => [
              ...plot.layout.annotations.filter(({ name }) => name === kind),
              ...plot.data.flatMap(({ meta = [], x, y, text }) =>
                meta.flatMap((name, i) => (name === kind ? { x: x[i], y: y[i], text: text[i] } : []))),
            ].sort((a, b) => a.y - b.y).map(({ text }) => text)""",
            name,
        )

    def click_set(self, text):
        box = self.page.locator(f'.so-plot .textpoint text[data-unformatted="{text}"]').first.bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def click_chart(self, panel, x):
        """Click half way up a panel's chart, at a value on its x axis."""
        point = self.page.locator(f"{panel} .so-plot").first.evaluate(
            """(plot, x) => {
              const [{ xaxis }, box] = [plot._fullLayout, plot.getBoundingClientRect()];
              return [box.x + xaxis._offset + xaxis.d2p(x), box.y + box.height / 2];
            }""",
            x,
        )
        self.page.mouse.click(*point)

    def present(self):
        """Enter or leave presenter mode."""
        self.page.evaluate("document.activeElement.blur()")
        self.page.keyboard.press("p")
        self.settle()
        return self

    def share(self, tab=None):
        self.press("Share", exact=False)
        expect(self.page.get_by_role("dialog")).to_be_visible()
        self.settle()
        if tab:
            self.page.get_by_role("tab", name=tab).click()

    def link(self):
        self.share()
        text = self.page.get_by_role("dialog").locator("code", has_text="#w=").text_content()
        self.page.keyboard.press("Escape")
        return text

    def download(self, button, folder):
        with self.page.expect_download() as saving:
            self.press(button)
        saving.value.save_as(path := folder / saving.value.suggested_filename)
        return path

    def await_connection(self, is_connected):
        shell = expect(self.page.get_by_test_id("stApp"))
        has = shell.to_have_attribute if is_connected else shell.not_to_have_attribute
        has("data-test-connection-state", "CONNECTED")
