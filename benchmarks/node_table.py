"""How long a wide table of nodes takes to join its graph, against splitting the same text into cells."""

import csv
import io
import random
import time

import sinkopt

NODES = 2000
COLUMNS = 100


def least_seconds(work):
    times = []
    for _ in range(5):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def main():
    rng = random.Random(0)
    kinds = [lambda: rng.choice(["red", "blue"]), lambda: rng.randint(0, 2500), lambda: round(100 * rng.random(), 2)]
    edges = "\n".join(["source,target", *(f"{node},{(node + 1) % NODES}" for node in range(NODES))])
    rows = [[node, *(kinds[column % 3]() for column in range(COLUMNS))] for node in range(NODES)]
    nodes = "\n".join(",".join(map(str, row)) for row in [["id", *(f"c{c}" for c in range(COLUMNS))], *rows])
    ours = least_seconds(lambda: sinkopt.read_graph(io.StringIO(edges), nodes=io.StringIO(nodes)))
    baseline = least_seconds(lambda: list(csv.DictReader(io.StringIO(nodes))))
    print(f"{NODES:,} nodes by {COLUMNS} columns: {ours:.2f} s, or {ours / baseline:.0f} times csv.DictReader's")


if __name__ == "__main__":
    main()
