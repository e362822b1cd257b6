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
    "A C; A D; C D; D E; B E; B F; E F; E H; G H",
    "A 0.5 0; B 3.2 0; C 0 1.3; D 1.3 1.1; E 2.7 1.45; F 4.1 1; G 1.3 3; H 2.7 2.85",
    "cluster-deletion",
)

LESSONS = (
    Lesson(
        "triangle-deletion",
        "Triangle deletion",
        (
            Look(
                "The problem",
                "A **graph** has vertices, and lines between pairs of them. Delete as few "
                "vertices as you can, so that no triangle is left.",
                _TRIANGLES,
                (
                    Point(
                        "A **triangle** is three vertices, each joined to the others.", lit="A B E"
                    ),
                    Point(
                        "Deleting a vertex takes its lines with it, and breaks every triangle "
                        "that holds it.",
                        "E",
                    ),
                    Point(
                        "So make each triangle an edge of three. A solution is then just a "
                        "hitting set, and all our rules apply.",
                        "E F",
                    ),
                ),
            ),
            Watch(
                "A run",
                "The thin lines are the graph, and the shaded triples are the edges to hit.\n\n"
                "The rules see only the triples. A vertex that they erase stays in the graph: "
                "only the picked ones are deleted.",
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
                "A **clique** is a group in which every two vertices are joined. Delete as few "
                "vertices as you can, so that the graph falls into separate cliques.",
                _CLUSTERS,
                (
                    Point(
                        "`A` is joined to `D`, and `D` to `E`, but `A` is not joined to `E`. "
                        "That is an **induced path**. One of the three must go.",
                        bad="A D E",
                    ),
                    Point(
                        "A graph is made of separate cliques exactly when it has no induced "
                        "path. So make each such path an edge of three.",
                        lit="A D E; E G H",
                    ),
                    Point("`E` hits them all. Three cliques are left.", "E"),
                ),
            ),
            Watch(
                "A run",
                "The shaded triples are the induced paths. The rules work on them as on any "
                "edges of three, with the same proofs and the same limit of 3 on the ratio.",
                _CLUSTERS,
                steps=run_of(_CLUSTERS),
            ),
            Exercise(partial(hit_every_edge, fewest=True, problem="cluster-deletion")),
        ),
    ),
)
