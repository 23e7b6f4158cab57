"""How a scene is written for the browser."""

import base64
import json

import numpy as np


def to_json(data: object) -> str:
    """Compact JSON with no `<`, so that no label can end the script element that holds it."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def packed(values: np.ndarray, kind: str = "<f4") -> str:
    """An array as base64, a quarter the size of JSON and far quicker to write. `unpack` in `dom.js` reads it."""
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode("ascii")
