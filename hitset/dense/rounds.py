"""Minimum p-union in rounds (Lemma 2.5), and the rounds of section 6 for edges of three."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from hitset.dense import simple, triples
from hitset.dense.edges import NONE, Edges, highest
from hitset.dense.moves import MOST_SHOWN, Candidate, Move
from hitset.dense.routines import Routine
from hitset.model import Clock
from hitset.model.ragged import Ints

# Given the edges that are not yet inside and how many are still needed: (source, guess of k, set).
Offers = Callable[[Edges, int], Iterator[tuple[str, int, Ints]]]


def in_rounds(
    graph: Edges, p: int, offers: Offers, clock: Clock, most: float = math.inf
) -> Candidate:
    """Lemma 2.5: add a dense part, set its edges aside, and repeat until p edges are inside.

    A round takes the offer with the most needed edges per new vertex. Once the set has `most`
    vertices or the time is up, the smallest edges finish it.
    """
    moves: Candidate = []
    chosen, rest, left = NONE, graph, p
    rounds = 0
    while left > 0 and len(chosen) < most and not clock.over:
        clock.report("Adding dense parts", 1 - left / p)
        best, best_rate = None, 0.0
        for source, k, part in offers(rest, left):
            gained = rest.only(rest.inside(np.union1d(chosen, part)))
            grown = np.union1d(chosen, gained.members)
            if gained.m and (rate := min(gained.m, left) / (len(grown) - len(chosen))) > best_rate:
                keys = {"source": source, "guess": k, "edges": gained.m, "round": rounds + 1}
                best, best_rate = Move("dense-part", grown, **keys), rate
        if best is None:
            break
        moves[MOST_SHOWN:] = [best]
        chosen = best.chosen
        rest = rest.only(~rest.inside(chosen))
        left = p - (graph.m - rest.m)
        rounds += 1
    if left > 0:
        moves.append(simple.small_edges(rest, left, chosen))
    return moves


def three_uniform(graph: Edges, p: int, routine: Routine, clock: Clock) -> Candidate:
    """Theorem 6.1: within Õ(n^(2/5)), if the smallest-subgraph routine is within n^(2/5)."""
    return in_rounds(graph, p, partial(_section_6, routine=routine, clock=clock), clock)


def _section_6(
    graph: Edges, p: int, routine: Routine, clock: Clock
) -> Iterator[tuple[str, int, Ints]]:
    """The optimum's size k is unknown. Doubling the guess loses only a constant factor."""
    k = 3
    while not clock.over:
        size = math.ceil(k * graph.n**0.4)
        k1 = highest(graph.degrees, size)
        yield "K1 + vertices", k, np.union1d(k1, highest(simple.completing(graph, k1), k))
        pairs, share = triples.pair_graph(graph, k1), math.ceil(p / 4)
        if pairs.weights.sum() >= share:
            yield "K1 + pairs", k, np.union1d(k1, routine.smallest(pairs, share))
        yield "greedy", k, triples.greedy(graph, 3 * size)[-1].chosen

        # Lemma 6.3: k̂ = √(k³Δ / 3d), where d = 3p/k is the optimum's average degree.
        k_hat = max(3, math.ceil(k * k * math.sqrt(graph.degrees[k1[-1]] / p) / 3))
        around = triples.neighbourhood(triples.without(graph, k1), k_hat, clock)
        yield "neighbourhood", k, around[-1].chosen
        if k >= 3 * p or len(k1) < size:  # no optimum is larger, or K1 is everything
            return
        k *= 2
