"""Start the real app, and drive it in Chromium as a user would."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections import Counter
from itertools import takewhile
from pathlib import Path

from playwright.sync_api import Error as PlaywrightError
from playwright.sync_api import expect

from sinkopt.graphs.examples import EXAMPLES
from tests.browser.wire import Wire

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# A name for this machine that browsers do not trust as they trust localhost, like any address on a class's network.
CLASSROOM = "classroom.test"
QUIET += [f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1", "--no-proxy-server"]
STAGES = {
    "Watch": "watch",
    "Graph": "editor",
    "Lattice": "lattice",
    "Compare": "compare",
    "Walkers": "walkers",
    "Learn": "lesson",
}
AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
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
        for _ in range(600):
            with contextlib.suppress(OSError):
                base = environment.get("STREAMLIT_SERVER_BASE_URL_PATH")
                direct.open("/".join(filter(None, [address, base, "_stcore/health"])), timeout=5).close()
                break
            assert process.poll() is None, log.read_text(encoding="utf-8")
            time.sleep(0.1)
        yield address, process
    finally:
        process.kill()
        process.wait()


class App:
    """One tab. `faults` collects script errors and `requests` every address asked for.

    It is a new visitor's, unless it is opened `within` a browser context. `script` runs before each page's own.
    """

    def __init__(self, browser, address, within=None, script=None, **context):
        self.context = within or browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **context})
        if script:
            self.context.add_init_script(script)
        self.page, self.faults, self.requests = self.context.new_page(), [], []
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

    def ready(self, kind="watch"):
        """Wait until a stage is drawn and the server has nothing more to send."""
        expect(self.page.locator(f".so-{kind}[data-scene]")).to_be_visible()
        self.settle()
        return self

    def settle(self):
        """Wait until the server has finished every run asked of it, and exactly its scenes are drawn."""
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
        box = self.page.locator(".so-graph:visible").first.bounding_box()
        x, y = self.view("view.graph.labels.map((_, node) => view.toScreen(node))")[
            self.view("view.graph.labels").index(label)
        ]
        return box["x"] + x, box["y"] + y

    def click_set(self, text):
        box = self.page.locator(f'.so-plot .annotation:has(text[data-unformatted="{text}"])').first.bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def present(self):
        """Enter or leave presenter mode."""
        self.page.evaluate("document.activeElement.blur()")
        self.page.keyboard.press("p")
        self.settle()
        return self

    def small_text(self, least=20):
        """The text on show that is under `least` pixels, in the page, in charts and on graphs."""
        return self.page.evaluate(
            """(least) => {
              const found = [];
              for (const element of document.body.querySelectorAll('*')) {
                const own = [...element.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data);
                const text = (element.matches('select, textarea') ? element.value : own.join('')).trim();
                const { width, height } = element.getBoundingClientRect();
                if (!text || Math.min(width, height) <= 1) continue;
                if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
                const { a = 1, b = 0 } = element.getScreenCTM?.() ?? {};
                found.push([text, parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b)]);
              }
              for (const { view } of [...document.querySelectorAll('.so-graph')].filter((it) => it.offsetParent))
                for (const { text, size } of view.overlay) if (text) found.push([text, size]);
              return found.filter(([, size]) => size < least - 0.05);
            }""",
            least,
        )

    def clipped_text(self):
        """The text on show in a stage that is cut off by its own box."""
        return self.page.evaluate(
            """() => [...document.querySelectorAll('.so-stage :not(svg *, select, option, .so-graph, .so-graph *)')]
              .filter((element) => element.offsetParent && element.offsetWidth > 1 && element.textContent.trim())
              .filter((element) => getComputedStyle(element).overflowX === 'hidden')
              .filter((it) => it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 3)
              .map((element) => [element.className, element.textContent.slice(0, 60)])"""
        )

    def scrolled(self):
        """What must be scrolled to be read whole, among the page, its sentence and the lesson's words."""
        return self.page.evaluate(
            """() => [...document.querySelectorAll('[data-testid=stMain], .so-sentence, .so-lesson-words')]
              .filter((box) => box.scrollHeight > box.clientHeight + 2).map((box) => box.className)"""
        )

    def violations(self):
        """What axe-core finds on the page, by all its rules and with target size switched on."""
        self.page.evaluate(AXE.read_text(encoding="utf-8"))
        found = self.page.evaluate("axe.run({ rules: { 'target-size': { enabled: true } } })")["violations"]
        return [(rule["id"], node["html"][:160], node["failureSummary"]) for rule in found for node in rule["nodes"]]

    def shared_names(self):
        """The names that more than one button on show has."""
        expect(self.page.get_by_role("button", name="Increment", exact=True)).to_have_count(0)
        names = re.findall(r'- \'?button "(.*?)"', self.page.locator("body").aria_snapshot())
        return [name for name, times in Counter(names).items() if times > 1]

    def overlapping_labels(self):
        """Pairs of chart labels that overlap, and labels that stick out of their chart."""
        return self.page.evaluate(
            """() => [...document.querySelectorAll('.so-plot')].flatMap((plot) => {
              const frame = plot.getBoundingClientRect();
              const boxes = [...plot.querySelectorAll('.annotation rect.bg')]
                .map((box) => [box.parentNode.textContent, box.getBoundingClientRect()]);
              const out = (a) => Math.max(
                frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom) > 1;
              const meet = (a, b) => Math.min(
                b.right - a.left, a.right - b.left, b.bottom - a.top, a.bottom - b.top) > 1;
              return boxes.flatMap(([text, a], i) => [
                ...(out(a) ? [[text, 'edge']] : []),
                ...boxes.slice(0, i).filter(([, b]) => meet(a, b)).map(([other]) => [text, other]),
              ]);
            })"""
        )
