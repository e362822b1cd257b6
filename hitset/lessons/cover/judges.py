"""Marking answers on the kernel rules of vertex cover.

A rule that is matched at one vertex judges the answer itself. The other finders return just one
match of many, so there the judge goes through the definition, and names the condition that fails.
"""

from collections.abc import Iterable
from itertools import combinations

import networkx as nx

from hitset.cover.kernel.residual import Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.cover.kernel.rules.fold import FOLD
from hitset.cover.kernel.rules.pendant import PENDANT
from hitset.cover.kernel.rules.unconfined import UNCONFINED
from hitset.lessons.lesson import Mark, Point


def cover(graph: nx.Graph, *picks: str) -> Mark:
    """Whether the vertices are a minimum cover."""
    picked = " ".join(picks)
    if missed := [edge for edge in graph.edges if not set(edge) & set(picks)]:
        return Mark(False, Point("The red edge is not covered.", picked, bad=written(missed[:1])))
    least = len(minimum_cover(graph))
    verdict = "No cover is smaller." if len(picks) == least else f"But {least} would be enough."
    return Mark(len(picks) == least, Point(f"These cover every edge. {verdict}", picked))


def minimum_cover(graph: nx.Graph) -> list[str]:
    """What a largest independent set leaves out."""
    return sorted(set(graph) - set(nx.max_weight_clique(nx.complement(graph), None)[0]))


def pendant(graph: nx.Graph, u: str) -> Mark:
    """Whether u is the neighbour of a pendant vertex."""
    for v in graph[u]:
        if _match(PENDANT, graph, v):
            return Mark(True, Point(f"`{u}` is the only neighbour of `{v}`.", pick=u, ring=v))
    if _match(PENDANT, graph, u):
        return _wrong(f"`{u}` is the pendant itself. The rule picks its neighbour.", u)
    return _wrong(f"Every neighbour of `{u}` has another edge too.", *graph[u])


def unconfined(graph: nx.Graph, v: str) -> Mark:
    """Whether v is unconfined."""
    if (found := _match(UNCONFINED, graph, v)) is None:
        text = (
            f"From `{v}`, the marking gets stuck: each in-vertex has two neighbours that are out, "
            "or two that are unmarked."
        )
        return _wrong(text, v)
    labels = list(graph)
    u, partner = (labels[i] for i in found.witness[-1])
    out = [labels[i] for i in found.mark]
    marked = ", then ".join(f"`{w}`" for w in (v, *out))
    text = (
        f"Mark {marked} as out. Now `{u}` has no unmarked neighbour, and could be swapped for "
        f"`{partner}`, its only neighbour that is out."
    )
    marks = dict.fromkeys(nx.node_boundary(graph, [v, *out]), "in") | dict.fromkeys(
        [v, *out], "out"
    )
    values = "; ".join(f"{w} {mark}" for w, mark in sorted(marks.items()))
    return Mark(True, Point(text, ring=v, arrow=f"{u} {partner}", values=values))


def crown(graph: nx.Graph, *zeros: str) -> Mark:
    """Whether the vertices are independent, with their neighbours matched into them."""
    if joined := list(graph.subgraph(zeros).edges):
        return Mark(False, Point("Two of them are adjacent.", bad=written(joined)))
    ones = sorted(nx.node_boundary(graph, zeros))
    if len(ones) > len(zeros):
        return _wrong(f"They have {len(ones)} neighbours: too many for a partner each.", *ones)
    mate = nx.bipartite.maximum_matching(nx.Graph(graph.edges(zeros)), ones)
    if any(v not in mate for v in ones):
        return _wrong(f"Their neighbours, {_named(ones)}, cannot each get a partner.", *ones)
    text = "Each neighbour has its own partner among them, so all the neighbours can be picked."
    matching = written((v, mate[v]) for v in ones)
    return Mark(True, Point(text, pick=" ".join(ones), ring=" ".join(zeros), lit=matching))


def fold(graph: nx.Graph, v: str) -> Mark:
    """Whether v can be folded."""
    if _match(FOLD, graph, v):
        text = f"Its neighbours {_named(graph[v])} are not adjacent, so the three merge."
        return Mark(True, Point(text, lit=written(graph.edges(v))))
    if graph.degree(v) != 2:
        return _wrong(f"The degree of `{v}` is {graph.degree(v)}, not 2.", v)
    return Mark(False, Point("Its two neighbours are adjacent.", bad=" ".join(graph[v])))


def twin(graph: nx.Graph, u: str, v: str) -> Mark:
    """Whether u and v are twins."""
    for w in (u, v):
        if graph.degree(w) != 3:
            return _wrong(f"The degree of `{w}` is {graph.degree(w)}, not 3.", w)
    if apart := set(graph[u]) ^ set(graph[v]):
        return _wrong(f"They do not share {_named(apart)}.", *apart)
    text = f"Both have just the neighbours {_named(graph[v])}."
    return Mark(True, Point(text, lit=written(graph.edges([u, v]))))


def funnel(graph: nx.Graph, v: str, u: str) -> Mark:
    """Whether all neighbours of v but u form a clique, of two vertices at least."""
    if graph.degree(v) < 3:
        return _wrong(f"`{v}` has fewer than three neighbours. The question asks for more.", v)
    if not graph.has_edge(u, v):
        return _wrong(f"`{u}` is not a neighbour of `{v}`.", u, v)
    pairs = list(combinations(sorted(set(graph[v]) - {u}), 2))
    for pair in pairs:
        if not graph.has_edge(*pair):
            return _wrong(f"{_named(pair)} are neighbours of `{v}`, and not adjacent.", *pair)
    text = f"Apart from `{u}`, the neighbours of `{v}` form a clique."
    return Mark(True, Point(text, ring=f"{v} {u}", lit=written(pairs)))


def desk(graph: nx.Graph, *four: str) -> Mark:
    """Whether the four, in any order, are a desk."""
    cycle = graph.subgraph(four)
    if any(degree != 2 for _, degree in cycle.degree):
        return _wrong("These four are not a 4-cycle without a chord.", *four)
    if low := [v for v in four if graph.degree(v) < 3]:
        return _wrong(f"`{low[0]}` has no neighbour off the cycle.", low[0])
    pair = set(cycle[four[0]])
    pairs = pair, set(four) - pair
    off = [nx.node_boundary(graph, side) - set(four) for side in pairs]
    for side, outside in zip(pairs, off, strict=True):
        if len(outside) > 2:
            return _wrong(f"{_named(side)} have {len(outside)} neighbours off the cycle.", *outside)
    if shared := off[0] & off[1]:
        return _wrong(f"Both pairs are next to {_named(shared)}.", *shared)
    text = "Each opposite pair has at most two neighbours off the cycle, and they share none."
    return Mark(True, Point(text, lit=written(cycle.edges)))


def _match(rule: VertexRule, graph: nx.Graph, v: str) -> Reduction | None:
    """What the rule finds at v. Vertices are numbered in the graph's order."""
    number = {label: i for i, label in enumerate(graph)}
    near = {number[w]: {number[u] for u in around} for w, around in graph.adjacency()}
    return rule.find(near, number[v])


def _wrong(text: str, *ring: str) -> Mark:
    return Mark(False, Point(text, ring=" ".join(sorted(ring))))


def _named(vertices: Iterable[str]) -> str:
    *others, last = (f"`{v}`" for v in sorted(vertices))
    return f"{', '.join(others)} and {last}" if others else last


def written(edges: Iterable[Iterable[str]]) -> str:
    """Edges as a `Point` or a `Figure` takes them."""
    return "; ".join(sorted(" ".join(sorted(edge)) for edge in edges))
