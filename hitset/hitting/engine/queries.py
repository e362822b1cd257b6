"""The questions that the rules ask, answered without reading a hub's edges again and again."""

from hitset.hitting.engine.residual import (
    FEW,
    LARGE,
    NONE,
    RECENT,
    RECORD,
    SPREAD,
    WATCHED,
    Residual,
    count_of_size,
    degree,
    edges_of_size,
    holds,
    pair,
    short_edge_of,
    size,
    vertices_of,
)


def edge_without(graph: Residual, x: int, y: int, z: int) -> int:
    """An edge of x that holds neither y nor z, or NONE. Those that were hard to find go first."""
    start, end = graph.vertex[RECORD * x], graph.vertex[RECORD * x + LARGE]
    for entry in range(start, end):
        e = graph.edge_at[entry]
        if not (holds(graph, e, y) or (z != y and holds(graph, e, z))):
            if entry - start > FEW:
                _remember(graph, x, e)
            return e
        if entry - start == FEW:
            for e in graph.recent[RECENT * x : RECENT * (x + 1)]:
                if size(graph, e) and not (holds(graph, e, y) or holds(graph, e, z)):
                    return e
    return NONE


def hit_all_edges_of(graph: Residual, x: int, y: int, z: int) -> bool:
    """Whether every edge of x holds y or z."""
    return edge_without(graph, x, y, z) < 0


def two_might_hit_all_edges_of(graph: Residual, x: int) -> bool:
    """A quick no for most vertices, whatever their degree.

    Of two vertices that hit all edges of x, one lies in x's first edge, and the other in any
    edge that this one misses. With edges of three, that leaves four pairs to try.
    """
    if graph.vertex[RECORD * x + SPREAD] == degree(graph, x):
        return False
    for y in vertices_of(graph, short_edge_of(graph, x)):
        if y != x:
            missed = edge_without(graph, x, y, y)
            if missed < 0 or size(graph, missed) > FEW:
                return True
            for z in vertices_of(graph, missed):
                if z != x and edge_without(graph, x, y, z) < 0:
                    return True
    graph.vertex[RECORD * x + SPREAD] = degree(graph, x)
    return False


def triple_with(graph: Residual, x: int, y: int, z: int, without: int) -> int:
    """An edge of three that holds x, y and z (they may repeat) but not `without`, or NONE."""
    rarest = x
    for v in (y, z):
        if count_of_size(graph, v, 3) < count_of_size(graph, rarest, 3):
            rarest = v
    for e in edges_of_size(graph, rarest, 3):
        has_all = holds(graph, e, x) and holds(graph, e, y) and holds(graph, e, z)
        if has_all and not holds(graph, e, without):
            return e
    return NONE


def single(graph: Residual, x: int) -> int:
    """The edge {x}, or NONE."""
    return edges_of_size(graph, x, 1)[0] if count_of_size(graph, x, 1) else NONE


def superset_of(graph: Residual, f: int) -> int:
    """An edge that holds all of f and more, or NONE.

    The caller drops that edge and asks again, until none is left. The search runs from the end
    of a list, where a drop moves only entries that it has seen, so it goes on where it stopped.
    """
    k = min(size(graph, f) + 1, LARGE)
    record = RECORD * _rarest_in(graph, f, k, LARGE)
    end = graph.resume[0] - 1 if graph.resume[0] else graph.vertex[record + LARGE]
    for entry in range(end - 1, graph.vertex[record + k - 1] - 1, -1):
        e = graph.edge_at[entry]
        if size(graph, e) > size(graph, f) and _is_subset(graph, f, e):
            graph.resume[0] = entry + 1
            return e
    graph.resume[0] = 0
    return NONE


def has_twin(graph: Residual, e: int) -> bool:
    """Whether e, which has just shrunk, now equals another edge."""
    k = min(size(graph, e), LARGE)
    if k == 2:
        return pair(graph, vertices_of(graph, e)[0], vertices_of(graph, e)[1]) != e
    v = _rarest_in(graph, e, k, k)
    if count_of_size(graph, v, k) > FEW:
        for f in graph.recent[RECENT * v : RECENT * (v + 1)]:
            if f != e and size(graph, f) == size(graph, e) and _is_subset(graph, e, f):
                return True
    for i, f in enumerate(edges_of_size(graph, v, k)):
        if f != e and size(graph, f) == size(graph, e) and _is_subset(graph, e, f):
            if i > FEW:
                _remember(graph, v, f)
            return True
    return False


def watch(graph: Residual, v: int) -> None:
    """Ask that v's neighbours of degree 2 be looked at again when v's small edges change."""
    graph.vertex[RECORD * v + WATCHED] = 1


def _is_subset(graph: Residual, f: int, e: int) -> bool:
    place, last = f + 1, f + size(graph, f)  # no slice: of a list, that would be a copy
    while place <= last and holds(graph, e, graph.cell[place]):
        place += 1
    return place > last


def _rarest_in(graph: Residual, e: int, low: int, high: int) -> int:
    """Of e's first few vertices, the one with the fewest edges in the classes low to high."""
    rarest, fewest = NONE, len(graph.cell)
    for v in graph.cell[e + 1 : e + 1 + min(size(graph, e), FEW)]:
        count = graph.vertex[RECORD * v + high] - graph.vertex[RECORD * v + low - 1]
        if count < fewest:
            rarest, fewest = v, count
    return rarest


def _remember(graph: Residual, v: int, e: int) -> None:
    for i in range(RECENT * v, RECENT * (v + 1)):
        graph.recent[i], e = e, graph.recent[i]
