"""The test of a clique step, which names a set K of k vertices in place of witness edges.

Its bound is k − t + 1, where t is 2 or 3. If any t vertices of K contain an edge, then no set of
fewer than k − t + 1 hits the edges inside K. They are the witness of the test in `picking`.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from hitset.checking.refusal import Wrong, named, require
from hitset.hitting.check.picking import Edge, EdgesOf


def require_clique(
    members: Edge, bound: object, edges_of: EdgesOf, labels: Sequence[object]
) -> None:
    """Raise `Wrong` unless every solution holds `bound` of these vertices, as of a clique."""
    k = len(members)
    require(k > 2, "a clique has at least three vertices.")
    bounds = {k - t + 1: t for t in (2, 3) if t < k}
    if not isinstance(bound, int | float) or bound not in bounds:
        allowed = " or ".join(map(str, bounds))
        raise Wrong(f"a clique of {k} vertices proves {allowed}, not {bound}.")
    for gap in _gaps(members, bounds[int(bound)], edges_of):
        raise Wrong(f"{named(gap, labels)} contains no edge, so the clique does not prove {bound}.")


def _gaps(members: Edge, t: int, edges_of: EdgesOf) -> Iterator[set[int]]:
    """The sets of t members that contain no edge."""
    free = sorted(v for v in members if frozenset({v}) not in edges_of(v))

    @cache
    def apart(a: int) -> set[int]:
        return {b for b in free if b > a and frozenset({a, b}) not in edges_of(a)}

    for a in free:
        for b in apart(a):
            if t == 2:
                yield {a, b}
            else:
                edges = edges_of(a)
                yield from (
                    {a, b, c} for c in apart(a) & apart(b) if frozenset({a, b, c}) not in edges
                )
