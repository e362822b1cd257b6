"""Directed feedback vertex set: the rules that tell one-way arcs from two-way ones."""

from hitset.feedback.rules.chord import CHORD
from hitset.feedback.rules.dome import DOME
from hitset.feedback.rules.domination import DOMINATION
from hitset.feedback.rules.pie import PIE
from hitset.hitting.rules.move import Slot
from hitset.lessons.feedback import exercises as judge
from hitset.lessons.feedback.exercises import ARC, exercise
from hitset.lessons.feedback.figures import figure_of, rule_run
from hitset.lessons.lesson import Lesson, Look, Point

PIE_PLACES = "a 0 1; b 1.4 0; c 1.4 2; d 3.2 0; e 3.2 2"
PIE_FIGURE = figure_of("ab bc ca bd d=e ec", PIE_PLACES)
NO_PIE = figure_of("ab bc ca bd de ec", PIE_PLACES)
DOME_FIGURE = figure_of("pu uv pv vs sp", "p 0 1.4; u 1.5 0; v 3 1.4; s 1.5 2.8")
NO_DOME = figure_of("pu uv pv vs sp qu sq", "p 0.9 1.4; u 1.5 0; v 3 1.4; s 1 2.9; q -0.9 1")
DOMINATED = figure_of("u=v u=p pv vs sp", "u 0 0; v 2 0; p 0.6 1.8; s 2.6 1.8")
NOT_DOMINATED = figure_of("u=v pv vs sp", "u 0 0; v 2 0; p 0.6 1.8; s 2.6 1.8")
RING = "u 0.8 0; v 2.8 0; a 3.6 1.5; w 1.8 2.8; b 0 1.5"
CHORD_FIGURE = figure_of("uv va aw wb bu uw", RING)
NO_CHORD = figure_of("uv va aw wb bu wu", RING)

LESSONS = (
    Lesson(
        "feedback-pie",
        "No one-way cycle",
        (
            rule_run(
                PIE,
                PIE_FIGURE,
                "",
                "An arc is **two-way** if the opposite arc is there too, and otherwise "
                "**one-way**. A two-way pair is a cycle, so every solution holds one of its two "
                "vertices.\n\n"
                "To **drop** an arc is to remove it without picking anything. The rule's name "
                "comes from the paper by Lin and Jou.",
            ),
            Look(
                "Why it is safe",
                "We show that every cycle through a dropped arc gets broken anyway.",
                PIE_FIGURE,
                [
                    Point(
                        "This is the only cycle of one-way arcs. Its arcs stay.",
                        lit="a b; b c; c a",
                    ),
                    Point(
                        "The cycle through `b` → `d` uses a two-way arc, `d` → `e`.",
                        lit="a b; b d; d e; e c; c a",
                    ),
                    Point(
                        "Every solution holds `d` or `e`, since those two form a cycle of their "
                        "own.",
                        ring="d e",
                        lit="d e; e d",
                    ),
                    Point(
                        "Either of them breaks the long cycle too. So we may drop `b` → `d` and "
                        "`e` → `c`.",
                        pick="d",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Now the arc between `d` and `e` is one-way.",
                NO_PIE,
                [
                    Point(
                        "`d` and `e` no longer form a cycle, so a solution need not hold either.",
                        ring="d e",
                    ),
                    Point(
                        "`b` → `d` lies on a cycle of one-way arcs, so PIE keeps it.",
                        lit="b d",
                        bad="d e; e c; c a; a b",
                    ),
                ],
            ),
            exercise(
                "Find an arc `u` → `v` that PIE drops.",
                PIE,
                judge.pie,
                ARC,
                0.25,
                judge.any_arc_will_do,
            ),
        ),
        rule=PIE.id,
    ),
    Lesson(
        "feedback-dome",
        "Dominated arc",
        (
            rule_run(
                DOME,
                DOME_FIGURE,
                "u",
                "A **shortcut** is an arc that skips some vertices of a cycle. A one-way "
                "predecessor, or successor, is one by a one-way arc.\n\n"
                "Here `p` is the only one-way predecessor of `u`, and `p` → `v` is a shortcut "
                "past `u`.",
            ),
            Look(
                "Why it is safe",
                "We show that every cycle through `u` → `v` holds all vertices of a shorter "
                "cycle, which does not use that arc.",
                DOME_FIGURE,
                [
                    Point("Take any cycle through `u` → `v`.", lit="p u; u v; v s; s p"),
                    Point(
                        "If it enters `u` by a two-way arc, that pair is the shorter cycle. "
                        "Otherwise it comes from a one-way predecessor, here `p`.",
                        ring="p",
                        lit="p u",
                    ),
                    Point(
                        "The shortcut from `p` to `v` then closes a shorter cycle.",
                        lit="p v; v s; s p",
                    ),
                    Point(
                        "Any vertex that breaks the shorter cycle breaks the longer one too. So "
                        "dropping `u` → `v` changes no solution.",
                        pick="s",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Every one-way predecessor of `u` needs an arc to `v`. One exception is enough to "
                "stop the rule.",
                NO_DOME,
                [
                    Point(
                        "`p` has an arc to `v`, but `q` has none. The rule's second test fails "
                        "too: `u` has no arc to `s`, the successor of `v`.",
                        lit="p v",
                        bad="q u; v s",
                    ),
                    Point(
                        "If we dropped `u` → `v` anyway, `p` would seem to be a solution. But it "
                        "leaves this cycle.",
                        pick="p",
                        bad="q u; u v; v s; s q",
                    ),
                ],
            ),
            exercise("Find an arc that DOME drops.", DOME, judge.dome, ARC, 0.15, judge.pie_drops),
        ),
        rule=DOME.id,
    ),
    Lesson(
        "feedback-domination",
        "Dominating vertex",
        (
            rule_run(
                DOMINATION,
                DOMINATED,
                "v",
                "Two vertices are joined both ways if each has an arc to the other. Every "
                "solution holds one of them, and sometimes we can tell which is the better "
                "pick.\n\n"
                "We then say that `u` **dominates** `v`.",
            ),
            Look(
                "Why it is safe",
                "We show that a solution without `u` can be changed into one with `u`, of the "
                "same size.",
                DOMINATED,
                [
                    Point(
                        "A solution without `u` holds every vertex that is joined both ways to "
                        "`u`: here `v` and `p`.",
                        pick="v p",
                        ring="u",
                    ),
                    Point(
                        "So `u` is the only predecessor of `v` that is not picked.",
                        pick="p",
                        lit="u v",
                    ),
                    Point(
                        "Swap `v` for `u`. All predecessors of `v` are now picked, so no cycle "
                        "through `v` is left.",
                        pick="u p",
                        ring="v",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Here `u` is joined both ways to `v`, but neither to its predecessor `p` nor to "
                "its successor `s`.",
                NOT_DOMINATED,
                [
                    Point("`v` alone is a solution.", pick="v"),
                    Point("If we swap it for `u`, a cycle is left.", pick="u", bad="p v; v s; s p"),
                ],
            ),
            exercise(
                "Find a vertex that dominates another.",
                DOMINATION,
                judge.domination,
                (
                    Slot("vertex", "`u`, the vertex to pick"),
                    Slot("vertex", "`v`, which it dominates"),
                ),
                0.35,
                judge.merge_will_do,
            ),
        ),
        rule=DOMINATION.id,
    ),
    Lesson(
        "feedback-chord",
        "Always a shortcut",
        (
            rule_run(
                CHORD,
                CHORD_FIGURE,
                "u",
                "DOME finds a shortcut only if it skips a single vertex. This rule also finds "
                "longer shortcuts, if they start at `u` or end at `v`.\n\n"
                "An arc across a cycle is also called a **chord**, which gives the rule its name.",
            ),
            Look(
                "Why it is safe",
                "We show that every cycle through `u` → `v` holds all vertices of a shorter cycle.",
                CHORD_FIGURE,
                [
                    Point(
                        "DOME does not apply: `b` has no arc to `v`, and `u` has none to `a`.",
                        lit="u v",
                        bad="b u; v a",
                    ),
                    Point(
                        "But the only path from `v` back to `u` passes `w`, which is another "
                        "successor of `u`.",
                        ring="w",
                        lit="v a; a w; w b; b u",
                    ),
                    Point(
                        "The shortcut `u` → `w` closes a shorter cycle. Any vertex that breaks it "
                        "breaks the long cycle too.",
                        lit="u w; w b; b u",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "The direction of the shortcut matters.",
                NO_CHORD,
                [
                    Point("This arc leads into `u`, so `w` is not a successor of `u`.", bad="w u"),
                    Point(
                        "The arc does close a shorter cycle. But that cycle still uses `u` → `v`, "
                        "so we must keep `u` → `v`.",
                        lit="u v",
                        bad="v a; a w; w u",
                    ),
                ],
            ),
            exercise(
                "Find an arc that CHORD drops.", CHORD, judge.chord, ARC, 0.15, judge.dome_drops
            ),
        ),
        rule=CHORD.id,
    ),
)
