"""What the steps of the eleven built-in rules look like. Their proof is in `picking`."""

from collections.abc import Callable

# For each picking rule: its bound, its number of witness edges, and its shape, as a test on
# the picked set s and the witness, and in words.
SHAPES: dict[str, tuple[int, int, Callable[..., bool], str]] = {
    "tiny-edge": (1, 1, lambda s, e: s == e and len(e) == 1, "the only vertex of an edge"),
    "approx-vertex-domination": (
        1,
        1,
        lambda s, e: s < e and (len(s), len(e)) == (2, 3),
        "two vertices of an edge of three",
    ),
    "approx-double-vertex-domination": (
        1,
        1,
        lambda s, e: (len(s), len(e), len(s & e)) == (2, 3, 1),
        "one vertex of an edge of three, and one outside it",
    ),
    "small-edge-degree-2": (
        2,
        2,
        lambda s, e, g: len(e) == 2 and len(g) >= 3 and g < s < e | g and not e & g,
        "one vertex of an edge of two, and all of a separate edge of three or more",
    ),
    "small-edge-degree-2-star": (
        2,
        2,
        lambda s, e, g: len(e) == len(g) == 2 and g < s < e | g and not e & g,
        "one vertex of an edge of two, and all of a separate edge of two",
    ),
    "small-triangle": (
        2,
        3,
        lambda s, e, f, g: s == e | f | g and (len(s), len(e), len(f), len(g)) == (3, 2, 2, 2),
        "the three vertices of a triangle of edges of two",
    ),
    "extended-triangle": (
        2,
        3,
        lambda s, e, f, g: s == e | f >= g and (len(s), len(e), len(f)) == (4, 2, 3),
        "the four vertices of an edge of two and an edge of three, with a third edge among them",
    ),
    "small-edge": (1, 1, lambda s, e: s == e and len(e) == 2, "both vertices of an edge of two"),
    "fallback": (1, 1, lambda s, e: s == e, "all vertices of one edge"),
}
DOMINATIONS = ("vertex-domination", "edge-domination")
