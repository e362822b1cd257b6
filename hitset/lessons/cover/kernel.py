"""Vertex cover: the kernel rules that look beyond the neighbours of a vertex."""

from hitset.lessons.cover import exercises
from hitset.lessons.cover.figures import figure_of, rule_run
from hitset.lessons.lesson import Lesson, Look, Point

_FUNNEL_PLACES = "v 1.4 1; u 3 1; a 0 0; b 0 2; c 4.4 0; d 4.4 2"
_FUNNEL = figure_of("vu va vb ab uc ud", _FUNNEL_PLACES)
_AFTER_FUNNEL = figure_of("ab ac ad bc bd", _FUNNEL_PLACES)
_DESK_PLACES = "a 1.2 1; b 2.6 1; c 2.6 2.4; d 1.2 2.4; p 0 0; r 3.8 0; q 3.8 3.4; s 0 3.4"
_DESK = figure_of("ab bc cd da ap br cq ds pr", _DESK_PLACES)
_AFTER_DESK = figure_of("pr ps qr qs", _DESK_PLACES)
_CROWN = figure_of(
    "ap bp bq cq aq cp pr qs rs rt st",
    "a 0 0; b 0 1.4; c 0 2.8; p 1.8 0.6; q 1.8 2.2; r 3.3 0.6; s 3.3 2.2; t 4.6 1.4",
)
_LP = "a 0; b 0; c 0; p 1; q 1; r ½; s ½; t ½"
_RING = figure_of("vu vy uw wx xy", "v 1.6 0; u 3.2 1.2; w 2.6 3; x 0.6 3; y 0 1.2")
_MARKED = "v out; u in; y in"
_ALL_MARKED = f"{_MARKED}; w out; x in"

LESSONS = (
    Lesson(
        "cover-funnel",
        "Funnels",
        (
            rule_run(
                "funnel",
                _FUNNEL,
                "A **clique** is a set of vertices of which every two are adjacent. This pattern "
                "is a **funnel**.",
                "Some minimum cover holds exactly one of `v` and `u`: they are **alternatives**. "
                "The step costs 1, and lifting decides which of the two is picked.",
            ),
            Look(
                "Why it is safe",
                "Every cover holds `v` or `u`. We show that some minimum cover holds only one of "
                "the two.",
                _FUNNEL,
                (
                    Point(
                        "Suppose that a cover holds both. It leaves out at most one vertex of the "
                        "clique, here `b`.",
                        pick="v u a",
                        lit="a b",
                    ),
                    Point(
                        "Swap `v` for that vertex. All neighbours of `v` are now picked.",
                        pick="u a b",
                        arrow="v b",
                    ),
                    Point(
                        "So either `v` is left out, and `a` and `b` are picked. Or `u` is left "
                        "out, and `c` and `d` are picked.",
                        pick="v c d",
                    ),
                    Point(
                        "The four new edges demand just that: to cover them takes both `a` and "
                        "`b`, or both `c` and `d`.",
                        lit="a c; a d; b c; b d",
                        figure=_AFTER_FUNNEL,
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The other neighbours of `v` must form a clique.",
                figure_of("vu va vb uc ud", _FUNNEL_PLACES),
                (
                    Point(
                        "Here `a` and `b` are not adjacent, so a cover can leave out both.",
                        ring="a b",
                    ),
                    Point(
                        "A cover with just one of `v` and `u` needs three vertices.", pick="u a b"
                    ),
                    Point("The only minimum cover holds both.", pick="v u"),
                ),
            ),
            exercises.FUNNEL,
        ),
        "funnel",
    ),
    Lesson(
        "cover-desk",
        "Desks",
        (
            rule_run(
                "desk",
                _DESK,
                "A **4-cycle** is a ring of four vertices. A **chord** would be an edge across "
                "it. This pattern is a **desk**.",
                "The step costs 2. Rules from the next two lessons finish this run.",
            ),
            Look(
                "Why it is safe",
                "Every cover holds `a` and `c`, or `b` and `d`. We show that some minimum cover "
                "holds no third corner.",
                _DESK,
                (
                    Point(
                        "Suppose that a cover holds `a`, `c` and `b`. It leaves out `d`, so it "
                        "holds `s`.",
                        pick="a c b s",
                    ),
                    Point(
                        "`b` is needed only for its edge to `r`. So swap `b` for `r`. With all "
                        "four corners, swap `b` and `d` for `r` and `s`.",
                        pick="a c r s",
                        arrow="b r",
                    ),
                    Point(
                        "So the cover holds `a`, `c`, `r` and `s`, or else `b`, `d`, `p` and `q`.",
                        pick="b d p q",
                    ),
                    Point(
                        "After the step, these four edges demand just that: both `r` and `s`, or "
                        "both `p` and `q`. Lifting adds the two corners.",
                        lit="p r; p s; q r; q s",
                        figure=_AFTER_DESK,
                    ),
                ),
            ),
            Look(
                "A near miss",
                "Each pair of opposite corners may have at most two neighbours off the cycle.",
                figure_of("ab bc cd da ap br cq ds at bu", f"{_DESK_PLACES}; t -0.2 1.3; u 4 1.3"),
                (
                    Point("Here `t` and `u` give each pair a third neighbour.", bad="a t; b u"),
                    Point(
                        "A cover with just one pair of corners needs five vertices.",
                        pick="a c r s u",
                    ),
                    Point("But the four corners are enough.", pick="a b c d"),
                ),
            ),
            exercises.DESK,
        ),
        "desk",
    ),
    Lesson(
        "cover-lp",
        "The LP and crowns",
        (
            rule_run(
                "lp",
                _CROWN,
                "The **linear programme** (**LP**) gives each vertex a value from 0 to 1. The two "
                "ends of every edge must add up to at least 1, and the total is as small as "
                "possible. Such values can be found quickly, using only 0, ½ and 1.",
                "The picture shows them under the vertices. Their total is 3½.",
                _LP,
            ),
            Look(
                "Why it is safe",
                "We show that some minimum cover holds the vertices at 1, and none of those at 0.",
                _CROWN,
                (
                    Point(
                        "No two vertices at 0 are adjacent: they are **independent**. All their "
                        "neighbours are at 1.",
                        ring="a b c",
                        values=_LP,
                    ),
                    Point(
                        "A matching gives each vertex at 1 a partner at 0. (Otherwise some 1s "
                        "would have fewer neighbours at 0, and setting both to ½ would lower the "
                        "total.) This pattern is a **crown**.",
                        lit="a p; c q",
                        values=_LP,
                    ),
                    Point(
                        "Every cover needs two vertices of the crown, one for each edge of the "
                        "matching.",
                        ring="a p c q",
                        lit="a p; c q",
                        values=_LP,
                    ),
                    Point(
                        "`p` and `q` are just two, and cover every edge that touches the crown.",
                        pick="p q",
                        values=_LP,
                    ),
                ),
            ),
            Look(
                "A near miss",
                "An independent set is not enough. Each of its neighbours needs a partner of its "
                "own.",
                figure_of("ap aq bq br", "a 0 0.7; b 0 2.1; p 1.8 0; q 1.8 1.4; r 1.8 2.8"),
                (
                    Point(
                        "`a` and `b` are independent, but they have three neighbours.", ring="p q r"
                    ),
                    Point(
                        "A matching can give only two of those a partner.", lit="a p; b r", ring="q"
                    ),
                    Point(
                        "Picking the neighbours would cost three. But `a` and `b` are a cover.",
                        pick="a b",
                    ),
                ),
            ),
            exercises.CROWN,
        ),
        "lp",
    ),
    Lesson(
        "cover-unconfined",
        "Unconfined vertices",
        (
            rule_run(
                "unconfined",
                _RING,
                "This rule supposes that no minimum cover holds `v`, and works out what else must "
                "be in or out of one. If that ends in a contradiction, `v` is **unconfined**.",
                "The next screen goes through the marking.",
            ),
            Look(
                "Why it is safe",
                "Suppose that no minimum cover holds `v`, and take any minimum cover.",
                _RING,
                (
                    Point(
                        "`v` is out, so its neighbours `u` and `y` are in.",
                        pick="u y",
                        values=_MARKED,
                    ),
                    Point(
                        "`u` has one unmarked neighbour, `w`. If `w` were in, we could swap `u` "
                        "for `v`, against our supposition. So `w` is out, and its neighbour `x` "
                        "is in.",
                        pick="u y x",
                        values=_ALL_MARKED,
                    ),
                    Point(
                        "Now `u` has no unmarked neighbour, but two that are out. `y` has none, "
                        "and only one that is out. So we can swap `y` for `v`.",
                        pick="u y x",
                        arrow="y v",
                        values=_ALL_MARKED,
                    ),
                    Point(
                        "That gives a minimum cover with `v`. So the supposition was false, and "
                        "we may pick `v`.",
                        pick="u x v",
                    ),
                ),
            ),
            Look(
                "A near miss",
                "The marking goes on only through an in-vertex with at most one unmarked "
                "neighbour.",
                figure_of("vu vy au ay bu by", "v 0 1.4; a 1.8 1.4; b 3.6 1.4; u 1.8 0; y 1.8 2.8"),
                (
                    Point("Mark `v` as out, and so `u` and `y` as in.", pick="u y", values=_MARKED),
                    Point(
                        "Each of them has two unmarked neighbours. We cannot tell which is out, "
                        "so the test stops.",
                        pick="u y",
                        ring="a b",
                        values=_MARKED,
                    ),
                    Point(
                        "And picking `v` would be a mistake: a cover with `v` needs three "
                        "vertices, not two.",
                        pick="v u y",
                    ),
                ),
            ),
            exercises.UNCONFINED,
        ),
        "unconfined",
    ),
)
