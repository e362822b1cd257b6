"""Algorithm 7 of Le's thesis, which is unsound. Try: hitset refute on this file."""

from collections.abc import Iterator

import hitset


@hitset.rule
def printed_double_domination(H: hitset.View, a: int) -> Iterator[hitset.Pick]:
    """If {x, y, a} is an edge, and x and y each meet a and b as often as they have edges, pick
    a and b.

    The listing adds two counts, and so counts twice an edge that holds both a and b.
    """

    def meetings(v: int, other: int) -> int:
        return sum(other in edge for edge in H.edges(v))

    for e in H.edges(a, size=3):
        x, y = e - {a}
        for b in sorted((H.neighbours(x) & H.neighbours(y)) - e):
            if all(meetings(v, a) + meetings(v, b) == H.degree(v) for v in (x, y)):
                yield hitset.Pick({a, b}, witness=[e], bound=1)
