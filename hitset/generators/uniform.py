"""Models that draw their edges uniformly: Erdős–Rényi in four forms, and the mixed model."""

import math
from typing import Any

import numpy as np
from numpy.random import RandomState

from hitset.model import Clock, Digraph, Graph, Hypergraph, InputError, ragged
from hitset.model.ragged import Ints
from hitset.runtime.rng import numpy_random


def count_triples(n: int, **amount: Any) -> float:
    """The expected number of edges of `triples`."""
    return _expected(n, math.comb(n, 3), **amount)


def count_pairs(n: int, **amount: Any) -> float:
    """The expected number of edges of `graph` and `dag`."""
    return _expected(n, math.comb(n, 2), **amount)


def count_arcs(n: int, **amount: Any) -> float:
    """The expected number of arcs of `digraph`."""
    return _expected(n, n * (n - 1), **amount)


def count_mixed(n: int, m: int | None, tiny: bool) -> int:
    """The number of draws of `mixed`."""
    return round(1.5 * n) if m is None else m


def triples(seed: int, clock: Clock, n: int, **amount: Any) -> Hypergraph:
    """A 3-uniform Erdős–Rényi hypergraph."""
    rows = _erdos_renyi(seed, clock, n, 3, amount)
    return Hypergraph.from_arrays(range(1, n + 1), np.arange(0, rows.size + 1, 3), rows)


def graph(seed: int, clock: Clock, n: int, **amount: Any) -> Graph:
    """An Erdős–Rényi graph."""
    return Graph.from_pairs(range(1, n + 1), _erdos_renyi(seed, clock, n, 2, amount))


def dag(seed: int, clock: Clock, n: int, **amount: Any) -> Digraph:
    """An Erdős–Rényi graph with every edge directed to its higher end."""
    return Digraph.from_pairs(range(1, n + 1), _erdos_renyi(seed, clock, n, 2, amount))


def digraph(seed: int, clock: Clock, n: int, **amount: Any) -> Digraph:
    """An Erdős–Rényi digraph with no loops."""
    random = numpy_random(seed)
    m = _drawn_count(random, n, n * (n - 1), amount)
    tail, other = np.divmod(distinct_numbers(random, clock, n * (n - 1), m), n - 1)
    return Digraph.from_pairs(range(1, n + 1), np.column_stack((tail, other + (other >= tail))))


def mixed(seed: int, clock: Clock, n: int, m: int | None, tiny: bool) -> Hypergraph:
    """m draws of an edge of size 1 (1%, or else size 2), 2 (59%) or 3 (40%), less the repeats."""
    random = numpy_random(seed)
    clock.checkpoint("Drawing edges")
    lots = random.random_sample(count_mixed(n, m, tiny))
    sizes = 2 + (lots >= 0.6) - (tiny & (lots < 0.01))
    members = random_sets(random, n, 3, len(sizes))[np.arange(3) < sizes[:, None]]
    clock.checkpoint("Dropping repeats")
    return Hypergraph.from_arrays(range(1, n + 1), ragged.starts_of(sizes), members)


def random_sets(random: RandomState, n: int | Ints, size: int, count: int) -> Ints:
    """`count` rows of `size` different numbers below n, in random order. Rows may repeat."""
    rows = np.empty((count, size), dtype=np.int32)
    for column in range(size):
        drawn = random.randint(n - column, size=count, dtype=np.int32)
        for taken in np.sort(rows[:, :column], axis=1).T:  # step over those drawn before
            drawn += drawn >= taken
        rows[:, column] = drawn
    return rows


def distinct_sets(random: RandomState, clock: Clock, n: int, size: int, m: int) -> Ints:
    """m different sets of `size` numbers below n, each rising, drawn uniformly."""
    possible = math.comb(n, size)
    if size <= 3 and possible < 2**61:
        return _sets_numbered(distinct_numbers(random, clock, possible, m), n, size)
    rows = np.zeros((0, size), dtype=np.int32)
    while len(rows) < m:
        clock.checkpoint("Drawing edges", len(rows) / m)
        more = np.sort(random_sets(random, n, size, m - len(rows)), axis=1)
        rows = np.concatenate((rows, more))
        first = ragged.first_equal_row(np.arange(0, rows.size + 1, size), rows.ravel())
        rows = rows[first == np.arange(len(rows))]
    return rows


def _erdos_renyi(seed: int, clock: Clock, n: int, size: int, amount: dict[str, Any]) -> Ints:
    random = numpy_random(seed)
    m = _drawn_count(random, n, math.comb(n, size), amount)
    return distinct_sets(random, clock, n, size, m)


def _expected(n: int, possible: int, density: float | None, m: int | None, p: float) -> float:
    if density is not None:
        m = round(density * n)
    if m is None:
        return p * possible
    if m > possible:
        raise InputError(
            f"{n:,} vertices have room for {possible:,} different edges, and {m:,} were asked "
            "for. Ask for fewer edges or more vertices."
        )
    return m


def _drawn_count(random: RandomState, n: int, possible: int, amount: dict[str, Any]) -> int:
    expected = _expected(n, possible, **amount)
    if amount["p"] is None:
        return int(expected)
    if possible < 2**31:
        return random.binomial(possible, amount["p"])
    return random.poisson(expected)  # the binomial's limit: within our limits, p is tiny here


def distinct_numbers(random: RandomState, clock: Clock, below: int, count: int) -> Ints:
    """Different numbers in random order. Past half of all, it draws those to leave out."""
    wanted = min(count, below - count)
    numbers = np.zeros(0, dtype=np.int64)
    while len(numbers) < wanted:  # each round fills at least half of the gap, on average
        clock.checkpoint("Drawing edges", len(numbers) / wanted)
        more = np.sort(random.randint(below, size=wanted - len(numbers), dtype=np.int64))
        numbers = np.sort(np.concatenate((numbers, more)), kind="stable")  # a merge of two runs
        numbers = numbers[np.append(True, numbers[1:] != numbers[:-1])]
    if wanted < count:
        numbers = np.delete(np.arange(below), numbers)
    random.shuffle(numbers)
    return numbers


def _sets_numbered(numbers: Ints, n: int, size: int) -> Ints:
    """The set a < b < c has the number C(a, 1) + C(b, 2) + C(c, 3); this is the way back."""
    rows = np.empty((len(numbers), size), dtype=np.int32)
    for k in range(size, 0, -1):
        # C(v, k) is near (v - (k - 1) / 2)^k / k!, which gives v or v + 1.
        v = ((numbers * float(math.factorial(k))) ** (1 / k) + (k - 1) / 2 + 0.5).astype(np.int64)
        v = v.clip(k - 1, n - 1)
        v -= _choose(v, k) > numbers
        rows[:, k - 1] = v
        numbers = numbers - _choose(v, k)
    return rows


def _choose(v: Ints, k: int) -> Ints:
    return v if k == 1 else _choose(v, k - 1) * (v - k + 1) // k
