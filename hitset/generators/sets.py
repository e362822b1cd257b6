"""Random set cover, in which every element can be covered."""

import numpy as np

from hitset.model import Clock, Hypergraph, limits, ragged
from hitset.runtime.rng import numpy_random


def count_sets(n: int, m: int | None, frequency: int) -> float:
    """How many sets are drawn from. Some may stay empty, or be equal."""
    limits.require_within(n * frequency, limits.MAX_MEMBERS, "edge members")
    return n if m is None else m


def sets(seed: int, clock: Clock, n: int, m: int | None, frequency: int) -> Hypergraph:
    """Each element draws `frequency` of the m sets, uniformly and with replacement."""
    clock.checkpoint("Drawing the sets")
    drawn = numpy_random(seed).randint(n if m is None else m, size=n * frequency)
    sizes = np.bincount(drawn)
    members = np.argsort(drawn, kind="stable") // frequency
    given = Hypergraph.from_arrays(range(1, n + 1), ragged.starts_of(sizes[sizes > 0]), members)
    # Built again, equal sets leave no gap, and a set has the number of its line in a file.
    return Hypergraph.from_arrays(given.labels, given.starts, given.members)
