"""A random 3-uniform hypergraph in which a few hidden vertices have many more edges."""

import math
from typing import Any

import numpy as np
from numpy.random import RandomState

from hitset.generators.uniform import count_triples, distinct_sets
from hitset.model import Clock, Hypergraph, InputError
from hitset.model.ragged import Ints
from hitset.runtime.rng import numpy_random


def count_planted(n: int, density: float, part: int, part_edges: int) -> float:
    """The number of edges that `planted` draws."""
    if part > n:
        raise InputError(f"the planted part can have up to n = {n:,} vertices, not {part:,}.")
    if part_edges > math.comb(part, 3):
        raise InputError(
            f"{part:,} planted vertices have room for {math.comb(part, 3):,} edges, and "
            f"{part_edges:,} were asked for. Lower part_edges or raise part."
        )
    return count_triples(n, density=density, m=None, p=None) + part_edges


def planted(
    seed: int, clock: Clock, n: int, density: float, part: int, part_edges: int
) -> Hypergraph:
    """Background and planted edges in random order. One that is drawn as both counts once."""
    random = numpy_random(seed)
    hidden = _hidden(random, n, part)
    dense = hidden[distinct_sets(random, clock, part, 3, part_edges)]
    rows = np.concatenate((dense, distinct_sets(random, clock, n, 3, round(density * n))))
    rows = rows[random.permutation(len(rows))]
    return Hypergraph.from_arrays(range(1, n + 1), np.arange(0, rows.size + 1, 3), rows)


def part(seed: int, n: int, part: int, **_: Any) -> list[int]:
    """The labels of the vertices that `planted` hides, given the same seed and parameters."""
    return (_hidden(numpy_random(seed), n, part) + 1).tolist()


def _hidden(random: RandomState, n: int, count: int) -> Ints:
    return np.sort(random.permutation(n)[:count])
