"""Write `assets/coastlines.npz` from Natural Earth's 1:50m land, which is in the public domain.

Run ``python -m docs.coastlines land-50m.json``, with that file from the npm package world-atlas 2.0.2.
"""

import json
import sys
from pathlib import Path

import numpy as np

from sinkopt.figures.scenes.coastlines import DATA, PARTS_OF_A_DEGREE


def main(path: str) -> None:
    topology = json.loads(Path(path).read_text(encoding="utf-8"))
    transform = topology["transform"]
    lines = []
    for arc in topology["arcs"]:
        degrees = np.cumsum(arc, axis=0) * transform["scale"] + transform["translate"]
        jumps = np.flatnonzero(np.abs(np.diff(degrees[:, 0])) > 180) + 1  # across the date line
        lines += [line for line in np.split(degrees, jumps) if len(line) > 1 and line[:, 1].min() > -89]
    points = np.rint(np.concatenate(lines) * PARTS_OF_A_DEGREE).astype(np.int16)
    lengths = np.array([len(line) for line in lines], dtype=np.int32)
    np.savez_compressed(DATA, moves=np.diff(points, axis=0, prepend=np.zeros((1, 2), np.int16)).T, lengths=lengths)


if __name__ == "__main__":
    main(sys.argv[1])
