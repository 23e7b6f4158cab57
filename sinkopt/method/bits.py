"""Sets of nodes packed as a bit for each, for where very many large sets are kept."""

import numpy as np

from sinkopt.walk.factor.dense import Ints


def as_bits(nodes: Ints) -> bytes:
    if len(nodes) == 0:
        return b""
    is_member = np.zeros(nodes.max() + 1, dtype=bool)
    is_member[nodes] = True
    return np.packbits(is_member).tobytes()


def from_bits(bits: bytes) -> Ints:
    return np.flatnonzero(np.unpackbits(np.frombuffer(bits, dtype=np.uint8)))
