"""Questions on vertex cover: random graphs on a grid, each with few right answers."""

import zlib
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product
from string import ascii_lowercase

import networkx as nx
from numpy.random import RandomState

from hitset.cover.kernel.rules import RULES
from hitset.hitting.rules.move import Slot
from hitset.lessons.cover import judges
from hitset.lessons.lesson import Exercise, Figure, Mark, Point, Question, stated
from hitset.runtime.rng import numpy_random

PROBLEM = "vertex-cover"
Judge = Callable[..., Mark]  # gets the graph, and then the clicked vertices
Candidates = Callable[[nx.Graph], Iterable[Sequence[str]]]
Grid = tuple[int, int]  # columns and rows
_SMALL, _LARGE = (4, 3), (5, 4)


def _random_graph(random: RandomState, grid: Grid, twins: bool = False) -> nx.Graph:
    """Some sides and diagonals of the grid's squares. Twins are too rare to leave to chance."""
    columns, rows = grid
    graph = nx.empty_graph(product(range(columns), range(rows)))
    for x, y in list(graph):
        turn = int(random.rand() < 0.5)
        lines = ((x, y), (x + 1, y)), ((x, y), (x, y + 1)), ((x + turn, y), (x + 1 - turn, y + 1))
        for (p, q), chance in zip(lines, (0.75, 0.75, 0.35), strict=True):
            if p in graph and q in graph and random.rand() < chance:
                graph.add_edge(p, q)
    if twins:
        x, y = 1 + random.randint(columns - 2), 1 + random.randint(rows - 2)
        dx, dy = (1, 0) if random.rand() < 0.5 else (0, 1)
        pair = (x - dx, y - dy), (x + dx, y + dy)
        corners = product((x - 1, x + 1), (y - 1, y + 1))
        graph.remove_edges_from([*graph.edges(pair), *(((x, y), corner) for corner in corners)])
        graph.add_edges_from(product(pair, ((x - dy, y - dx), (x, y), (x + dy, y + dx))))
    return nx.relabel_nodes(graph, {(x, y): ascii_lowercase[y * columns + x] for x, y in graph})


def _figure(graph: nx.Graph, grid: Grid) -> Figure:
    spots = (divmod(i, grid[0]) for i in range(len(graph)))
    places = (f"{v} {1.4 * x} {1.3 * y}" for v, (y, x) in zip(sorted(graph), spots, strict=True))
    return Figure(judges.written(graph.edges), "; ".join(places), PROBLEM)


def _marker(graph: nx.Graph, judge: Judge, clicks: int | None) -> Callable[[list[str]], Mark]:
    def mark(clicked: list[str]) -> Mark:
        chosen = [v for v in dict.fromkeys(clicked) if v in graph]
        if not chosen or len(chosen) != (clicks or len(chosen)):
            return Mark(False, Point(f"Click {clicks or 'some'} of the vertices."))
        return judge(graph, *chosen)

    return mark


def _smallest_cover(seed: int) -> Question:
    random = numpy_random(seed)
    while not nx.is_connected(graph := _random_graph(random, _SMALL)):
        pass
    mark, answer = _marker(graph, judges.cover, None), judges.minimum_cover(graph)
    prompt = "Pick as few vertices as you can, so that every edge is covered."
    return Question(prompt, _figure(graph, _SMALL), mark, answer, picking=True)


def _exercise(
    rule: str,
    task: str,
    judge: Judge,
    candidates: Candidates,
    telling: Callable[[nx.Graph], bool],
    clicks: int | None = 1,
    grid: Grid = _SMALL,
    slots: Sequence[Slot] = (),
    most: int = 2,
) -> Exercise:
    """Graphs are drawn until a `telling` one has 1 to `most` right answers among the candidates."""

    def ask(seed: int) -> Question:
        random = numpy_random(seed + zlib.crc32(rule.encode()) // 2)
        while True:
            graph = _random_graph(random, grid, twins=rule == "twin")
            if telling(graph) and nx.is_connected(graph):
                answers = sorted(c for c in map(list, candidates(graph)) if judge(graph, *c).right)
                if 1 <= len(answers) <= most:
                    break
        prompt = f"{task}\n\n> {stated(RULES[rule].statement)}"
        mark = _marker(graph, judge, clicks)
        return Question(prompt, _figure(graph, grid), mark, answers[0], clicks, slots=slots)

    return Exercise(ask)


def _of_degree(graph: nx.Graph, *degrees: int) -> list[str]:
    return sorted(v for v, degree in graph.degree if degree in degrees)


def _singles(graph: nx.Graph) -> Iterable[Sequence[str]]:
    return combinations(graph, 1)


def _no_pendant(graph: nx.Graph) -> bool:
    return not _of_degree(graph, 0, 1)


def _tempts_to_fold(graph: nx.Graph) -> bool:
    """Whether a vertex of degree 2 lies in a triangle, so that the degree alone does not decide."""
    return any(graph.has_edge(*graph[v]) for v in _of_degree(graph, 2))


def _needs_marking(graph: nx.Graph) -> bool:
    """Whether the test for an unconfined vertex never succeeds at its first look."""
    return not any(set(graph[u]) - {v} <= set(graph[v]) for v in graph for u in graph[v])


def _small_sets(graph: nx.Graph) -> Iterable[Sequence[str]]:
    """Sets of two or three that have no more neighbours than members."""
    sets = (s for size in (2, 3) for s in combinations(_of_degree(graph, 2, size), size))
    return (s for s in sets if len(set().union(*(graph[v] for v in s))) <= len(s))


def _squares(graph: nx.Graph) -> Iterable[Sequence[str]]:
    """The grid's squares that have all four sides."""
    labels, columns = sorted(graph), _LARGE[0]
    for i in range(len(labels) - columns - 1):
        a, b, c, d = (labels[i + step] for step in (0, 1, columns + 1, columns))
        if all(graph.has_edge(*side) for side in ((a, b), (b, c), (c, d), (d, a))):
            yield a, b, c, d


COVER = Exercise(_smallest_cover)
PENDANT = _exercise(
    "pendant", "Click a vertex that the pendant rule picks.", judges.pendant, _singles, bool
)
FOLD = _exercise(
    "fold", "Click a vertex `v` that can be folded.", judges.fold, _singles, _tempts_to_fold
)
TWIN = _exercise(
    "twin",
    "Click two twins, `u` and `v`.",
    judges.twin,
    lambda graph: combinations(_of_degree(graph, 3), 2),
    lambda graph: len(_of_degree(graph, 3)) >= 6,
    clicks=2,
    grid=_LARGE,
)
FUNNEL = _exercise(
    "funnel",
    "Find a funnel whose `v` has at least three neighbours.",
    judges.funnel,
    lambda graph: ((v, u) for v in graph for u in graph[v]),
    _no_pendant,
    clicks=2,
    slots=(Slot("vertex", "`v`"), Slot("vertex", "`u`, its neighbour outside the clique")),
)
DESK = _exercise(
    "desk",
    "Click the four corners of a desk.",
    judges.desk,
    _squares,
    lambda graph: len(list(_squares(graph))) >= 4,
    clicks=4,
    grid=_LARGE,
)
CROWN = _exercise(
    "lp",
    "Click the vertices at 0 of a crown: an independent set in which each of the set's "
    "neighbours can be matched to a partner of its own.",
    judges.crown,
    _small_sets,
    _no_pendant,
    clicks=None,
)
UNCONFINED = _exercise(
    "unconfined",
    "Click a vertex `v` that this rule picks.",
    judges.unconfined,
    _singles,
    _needs_marking,
    most=3,
)
