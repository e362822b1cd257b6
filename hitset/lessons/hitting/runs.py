"""Lessons on whole runs: their order, their proof, their worst cases, and a proof that failed."""

import math
from functools import partial
from itertools import product

from hitset.lessons.hitting.exercises import next_rule, ratio_now
from hitset.lessons.hitting.faults import check_claims, mislead_greedy
from hitset.lessons.hitting.witnesses import side_by_side
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch
from hitset.lessons.play.moves import run_of
from hitset.lessons.shapes import on_lattice, on_spots
from hitset.model import Hypergraph, Step

_ANGLES = [2 * math.pi * (i + 0.5) / 10 for i in range(11)]
_SPOTS = [(round(2.3 * math.sin(angle), 2), round(1.8 * math.cos(angle), 2)) for angle in _ANGLES]
_CYCLE = on_spots(_SPOTS[i : i + 2] for i in range(10))

_MIXED = on_lattice("ABF HLM CGH GHL DHI JK IM FJ KL BC GK EF CD AE EJ", "ABCD EFGHI JKLM")
_MIXED_RUN = run_of(_MIXED)
_WITNESSES = side_by_side(_MIXED_RUN)


def three_groups(k: int) -> Figure:
    """Three groups of k vertices, and every edge that takes one vertex from each group."""
    groups = [[f"{letter}{i + 1}" for i in range(k)] for letter in "abc"]
    angles = {
        label: 2 * math.pi * (side + 0.4 * (i / (k - 1) - 0.5)) / 3
        for side, group in enumerate(groups)
        for i, label in enumerate(group)
    }
    return Figure(
        "; ".join(map(" ".join, product(*groups))),
        "; ".join(f"{v} {2.5 * math.sin(a)} {-2.4 * math.cos(a)}" for v, a in angles.items()),
    )


_GROUPS = three_groups(3)
_APART = "a1 b3 c2; a2 b2 c3; a3 b1 c1"


def _part_of_groups(edges: str) -> Figure:
    """All vertices of the three groups, with only these of their edges."""
    part = Hypergraph(map(str.split, edges.split(";")), vertices=_GROUPS.instance.labels)
    return Figure(part, _GROUPS.positions)


# Greedy takes each decoy in turn, and each hits the edges to these of the vertices 1 to 6.
_DECOYS = {
    "a": "123456", "b": "12345", "c": "3456", "d": "123", "e": "456", "f": "12", "g": "34",
    "h": "56", "i": "1", "j": "2", "k": "3", "l": "4", "m": "5", "n": "6",
}  # fmt: skip
_TRAP = Figure(
    "; ".join(f"{decoy} {v}" for decoy, near in _DECOYS.items() for v in near),
    "1 0 2; 2 1 2; 3 2 2; 4 3 2; 5 4 2; 6 5 2; a 2.5 -0.2; b 1.4 0; c 3.6 0; d 0.2 0.4; e 4.8 0.4; "
    "f 0.5 3.9; g 2.5 3.9; h 4.5 3.9; i -0.25 3; j 1.2 3; k 1.8 3; l 3.2 3; m 3.8 3; n 5.25 3",
)
_GREEDY_RUN: list[Step] = [
    {"rule": "greedy", "pick": [decoy], "hits": len(near)} for decoy, near in _DECOYS.items()
]

_MISREAD = Figure(
    "y z; y v x; y p; z w; v w; x w; p w", "y 0 1.6; z 2 0; v 2 1.1; x 2 2.1; p 2 3.2; w 4 1.6"
)
_PRINTED_RUN: list[Step] = [
    {
        "rule": "extended-triangle",
        "pick": ["y", "z", "v", "x"],
        "witness": [["y", "z"], ["y", "v", "x"], ["y", "z"]],
        "bound": 2,
    },
    {"rule": "vertex-domination", "vertex": "p", "by": "w"},
    {"rule": "tiny-edge", "pick": ["w"], "witness": [["w"]], "bound": 1},
]
_MISCOUNTED = Figure(
    "1 2 3; 1 3 4; 1 5; 1 3 6; 2 4 7; 3 5 7; 6 7",
    "1 0 1.7; 2 1.6 -0.4; 3 1.9 1.8; 4 2.3 0.85; 5 1.7 3.6; 6 1.2 2.8; 7 4.4 1.2",
)

LESSONS = (
    Lesson(
        "order",
        "Why the order matters",
        (
            Watch(
                "Each rule in turn",
                "The rules are tried in a fixed order of **precedence**: the exact rules first, "
                "and small edge and the fallback last. A **strategy** says when each rule gets "
                "its turn.\n\n"
                "The base strategy repeats one rule for as long as it applies. On this ring, only "
                "small edge applies at first. It keeps its turn, and can pick all ten vertices.",
                _CYCLE,
                {"strategy": "base"},
                run_of(_CYCLE, *(f"small-edge: {e}" for e in ("A B", "D F", "H J", "I G", "E C"))),
            ),
            Watch(
                "Exact rules first",
                "**Strategy 3** takes one approximate step at a time, and goes back to the exact "
                "rules after each.\n\n"
                "The first step is the same as before. But it breaks the ring, and the exact "
                "rules can do all the rest. This run picks six vertices instead of ten, and "
                "proves the same bound of 5.",
                _CYCLE,
                steps=run_of(_CYCLE, "small-edge: A B"),
            ),
            Exercise(next_rule),
        ),
    ),
    Lesson(
        "whole-proof",
        "The proof of a whole run",
        (
            Watch(
                "A run",
                "This run of strategy 3 picks 7 vertices, and claims that no solution has fewer "
                "than 5.\n\n"
                "Watch the witness that lights up whenever a step picks. The next screen builds "
                "the proof of the claim from those witnesses.",
                _MIXED,
                steps=_MIXED_RUN,
            ),
            Look(
                "Its witnesses",
                "Here are the run's four witnesses, side by side. Each is drawn as it was at its "
                "step.",
                _WITNESSES,
                (
                    Point(
                        "To hit them takes 1, 1, 1 and 2 vertices. Those are the numbers that the "
                        "steps proved.",
                        lit=_WITNESSES.instance.rows(),
                    ),
                    Point(
                        "No two witnesses share a vertex, so it takes 5 vertices to hit them all.",
                        "G C M A E",
                        lit=_WITNESSES.instance.rows(),
                    ),
                    Point(
                        "The edges {`C`} and {`M`} were larger until domination erased vertices. "
                        "But domination never changes the optimum. So the original hypergraph "
                        "needs 5 too.",
                        ring="C M",
                        lit="C; M",
                    ),
                    Point(
                        "The run picked 7 vertices, so its ratio is 7 ÷ 5 = 1.4. We have proven "
                        "that without finding the optimum.",
                        "G C M A E",
                        lit=_WITNESSES.instance.rows(),
                    ),
                ),
            ),
            Exercise(partial(ratio_now, by_name=True)),
        ),
    ),
    Lesson(
        "worst-cases",
        "Worst cases",
        (
            Look(
                "Three groups",
                "The ratio is never above 3. Can the rules really pick three times as many "
                "vertices as needed? They can come as close to that as we like.",
                _part_of_groups("a1 b1 c1; a1 b2 c3"),
                (
                    Point(
                        "Take three groups of three vertices. Every choice of one vertex from "
                        "each group is an edge. That makes 27 edges, of which two are drawn.",
                        lit="a1 b1 c1; a1 b2 c3",
                    ),
                    Point(
                        "Every edge holds a vertex of the first group, so that group is a "
                        "solution. These three edges share no vertex, so the optimum is 3.",
                        "a1 a2 a3",
                        lit=_APART,
                        figure=_part_of_groups(_APART),
                    ),
                    Point(
                        "But only the fallback applies. It picks one vertex of each group. What "
                        "is left is the same pattern, with groups that are one vertex smaller.",
                        "a1 b1 c1",
                        lit="a1 b1 c1",
                        figure=_part_of_groups("a1 b1 c1"),
                    ),
                ),
            ),
            Watch(
                "The rules near 3",
                "Here are all 27 edges. The fallback is used until each group has two vertices "
                "left. Only then does a better rule apply.\n\n"
                "With groups of k vertices, the rules pick 3k − 4, and the optimum is k. Here "
                "that is 5 against 3. With groups of 100, it is 296 against 100.",
                _GROUPS,
                steps=run_of(_GROUPS),
            ),
            Watch(
                "Greedy misled",
                "**Greedy** always picks a vertex that hits the most edges still left. If the "
                "largest degree is d, it picks at most 1 + ln d times the optimum. That factor "
                "grows slowly, but without limit.\n\n"
                "Here the six numbers hit every edge. Yet some letter always hits as many edges "
                "as any number does. If greedy breaks every tie badly, it picks all 14 letters.",
                _TRAP,
                {"method": "greedy"},
                _GREEDY_RUN,
            ),
            Watch(
                "The rules on its trap",
                "The exact rules solve the same hypergraph optimally. Each number dominates a "
                "letter of degree 1. Once that letter is erased, the number is a tiny edge. The "
                "run picks 6 and proves 6.\n\n"
                "On most inputs, greedy picks fewer vertices than the rules do. But the rules "
                "prove a bound for each run, which shows when they have done well.",
                _TRAP,
                steps=run_of(_TRAP),
            ),
            Exercise(mislead_greedy),
        ),
    ),
    Lesson(
        "wrong-bound",
        "A bound that was wrong",
        (
            Watch(
                "The claim",
                "These rules come from a bachelor's thesis by Khoa Le. Its pseudocode for the "
                "extended triangle does not test that the third edge avoids `y`. This run starts "
                "with that faulty rule.\n\n"
                "A **checker** is a short, separate program that tests the proof of each step. It "
                "refuses the first one. Step on to see what the run would claim.",
                _MISREAD,
                steps=_PRINTED_RUN,
            ),
            Look(
                "What went wrong",
                "The run claims that no solution has fewer than 3 vertices.",
                _MISREAD,
                (
                    Point(
                        "The pseudocode let {`y`, `z`} serve as the third edge too. So the "
                        "witness has only these two edges. `y` hits both, so they prove 1, not 2.",
                        ring="y",
                        bad="y z; y v x",
                    ),
                    Point("The true optimum is 2, so the claimed bound of 3 is wrong.", "y w"),
                    Point(
                        "The run's solution is still a hitting set, and only its bound is wrong. "
                        "That makes such a mistake hard to notice without a checker.",
                        "y z v x w",
                    ),
                    Point(
                        "Table 6 of the thesis was made with this rule, and shows a ratio of "
                        "1.87. Its author later corrected the program, which now gives about "
                        "1.95.",
                        "y z v x w",
                    ),
                ),
            ),
            Exercise(check_claims),
            Look(
                "A second slip",
                "For double domination, each edge of `1` and of `2` must hold `3` or `4`. The "
                "thesis's listing only counts: the edges with `3`, plus those with `4`, must be "
                "as many as the degree.",
                _MISCOUNTED,
                (
                    Point(
                        "Of the four edges of `1`, three hold `3` and one holds `4`. That makes "
                        "four. The two edges of `2` pass as well.",
                        ring="1",
                        lit="1 2 3; 1 3 4; 1 3 6",
                    ),
                    Point(
                        "But {`1`, `3`, `4`} was counted twice, and {`1`, `5`} holds neither.",
                        ring="1",
                        lit="1 3 4",
                        bad="1 5",
                    ),
                    Point(
                        "The listing picks `3` and `4`, and claims 1. Two separate edges are "
                        "left, so the run claims 3 in all.",
                        "3 4",
                        lit="1 5; 6 7",
                    ),
                    Point("Yet `1` and `7` hit every edge. The optimum is 2.", "1 7"),
                ),
            ),
        ),
    ),
)
