"""Preferential attachment for hypergraphs (Avin, Lotker, Nahum and Peleg, 2019)."""

from typing import Any

import numpy as np

from hitset.model import Clock, Hypergraph, InputError, LimitError, limits
from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import numpy_random, random_below, seeded

FIRST = 5  # it starts from this many vertices, and as many edges
COMPILE_FROM = 300_000  # edge members
_SLICE = 100_000  # rounds between two looks at the clock


def count_rounds(n: int, p: float, d: int, smallest: int = 2) -> float:
    """The expected number of rounds. Each makes an edge, unless that is a repeat."""
    if p == 0:
        raise InputError("with p = 0 no vertex ever joins. Choose a p above 0, up to 1.")
    if smallest > d or smallest >= n:
        raise InputError(
            f"the smallest edge ({smallest}) must be at most d ({d}), and below n ({n:,})."
        )
    rounds = FIRST + (n - FIRST) / p
    if rounds > limits.MAX_EDGES or rounds * (smallest + d) / 2 > limits.MAX_MEMBERS:
        raise LimitError(
            f"growing to {n:,} vertices with p = {p:g} draws about {rounds:.3g} edges, past the "
            f"limit of {limits.MAX_EDGES:,} edges with {limits.MAX_MEMBERS:,} members. "
            "Raise p, or lower n or d."
        )
    return rounds


def grow(seed: int, clock: Clock, n: int, p: float, d: int, smallest: int = 2) -> Hypergraph:
    """Each round draws a size from `smallest` to d, and with chance p one of its vertices is new.

    The others are drawn in proportion to degree. A repeated edge is dropped.
    """
    random = numpy_random(seed)
    vertices = max(FIRST, smallest + 1)  # enough for five distinct edges
    first_edges: dict[tuple[int, ...], None] = {}
    while len(first_edges) < FIRST:
        size = random.randint(smallest, min(d, vertices) + 1)
        first_edges[tuple(sorted(random.permutation(vertices)[:size].tolist()))] = None
    waits = random.geometric(p, n - vertices)
    limits.require_within(rounds := int(waits.sum()), 2 * limits.MAX_EDGES, "drawn edges")
    is_new = np.zeros(rounds, dtype=bool)
    is_new[np.cumsum(waits) - 1] = True
    sizes = random.randint(smallest, d + 1, size=rounds, dtype=np.int32)

    known = [v for edge in first_edges for v in edge]
    members = np.zeros(len(known) + int(sizes.sum()), dtype=np.int32)
    members[: len(known)] = known
    starts = np.zeros(FIRST + rounds + 1, dtype=np.int64)
    starts[1 : FIRST + 1] = np.cumsum([len(edge) for edge in first_edges])
    table = np.full(2 * len(starts) + 1, -1, dtype=np.int32)
    for edge in range(FIRST):
        _is_first_of_its_kind(edge, starts, members, table)
    arrays: list[Any] = [seeded(seed), is_new, sizes, table, starts, members]
    compiled = len(members) >= COMPILE_FROM
    if not compiled:
        arrays = [array.tolist() for array in arrays]

    m, unused = FIRST, vertices - len(set(known))
    for first in range(0, rounds, _SLICE):
        clock.checkpoint("Growing the hypergraph", first / rounds)
        last = min(first + _SLICE, rounds)
        vertices, m = _rounds.choose(compiled)(first, last, vertices, m, unused, *arrays)
    starts, members = arrays[-2:]
    return Hypergraph.from_arrays(range(1, n + 1), starts[: m + 1], members[: starts[m]])


@Kernel
def _rounds(
    first: int,
    last: int,
    n: int,
    m: int,
    unused: int,
    random: Ints,
    is_new: Any,
    sizes: Ints,
    table: Ints,
    starts: Ints,
    members: Ints,
) -> tuple[int, int]:
    """Play some rounds; return the new n and m. `unused` first vertices have no edge to draw."""
    for i in range(first, last):
        start = end = starts[m]
        old = min(sizes[i] - 1 if is_new[i] else sizes[i], n - unused)
        while end < start + old:
            # A vertex stands in `members` once for each of its edges.
            end = _insert(members, start, end, members[random_below(random, start)])
        if is_new[i]:
            members[end] = n
            end += 1
            n += 1
        starts[m + 1] = end
        if _is_first_of_its_kind(m, starts, members, table):
            m += 1
    return n, m


@lean
def _insert(members: Ints, start: int, end: int, v: int) -> int:
    """Put v into the rising `members[start:end]`, unless it is there. Returns the new end."""
    for i in range(start, end):
        if members[i] == v:
            return end
    at = end
    while at > start and members[at - 1] > v:
        members[at] = members[at - 1]
        at -= 1
    members[at] = v
    return end + 1


@lean
def _is_first_of_its_kind(edge: int, starts: Ints, members: Ints, table: Ints) -> bool:
    """Enter the edge into the hash table, unless an equal one is there."""
    start, size = starts[edge], starts[edge + 1] - starts[edge]
    code = 0
    for i in range(size):
        code = (code + int(members[start + i]) + 1) * 1_103_515_245 % 2_147_483_647
    slot = code % len(table)
    while table[slot] >= 0:
        other = starts[table[slot]]
        if starts[table[slot] + 1] - other == size:
            same = 0
            while same < size and members[other + same] == members[start + same]:
                same += 1
            if same == size:
                return False
        slot = (slot + 1) % len(table)
    table[slot] = edge
    return True
