"""Finding cycles, and showing that there are none."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hitset.feedback.residual import Residual
from hitset.model import HitsetError, ragged
from hitset.model.ragged import Flags, Ints
from hitset.runtime.compiler import Kernel

_COMPILE_FROM = 1_000_000  # arcs: plain Python is done with fewer before Numba has loaded


def arcs_among(vertices: Flags, arcs: Ints) -> Ints:
    """The arcs with both ends among these vertices."""
    return arcs.compress(vertices[arcs[:, 0]] & vertices[arcs[:, 1]], axis=0)


def topological_order(n: int, arcs: Ints, picked: ArrayLike) -> list[int]:
    """The vertices that are not picked, so that all arcs point forward. A cycle is an error."""
    left = np.ones(n, dtype=bool)
    left[np.asarray(picked, dtype=np.int64)] = False
    tails, heads = arcs_among(left, arcs).T
    waiting = np.bincount(heads, minlength=n)
    sources = np.flatnonzero(left & (waiting == 0))
    order = np.zeros(left.sum(), dtype=np.int64)
    order[: len(sources)] = sources
    starts = ragged.starts_of(np.bincount(tails, minlength=n))
    arrays = starts, heads[ragged.stable_order(tails)].astype(np.int32), waiting, order
    compiled = len(tails) > _COMPILE_FROM
    given = arrays if compiled else [array.data for array in arrays]
    if _follow.choose(compiled)(*given, len(sources)) < len(order):
        raise HitsetError("the answer leaves a cycle. This is a bug in hitset: please report it.")
    return order.tolist()


@Kernel
def _follow(starts: Ints, heads: Ints, waiting: Ints, order: Ints, count: int) -> int:
    """Kahn's algorithm: a vertex joins the order once all its predecessors have."""
    done = 0
    while done < count:
        for i in range(starts[order[done]], starts[order[done] + 1]):
            waiting[heads[i]] -= 1
            if waiting[heads[i]] == 0:
                order[count] = heads[i]
                count += 1
        done += 1
    return count


def short_cycle(graph: Residual, v: int, most_visits: float = np.inf) -> list[int] | None:
    """A shortest cycle through v, by breadth-first search; or an induced cycle inside that."""
    parent, queue = {v: v}, [v]
    for visits, u in enumerate(queue):
        if v in graph.succ[u]:
            cycle = [u]
            while cycle[-1] != v:
                cycle.append(parent[cycle[-1]])
            return _without_chords(graph, cycle[::-1])
        if visits >= most_visits:
            break
        for w in sorted(graph.succ[u]):
            if w not in parent:
                parent[w] = u
                queue.append(w)
    return None


def induced_cycles(graph: Residual) -> Iterator[list[int]]:
    """Short cycles that have no chord, each once; at least one unless the graph is acyclic."""
    found = set()
    for members in graph.strong_components():
        component = graph.within(members)
        for v in members:
            cycle = short_cycle(component, v)
            if cycle and frozenset(cycle) not in found:
                found.add(frozenset(cycle))
                yield cycle


def _without_chords(graph: Residual, cycle: Sequence[int]) -> list[int]:
    """All chords of a shortest cycle point backward. The first one closes an induced cycle."""
    position: dict[int, int] = {}
    for last, v in enumerate(cycle):
        if back := graph.succ[v] & position.keys():
            return list(cycle[max(position[u] for u in back) : last + 1])
        position[v] = last
    return list(cycle)


def induced_triangles(graph: Residual) -> Iterator[list[int]]:
    """Every cycle of three one-way arcs."""
    ahead = {v: graph.one_way_succ(v) for v in graph.succ}
    for u in graph.succ:
        behind = graph.one_way_pred(u)
        for v in sorted(ahead[u]):
            if u < v:
                yield from ([u, v, w] for w in sorted(ahead[v] & behind) if u < w)
