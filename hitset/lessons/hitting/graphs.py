"""Lessons on the two graph problems that are hitting set in disguise."""

from functools import partial

from hitset.lessons.hitting.exercises import hit_every_edge
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of
from hitset.lessons.shapes import on_lattice

_TRIANGLES = on_lattice(
    "AB AD AE BE DE BC BF EF CF CG FG FI GI EH HI", "ABC DEFG .HI", "triangle-deletion"
)
_CLUSTERS = Figure(
    "A C; A D; C D; D E; E F; F G",
    "A 1.3 -0.4; C 0.6 2.3; D 1.1 1; E 2.6 1.5; F 3.5 0.1; G 4.4 1.5",
    "cluster-deletion",
)

LESSONS = (
    Lesson(
        "triangle-deletion",
        "Triangle deletion",
        (
            Look(
                "The problem",
                "A **graph** has vertices, and lines that join pairs of them. Two joined vertices "
                "are **adjacent**. The task is to delete as few vertices as possible, so that no "
                "triangle is left.",
                _TRIANGLES,
                (
                    Point(
                        "A **triangle** is three vertices of which every two are adjacent. Each "
                        "triangle is shaded.",
                        lit="A B E",
                    ),
                    Point(
                        "To pick a vertex now means to delete it, with its lines. That breaks "
                        "every triangle that holds it.",
                        "E",
                    ),
                    Point(
                        "So we treat each triangle as an edge of three. The vertices to delete "
                        "are then a hitting set of those edges, and all our rules apply.",
                        "E F",
                    ),
                ),
            ),
            Watch(
                "A run",
                "The thin lines are the graph. Each shaded web is a triangle, and so an edge to "
                "hit.\n\n"
                "The rules see only the webs. A vertex that they erase stays in the graph: only "
                "the picked vertices are deleted.",
                _TRIANGLES,
                steps=run_of(_TRIANGLES),
            ),
            Exercise(partial(hit_every_edge, fewest=True, problem="triangle-deletion")),
        ),
    ),
    Lesson(
        "cluster-deletion",
        "Cluster vertex deletion",
        (
            Look(
                "The problem",
                "A **clique** is a set of vertices of which every two are adjacent. The task is "
                "to delete as few vertices as possible, so that the graph falls into cliques with "
                "no line between them.",
                _CLUSTERS,
                (
                    Point(
                        "`A` is adjacent to `D`, and `D` to `E`, but `A` is not adjacent to `E`. "
                        "Three such vertices are an **induced path**. One of them must be "
                        "deleted.",
                        bad="A D E",
                    ),
                    Point(
                        "A graph consists of separate cliques exactly when it has no induced "
                        "path. So we treat each induced path as an edge of three. Here are two of "
                        "them.",
                        lit="A D E; E F G",
                    ),
                    Point(
                        "`E` lies on every induced path. Without it, two separate cliques are "
                        "left.",
                        "E",
                    ),
                ),
            ),
            Watch(
                "A run",
                "Each shaded web is an induced path. The rules treat these as they treat any "
                "edges of three. So the same proofs hold, and the ratio is again at most 3.",
                _CLUSTERS,
                steps=run_of(_CLUSTERS),
            ),
            Exercise(partial(hit_every_edge, fewest=True, problem="cluster-deletion")),
        ),
    ),
)
