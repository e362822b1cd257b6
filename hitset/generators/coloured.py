"""Hypergraphs with coloured edges around hidden clusters, for edge-coloured clustering."""

import numpy as np

from hitset.generators.uniform import random_sets
from hitset.model import Clock, Hypergraph, InputError, ragged
from hitset.runtime.rng import numpy_random


def count_coloured(n: int, density: float, colours: int, noise: float) -> int:
    """The number of edges."""
    if n < 3 * colours:
        raise InputError(f"{colours} colours need {3 * colours} vertices or more, not {n}.")
    return round(n * density)


def coloured(
    seed: int, clock: Clock, n: int, density: float, colours: int, noise: float
) -> Hypergraph:
    """Each colour owns a block of vertices. An edge lies in its colour's, unless it is noise."""
    random = numpy_random(seed)
    m = count_coloured(n, density, colours, noise)
    clock.checkpoint("Drawing edges")
    colour = random.randint(colours, size=m, dtype=np.int64)
    stray = random.random_sample(m) < noise
    first = np.where(stray, 0, colour * n // colours)
    end = np.where(stray, n, (colour + 1) * n // colours)
    triples = first[:, None] + random_sets(random, end - first, 3, m)
    sizes = random.randint(2, 4, size=m, dtype=np.int32)
    return Hypergraph.from_arrays(
        range(1, n + 1),
        ragged.starts_of(sizes),
        triples[np.arange(3) < sizes[:, None]],
        edge_colours=(colour + 1).tolist(),
    )
