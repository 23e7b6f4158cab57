"""A class on one laptop: many sessions on loopback, each with its own graph, changing controls.

    python -m benchmarks.classroom [--students 100] [--seconds 60] [--processes N]

Students speak Streamlit's websocket protocol, since so many browsers would measure the browsers. Each opens
its graph as a link and then, every 2 to 6 seconds, changes K, ν or the starters, or moves to another page.
Each comes from an address of its own, as on a network; only Linux has so many on loopback.
Two more visitors keep the server busy: one presses “Prove it” on a hard graph, and one has 5,000 nodes.
"""

import argparse
import asyncio
import contextlib
import json
import math
import random
import re
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

from sinkopt.graphs.generators import generate
from sinkopt.graphs.layout import placed
from sinkopt.saved.workspace import Workspace, pack
from sinkopt.settings import Settings
from sinkopt.ui.hosting.launch import usual_processes
from tests.browser.driver import SINKOPT, STAGES, serving

KINDS = ["Tree", "Barabási-Albert", "Watts-Strogatz", "Grid", "Lollipop"]
PAGES = ["", "", "", "answer", "lattice", "graph", "walkers", "compare"]
PAGES_WITH_ONLY_K = ("answer", "walkers")
STARTERS = ["Greedoid", "All"]

Role = Literal["student", "prover", "large"]


class Visitor:
    """Its nodes are named after it, so that another's graph would be recognised."""

    def __init__(self, number: int, kind: str, nodes: int, settings: Settings) -> None:
        document = placed(generate(kind, nodes, number))
        document = replace(document, nodes=tuple(f"v{number}n{node}" for node in document.nodes))
        self.number = number
        self.link = pack(Workspace(document, settings).data())
        self.page = ""
        self.dice = random.Random(number)
        self.session = ""
        self.widgets: dict[str, str] = {}
        self.page_hashes: dict[str, str] = {}
        self.faults: list[str] = []
        self.waits: list[float] = []
        self.waits_for_verdict: list[float] = []
        self.seen: set[int] = set()
        self.wanted: Callable[[dict[str, Any]], bool] = lambda tab: tab["name"] == document.name
        self.greetable = asyncio.Event()
        self.pictured = asyncio.Event()
        self.finished = asyncio.Event()
        self.saw_proof = self.is_answering = self.has_ended_unanswered = False
        self.arrival = self.finished_at = math.inf

    async def attend(self, address: str, until: float, pause: tuple[float, float], role: Role = "student") -> None:
        self.address = address
        stream = f"ws{address[4:]}/_stcore/stream"
        own = (f"127.0.{1 + self.number // 250}.{1 + self.number % 250}", 0)
        async with connect(stream, max_size=None, proxy=None, local_addr=own) as self.socket:
            listening = asyncio.create_task(self.listen())
            await asyncio.sleep(self.dice.uniform(0, pause[1]))
            try:
                async with asyncio.timeout(until - time.monotonic() + (40 if role == "student" else 0)):
                    await self.arrive()
                    if role == "prover":
                        await self.turn_to("answer")
                    while role == "prover":
                        await self.tell("page", "answer-prove", {})
                        await self.finished.wait()
                    await asyncio.sleep(self.dice.uniform(*pause))
                    while time.monotonic() < until:
                        await self.change_and_look(self.dice.randrange(4) if role == "student" else 0, pause)
            except TimeoutError:
                self.faults += [f"visitor {self.number} got no answer"] if role == "student" else []
                self.faults += ["no proof was seen to run"] if role == "prover" and not self.saw_proof else []
            listening.cancel()

    async def arrive(self) -> None:
        """As a browser does: the server waits to be greeted before it draws anything."""
        start = time.monotonic()
        await self.ask()
        await self.greetable.wait()
        news = {"session": self.session, "request": {"link": self.link, "id": "1"}}
        await self.tell("keeper", "keeper-news", news)
        await self.pictured.wait()
        self.arrival = time.monotonic() - start

    async def change_and_look(self, what: int, pause: tuple[float, float]) -> None:
        """The pause begins with the picture. Nobody waits for the verdict before going on."""
        start = time.monotonic()
        await self.change(what)
        await self.pictured.wait()
        self.waits.append(time.monotonic() - start)
        await asyncio.sleep(self.dice.uniform(*pause))
        self.waits_for_verdict.append(self.finished_at - start if self.finished.is_set() else math.inf)
        if self.seen != {self.number}:
            self.faults.append(f"visitor {self.number} saw the graphs of {self.seen or 'nobody'}")

    async def turn_to(self, page: str) -> None:
        self.page = page
        self.wanted = lambda tab: tab["state"]["page"] == (page or "watch")
        await self.ask()
        while not self.pictured.is_set():  # a run that begins just then can undo the click, which browsers repeat
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self.pictured.wait(), 1)
            if self.has_ended_unanswered:
                await self.ask()

    async def change(self, what: int) -> None:
        if what == 3:
            await self.turn_to(self.dice.choice(PAGES))
            return
        k = self.dice.randint(3, 6)
        nu = round(self.dice.uniform(0.5, 0.85), 5)
        starters = self.dice.choice(STARTERS)
        name, value, sent = [
            ("k", k, {"double_value": k}),
            ("nu", nu, {"double_array_value": {"data": [nu]}}),
            ("starters", starters.lower(), {"string_array_value": {"data": [starters]}}),
        ][0 if self.page in PAGES_WITH_ONLY_K else what]
        self.wanted = lambda tab: tab["state"]["settings"][name] == value
        await self.ask(name, **sent)

    async def tell(self, key: str, event: str, value: dict[str, Any]) -> None:
        await self.ask(key, json_trigger_value=json.dumps([{"event": event, "value": value}]))

    async def ask(self, widget: str | None = None, **value: Any) -> None:
        request = BackMsg()
        request.rerun_script.context_info.url = self.address
        request.rerun_script.page_script_hash = self.page_hashes.get(self.page, "")
        if widget:
            request.rerun_script.widget_states.widgets.append(WidgetState(id=self.widgets[widget], **value))
        self.is_answering = False
        self.has_ended_unanswered = False
        self.seen = set()
        self.pictured.clear()
        self.finished.clear()
        await self.socket.send(request.SerializeToString())

    async def listen(self) -> None:
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            about = message.WhichOneof("type")
            has_ended = about == "script_finished" and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
            if has_ended or about == "new_session":
                self.has_ended_unanswered = has_ended and not self.pictured.is_set()
            if has_ended and self.pictured.is_set():
                self.finished_at = time.monotonic()
                self.finished.set()
            for page in message.navigation.app_pages:
                self.page_hashes[page.url_pathname] = page.page_script_hash
            if kind := message.delta.new_element.WhichOneof("type"):
                self.read(kind, getattr(message.delta.new_element, kind))

    def read(self, kind: str, element: Any) -> None:
        """A picture counts only in a run that has the change, as the keeper's scene at its start tells."""
        if key := re.fullmatch(r"\$\$ID-\w+-([a-z]+)(-\d+\S*)?", getattr(element, "id", "")):
            is_stage = kind == "bidi_component"
            self.widgets[key[1]] = f"$$STREAMLIT_INTERNAL_KEY_{element.id}__events" if is_stage else element.id
            if key[1] == "keeper":
                scene = json.loads(json.loads(element.json)["scene"])
                self.session = scene["session"]
                self.greetable.set()
                self.is_answering = bool(scene["tab"] and self.wanted(scene["tab"]))
            if key[1] in (*STAGES.values(), "page", "plain") and self.is_answering:
                self.seen |= set(map(int, re.findall(r'"v(\d+)n\d', element.json)))
                self.pictured.set()
        body = getattr(element, "body", "")
        if kind == "exception" or "a fault of its own" in body:
            self.faults.append(f"visitor {self.number} met an error on page {self.page!r}")
        self.saw_proof |= "so-gap" in body


async def lesson(address: str, pid: int, students: int, seconds: float) -> bool:
    def student(number: int) -> Visitor:
        return Visitor(number, KINDS[number % len(KINDS)], 8 + 52 * number // students, Settings(4))

    alone = student(students // 2)
    await alone.attend(address, time.monotonic() + 20, (1, 1))
    everyone = [student(number) for number in range(students)]
    prover = Visitor(1000, "Watts-Strogatz", 200, Settings(30, time_limit=600))
    large = Visitor(1001, "Barabási-Albert", 5000, Settings(10))
    until = time.monotonic() + seconds
    memory = []
    server = psutil.Process(pid)
    processes = [server, *server.children()]

    def used() -> float:
        return sum(process.cpu_times().user + process.cpu_times().system for process in processes)

    used_before = used()

    async def watch_memory() -> None:
        for _ in range(6):
            await asyncio.sleep(seconds / 6)
            memory.append(f"{sum(process.memory_info().rss for process in processes) / 1e6:.0f}")

    await asyncio.gather(
        watch_memory(),
        *(visitor.attend(address, until, (2, 6)) for visitor in everyone),
        prover.attend(address, until, (2, 6), "prover"),
        large.attend(address, until, (2, 6), "large"),
    )
    print("| Visitors | Changes | Median | 95th percentile | Slowest | Within 2 s | With the verdict |")
    print("|---" * 7 + "|")
    for name, group in ("1 student", [alone]), (f"{students} students and 2 heavy users", everyone):
        waits = sorted(wait for visitor in group for wait in visitor.waits)
        figures = [statistics.median(waits), waits[int(0.95 * len(waits))], waits[-1]]
        verdicts = [wait for visitor in group for wait in visitor.waits_for_verdict]
        quick = " | ".join(f"{sum(wait <= 2 for wait in some) / len(some):.1%}" for some in (waits, verdicts))
        print(f"| {name} | {len(waits)} | {' | '.join(f'{figure:.2f} s' for figure in figures)} | {quick} |")
    arrivals = [visitor.arrival for visitor in everyone]
    print(
        f"\nFrom arriving to one's own graph: median {statistics.median(arrivals):.1f} s, slowest {max(arrivals):.1f} s"
    )
    each = (used() - used_before) / sum(len(visitor.waits) for visitor in everyone)
    print(f"The server's processor time, over the number of changes: {1000 * each:.0f} ms")
    faults = [fault for visitor in (alone, *everyone, prover, large) for fault in visitor.faults]
    print(f"Server memory every {seconds / 6:.0f} s: {', '.join(memory)} MB\nFaults: {sorted(set(faults)) or 'none'}")
    return not faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--processes", type=int, default=usual_processes("0.0.0.0"))
    arguments = parser.parse_args()
    print(f"Server processes: {arguments.processes}\n")
    command = [*SINKOPT, "--no-browser", f"--processes={arguments.processes}", "--port"]
    with tempfile.TemporaryDirectory() as folder, serving(log := Path(folder, "log"), command) as (home, server):
        passed = asyncio.run(lesson(home, server.pid, arguments.students, arguments.seconds))
        logged = log.read_text(encoding="utf-8")
        sys.exit(logged if "Traceback" in logged else not passed)
