"""Densest k-subhypergraph when every edge has three vertices: sections 4 and 5 of the paper."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from hitset.dense import simple
from hitset.dense.edges import NONE, Edges, highest
from hitset.dense.moves import MOST_SHOWN, Candidate, Move, grouped, numbered
from hitset.dense.routines import Routine
from hitset.model import Clock
from hitset.model.ragged import Ints

Link = dict[int, set[int]]  # a graph, as each vertex's neighbours
_MOST_TRIES_SHOWN = 8


def top_third(graph: Edges, k: int) -> Move:
    """K1: the k/3 vertices of largest degree."""
    k1 = highest(graph.degrees, (k + 2) // 3)
    return Move("k1", k1, **grouped(K1=k1), **numbered(k1, graph.degrees))


def greedy(graph: Edges, k: int) -> Candidate:
    """Algorithm 2: K2 shares most edges with K1, and K3 most with both. The three may overlap.

    A vertex's K1-degree counts the edges in which *another* vertex is in K1, as Lemma 4.2 needs.
    As printed, a vertex of K1 counts all its edges, so K2 would always be K1 again.
    """
    first = top_third(graph, k)
    k1 = first.chosen
    triples = graph.only(graph.held(k1) > 0).members.reshape(-1, 3)
    x, y = [1, 2, 0], [2, 0, 1]  # for each place in a triple, the other two

    in_k1 = graph.flags(k1)[triples]
    k1_degree = np.bincount(triples[in_k1[:, x] | in_k1[:, y]], minlength=graph.n)
    k2 = highest(k1_degree, (k + 1) // 3)

    graph.require_time()
    in_k2 = graph.flags(k2)[triples]
    between = (in_k1[:, x] & in_k2[:, y]) | (in_k2[:, x] & in_k1[:, y])
    k1_k2_degree = np.bincount(triples[between], minlength=graph.n)
    k3 = highest(k1_k2_degree, k // 3)

    both = np.union1d(k1, k2)
    all_three = grouped(K1=k1, K2=k2, K3=k3)
    return [
        first,
        Move("k2", both, **grouped(K1=k1, K2=k2), **numbered(k2, k1_degree), size=len(k2)),
        Move("k3", np.union1d(both, k3), **all_three, **numbered(k3, k1_k2_degree), size=len(k3)),
    ]


def k1_vertices(graph: Edges, k: int) -> Candidate:
    """Lemma 4.1, case 1: add the vertices that make most edges with two vertices of K1."""
    first = top_third(graph, k)
    k1 = first.chosen
    weight = simple.completing(graph, k1)
    added = highest(weight, k - len(k1))
    keys = grouped(K1=k1, added=added) | numbered(added, weight)
    return [first, Move("k1-vertices", np.union1d(k1, added), **keys)]


def k1_pairs(graph: Edges, k: int, routine: Routine) -> Candidate:
    """Lemma 4.1, case 2: add a dense part of the graph of pairs that make an edge with K1."""
    first = top_third(graph, k)
    k1 = first.chosen
    pairs = pair_graph(graph, k1)
    added = routine.densest(pairs, k - len(k1))
    keys = grouped(K1=k1, added=added)
    return [first, Move("k1-pairs", np.union1d(k1, added), pairs=pairs.m, **keys)]


def pair_graph(graph: Edges, k1: Ints) -> Edges:
    """Pairs outside K1. Each weighs as much as the number of edges that it makes with K1."""
    members = graph.only(graph.held(k1) == 1).members
    pairs = Edges.of_pairs(graph.n, members[~graph.flags(k1)[members]])
    pairs.clock = graph.clock
    return pairs


def without(graph: Edges, k1: Ints) -> Edges:
    """H′: the edges that avoid K1."""
    return graph.only(graph.held(k1) == 0)


def pruned_links(
    graph: Edges, k: int, clock: Clock, centres: int | None = None
) -> Iterator[tuple[int, int, Link]]:
    """(v, d, G): G is the link of v, pruned to least degree d. One that did not change is skipped.

    The link of v has an edge {u, x} for each edge {v, u, x}. Centres v come by falling degree.
    """
    triples = graph.members.reshape(-1, 3)
    starts, edges = graph.incidence
    ranked = highest(graph.degrees, graph.n)[:centres].tolist()
    for done, v in enumerate(ranked):
        if done % 64 == 0:
            clock.report("Searching the neighbourhoods", done / len(ranked))
        around = triples[edges[starts[v] : starts[v + 1]]]
        link: Link = defaultdict(set)
        for u, x in around[around != v].reshape(-1, 2).tolist():
            link[u].add(x)
            link[x].add(u)
        d = 1
        while link and d < k:
            if clock.over:
                return
            yield v, d, link
            d = min(map(len, link.values())) + 1
            _prune(link, d)


def _prune(link: Link, d: int) -> None:
    low = [u for u in link if len(link[u]) < d]
    for u in low:
        for x in link.pop(u):
            link[x].remove(u)
            if len(link[x]) == d - 1:
                low.append(x)


def s_and_t(link: Link, k: int) -> tuple[list[int], list[int]]:
    """S: (k − 1)/2 vertices of highest degree. T: as many with the most neighbours in S."""
    s = sorted(link, key=lambda u: (-len(link[u]), u))[: k // 2]
    in_s = set(s)
    return s, sorted(link, key=lambda u: (-len(link[u] & in_s), u))[: (k - 1) // 2]


def neighbourhood(graph: Edges, k: int, clock: Clock, centres: int | None = None) -> Candidate:
    """Algorithm 3: the densest set {v} ∪ S ∪ T, over all centres v and all prunings."""

    def choose(link: Link) -> dict[str, list[int]]:
        s, t = s_and_t(link, k)
        return {"S": s, "T": t}

    return _best_centre(graph, pruned_links(graph, k, clock, centres), choose)


def neighbourhood_subgraph(
    graph: Edges, k: int, routine: Routine, clock: Clock, centres: int | None = None
) -> Candidate:
    """Algorithm 4: as Algorithm 3, but a densest-subgraph routine chooses in each link."""

    def choose(link: Link) -> dict[str, list[int]]:
        pairs = Edges.of_pairs(graph.n, [(u, x) for u in link for x in link[u] if u < x])
        return {"subgraph": routine.densest(pairs, k - 1).tolist()}

    return _best_centre(graph, pruned_links(graph, k, clock, centres), choose)


def _best_centre(
    graph: Edges,
    links: Iterator[tuple[int, int, Link]],
    choose: Callable[[Link], dict[str, list[int]]],
) -> Candidate:
    """The first few tries that beat all before them, and then the winner, part by part."""
    records: Candidate = []
    record, tried = -1, 0
    for v, d, link in links:
        tried += 1
        parts = choose(link)
        chosen = np.array(sorted({v}.union(*parts.values())))
        if (value := graph.value(chosen)) > record:
            record, winner = value, (v, d, sorted(link), parts)
            records.append(Move("try-centre", chosen, vertex=v, least=d))
    if not records:
        return [Move("centre", NONE, tried=0)]
    v, d, around, parts = winner
    chosen = np.array([v])
    moves = records[:-1][:_MOST_TRIES_SHOWN]
    shown = around[:MOST_SHOWN]
    moves.append(
        Move("centre", chosen, vertex=v, mark=shown, link=len(around), least=d, tried=tried)
    )
    sets: dict[str, Ints] = {"centre": chosen}
    for name, part in parts.items():
        sets[name] = np.array(part, dtype=np.int64)
        chosen = np.union1d(chosen, sets[name])
        moves.append(Move(f"link-{name.lower()}", chosen, vertex=v, **grouped(**sets)))
    return moves


def combined(
    graph: Edges, k: int, routine: Routine, clock: Clock, *, improved: bool = False
) -> Iterator[tuple[str, Candidate]]:
    """The candidates of Theorem 4.4 or, `improved`, of Theorem 5.4."""
    yield "greedy", greedy(graph, k)
    yield "K1 + vertices", k1_vertices(graph, k)
    yield "K1 + pairs", k1_pairs(graph, k, routine)
    yield "whole edges", simple.trivial(graph, k)
    rest = without(graph, top_third(graph, k).chosen)
    yield "neighbourhood", neighbourhood(rest, k, clock)
    if improved:
        yield "link subgraph", neighbourhood_subgraph(rest, k, routine, clock)
