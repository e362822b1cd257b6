"""Branch and bound on bitsets, for dense hypergraphs with a small optimum and no weights.

There the LP is weak, and MaxSAT's cores are huge. The search asks whether k picks can do, for
k = 1, 2, …. A vertex's *gain* is the number of edges left that it hits. A branch ends when the
largest gains of as many vertices as may still be picked do not add up to the edges left. Once a
vertex has had its branch, the later branches do without it.
"""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel, lean

MOST_VERTICES, MOST_EDGES, MOST_PICKS = 2048, 8192, 16
_ONE = np.uint64(1)
_ODD, _PAIRS, _NIBBLES, _BYTES = (np.uint64(0x0101010101010101 * b) for b in (0x55, 0x33, 15, 1))


class Tree(NamedTuple):
    """The top of a search for so many `picks`: one branch for each vertex of an edge."""

    picks: int
    edge: list[int]  # in the order of the branches
    nodes: list[int]  # in each branch
    solution: Ints | None


def suits(graph: Hypergraph, known: int) -> bool:
    """Whether the edges are large, and an answer of `known` picks is small."""
    fits = graph.weights is None and graph.n <= MOST_VERTICES and graph.m <= MOST_EDGES
    return fits and known <= MOST_PICKS and graph.sizes.mean() >= max(8, graph.n / 12)


def searches(graph: Hypergraph, known: int) -> Iterator[Tree]:
    """The searches for 1, 2, … picks, until one finds a solution or `known` is the next."""
    owner = ragged.row_of(graph.starts)
    hits = _bitsets(graph.members, owner, graph.n, graph.m)
    holds = _bitsets(owner, graph.members, graph.m, graph.n)
    edge = sorted(graph.edge(int(graph.sizes.argmin())), key=lambda v: -graph.degrees[v])
    found = np.zeros(1, dtype=np.int64)  # tells the other threads to stop

    def branch(i: int, picks: int) -> tuple[int, Ints | None]:
        stack = _blank(hits, holds, picks)
        stack.left[picks - 1] = np.bitwise_or.reduce(hits) & ~hits[edge[i]]
        stack.allowed[picks - 1] = np.bitwise_or.reduce(holds)
        for v in edge[: i + 1]:
            stack.allowed[picks - 1, v >> 6] &= ~(_ONE << np.uint64(v & 63))
        stack.picks[picks] = edge[i]
        nodes = search.compiled(hits, holds, stack, picks - 1, found)
        return abs(nodes), np.unique(stack.picks[stack.picks >= 0]) if nodes < 0 else None

    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as threads:
        for picks in range(1, known):
            branches = list(threads.map(branch, range(len(edge)), [picks] * len(edge)))
            solution = next((one for _, one in branches if one is not None), None)
            yield Tree(picks, edge, [nodes for nodes, _ in branches], solution)
            if solution is not None:
                return


def _bitsets(rows: Ints, columns: Ints, height: int, width: int) -> Any:
    bits = np.zeros((height, -(-width // 64) * 64), dtype=bool)
    bits[rows, columns] = True
    return np.packbits(bits, axis=1, bitorder="little").view("<u8")


class Stack(NamedTuple):
    """Row r belongs to the node at which r picks are still allowed."""

    left: Any  # a bitset of the edges that are not hit
    allowed: Any  # a bitset of the vertices that may be picked
    gain: Any  # per vertex
    order: Any  # the allowed vertices, largest gain first, and then -1
    branches: Any  # the vertices to try in turn, and then -1
    tried: Any  # how many of them have had their turn
    size: Any  # how many edges are left
    picks: Any  # the vertex that is being tried, or -1
    tally: Any  # room for sorting by gain


def _blank(hits: Any, holds: Any, picks: int) -> Stack:
    rows = picks + 1
    left, allowed = (np.zeros((rows, table.shape[1]), np.uint64) for table in (hits, holds))
    gain, order, branches = np.zeros((3, rows, len(hits) + 1), np.int32)
    tried, size = np.zeros((2, rows), np.int32)
    tally = np.zeros(len(holds) + 2, np.int32)
    return Stack(left, allowed, gain, order, branches, tried, size, np.full(rows, -1), tally)


@Kernel
def search(hits: Any, holds: Any, stack: Stack, budget: int, found: Any) -> int:
    """The number of nodes. It is negative if `stack.picks` now holds a solution."""
    left, picks = stack.left, stack.picks
    stack.size[budget] = _shared(left, budget, left, budget)
    if stack.size[budget] == 0:
        found[0] = 1
        return -1
    if budget == 0:
        return 1
    r, nodes = budget, 1
    _expand(hits, holds, stack, r)
    while r <= budget and not found[0]:
        v = stack.branches[r, stack.tried[r]]
        picks[r] = v
        if v < 0:
            r += 1
            continue
        nodes += 1
        stack.tried[r] += 1
        stack.allowed[r, v >> 6] &= ~(_ONE << np.uint64(v & 63))
        stack.size[r - 1] = stack.size[r] - stack.gain[r, v]
        for word in range(left.shape[1]):
            left[r - 1, word] = left[r, word] & ~hits[v, word]
        if stack.size[r - 1] == 0 or (r == 3 and _two_will_do(hits, holds, stack)):
            found[0] = 1
            return -nodes
        if r != 3 and r > 1:
            for word in range(holds.shape[1]):
                stack.allowed[r - 1, word] = stack.allowed[r, word]
            r -= 1
            _expand(hits, holds, stack, r)
    return nodes


@lean
def _expand(hits: Any, holds: Any, stack: Stack, r: int) -> None:
    """List a node's branches: the vertices of a smallest edge, or those with the largest gains."""
    order, gain, branches, size = stack.order, stack.gain, stack.branches, stack.size[r]
    count = _sort_by_gain(hits, stack, r)
    # The pick with the largest gain has at most the r - 1 next in the order to help it.
    leaders = helped = 0
    for i in range(min(r - 1, count)):
        helped += gain[r, order[r, i]]
    together = helped
    while leaders < count:
        together += gain[r, order[r, leaders + r - 1]] if leaders + r <= count else 0
        if together < size:
            break
        together -= gain[r, order[r, leaders]]
        leaders += 1
    e = _smallest_edge(holds, stack, r, leaders) if r > 3 and leaders else -1
    listed = 0
    for i in range(leaders if e < 0 else count):
        v = order[r, i]
        if e < 0 or (_has(holds, e, v) and helped + gain[r, v] >= size):
            branches[r, listed] = v
            listed += 1
    branches[r, listed], stack.tried[r] = -1, 0


@lean
def _sort_by_gain(hits: Any, stack: Stack, r: int) -> int:
    """A counting sort of the allowed vertices that have a gain. Returns their number."""
    gain, tally, size = stack.gain, stack.tally, stack.size[r]
    for value in range(size + 1):
        tally[value] = 0
    for v in range(len(hits)):
        gain[r, v] = _shared(hits, v, stack.left, r) if _has(stack.allowed, r, v) else 0
        tally[gain[r, v]] += 1
    count = 0
    for value in range(size, 0, -1):
        tally[value], count = count, count + tally[value]
    for v in range(len(hits)):
        if gain[r, v]:
            stack.order[r, tally[gain[r, v]]] = v
            tally[gain[r, v]] += 1
    stack.order[r, count] = -1
    return count


@lean
def _smallest_edge(holds: Any, stack: Stack, r: int, fewer_than: int) -> int:
    """An edge that is left and has fewer allowed vertices than this, or -1."""
    best = -1
    for e in range(len(holds)):
        size = _shared(holds, e, stack.allowed, r) if _has(stack.left, r, e) else fewer_than
        if size < fewer_than:
            best, fewer_than = e, size
    return best


@lean
def _two_will_do(hits: Any, holds: Any, stack: Stack) -> bool:
    """One of the last two picks hits half of what is left, and gains only fall: few are tried."""
    order, gain, left, size = stack.order, stack.gain, stack.left, stack.size[2]
    for i in range(len(hits)):
        u = order[3, i]
        if u < 0 or 2 * gain[3, u] < size:
            break
        if _has(stack.allowed, 3, u) and 2 * _shared(hits, u, left, 2) >= size:
            last = _in_all_others(hits, holds, stack, u)
            if last >= 0:
                stack.picks[2], stack.picks[1] = u, last
                return True
    return False


@lean
def _in_all_others(hits: Any, holds: Any, stack: Stack, u: int) -> int:
    """A vertex in all edges that u would leave, or -1. After a few edges there is seldom one."""
    common, words = stack.allowed, holds.shape[1]
    for word in range(words):
        common[1, word] = common[3, word]
    for block in range(hits.shape[1]):
        edges = stack.left[2, block] & ~hits[u, block]
        while edges:
            e, remains = 64 * block + _lowest(edges), edges ^ edges
            for word in range(words):
                common[1, word] &= holds[e, word]
                remains |= common[1, word]
            if not remains:
                return -1
            edges &= edges - _ONE
    for word in range(words):
        if common[1, word]:
            return 64 * word + _lowest(common[1, word])
    return -1


@lean
def _has(sets: Any, row: int, item: int) -> bool:
    return bool(sets[row, item >> 6] >> np.uint64(item & 63) & _ONE)


@lean
def _shared(these: Any, i: int, those: Any, j: int) -> int:
    """The size of an intersection."""
    total = 0
    for word in range(these.shape[1]):
        total += _count(these[i, word] & those[j, word])
    return total


@lean
def _lowest(bits: Any) -> int:
    return _count(~bits & (bits - _ONE))


@lean
def _count(x: Any) -> Any:
    """How many bits are set. The compiler makes one instruction of this."""
    x -= x >> _ONE & _ODD
    x = (x & _PAIRS) + (x >> np.uint64(2) & _PAIRS)
    return np.int64((x + (x >> np.uint64(4)) & _NIBBLES) * _BYTES >> np.uint64(56))
