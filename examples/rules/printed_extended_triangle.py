"""Algorithm 9 of Le's thesis, which is unsound. Try: hitset refute on this file."""

from collections.abc import Iterator

import hitset


@hitset.rule
def printed_extended_triangle(H: hitset.View, y: int) -> Iterator[hitset.Pick]:
    """If {y, z} and {y, v, x} are edges, and an edge of z lies among these four, pick all four.

    The listing forgets that the third edge must not hold y.
    """
    for e in H.edges(y, size=2):
        (z,) = e - {y}
        for f in H.edges(y, size=3):
            for g in H.edges(z):
                if z not in f and g - {z} <= f:
                    yield hitset.Pick(e | f, witness=[e, f, g], bound=2)
