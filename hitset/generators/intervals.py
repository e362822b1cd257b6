"""A random interval hypergraph: every edge is a run of consecutive vertices."""

import numpy as np

from hitset.generators.uniform import distinct_numbers
from hitset.model import Clock, Hypergraph, InputError, limits, ragged
from hitset.model.ragged import Ints
from hitset.runtime.rng import numpy_random


def count_intervals(n: int, m: int | None, longest: int) -> int:
    """The number of edges of `intervals`."""
    m = 3 * n // 4 if m is None else m
    sizes, places = _room(n, longest)
    if m > places.sum():
        raise InputError(
            f"{n:,} vertices have room for {places.sum():,} intervals of 2 to {longest:,} "
            f"vertices, and {m:,} were asked for. Ask for fewer edges, or for longer ones."
        )
    members = round(m * np.average(sizes, weights=places))
    limits.require_within(members, limits.MAX_MEMBERS, "edge members")
    return m


def intervals(seed: int, clock: Clock, n: int, m: int | None, longest: int) -> Hypergraph:
    """m different intervals of 2 to `longest` vertices, drawn uniformly from all there are."""
    possible_sizes, places = _room(n, longest)
    offsets = ragged.starts_of(places)  # intervals are numbered by size, and then by left end
    count = count_intervals(n, m, longest)
    numbers = distinct_numbers(numpy_random(seed), clock, int(offsets[-1]), count)
    kind = np.searchsorted(offsets, numbers, side="right") - 1
    sizes, first = possible_sizes[kind], numbers - offsets[kind]
    starts = ragged.starts_of(sizes)
    members = np.repeat(first - starts[:-1], sizes) + np.arange(starts[-1])
    return Hypergraph.from_arrays(range(1, n + 1), starts, members)


def _room(n: int, longest: int) -> tuple[Ints, Ints]:
    """Each size, and how many intervals have it."""
    sizes = np.arange(2, min(n, longest) + 1)
    return sizes, n + 1 - sizes
