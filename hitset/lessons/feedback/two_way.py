"""Directed feedback vertex set: the rules that tell one-way arcs from two-way ones."""

from hitset.feedback.rules.chord import CHORD
from hitset.feedback.rules.dome import DOME
from hitset.feedback.rules.domination import DOMINATION
from hitset.feedback.rules.pie import PIE
from hitset.lessons.feedback import exercises as judge
from hitset.lessons.feedback.exercises import exercise
from hitset.lessons.feedback.figures import figure_of, rule_run
from hitset.lessons.lesson import Lesson, Look, Point

ARC = "Click the tail, and then the head, of an arc that"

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
            rule_run(PIE, PIE_FIGURE),
            Look(
                "Why it is safe",
                "The dropped arcs lie only on cycles that get broken anyway.",
                PIE_FIGURE,
                [
                    Point(
                        "The one-way arcs close just this cycle. Its arcs stay.",
                        lit="a b; b c; c a",
                    ),
                    Point(
                        "Any cycle through `b` → `d` needs a two-way arc.",
                        lit="a b; b d; d e; e c; c a",
                    ),
                    Point(
                        "Every answer holds `d` or `e`, for their own cycle of two.",
                        ring="d e",
                        lit="d e; e d",
                    ),
                    Point(
                        "Either one breaks the long cycle too. So `b` → `d` and `e` → `c` can go.",
                        pick="d",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Now the arc between `d` and `e` is one-way.",
                NO_PIE,
                [
                    Point("Nothing forces an answer to hold `d` or `e`.", ring="d e"),
                    Point(
                        "`b` → `d` lies on a cycle of one-way arcs, so PIE keeps it.",
                        lit="b d",
                        bad="d e; e c; c a; a b",
                    ),
                ],
            ),
            exercise(f"{ARC} PIE drops.", judge.pie, 2, 0.25),
        ),
        rule=PIE.id,
    ),
    Lesson(
        "feedback-dome",
        "Dominated arc",
        (
            rule_run(DOME, DOME_FIGURE, "u"),
            Look(
                "Why it is safe",
                "This is edge domination for cycles: a cycle that holds all vertices of a shorter "
                "one needs no care of its own.",
                DOME_FIGURE,
                [
                    Point("Take any cycle through `u` → `v`.", lit="p u; u v; v s; s p"),
                    Point(
                        "If it enters `u` by a two-way arc, it holds a cycle of two. Otherwise it "
                        "comes from a one-way predecessor, `p`.",
                        ring="p",
                        lit="p u",
                    ),
                    Point(
                        "`p` has a shortcut to `v`, which closes a shorter cycle.",
                        lit="p v; v s; s p",
                    ),
                    Point("Whatever breaks the shorter cycle breaks the longer one.", pick="s"),
                ],
            ),
            Look(
                "A near miss",
                "Every one-way predecessor needs its shortcut.",
                NO_DOME,
                [
                    Point(
                        "`p` has an arc to `v`, but `q` has none. Nor has `u` one to `s`.",
                        lit="p v",
                        bad="q u; v s",
                    ),
                    Point(
                        "Without `u` → `v`, picking `p` would seem enough. But this cycle is left.",
                        pick="p",
                        bad="q u; u v; v s; s q",
                    ),
                ],
            ),
            exercise(f"{ARC} DOME drops.", judge.dome, 2, 0.15),
        ),
        rule=DOME.id,
    ),
    Lesson(
        "feedback-domination",
        "Dominating vertex",
        (
            rule_run(DOMINATION, DOMINATED, "v"),
            Look(
                "Why it is safe",
                "An answer without `u` can be turned into one with `u`, of the same size.",
                DOMINATED,
                [
                    Point(
                        "An answer without `u` holds all that is joined both ways to `u`.",
                        pick="v p",
                        ring="u",
                    ),
                    Point(
                        "So `u` is the only predecessor of `v` that is not picked.",
                        pick="p",
                        lit="u v",
                    ),
                    Point(
                        "Trade `v` for `u`. No arc enters `v` now, so it lies on no cycle.",
                        pick="u p",
                        ring="v",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Here `u` is joined to neither the predecessor `p` nor the successor `s`.",
                NOT_DOMINATED,
                [
                    Point("`v` alone is an answer.", pick="v"),
                    Point("Trading it for `u` leaves a cycle.", pick="u", bad="p v; v s; s p"),
                ],
            ),
            exercise("Click a vertex, and then one that it dominates.", judge.domination, 2, 0.35),
        ),
        rule=DOMINATION.id,
    ),
    Lesson(
        "feedback-chord",
        "Always a shortcut",
        (
            rule_run(CHORD, CHORD_FIGURE, "u"),
            Look(
                "Why it is safe",
                "DOME looks one arc far for a shortcut. This rule looks farther.",
                CHORD_FIGURE,
                [
                    Point(
                        "DOME fails: `b` has no arc to `v`, and `u` has none to `a`.",
                        lit="u v",
                        bad="b u; v a",
                    ),
                    Point(
                        "But every way back from `v` passes `w`.",
                        ring="w",
                        lit="v a; a w; w b; b u",
                    ),
                    Point(
                        "The shortcut `u` → `w` closes a shorter cycle. Whatever breaks that "
                        "breaks both.",
                        lit="u w; w b; b u",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "The direction of the shortcut matters.",
                NO_CHORD,
                [
                    Point(
                        "This arc points into `u`, so it gives no way around `u` → `v`.", bad="w u"
                    ),
                    Point(
                        "The shorter cycle that it closes still needs `u` → `v`.",
                        lit="u v",
                        bad="v a; a w; w u",
                    ),
                ],
            ),
            exercise(f"{ARC} CHORD drops.", judge.chord, 2, 0.15),
        ),
        rule=CHORD.id,
    ),
)
