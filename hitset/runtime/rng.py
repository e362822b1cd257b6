"""Random numbers that are the same compiled and uncompiled, on every platform.

Marsaglia's xorshift128, on four 32-bit words held in 64-bit integers so that nothing overflows.
"""

import hashlib
from typing import Any

import numpy as np

from hitset.model.ragged import Ints
from hitset.runtime.compiler import lean

WORD = 0xFFFFFFFF


def seeded(seed: int) -> Ints:
    """A generator's state. Uncompiled code runs faster on its `tolist()`."""
    digest = hashlib.sha256(str(seed).encode()).digest()
    return np.frombuffer(digest[:16], dtype="<u4").astype(np.int64)


def numpy_random(seed: int) -> np.random.RandomState:
    """For drawing whole arrays. NumPy promises that this generator's streams never change."""
    return np.random.RandomState(seeded(seed).astype(np.uint32))


@lean
def random_word(state: Any) -> int:
    """A number in 0..2**32 - 1."""
    t = state[0] ^ ((state[0] << 11) & WORD)
    state[0], state[1], state[2] = state[1], state[2], state[3]
    state[3] = state[3] ^ (state[3] >> 19) ^ t ^ (t >> 8)
    return state[3]


@lean
def random_below(state: Any, n: int) -> int:
    """A number in 0..n - 1, for n below 2**31."""
    return (random_word(state) * n) >> 32


@lean
def random_share(state: Any) -> float:
    """A number in [0, 1)."""
    return random_word(state) / (WORD + 1)
