"""Vertex cover: a lesson for each kernel rule."""

from hitset.cover.kernel.rule import KernelRule
from hitset.cover.kernel.rules.desk import DESK
from hitset.cover.kernel.rules.fold import FOLD
from hitset.cover.kernel.rules.funnel import FUNNEL
from hitset.cover.kernel.rules.lp import LP
from hitset.cover.kernel.rules.pendant import PENDANT
from hitset.cover.kernel.rules.twin import TWIN
from hitset.cover.kernel.rules.unconfined import UNCONFINED
from hitset.lessons.cover import exercises as judge
from hitset.lessons.cover.exercises import PROBLEM, exercise
from hitset.lessons.lesson import Exercise, Figure, Lesson, Look, Point, Watch


def _figure(edges: str, places: str) -> Figure:
    """The edge between a and b is written "ab"."""
    return Figure("; ".join(" ".join(edge) for edge in edges.split()), places, PROBLEM)


def _lesson(
    rule: KernelRule, title: str, safe: Look, miss: Look, questions: Exercise, opening: str = ""
) -> Lesson:
    """The run is on the figure of the proof, with this rule tried first."""
    settings = {"method": "kernel", "options": {"first": rule.id}}
    run = Watch("The rule", opening + rule.definition, safe.figure, settings)
    return Lesson(f"cover-{rule.id}", title, (run, safe, miss, questions), rule.id)


def _safe(text: str, figure: Figure, *points: Point) -> Look:
    return Look("Why it is safe", text, figure, points)


def _miss(text: str, figure: Figure, *points: Point) -> Look:
    return Look("A near miss", text, figure, points)


DESK_PLACES = "a 1.2 1; b 2.6 1; c 2.6 2.4; d 1.2 2.4; p 0 0; r 3.8 0; q 3.8 3.4; s 0 3.4"
FUNNEL_PLACES = "v 1.4 1; u 3 1; a 0 0; b 0 2; c 4.4 0; d 4.4 2"

LESSONS = (
    _lesson(
        PENDANT,
        "Pendant vertices",
        _safe(
            "Any cover can be changed into one that holds `u`, at no cost.",
            _figure("vu ua ub ab ac bc", "v 0 1; u 1.5 1; a 3 0; b 3 2; c 4.5 1"),
            Point("This edge must be covered, by `v` or by `u`.", lit="v u"),
            Point("`v` covers that edge and no other.", pick="v"),
            Point("`u` covers it too, and more. So trading `v` for `u` never hurts.", pick="u"),
        ),
        _miss(
            "With a second neighbour, `v` may be the better pick.",
            _figure("vu vw wa ab", "u 0 1; v 1.2 0; w 2.4 1; a 3.6 0; b 4.8 1"),
            Point("`v` has two edges, and `u` covers only one.", pick="u", bad="v w"),
            Point("With `u`, a cover needs three vertices.", pick="u w a"),
            Point("Two are enough.", pick="v a"),
        ),
        exercise("Click a vertex that the pendant rule picks.", judge.pendant, 1),
        opening="A **vertex cover** holds an end of every edge. A **kernel rule** shrinks the "
        "graph without losing the smallest cover.\n\n",
    ),
    _lesson(
        UNCONFINED,
        "Unconfined vertices",
        _safe(
            "Suppose that **no** minimum cover holds `v`, and take any one of them.",
            _figure("vu uw wx xy yv", "v 1.6 0; u 3.2 1.2; w 2.6 3; x 0.6 3; y 0 1.2"),
            Point("`v` is out, so its neighbours are in.", pick="u y", ring="v"),
            Point(
                "If `w` were in, `u` could be traded for `v`, against the supposition. So `w` is "
                "out, and `x` is in.",
                pick="u y x",
                ring="v w",
            ),
            Point("Now only its edge to `v` needs `y`.", pick="u x", bad="v y", arrow="y v"),
            Point("Trade `y` for `v`: a minimum cover holds `v` after all.", pick="u x v"),
        ),
        _miss(
            "The argument goes on only while a neighbour has at most one further neighbour.",
            _figure("vu vy au ay bu by", "v 0 1.4; a 1.8 1.4; b 3.6 1.4; u 1.8 0; y 1.8 2.8"),
            Point("Leave `v` out, so that `u` and `y` are in.", pick="u y", ring="v"),
            Point("Each has two further neighbours. We cannot tell which is out.", ring="a b"),
            Point("So `v` is confined. Indeed, a cover with `v` needs three.", pick="v u y"),
        ),
        exercise("Click an unconfined vertex.", judge.unconfined, 1),
    ),
    _lesson(
        LP,
        "The LP and crowns",
        _safe(
            "Here the LP gives 0 to `a`, `b` and `c`, 1 to `p` and `q`, and ½ to the rest.",
            _figure(
                "ap bp bq cq aq cp pr qs rs rt st",
                "a 0 0; b 0 1.4; c 0 2.8; p 1.8 0.6; q 1.8 2.2; r 3.3 0.6; s 3.3 2.2; t 4.6 1.4",
            ),
            Point("The vertices at 0 have no neighbours but those at 1.", ring="a b c"),
            Point(
                "Each vertex at 1 has its own partner at 0. If some had too few, setting those and "
                "their 0s to ½ would lower the LP's value.",
                lit="a p; c q",
            ),
            Point("So any cover spends two vertices within the crown.", ring="a b c p q"),
            Point(
                "`p` and `q` cover every edge that touches the crown, for just that.", pick="p q"
            ),
        ),
        _miss(
            "Independence is not enough: the neighbours need partners.",
            _figure("ap aq bq br", "a 0 0.7; b 0 2.1; p 1.8 0; q 1.8 1.4; r 1.8 2.8"),
            Point("`a` and `b` are not adjacent, and have three neighbours.", ring="p q r"),
            Point("Only two of those can get a partner.", lit="a p; b r", ring="q"),
            Point("Picking the neighbours would cost three. Two are enough.", pick="a b"),
        ),
        exercise("Click vertices that can be the 0s of a crown.", judge.crown, None),
    ),
    _lesson(
        FOLD,
        "Folding and lifting",
        _safe(
            "Some minimum cover holds either `v` alone, or `u` and `w` without `v`.",
            _figure(
                "vu vw ua ub wb wc ab bc", "v 2 0; u 0.9 1.2; w 3.1 1.2; a 0 2.6; b 2 2.6; c 4 2.6"
            ),
            Point("Say a cover holds `v` and also `u`.", pick="v u"),
            Point("Trade `v` for `w`. The size is the same, and no edge is lost.", pick="u w"),
            Point("So one case is `u` and `w`: the merged vertex is picked, plus 1.", pick="u w"),
            Point(
                "The other is `v`: the merged vertex stays out, which forces its neighbours, "
                "plus 1.",
                pick="v a b c",
            ),
        ),
        _miss(
            "If the two neighbours are adjacent, `v` alone is not an option.",
            _figure("vu vw uw", "v 1 0; u 0 1.6; w 2 1.6"),
            Point("A fold would hide this edge, and claim that 1 is enough.", pick="v", bad="u w"),
            Point("A triangle needs two. Here `u` and `w` are unconfined instead.", pick="u w"),
        ),
        exercise("Click a vertex that can be folded.", judge.fold, 1),
    ),
    _lesson(
        TWIN,
        "Twins",
        _safe(
            "Some minimum cover holds either the twins alone, or their three neighbours alone.",
            _figure(
                "va vb vc ua ub uc ax bx by cy xy",
                "v 0 0.6; u 0 2.2; a 1.8 0; b 1.8 1.4; c 1.8 2.8; x 3.5 0.6; y 3.5 2.2",
            ),
            Point("If any of `a`, `b` and `c` is out, both twins are in.", pick="u v"),
            Point("Say the cover holds the twins and also `a`: three vertices.", pick="u v a"),
            Point(
                "The three neighbours cost the same, and lose no edge. An edge between two of "
                "them would force this case.",
                pick="a b c",
            ),
            Point("So we pay 2, plus 1 if the merged vertex is picked.", ring="u v a b c"),
        ),
        _miss(
            "With four neighbours, the trade costs more than it saves.",
            _figure(
                "va vb vc vd ua ub uc ud ab",
                "v 0 1.6; u 4 1.6; a 2 0; b 2 1.1; c 2 2.1; d 2 3.2",
            ),
            Point("`u` and `v` share four neighbours, two of them adjacent.", lit="a b"),
            Point("Picking all neighbours costs four.", pick="a b c d"),
            Point("Three are enough.", pick="u v a"),
        ),
        exercise("Click two twins.", judge.twin, 2, planted="Fc Fg Fk Hc Hg Hk", at="fh"),
    ),
    _lesson(
        FUNNEL,
        "Funnels",
        _safe(
            "The edge between `v` and `u` needs one of them. Both are never needed.",
            _figure("vu va vb ab uc ud", FUNNEL_PLACES),
            Point("Say a cover holds both. The clique lacks one vertex at most.", pick="v u a"),
            Point("Trade `v` for that vertex.", pick="u a b", ring="v"),
            Point("So either `v` is out, which forces `a` and `b` …", pick="u a b"),
            Point("… or `u` is out, which forces `c` and `d`.", pick="v c d"),
            Point(
                "New edges from `a` and `b` to `c` and `d` say just that: one side is all picked.",
                ring="a b c d",
            ),
        ),
        _miss(
            "Without the clique, `v` may have two neighbours out, and one trade cannot mend that.",
            _figure("vu va vb uc ud", FUNNEL_PLACES),
            Point("`a` and `b` are not adjacent.", ring="a b"),
            Point("With just one of `v` and `u`, a cover needs three.", pick="u a b"),
            Point("The only minimum cover holds both.", pick="v u"),
        ),
        exercise("Click a funnel's v, of degree 3 or more, and then its u.", judge.funnel, 2),
    ),
    _lesson(
        DESK,
        "Desks",
        _safe(
            "The cycle needs `a` and `c`, or `b` and `d`. A third corner is never needed.",
            _figure("ab bc cd da ap br cq ds pr", DESK_PLACES),
            Point("Say a cover holds `a`, `c` and `b`. With `d` out, `s` is in.", pick="a c b s"),
            Point("Only `r` can still need `b`. Trade `b` for `r`.", pick="a c r s", ring="b"),
            Point("With all four corners, trade `b` and `d` for `r` and `s`.", ring="b d r s"),
            Point(
                "So we pay 2, and pick `r` and `s`, or else `p` and `q`. The new edges say that.",
                pick="b d p q",
            ),
        ),
        _miss(
            "With three neighbours off the cycle, a pair cannot be traded away.",
            _figure("ab bc cd da ap br cq ds at bu", f"{DESK_PLACES}; t -0.2 1.3; u 4 1.3"),
            Point("Each pair now has three legs.", bad="a t; b u"),
            Point("With just one pair, a cover needs five.", pick="a c r s u"),
            Point("The four corners are enough.", pick="a b c d"),
        ),
        exercise(
            "Click the four corners of a desk.", judge.desk, 4, planted="bc cg gf fb", at="bcfg"
        ),
    ),
)
