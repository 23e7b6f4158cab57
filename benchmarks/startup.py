"""How long ``sinkopt solve`` takes on seven nodes, beside importing the libraries that it cannot do without.

    python -m benchmarks.startup

The two run by turns, each in a new process and with its bytecode cached. It fails if the ratio is over 1.4.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

_RUNS = 15
_MOST_RATIO = 1.4
_SOLVE = ["-m", "sinkopt", "solve", str(Path(__file__).parents[1] / "docs" / "two-hubs.csv"), "-k", "2"]
_IMPORT = ["-c", "import numpy, scipy.sparse.linalg, networkx"]


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


if __name__ == "__main__":
    times = [(seconds(_SOLVE), seconds(_IMPORT)) for _ in range(_RUNS)]
    solving, importing = map(statistics.median, zip(*times, strict=True))
    print(f"sinkopt solve: {solving:.2f} s. Importing: {importing:.2f} s. Ratio: {solving / importing:.2f}.")
    sys.exit(solving > _MOST_RATIO * importing)
