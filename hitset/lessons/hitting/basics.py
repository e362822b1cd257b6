"""The first lesson: what a hitting set is."""

from functools import partial

from hitset.lessons.hitting.exercises import hit_every_edge
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point

_TEAM = Figure(
    "Ana Ben Cai; Cai Dev Eli; Dev Fay; Eli Fay Gus",
    "Ana 0 0; Ben 0 1.6; Cai 1.4 0.8; Dev 2.8 0; Eli 2.5 1.6; Fay 4.1 0.9; Gus 3.8 2.6",
)

LESSONS = (
    Lesson(
        "hitting-sets",
        "What a hitting set is",
        (
            Look(
                "The problem",
                "A team runs four services, and a few people can repair each of them. "
                "Who must be on call, so that every service has someone?",
                _TEAM,
                (
                    Point(
                        "Each person is a **vertex**. Each service is an **edge**: the set of "
                        "people who can repair it. An edge is drawn as a shaded web between its "
                        "vertices, or as a bar if it has only two. Vertices and edges make a "
                        "**hypergraph**.",
                        lit="Ana Ben Cai",
                    ),
                    Point(
                        "To **pick** a vertex is to put that person on call. A picked vertex "
                        "**hits** every edge that holds it. `Cai` lies in two edges, so we say "
                        "that its **degree** is 2.",
                        pick="Cai",
                    ),
                    Point(
                        "A **hitting set**, or **solution**, hits every edge. Here is one with "
                        "three vertices.",
                        pick="Cai Dev Eli",
                    ),
                    Point(
                        "Two vertices are enough, and no single vertex is. The least possible "
                        "size is the **optimum**, and a solution of that size is **optimal**.",
                        pick="Cai Fay",
                    ),
                ),
            ),
            Exercise(hit_every_edge, "Hit every edge"),
            Exercise(partial(hit_every_edge, fewest=True), "Use the fewest"),
        ),
    ),
)
