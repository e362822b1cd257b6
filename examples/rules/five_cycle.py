"""A sound rule. Try: hitset app --rules examples/rules/five_cycle.py"""

from collections.abc import Iterator
from itertools import combinations

import hitset


@hitset.rule
def five_cycle(H: hitset.View, x: int) -> Iterator[hitset.Pick]:
    """If five edges of two vertices form a cycle, pick its five vertices.

    Two vertices hit only four of the edges, so the optimum falls by at least 3: 5 for 3.
    """
    for e, f in combinations(H.edges(x, size=2), 2):
        y, z = e ^ f
        for g in H.edges(y, size=2):
            for h in H.edges(z, size=2):
                cycle, last = e | f | g | h, (g | h) - {y, z}
                if len(cycle) == 5 and last in H:
                    yield hitset.Pick(cycle, witness=[e, f, g, h, last], bound=3)
