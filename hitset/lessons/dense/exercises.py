"""Questions on the dense problems. Trying every set of vertices marks them."""

from collections.abc import Collection, Iterator
from itertools import combinations

from hitset.lessons.lesson import Figure, Mark, Point, Question
from hitset.lessons.play.position import Position
from hitset.lessons.shapes import lattices
from hitset.model.words import count
from hitset.runtime.rng import numpy_random

PROBLEM = "densest-subhypergraph"


def _figures(seed: int, edges: int) -> Iterator[tuple[Figure, Position]]:
    for figure in lattices(seed, edges, 0, rows=(4, 5, 4), problem=PROBLEM):
        yield figure, Position(figure.instance)


def _inside(now: Position, chosen: Collection[int]) -> int:
    return sum(edge.issubset(chosen) for edge in now.edges)


def _densest(now: Position, k: int) -> list[tuple[int, ...]]:
    """All sets of k vertices with the most edges inside."""
    inside = {chosen: _inside(now, chosen) for chosen in combinations(range(now.graph.n), k)}
    most = max(inside.values())
    return [chosen for chosen in inside if inside[chosen] == most]


def _labels(figure: Figure, vertices: Collection[int]) -> list[str]:
    return [str(figure.instance.labels[v]) for v in vertices]


def densest_five(seed: int) -> Question:
    """Any five vertices that hold the most edges are right."""
    figure, now = next((f, now) for f, now in _figures(seed, 8) if len(_densest(now, 5)) <= 2)
    best = _densest(now, 5)[0]
    most = _inside(now, best)

    def mark(given: list[str]) -> Mark:
        chosen = frozenset(figure.vertices(" ".join(given)))
        held = _inside(now, chosen)
        verdict = "No five have more." if held == most else f"Another five have {most}."
        text = f"These have {count(held, 'edge')} inside. {verdict}"
        return Mark(len(chosen) == 5 and held == most, Point(text, chosen))

    prompt = "Pick five vertices, with as many edges inside them as possible."
    return Question(prompt, figure, mark, _labels(figure, best), clicks=5, picking=True)


def degree_bound(seed: int) -> Question:
    """Work out the bound for a given k."""
    random = numpy_random(seed)
    k = 5 + int(random.randint(5))
    figure, now = next(_figures(seed, 8 + int(random.randint(6))))
    top = sorted(range(now.graph.n), key=now.view.degree, reverse=True)[:k]
    degrees = list(map(now.view.degree, top))
    bound = sum(degrees) // 3
    lowest = bound - int(random.randint(5))

    def mark(given: list[str]) -> Mark:
        text = f"The {k} largest degrees add up to {sum(degrees)}. A third of that, rounded down, "
        values = "; ".join(map("{} {}".format, _labels(figure, top), degrees))
        return Mark(given == [str(bound)], Point(f"{text}is {bound}.", ring=top, values=values))

    prompt = f"What upper bound do the degrees give for the number of edges inside {k} vertices?"
    choices = [str(lowest + i) for i in range(5)]
    return Question(prompt, figure, mark, [str(bound)], choices=choices)


def peel_three(seed: int) -> Question:
    """Sorting by the degrees at the start is not enough: they change with each removal."""

    def degree(v: int, gone: Collection[int]) -> int:
        return sum(edge.isdisjoint(gone) for edge in now.at(v))

    def least(gone: Collection[int]) -> list[int]:
        degrees = {v: degree(v, gone) for v in range(now.graph.n) if v not in gone}
        return [v for v in degrees if degrees[v] == min(degrees.values())]

    figures = _figures(seed, 11)
    while True:
        figure, now = next(figures)
        orders = [[u, v, w] for u in least([]) for v in least([u]) for w in least([u, v])]
        lowest = set(sorted(range(now.graph.n), key=now.view.degree)[:3])
        if lowest not in map(set, orders):
            break

    def mark(given: list[str]) -> Mark:
        order = figure.vertices(" ".join(given))
        for i, v in enumerate(order):
            if v not in (allowed := least(gone := order[:i])):
                text = (
                    f"At removal {i + 1}, {now.name(v)} lies in {count(degree(v, gone), 'edge')} "
                    f"inside, and {now.name(allowed[0])} in only {degree(allowed[0], gone)}."
                )
                kept = set(range(now.graph.n)) - set(gone)
                return Mark(False, Point(text, kept, ring=[v, allowed[0]]))
        kept = set(range(now.graph.n)) - set(order)
        text = (
            f"Each had the least degree at its turn. {_inside(now, kept)} edges are still inside."
        )
        return Mark(order in orders, Point(text, kept))

    prompt = (
        "Peeling starts with all vertices. Click, in order, three vertices that it can remove "
        "first. An edge stops counting once one of its vertices is removed."
    )
    return Question(prompt, figure, mark, _labels(figure, orders[0]), clicks=3)


def last_third(seed: int) -> Question:
    """K1 and K2 are given. The vertex of largest degree among the others is never right."""
    random = numpy_random(seed)
    for figure, now in _figures(seed, 10):  # noqa: B007
        order = random.permutation(now.graph.n).tolist()
        k1, k2, others = set(order[:2]), set(order[2:4]), sorted(order[4:])
        edges = {v: [e for e in now.at(v) if e & k1 and e & k2] for v in others}
        best, second = sorted(others, key=lambda v: -len(edges[v]))[:2]
        tempting = max(map(now.view.degree, others)) > now.view.degree(best)
        if tempting and len(edges[best]) > len(edges[second]) > 0:
            break
    thirds = (("K1", k1), ("K2", k2))
    values = "; ".join(f"{v} {name}" for name, part in thirds for v in _labels(figure, part))

    def mark(given: list[str]) -> Mark:
        (v,) = figure.vertices(given[0])
        if v not in edges:
            return Mark(False, Point(f"{now.name(v)} is picked already.", k1 | k2, values=values))
        verdict = "No other vertex makes as many." if v == best else "Another vertex makes more."
        text = f"{now.name(v)} makes {count(len(edges[v]), 'such edge')}. {verdict}"
        return Mark(v == best, Point(text, k1 | k2, [v], edges[v], values=values))

    prompt = (
        "Suppose that K1 and K2 are as marked. Which of the other vertices is the best for K3? It "
        "makes the most edges with one vertex of K1 and one of K2."
    )
    shown = Point("", k1 | k2, values=values)
    return Question(prompt, figure, mark, _labels(figure, [best]), clicks=1, shown=shown)


def least_union(seed: int) -> Question:
    """Any smallest set with four edges inside is right."""
    for figure, now in _figures(seed, 9):  # noqa: B007
        unions = {frozenset.union(*four) for four in combinations(now.edges, 4)}
        fewest = min(map(len, unions))
        if len(best := sorted(sorted(union) for union in unions if len(union) == fewest)) <= 2:
            break

    def mark(given: list[str]) -> Mark:
        chosen = frozenset(figure.vertices(" ".join(given)))
        if (held := _inside(now, chosen)) < 4:
            return Mark(False, Point(f"These have only {count(held, 'edge')} inside.", chosen))
        verdict = "No fewer will do." if len(chosen) == fewest else f"But {fewest} are enough."
        text = f"These {len(chosen)} vertices have {held} edges inside. {verdict}"
        return Mark(len(chosen) == fewest, Point(text, chosen))

    prompt = "Pick as few vertices as you can, so that four edges are inside."
    return Question(prompt, figure, mark, _labels(figure, best[0]), picking=True)
