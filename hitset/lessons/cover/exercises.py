"""Exercises on the kernel rules of vertex cover.

A rule that is matched at one vertex judges the answer itself. The other finders return just one
match of many, so there the judge goes through the definition, and names the condition that fails.
"""

from collections.abc import Callable, Iterable
from itertools import combinations, permutations, product
from string import ascii_lowercase

import networkx as nx

from hitset.cover.kernel.residual import Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.cover.kernel.rules.fold import FOLD
from hitset.cover.kernel.rules.pendant import PENDANT
from hitset.cover.kernel.rules.unconfined import UNCONFINED
from hitset.lessons.lesson import Exercise, Figure, Mark, Point, Question
from hitset.runtime.rng import numpy_random

PROBLEM = "vertex-cover"
Judge = Callable[..., Mark]  # gets the graph, and then the clicked vertices

_COLUMNS, _ROWS = 4, 3
_LABELS = ascii_lowercase[: _COLUMNS * _ROWS]
_MOST_ANSWERS = 4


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
        text = f"Leaving `{v}` out leads to no trade: the argument runs dry, so `{v}` is confined."
        return _wrong(text, v)
    labels = list(graph)
    u, partner = (labels[i] for i in found.witness[-1])
    out = [labels[i] for i in found.mark]
    too = f", so is {_named(out)}, and" if out else ","
    text = f"If `{v}` is out{too} `{u}` can be traded for `{partner}`."
    return Mark(True, Point(text, pick=v, ring=" ".join(out), lit=f"{u} {partner}"))


def crown(graph: nx.Graph, *zeros: str) -> Mark:
    """Whether the vertices are independent, with their neighbours matched into them."""
    if joined := list(graph.subgraph(zeros).edges):
        return Mark(False, Point("Both ends of an edge cannot be at 0.", bad=_written(joined)))
    ones = sorted(nx.node_boundary(graph, zeros))
    mate = nx.bipartite.maximum_matching(nx.Graph(graph.edges(zeros)), ones)
    if any(v not in mate for v in ones):
        return _wrong(f"Their neighbours, {_named(ones)}, cannot each get a partner.", *ones)
    text = "Each neighbour has its own partner among them, so all the neighbours can be picked."
    return Mark(True, Point(text, pick=" ".join(ones), lit=_written((v, mate[v]) for v in ones)))


def fold(graph: nx.Graph, v: str) -> Mark:
    """Whether v can be folded."""
    if _match(FOLD, graph, v):
        text = f"Its neighbours {_named(graph[v])} are not adjacent, so the three merge."
        return Mark(True, Point(text, lit=_written(graph.edges(v))))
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
    return Mark(True, Point(text, lit=_written(graph.edges([u, v]))))


def funnel(graph: nx.Graph, v: str, u: str) -> Mark:
    """Whether all neighbours of v but u form a clique, of two vertices at least."""
    if graph.degree(v) < 3:
        return _wrong(f"`{v}` has fewer than three neighbours: earlier rules deal with it.", v)
    if not graph.has_edge(u, v):
        return _wrong(f"`{u}` is not a neighbour of `{v}`.", u, v)
    pairs = list(combinations(sorted(set(graph[v]) - {u}), 2))
    for pair in pairs:
        if not graph.has_edge(*pair):
            return _wrong(f"{_named(pair)} are neighbours of `{v}`, and not adjacent.", *pair)
    text = f"Apart from `{u}`, the neighbours of `{v}` form a clique."
    return Mark(True, Point(text, ring=f"{v} {u}", lit=_written(pairs)))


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
    return Mark(True, Point(text, lit=_written(cycle.edges)))


def exercise(
    prompt: str, judge: Judge, clicks: int | None, planted: str = "", at: str = ""
) -> Exercise:
    """Random graphs on a grid, with few right answers.

    A rare pattern's edges are `planted` ("ab bf"), and then its answer is looked for only `at`
    those vertices. A vertex written as a capital gets no other edges.
    """

    def ask(seed: int) -> Question:
        draw = numpy_random(seed)
        while True:
            graph, mirrored = _grid_graph(draw.rand, planted)
            too_easy = not planted and judge is not pendant and _has_pendant(graph)
            if too_easy or not nx.is_connected(graph):
                continue
            tries = (permutations if judge is funnel else combinations)(graph, clicks or 2)
            candidates = [tuple(mirrored[v] for v in at)] if at else tries
            answers = [chosen for chosen in candidates if judge(graph, *chosen).right]
            if 0 < len(answers) <= _MOST_ANSWERS:
                break

        def mark(clicked: list[str]) -> Mark:
            chosen = [v for v in dict.fromkeys(clicked) if v in graph]
            if not chosen or len(chosen) != (clicks or len(chosen)):
                return _wrong(f"Click {clicks or 'some'} of the vertices.")
            return judge(graph, *chosen)

        places = (
            f"{v} {1.5 * (i % _COLUMNS)} {1.4 * (i // _COLUMNS)}" for i, v in enumerate(_LABELS)
        )
        figure = Figure(_written(graph.edges), "; ".join(places), PROBLEM)
        return Question(prompt, figure, mark, answers[0], clicks)

    return Exercise(ask)


def _grid_graph(chance: Callable[[], float], planted: str) -> tuple[nx.Graph, dict[str, str]]:
    """Some sides and diagonals of the grid's squares, mirrored by lot, and each label's image."""
    graph = nx.empty_graph(_LABELS)
    flip_x, flip_y = chance() < 0.5, chance() < 0.5

    def at(x: int, y: int) -> str:
        return _LABELS[
            (_ROWS - 1 - y if flip_y else y) * _COLUMNS + (_COLUMNS - 1 - x if flip_x else x)
        ]

    for x, y in product(range(_COLUMNS), range(_ROWS)):
        right, down = x + 1 < _COLUMNS, y + 1 < _ROWS
        if right and chance() < 0.75:
            graph.add_edge(at(x, y), at(x + 1, y))
        if down and chance() < 0.75:
            graph.add_edge(at(x, y), at(x, y + 1))
        if right and down and chance() < 0.35:
            turn = int(chance() < 0.5)
            graph.add_edge(at(x + turn, y), at(x + 1 - turn, y + 1))
    mirrored = {v: at(i % _COLUMNS, i // _COLUMNS) for i, v in enumerate(_LABELS)}
    sealed = [mirrored[v.lower()] for v in planted if v.isupper()]
    graph.remove_edges_from(list(graph.edges(sealed)))
    graph.add_edges_from((mirrored[edge[0]], mirrored[edge[1]]) for edge in planted.lower().split())
    return graph, mirrored


def _match(rule: VertexRule, graph: nx.Graph, v: str) -> Reduction | None:
    """What the rule finds at v. Vertices are numbered in the graph's order."""
    number = {label: i for i, label in enumerate(graph)}
    near = {number[w]: {number[u] for u in around} for w, around in graph.adjacency()}
    return rule.find(near, number[v])


def _has_pendant(graph: nx.Graph) -> bool:
    return any(degree == 1 for _, degree in graph.degree)


def _wrong(text: str, *ring: str) -> Mark:
    return Mark(False, Point(text, ring=" ".join(sorted(ring))))


def _named(vertices: Iterable[str]) -> str:
    *others, last = (f"`{v}`" for v in sorted(vertices))
    return f"{', '.join(others)} and {last}" if others else last


def _written(edges: Iterable[Iterable[str]]) -> str:
    return "; ".join(sorted(" ".join(sorted(edge)) for edge in edges))
