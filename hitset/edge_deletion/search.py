"""Local search: a deleted edge takes its vertices, and the edges that lose one of them go."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hitset.edge_deletion.claims import MATCHING, Claims
from hitset.edge_deletion.implicit import NONE, blockers
from hitset.model import Clock, Hypergraph, Settings, ragged
from hitset.model.ragged import Flags, Floats, Ints
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import random_below, seeded
from hitset.runtime.slices import accepts, cool

SWEEPS = (2, 8, 32, 128)  # per round, how often each edge is tried on average
HEAT = 0.3  # at the start of a round, in typical edge weights
PLAIN_UP_TO = 500  # edges


@lean
def switch(asks: Any, askers: Any, weights: Any, lacks: Any, old: int, new: int) -> float:
    """A vertex grants the option `new` in place of `old`. Returns the weight that this loses."""
    loss = 0.0
    for i in range(asks[old], asks[old + 1]):
        if lacks[askers[i]] == 0:
            loss += weights[askers[i]]
        lacks[askers[i]] += 1
    for i in range(asks[new], asks[new + 1]):
        lacks[askers[i]] -= 1
        if lacks[askers[i]] == 0:
            loss -= weights[askers[i]]
    return loss


@Kernel
def anneal(
    starts: Any,
    members: Any,
    option: Any,
    asks: Any,
    askers: Any,
    weights: Any,
    granted: Any,
    lacks: Any,
    random: Any,
    heat: float,
    work: int,
) -> None:
    """`lacks[e]` counts the vertices of e that grant another option: e is kept when that is 0."""
    while work > 0:
        work -= 1
        edge = random_below(random, len(weights))
        if lacks[edge] == 0:
            continue
        loss = 0.0
        for i in range(starts[edge], starts[edge + 1]):
            old, new = granted[members[i]], option[i]
            if old != new:
                loss += switch(asks, askers, weights, lacks, old, new)
                work -= (asks[old + 1] - asks[old] + asks[new + 1] - asks[new]) // 16
        accepted = accepts(loss, heat, random)
        for i in range(starts[edge], starts[edge + 1]):
            if accepted:
                granted[members[i]] = option[i]
            elif granted[members[i]] != option[i]:
                switch(asks, askers, weights, lacks, option[i], granted[members[i]])


def completed(claims: Claims, kept: Flags) -> Flags:
    """These edges, and then all others that fit, heaviest first."""
    edges = claims.heaviest_first
    order = np.concatenate((edges[kept[edges]], edges[~kept[edges]]))
    return blockers(claims, order, claims.clock) == NONE


def search(claims: Claims, votes: Floats, seed: int, clock: Clock) -> Iterator[Flags]:
    """Ever longer rounds of annealing. It starts with each vertex granting its favourite option."""
    *_, lacks, _ = arrays = _arrays(claims, votes, seed)
    yield completed(claims, lacks == 0)
    if not clock.over:
        m, heat = claims.instance.m, HEAT * float(np.median(claims.weights))
        rounds = [sweeps * m for sweeps in SWEEPS]
        for _ in cool(anneal, _warm_up if m > PLAIN_UP_TO else None, arrays, heat, rounds, clock):
            yield completed(claims, lacks == 0)


def _arrays(claims: Claims, votes: Floats, seed: int) -> tuple[Any, ...]:
    options, granted = claims.options, _favourites(claims, votes)
    claims.clock.checkpoint("Local search", 0)
    unmet = granted.take(claims.members) != options.of_member
    lacks = np.bincount(claims.edge_of[unmet], minlength=claims.instance.m)
    given = claims.starts, claims.members, options.of_member, options.starts, options.edges
    return *given, claims.weights.copy(), granted, lacks, seeded(seed)


def _warm_up() -> None:
    claims = Claims(MATCHING, Hypergraph(["ab"]), Settings())
    anneal.compiled(*_arrays(claims, np.ones(2), 0), 0.0, 0)


def _favourites(claims: Claims, votes: Floats) -> Ints:
    """Per vertex, the option with the most votes."""
    options = claims.options
    most = np.zeros(claims.instance.n)
    np.maximum.at(most, options.vertex, votes)
    winners = np.flatnonzero(votes == most.take(options.vertex))
    firsts = winners.searchsorted(ragged.starts_of(options.per_vertex)[:-1])
    return winners.take(firsts, mode="clip").astype(np.int32)
