"""Sets of vertices as rows of words. A word holds 63 bits, so that it is never negative."""

import numpy as np

from hitset.model import Graph
from hitset.model.ragged import Ints
from hitset.runtime.compiler import lean

BITS = 63


def adjacency_rows(graph: Graph, number: Ints) -> Ints:
    """Row `number[v]` is the set of v's neighbours, numbered in the same way."""
    rows = np.zeros((graph.n, -(-graph.n // BITS)), dtype=np.int64)
    ends = number[graph.ends].astype(np.int64)
    for u, v in (ends.T, ends.T[::-1]):
        np.bitwise_or.at(rows, (u, v // BITS), 1 << (v % BITS))
    return rows


@lean
def count(word: int) -> int:
    """The number of bits that are set. The compiler turns this loop into one instruction."""
    bits = 0
    while word:
        word &= word - 1
        bits += 1
    return bits


@lean
def lowest(word: int, index: int) -> int:
    """The lowest vertex in a set's word number `index`, which must not be 0."""
    return index * BITS + count(~word & (word - 1))


@lean
def holds(row: Ints, v: int) -> bool:
    """Whether v is in the set."""
    return (row[v // BITS] >> (v % BITS)) & 1 == 1


@lean
def flip(row: Ints, v: int) -> None:
    """Put v in the set, or take it out."""
    row[v // BITS] ^= 1 << (v % BITS)
