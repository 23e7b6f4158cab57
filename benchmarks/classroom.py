"""A class on one laptop: many sessions on loopback, each with its own graph, changing controls.

    python -m benchmarks.classroom [--students 30] [--seconds 60]

Students speak Streamlit's websocket protocol, since thirty browsers would measure the browsers. Each opens
its graph as a link and then, every 2 to 6 seconds, changes K, ν or the starters, or moves to another page.
Two more visitors keep the server busy: one with an exact search, one with a 5,000-node graph.
"""

import argparse
import asyncio
import json
import random
import re
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

from sinkopt.graphs.generators import generate
from sinkopt.graphs.layout import placed
from sinkopt.settings import Settings
from sinkopt.workspace import Workspace, pack
from tests.browser.driver import STAGES, serving

KINDS = ["Tree", "Barabási-Albert", "Watts-Strogatz", "Grid", "Lollipop"]
PAGES = ["", "", "", "lattice", "graph", "walkers", "compare"]


class Visitor:
    """Its nodes are named after it, so that another's graph would be recognised."""

    def __init__(self, number: int, kind: str, nodes: int, settings: Settings) -> None:
        document = placed(generate(kind, nodes, number))
        document = replace(document, nodes=tuple(f"v{number}n{node}" for node in document.nodes))
        self.number, self.link, self.page = number, pack(Workspace(document, settings).data()), ""
        self.dice = random.Random(number)
        self.session = ""
        self.widgets: dict[str, str] = {}
        self.page_hashes: dict[str, str] = {}
        self.faults: list[str] = []
        self.waits: list[float] = []
        self.waits_for_verdict: list[float] = []
        self.picture_at: float | None = None

    async def attend(self, address: str, until: float, pause: tuple[float, float], only_k: bool = False) -> None:
        async with connect(f"ws{address[4:]}/_stcore/stream", max_size=None, proxy=None) as self.socket:
            await asyncio.sleep(self.dice.uniform(0, pause[1]))
            await self.rerun()
            try:
                async with asyncio.timeout(until - time.monotonic() if only_k else 300):
                    news = {"session": self.session, "link": {"text": self.link, "id": "1"}}
                    await self.rerun("keeper", json_trigger_value=json.dumps([{"event": "news", "value": news}]))
                    while time.monotonic() < until:
                        await asyncio.sleep(self.dice.uniform(*pause))
                        start, self.picture_at = time.monotonic(), None
                        seen = await self.change(0 if only_k else self.dice.randrange(4))
                        self.waits.append((self.picture_at or time.monotonic()) - start)
                        self.waits_for_verdict.append(time.monotonic() - start)
                        if seen != {self.number}:
                            self.faults.append(f"visitor {self.number} saw the graphs of {seen or 'nobody'}")
            except TimeoutError:
                self.faults += [] if only_k else [f"visitor {self.number} got no answer"]

    async def change(self, what: int) -> set[int]:
        if what == 0:
            return await self.rerun("k", double_value=self.dice.randint(3, 6))
        if what == 1:
            return await self.rerun("nu", double_array_value={"data": [self.dice.randint(500, 850) / 1000]})
        if what == 2:
            return await self.rerun("starters", string_array_value={"data": [self.dice.choice(["Greedoid", "All"])]})
        self.page = self.dice.choice(PAGES)
        return await self.rerun()

    async def rerun(self, widget: str | None = None, **value: Any) -> set[int]:
        """Send one change and wait for the whole page. Returns whose nodes it showed."""
        request = BackMsg()
        request.rerun_script.page_script_hash = self.page_hashes.get(self.page, "")
        if widget:
            request.rerun_script.widget_states.widgets.append(WidgetState(id=self.widgets[widget], **value))
        await self.socket.send(request.SerializeToString())
        seen: set[int] = set()
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if (
                message.WhichOneof("type") == "script_finished"
                and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
            ):
                return seen
            for page in message.navigation.app_pages:
                self.page_hashes[page.url_pathname] = page.page_script_hash
            if kind := message.delta.new_element.WhichOneof("type"):
                element = getattr(message.delta.new_element, kind)
                if key := re.fullmatch(r"\$\$ID-\w+-([a-z]+)(-\d+\S*)?", getattr(element, "id", "")):
                    self.widgets[key[1]] = element.id
                    if key[1] in STAGES.values():
                        self.picture_at = self.picture_at or time.monotonic()
                    if key[1] == "keeper":
                        self.widgets["keeper"] = f"$$STREAMLIT_INTERNAL_KEY_{element.id}__events"
                        self.session = json.loads(json.loads(element.json)["scene"])["session"]
                if kind == "exception" or "a fault of its own" in getattr(element, "body", ""):
                    self.faults.append(f"visitor {self.number} met an error on page {self.page!r}")
                seen |= set(map(int, re.findall(r"\bv(\d+)n\d+", getattr(element, "json", ""))))


async def lesson(address: str, pid: int, students: int, seconds: float) -> bool:
    def student(number: int) -> Visitor:
        return Visitor(number, KINDS[number % len(KINDS)], 8 + 52 * number // students, Settings(4))

    alone = student(students // 2)
    await alone.attend(address, time.monotonic() + 8, (0.1, 0.2))
    everyone = [student(number) for number in range(students)]
    busy = [
        Visitor(1000, "Watts-Strogatz", 200, Settings(30, method="exact", time_limit=600)),
        Visitor(1001, "Barabási-Albert", 5000, Settings(10)),
    ]
    until, memory = time.monotonic() + seconds, []

    async def watch_memory() -> None:
        for _ in range(6):
            await asyncio.sleep(seconds / 6)
            memory.append(f"{psutil.Process(pid).memory_info().rss / 1e6:.0f}")

    await asyncio.gather(
        watch_memory(),
        *(visitor.attend(address, until, (2, 6)) for visitor in everyone),
        *(visitor.attend(address, until, (2, 6), only_k=True) for visitor in busy),
    )
    print("| Visitors | Changes | Median | 95th percentile | Slowest | Within 2 s | With the verdict |")
    print("|---" * 7 + "|")
    for name, group in ("1 student", [alone]), (f"{students} students and 2 heavy users", everyone):
        waits = sorted(wait for visitor in group for wait in visitor.waits)
        figures = [statistics.median(waits), waits[int(0.95 * len(waits))], waits[-1]]
        verdicts = [wait for visitor in group for wait in visitor.waits_for_verdict]
        quick = " | ".join(f"{sum(wait <= 2 for wait in some) / len(some):.1%}" for some in (waits, verdicts))
        print(f"| {name} | {len(waits)} | {' | '.join(f'{figure:.2f} s' for figure in figures)} | {quick} |")
    faults = [fault for visitor in (alone, *everyone, *busy) for fault in visitor.faults]
    print(f"\nServer memory every {seconds / 6:.0f} s: {', '.join(memory)} MB\nFaults: {sorted(set(faults)) or 'none'}")
    return not faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30)
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, serving(log := Path(folder, "log")) as (home, server):
        passed = asyncio.run(lesson(home, server.pid, arguments.students, arguments.seconds))
        logged = log.read_text(encoding="utf-8")
        sys.exit(logged if "Traceback" in logged else not passed)
