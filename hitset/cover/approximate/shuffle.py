"""The random order in which NeighborCover visits its vertices."""

import numpy as np

from hitset.model.exact import Weights, as_floats
from hitset.model.ragged import Ints
from hitset.runtime.rng import numpy_random


def weighted_shuffle(count: int, weights: Weights | None, seed: int) -> Ints:
    """0..count-1 as if drawn one by one, each with a chance in proportion to its weight.

    Every item waits for an exponential time whose rate is its weight. The first to finish is such
    a draw and, as the wait has no memory, so is each next one: one sort does Veldt's Algorithm 6.
    Items that weigh nothing come last.
    """
    random = numpy_random(seed)
    if weights is None:
        return random.permutation(count)
    weights = as_floats(weights)
    heavy = np.flatnonzero(weights > 0)
    with np.errstate(over="ignore"):
        waits = random.standard_exponential(len(heavy)) * (weights.max(initial=0) / weights[heavy])
    # Positive floats sort as their bits do. With the item in the lowest bits, a plain sort does
    # the work of argsort in a third of the time; waits equal to eight digits count as equal.
    item = (1 << count.bit_length()) - 1
    drawn = np.sort(waits.view(np.int64) & ~item | heavy) & item
    weightless = random.permutation(np.flatnonzero(weights == 0))
    return np.concatenate((drawn, weightless))
