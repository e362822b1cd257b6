"""Vertex cover: the problem, and the rules for vertices of degree 1, 2 and 3."""

from hitset.lessons.cover import exercises
from hitset.lessons.cover.figures import figure_of, rule_run
from hitset.lessons.lesson import Lesson, Look, Point

_STREETS = figure_of(
    "ab bc ad be cf de ef ce", "a 0 0; b 1.6 0; c 3.2 0; d 0 1.6; e 1.6 1.6; f 3.2 1.6"
)
_PENDANT = figure_of("vu ua ub ac bc", "v 0 1; u 1.5 1; a 3 0; b 3 2; c 4.5 1")
_FOLD_PLACES = "v 2 0; m 2 0.6; u 0.9 1.2; w 3.1 1.2; a 0 2.6; b 2 2.6; c 4 2.6"
_FOLD = figure_of("vu vw ua ub wb wc", _FOLD_PLACES)
_FOLDED = figure_of("ma mb mc", _FOLD_PLACES)
_TWIN_PLACES = "v 0 0.6; u 0 2.2; a 1.8 0; b 1.8 1.4; c 1.8 2.8; m 1 1.4; x 3.5 0.6; y 3.5 2.2"
_TWINS = figure_of("va vb vc ua ub uc ax bx by cy", _TWIN_PLACES)
_MERGED = figure_of("mx my", _TWIN_PLACES)

LESSONS = (
    Lesson(
        "cover-problem",
        "Covering every edge",
        (
            Look(
                "The problem",
                "A camera at a crossing watches all streets that end there. How few cameras can "
                "watch every street?",
                _STREETS,
                (
                    Point(
                        "Each crossing is a **vertex**, and each street an **edge**. They make a "
                        "**graph**. The two ends of an edge are **adjacent**, and each is a "
                        "**neighbour** of the other.",
                        lit="a b",
                    ),
                    Point(
                        "A picked vertex covers the edges that end in it. Their number is its "
                        "**degree**: 4 for `e`.",
                        pick="e",
                    ),
                    Point(
                        "A **vertex cover** covers every edge. This one has three vertices.",
                        pick="a c e",
                    ),
                    Point(
                        "These three edges share no vertex: they are a **matching**. Each needs a "
                        "pick of its own. So no cover is smaller, and ours is a **minimum "
                        "cover**.",
                        pick="a c e",
                        lit="a d; b e; c f",
                    ),
                ),
            ),
            exercises.COVER,
        ),
    ),
    Lesson(
        "cover-pendant",
        "Pendant vertices",
        (
            rule_run(
                "pendant",
                _PENDANT,
                "No fast way is known to find a minimum cover of a large graph. So we first "
                "shrink the graph with **exact** rules, which keep a minimum cover within reach. "
                "What is left when no rule applies is the **kernel**.",
                "Such a vertex `v` is called a **pendant**.",
            ),
            Look(
                "Why it is safe",
                "We show that some minimum cover holds `u`, the only neighbour of `v`.",
                _PENDANT,
                (
                    Point(
                        "Every cover holds `v` or `u`, to cover the edge between them.", lit="v u"
                    ),
                    Point(
                        "Suppose that a minimum cover holds `v`. That vertex covers no other edge.",
                        pick="v",
                    ),
                    Point(
                        "Swap `v` for `u`. The edge is still covered, and the cover has not grown.",
                        pick="u",
                        arrow="v u",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "If `v` has a second neighbour, `v` itself may be the better pick.",
                figure_of("vu vw wa ab", "u 0 1; v 1.2 0; w 2.4 1; a 3.6 0; b 4.8 1"),
                (
                    Point(
                        "`v` has two edges, and `u` covers only one of them.", pick="u", bad="v w"
                    ),
                    Point("A cover that holds `u` needs three vertices.", pick="u w a"),
                    Point("With `v`, two are enough.", pick="v a"),
                ),
            ),
            exercises.PENDANT,
        ),
        "pendant",
    ),
    Lesson(
        "cover-fold",
        "Folding and lifting",
        (
            rule_run(
                "fold",
                _FOLD,
                "To **merge** vertices is to replace them by one vertex, which gets all their "
                "other neighbours. This rule is called a **fold**.",
                "A fold costs 1, but picks nothing yet. At the end, **lifting** undoes the fold, "
                "and decides which vertices to pick.",
            ),
            Look(
                "Why it is safe",
                "We show that the fold makes a minimum cover smaller by exactly 1.",
                _FOLD,
                (
                    Point(
                        "Suppose that a cover holds `v` and also a neighbour, say `u`.", pick="v u"
                    ),
                    Point(
                        "Swap `v` for `w`: every edge stays covered. So some minimum cover holds "
                        "either `u` and `w` without `v`, or `v` without `u` and `w`.",
                        pick="u w",
                        arrow="v w",
                    ),
                    Point(
                        "Here is the folded graph. Picking the merged vertex `m` stands for "
                        "picking `u` and `w`, which is one vertex more.",
                        pick="m",
                        figure=_FOLDED,
                    ),
                    Point(
                        "Leaving `m` out forces `a`, `b` and `c` into the cover, just as leaving "
                        "out `u` and `w` does. Then we add `v`: again one more.",
                        pick="a b c",
                        ring="m",
                        figure=_FOLDED,
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The two neighbours must not be adjacent.",
                figure_of("vu vw uw", "v 1 0; u 0 1.6; w 2 1.6"),
                (
                    Point(
                        "A fold would hide the edge between `u` and `w`, and claim that `v` alone "
                        "is a cover.",
                        pick="v",
                        bad="u w",
                    ),
                    Point("But these three edges need two vertices.", pick="u w"),
                ),
            ),
            exercises.FOLD,
        ),
        "fold",
    ),
    Lesson(
        "cover-twin",
        "Twins",
        (
            rule_run(
                "twin",
                _TWINS,
                "Two vertices with the same three neighbours, and no others, are **twins**.",
                "The merge costs 2. As after a fold, lifting decides at the end which vertices to "
                "pick.",
            ),
            Look(
                "Why it is safe",
                "Some minimum cover holds just the twins, or just their three neighbours.",
                _TWINS,
                (
                    Point(
                        "If a cover leaves out any of `a`, `b` and `c`, it holds both twins.",
                        pick="u v",
                    ),
                    Point(
                        "Suppose that it also holds a neighbour, say `a`. That makes three "
                        "vertices.",
                        pick="u v a",
                    ),
                    Point(
                        "Swap those three for `a`, `b` and `c`: every edge stays covered. If two "
                        "neighbours are adjacent, every cover holds one of them, so we may pick "
                        "all three.",
                        pick="a b c",
                    ),
                    Point(
                        "Otherwise we merge the five into `m`. Picking `m` stands for the three "
                        "neighbours, and leaving it out for the twins: two more either way.",
                        ring="m",
                        figure=_MERGED,
                    ),
                ),
            ),
            Look(
                "A near miss",
                "With four shared neighbours, picking them all can be a mistake.",
                figure_of(
                    "va vb vc vd ua ub uc ud ab",
                    "v 0 1.6; u 4 1.6; a 2 0; b 2 1.1; c 2 2.1; d 2 3.2",
                ),
                (
                    Point(
                        "`u` and `v` share four neighbours, and two of those are adjacent.",
                        lit="a b",
                    ),
                    Point("Picking all the neighbours costs four.", pick="a b c d"),
                    Point("But three vertices are enough.", pick="u v a"),
                ),
            ),
            exercises.TWIN,
        ),
        "twin",
    ),
)
