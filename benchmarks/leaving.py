"""The server's memory before, while and after four visitors each work on a graph of 24,000 nodes.

    python -m benchmarks.leaving

It takes about four minutes, since Streamlit keeps a session for two in case its visitor comes back.
"""

import asyncio
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.classroom import Visitor
from sinkopt.settings import Settings
from tests.browser.driver import serving

VISITORS = 4
SECONDS_AFTER = 160


async def visit(address: str, number: int, nodes: int) -> None:
    """It leaves after its first answer."""
    visitor = Visitor(number, "Barabási-Albert", nodes, Settings(10))
    await visitor.attend(address, time.monotonic(), (0, 0))
    assert not visitor.faults, visitor.faults


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (home, server):

        def megabytes() -> str:
            return f"{psutil.Process(server.pid).memory_info().rss / 1e6:,.0f} MB"

        asyncio.run(visit(home, 0, 30))
        before = megabytes()
        for number in range(VISITORS):
            asyncio.run(visit(home, 1 + number, 24_000))
        on_leaving = megabytes()
        time.sleep(SECONDS_AFTER)
        print(f"| Before | When the last has left | {SECONDS_AFTER} s later |\n|---|---|---|")
        print(f"| {before} | {on_leaving} | {megabytes()} |")
