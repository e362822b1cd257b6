"""Instances that are easy to read, because no two edges cross."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from string import ascii_uppercase

import numpy as np

from hitset.lessons.lesson import Figure
from hitset.model import Hypergraph
from hitset.problems import problem_named
from hitset.runtime.rng import numpy_random
from hitset.views.layout import UNIT

Spot = tuple[float, float]
_STRIDE = 1.25


def on_spots(edges: Iterable[Iterable[Spot]], problem: str = "hitting-set") -> Figure:
    """The figure with these edges. Its vertices get capitals, in reading order."""
    rows = [list(edge) for edge in edges]
    spots = sorted({spot for row in rows for spot in row}, key=lambda spot: spot[::-1])
    label: Mapping[Spot, str] = dict(zip(spots, ascii_uppercase, strict=False))
    graph = Hypergraph(([label[spot] for spot in row] for row in rows), vertices=label.values())
    return Figure(problem_named(problem).convert(graph), UNIT * np.array(spots), problem)


def on_lattice(edges: str, rows: str, problem: str = "hitting-set") -> Figure:
    """A figure with one-letter labels: the edges "ABE BC" on the rows "ABC DEFG". "." is a gap."""
    lines = rows.split()
    spot = dict(zip("".join(lines), _lattice(map(len, lines)), strict=True))
    return on_spots(([spot[label] for label in edge] for edge in edges.split()), problem)


def _lattice(rows: Iterable[int]) -> list[Spot]:
    return [
        (_STRIDE * (column - length / 2), _STRIDE * 0.87 * row)
        for row, length in enumerate(rows)
        for column in range(length)
    ]


def lattices(
    seed: int,
    triples: int,
    pairs: int,
    singles: int = 0,
    *,
    rows: tuple[int, ...] = (3, 4, 3),
    nested: bool = False,
    problem: str = "hitting-set",
) -> Iterator[Figure]:
    """Random connected figures on a triangular lattice, without end.

    An edge lies inside another only if it is a single vertex, or if they may be `nested`.
    """
    random = numpy_random(seed)
    spots = _lattice(rows)
    sides = [pair for pair in combinations(spots, 2) if math.dist(*pair) < 1.1 * _STRIDE]
    faces = [face for face in combinations(spots, 3) if set(combinations(face, 2)) <= set(sides)]
    while True:
        edges: list[tuple[Spot, ...]] = [faces[i] for i in random.permutation(len(faces))[:triples]]
        free = [s for s in sides if nested or not any(set(s) < set(face) for face in edges)]
        edges += [free[i] for i in random.permutation(len(free))[:pairs]]
        edges += [(spots[i],) for i in random.permutation(len(spots))[:singles]]
        if _connected(edges):
            yield on_spots(edges, problem)


def _connected(edges: list[tuple[Spot, ...]]) -> bool:
    reached = set(edges[0])
    for _ in edges:
        reached.update(*(edge for edge in edges if not reached.isdisjoint(edge)))
    return all(reached.issuperset(edge) for edge in edges)


def wreath(size: int) -> Figure:
    """Two rings of `size` triples that touch at the tips. From 4 up, only the fallback applies."""

    def ring(radius: float, turn: float) -> list[Spot]:
        angles = (2 * math.pi * (i + turn) / size for i in range(size))
        return [
            (round(1.15 * radius * math.sin(angle), 2), round(-radius * math.cos(angle), 2))
            for angle in angles
        ]

    small, squeeze = 0.46 / math.sin(math.pi / size), math.cos(math.pi / size)
    middle = small * squeeze + 0.85
    tips = ring(middle, 0)
    rims = ring(small, 0.5), ring((middle + 0.72) / squeeze, 0.5)
    return on_spots((tips[i], rim[i - 1], rim[i]) for rim in rims for i in range(size))


def ring_of(size: int) -> list[Spot]:
    """The corners of a regular polygon."""
    angles = (2 * math.pi * i / size for i in range(size))
    return [(round(1.7 * math.sin(angle), 2), round(-1.7 * math.cos(angle), 2)) for angle in angles]


def chained_cliques(*sizes: int) -> Figure:
    """Triangle deletion on complete graphs in a row. Each shares one vertex with the next."""
    lines: list[tuple[Spot, Spot]] = []
    for i, size in enumerate(sizes):
        above, below = (size - 1) // 2, (size - 2) // 2
        angles = [0, *(j / (above + 1) for j in range(1, above + 1))]
        angles += [1, *(-j / (below + 1) for j in range(1, below + 1))]
        corners = [
            (
                round(2.6 * i + 1.3 * math.cos(math.pi * a), 2),
                round(-1.3 * math.sin(math.pi * a), 2),
            )
            for a in angles
        ]
        lines += combinations(corners, 2)
    return on_spots(lines, "triangle-deletion")
