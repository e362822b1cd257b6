"""The lessons on densest k-subhypergraph and minimum p-union."""

from hitset.lessons.dense import exercises
from hitset.lessons.dense.exercises import PROBLEM
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch
from hitset.lessons.shapes import on_lattice

_MENU = "ACD FIJ BDE DGH EFI ABD EHI DEH CDG", "AB.. CDEF. GHIJ"
_DISHES = on_lattice(*_MENU, PROBLEM)
_DEGREES = "A 2; B 2; C 2; D 6; E 4; F 2; G 2; H 3; I 3; J 1"
_DECOY = Figure(
    "a b c; b c d; r s t; p q r; q u s; p u t",
    "a 0 -0.4; b -0.6 0.8; c 0.6 0.8; d 0 2; p 3.2 -1; q 1.2 2.45; u 5.2 2.45; r 2.75 1.05; t "
    "3.65 1.05; s 3.2 1.8",
    PROBLEM,
)
_HUBS = Figure(
    "x a b; x c d; y e f; y g h; z i j; z k l",
    "x 0.5 1.2; a 0 0; b 1 0; c 0 2.4; d 1 2.4; y 2.3 1.2; e 1.8 0; f 2.8 0; g 1.8 2.4; "
    "h 2.8 2.4; z 4.1 1.2; i 3.6 0; j 4.6 0; k 3.6 2.4; l 4.6 2.4",
    PROBLEM,
)

LESSONS = (
    Lesson(
        "densest-subhypergraph",
        "The densest part",
        (
            Look(
                "The problem",
                "A kitchen can stock only k ingredients. Which should it choose, to be able to "
                "cook the most dishes?",
                _DISHES,
                (
                    Point(
                        "Each ingredient is a **vertex**. Each dish is an **edge**: the set of "
                        "its ingredients, drawn as a shaded web. Together they make a "
                        "**hypergraph**.",
                        lit="A C D",
                    ),
                    Point(
                        "An edge counts only if all its vertices are picked. It is then "
                        "**inside**. For k = 4, these vertices have just one edge inside.",
                        pick="C F I J",
                    ),
                    Point(
                        "These four have two, because the two edges share vertices. No four have "
                        "more.",
                        pick="B D E H",
                    ),
                    Point(
                        "To pick k vertices with the most edges inside is the **densest "
                        "k-subhypergraph** problem. For k = 6, the best is four edges.",
                        pick="A B C D E H",
                    ),
                ),
            ),
            Watch(
                "A first method",
                "No fast way is known to find the best k vertices of a large hypergraph. The "
                "simplest method takes one whole edge after another, while they fit. Here k = "
                "6.\n\n"
                "An edge needs at most three new vertices. So this gets at least k ÷ 3 edges, "
                "rounded down. The next lessons explain the run's first step, and do better.",
                _DISHES,
                {"method": "trivial", "k": 6},
            ),
            Exercise(exercises.densest_five),
        ),
    ),
    Lesson(
        "dense-bound",
        "An upper bound",
        (
            Look(
                "Counting degrees",
                "How good is a set, if we do not know the best one? We need an **upper bound**: a "
                "number of edges that no k vertices can beat. Let k = 5.",
                _DISHES,
                (
                    Point(
                        "The **degree** of a vertex is the number of edges that hold it. It "
                        "stands under each vertex.",
                        values=_DEGREES,
                    ),
                    Point(
                        "An edge inside a set counts towards the degrees of three vertices of "
                        "that set. So the set has at most a third as many edges inside as its "
                        "degrees add up to.",
                        pick="B D E",
                        values=_DEGREES,
                    ),
                    Point(
                        "The five largest degrees add up to 6 + 4 + 3 + 3 + 2 = 18. So no five "
                        "vertices have more than 18 ÷ 3 = 6 edges inside.",
                        ring="D E H I A",
                        values=_DEGREES,
                    ),
                    Point(
                        "The bound need not be reached. The best five vertices have only three "
                        "edges inside.",
                        pick="A B D E H",
                        values=_DEGREES,
                    ),
                ),
            ),
            Exercise(exercises.degree_bound),
        ),
    ),
    Lesson(
        "dense-peeling",
        "Peeling",
        (
            Watch(
                "The method",
                "**Peeling** starts with everything, and gives up the least useful vertices. A "
                "vertex's degree now counts only the edges that are still inside.\n\n"
                "> Start with all vertices. Remove a vertex of least degree, and repeat until k "
                "are left.\n\n"
                "Here k = 6. Each step loses as few edges as a single removal can.",
                _DISHES,
                {"method": "peeling", "k": 6},
            ),
            Look(
                "Where it fails",
                "Peeling is a **heuristic**: it often does well, but it promises nothing. Let k = "
                "4.",
                _DECOY,
                (
                    Point("The four vertices on the left have two edges inside.", pick="a b c d"),
                    Point(
                        "But `a` and `d` have degree 1, and all others have degree 2. So peeling "
                        "removes one of them first, and then the rest of the left part.",
                        ring="a d",
                        values="a 1; b 2; c 2; d 1; p 2; q 2; r 2; s 2; t 2; u 2",
                    ),
                    Point(
                        "On the right, no two edges share two vertices. So whichever four "
                        "vertices stay, they have at most one edge inside.",
                        pick="p q r s",
                    ),
                ),
            ),
            Exercise(exercises.peel_three),
        ),
    ),
    Lesson(
        "dense-thirds",
        "Greedy in thirds",
        (
            Look(
                "Degrees mislead",
                "Why not simply pick the k vertices of largest degree? Let k = 3.",
                _HUBS,
                (
                    Point(
                        "`x`, `y` and `z` have the largest degrees. But they share no edge, so no "
                        "edge is inside.",
                        pick="x y z",
                    ),
                    Point(
                        "It is better to pick in thirds. The first third, K1, goes by degree.",
                        pick="x",
                        values="x K1",
                    ),
                    Point(
                        "The second, K2, takes the vertices that share the most edges with K1.",
                        pick="x a",
                        values="x K1; a K2",
                    ),
                    Point(
                        "The last, K3, takes those that make the most edges with one vertex of K1 "
                        "and one of K2.",
                        pick="x a b",
                        values="x K1; a K2; b K3",
                    ),
                ),
            ),
            Watch(
                "A run",
                "Here k = 6, so each third has two vertices. The numbers under the vertices are "
                "the counts that decide a step. The thirds may overlap.\n\n"
                "This method is one of five in an algorithm by Chlamtáč and others. None has a "
                "good guarantee alone. But on n vertices, the best of the five is within a factor "
                "of about n to the power 0.8 of the optimum.",
                _DISHES,
                {"method": "greedy", "k": 6},
            ),
            Exercise(exercises.last_third),
        ),
    ),
    Lesson(
        "minimum-union",
        "The smallest union",
        (
            Look(
                "The problem",
                "Now the kitchen must offer p dishes. How few ingredients will do? Let p = 3.",
                _DISHES,
                (
                    Point(
                        "The **union** of some edges is the set of all their vertices. These "
                        "three edges have a union of seven.",
                        pick="A B C D F I J",
                        lit="A C D; F I J; A B D",
                    ),
                    Point(
                        "Edges that overlap need fewer. These three need five, and no three need "
                        "less. To find such edges is the **minimum p-union** problem.",
                        pick="A B D E H",
                    ),
                    Point(
                        "The two problems mirror each other: p edges have a union of at most k "
                        "vertices exactly when some k vertices have p edges inside. So an exact "
                        "method for one solves the other.",
                        pick="A B D E H",
                    ),
                ),
            ),
            Watch(
                "Dense edges first",
                "The **density** of some edges is their number divided by the size of their "
                "union. The densest set of edges can be found quickly.\n\n"
                "> Of m edges, take the densest set of those left, until at most √m more are "
                "needed. Then take the smallest edges.\n\n"
                "The union is at most 2√m times the optimum. Here p = 5. The run ends by giving "
                "up vertices that it does not need.",
                on_lattice(*_MENU, "minimum-union"),
                {"method": "expansion", "p": 5},
            ),
            Exercise(exercises.least_union),
        ),
    ),
)
