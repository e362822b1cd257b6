"""The fast twins of the rules in `hitting/rules/`, whose definitions the tests hold them to.

A finder looks at one vertex (edge domination: at one edge), reports a match if there is one, and
leaves the hypergraph as it is. The last resort is in `fallback.py`.
"""

from hitset.hitting.engine.match import Match, dominated, found
from hitset.hitting.engine.queries import (
    edge_without,
    hit_all_edges_of,
    single,
    superset_of,
    triple_with,
    two_might_hit_all_edges_of,
    watch,
)
from hitset.hitting.engine.residual import (
    LARGE,
    NONE,
    Residual,
    count_of_size,
    degree,
    edges_of,
    edges_of_size,
    holds,
    no_heavier,
    other,
    others,
    pair,
    short_edge_of,
    size,
    smaller,
    vertices_of,
)


def vertex_domination(graph: Residual, x: int, match: Match) -> bool:
    """Erase x when every edge of x also holds y."""
    for y in vertices_of(graph, short_edge_of(graph, x)):
        if y != x and no_heavier(graph, y, x) and hit_all_edges_of(graph, x, y, y):
            return dominated(match, x, by=y)
    return False


def tiny_edge(graph: Residual, x: int, match: Match) -> bool:
    """Pick x when {x} is an edge."""
    e = single(graph, x)
    return e >= 0 and found(match, pick=(x,), witness=(e,))


def edge_domination(graph: Residual, f: int, match: Match) -> bool:
    """Drop e when f is a part of it."""
    e = superset_of(graph, f)
    return e >= 0 and dominated(match, e, by=f)


def approx_vertex_domination(graph: Residual, x: int, match: Match) -> bool:
    """Pick y and z when {x, y, z} is an edge and they hit every edge of x."""
    if count_of_size(graph, x, 3) and two_might_hit_all_edges_of(graph, x):
        for e in edges_of_size(graph, x, 3):
            y, z = others(graph, e, x)
            if hit_all_edges_of(graph, x, y, z):
                return found(match, pick=(y, z), witness=(e,), about=(x, NONE))
    return False


def approx_double_vertex_domination(graph: Residual, x: int, match: Match) -> bool:
    """Pick a and b when {x, y, a} is an edge, and it takes both to hit the edges of x, and of y."""
    if not (count_of_size(graph, x, 3) and two_might_hit_all_edges_of(graph, x)):
        return False
    for e in edges_of_size(graph, x, 3):
        u, w = others(graph, e, x)
        for y, a in ((u, w), (w, u)):
            b = _second_hitter(graph, e, x, y, a)
            if b >= 0:
                return found(match, pick=(a, b), witness=(e,), about=(x, y))
    return False


def _second_hitter(graph: Residual, e: int, x: int, y: int, a: int) -> int:
    """A vertex b outside e that is in all edges of x and y that a misses. Each has such an edge."""
    if degree(graph, y) < degree(graph, x):  # the one with fewer edges says no sooner
        x, y = y, x
    of_x = edge_without(graph, x, a, a)
    of_y = edge_without(graph, y, a, a) if of_x >= 0 else NONE
    if of_y >= 0:
        for b in vertices_of(graph, smaller(graph, of_x, of_y)):
            could = not holds(graph, e, b) and holds(graph, of_x, b) and holds(graph, of_y, b)
            if could and hit_all_edges_of(graph, x, a, b) and hit_all_edges_of(graph, y, a, b):
                return b
    return NONE


def small_edge_degree_2(graph: Residual, v: int, match: Match, star: bool) -> bool:
    """Pick x and all of g when v has just the edges e = {x, v} and f = {v, y, z}, and g is
    another edge that holds y or z but not x.

    In the starred rule g has two vertices. It has more than three only where no smaller will do.
    """
    if degree(graph, v) != 2:
        return False
    e, f = edges_of(graph, v)[0], edges_of(graph, v)[1]
    if size(graph, e) != 2 or size(graph, f) != 3:
        return False
    x = other(graph, e, v)
    y, z = others(graph, f, v)
    g = _edge_beside(graph, f, v, x, 2 if star else 3)
    if g < 0 and not star and _edge_beside(graph, f, v, x, 2) < 0:
        g = _edge_beside(graph, f, v, x, LARGE)
    if g >= 0:
        return found(match, pick=(x,), witness=(e, g), and_all_of=g, about=(v, NONE))
    watch(graph, y)  # g may yet appear, by a change that does not touch v
    watch(graph, z)
    return False


def _edge_beside(graph: Residual, f: int, v: int, x: int, k: int) -> int:
    """A smallest edge in class k, other than f = {v, y, z}, that holds y or z but not x."""
    best = NONE
    for w in others(graph, f, v):
        for g in edges_of_size(graph, w, k):
            if g != f and not holds(graph, g, x):
                if size(graph, g) == k:
                    return g
                best = g if best < 0 else smaller(graph, best, g)
    return best


def small_triangle(graph: Residual, x: int, match: Match) -> bool:
    """Pick x, y and z when {x, y}, {y, z} and {x, z} are edges."""
    for e in edges_of_size(graph, x, 2):
        y = other(graph, e, x)
        # Walk on from the end with fewer small edges, and look for a way back to the other.
        near, far = (x, y) if count_of_size(graph, x, 2) < count_of_size(graph, y, 2) else (y, x)
        for f in edges_of_size(graph, near, 2):
            z = other(graph, f, near)
            g = pair(graph, z, far) if f != e else NONE
            if g >= 0:
                return found(match, pick=(far, near, z), witness=(e, f, g))
    return False


def extended_triangle(graph: Residual, u: int, match: Match) -> bool:
    """Pick v, x, y and z when e = {y, z} and f = {y, v, x} are edges, and so is a part g of
    {z, v, x} that holds z.
    """
    for e in edges_of_size(graph, u, 2):
        w = other(graph, e, u)
        for y, z in ((u, w), (w, u)):
            f, g = _closing_edges(graph, y, z)
            if f >= 0:
                v, x = others(graph, f, y)
                return found(match, pick=(v, x, y, z), witness=(e, f, g))
    return False


def _closing_edges(graph: Residual, y: int, z: int) -> tuple[int, int]:
    """The f and g of an extended triangle on {y, z}, sought from the end with fewer edges."""
    if count_of_size(graph, y, 3) <= degree(graph, z):
        for f in edges_of_size(graph, y, 3):
            if not holds(graph, f, z):
                v, x = others(graph, f, y)
                whole = triple_with(graph, z, v, x, without=y)
                for g in (whole, pair(graph, z, v), pair(graph, z, x), single(graph, z)):
                    if g >= 0:
                        return f, g
    else:
        for g in edges_of(graph, z):
            if size(graph, g) <= 3 and not holds(graph, g, y):
                v, x = others(graph, g, z) if size(graph, g) > 1 else (y, y)
                f = triple_with(graph, y, v, x, without=z)
                if f >= 0:
                    return f, g
    return NONE, NONE


def extended_triangle_as_printed(graph: Residual, u: int, match: Match) -> bool:
    """The thesis's Algorithm 9, which is UNSOUND, and made its Table 6.

    It lets g hold y, and even be e. Then y alone hits e, f and g, yet the step claims 2.
    """
    for e in edges_of_size(graph, u, 2):
        w = other(graph, e, u)
        for y, z in ((u, w), (w, u)):
            f = triple_with(graph, y, y, y, without=z)
            if f >= 0:
                v, x = others(graph, f, y)
                for g in edges_of(graph, z):
                    inside = 1 + holds(graph, g, v) + holds(graph, g, x) + holds(graph, g, y)
                    if inside == size(graph, g):
                        return found(match, pick=(v, x, y, z), witness=(e, f, g))
    return False


def small_edge(graph: Residual, x: int, match: Match) -> bool:
    """Pick x and y when {x, y} is an edge."""
    for e in edges_of_size(graph, x, 2):
        return found(match, pick=(x, other(graph, e, x)), witness=(e,))
    return False
