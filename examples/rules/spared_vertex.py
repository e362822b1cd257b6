"""A sound rule that helps on random hypergraphs, where the clique rule does not."""

from collections.abc import Iterator

import hitset


@hitset.rule
def spared_vertex(H: hitset.View, v: int) -> Iterator[hitset.Pick]:
    """If {v, x} is an edge, and separate edges of two hit the edges of v that x misses, pick x
    and all of those edges.

    Each of k separate edges needs a vertex, and v is of no use afterwards: 2k − 1 for k.
    """
    for e in H.edges(v, size=2):
        picks, witness = e - {v}, [e]
        for f in H.edges(v):
            near = (g for y in sorted(f - {v}) for g in H.edges(y, size=2))
            if not f & picks and (g := next((g for g in near if not g & (picks | e)), None)):
                picks, witness = picks | g, [*witness, g]
        if len(witness) > 1 and all(f & picks for f in H.edges(v)):
            yield hitset.Pick(picks, witness, bound=len(witness))
