"""Directed feedback vertex set: the problem, and its rules."""

from collections.abc import Callable

from hitset.feedback import rules
from hitset.feedback.cycles import topological_order
from hitset.feedback.residual import Residual
from hitset.lessons import feedback_exercises as judge
from hitset.lessons.feedback_exercises import PROBLEM, exercise
from hitset.lessons.lesson import Figure, Lesson, Look, Point, Watch
from hitset.model import Clock, Recorder, Settings, Step, as_digraph

ARC = "Click the tail, and then the head, of an arc that"


def _figure(arcs: str, places: str) -> Figure:
    """An arc from a to b is written "ab", and one each way "a=b"."""
    listed = [f"{arc[0]} -> {arc[-1]}" for arc in arcs.split()]
    listed += [f"{arc[-1]} -> {arc[0]}" for arc in arcs.split() if "=" in arc]
    return Figure("; ".join(listed), places, PROBLEM)


def _rule(text: str, figure: Figure, rule: Callable[..., Step | None], at: str = "") -> Watch:
    """A run that starts with this rule, at this vertex, and that the other rules finish."""
    instance, recorder = as_digraph(figure.instance), Recorder()
    graph = Residual.of(instance)
    first = rule(graph, *(figure.number[v] for v in at))
    assert first is not None
    graph.apply(first)
    picked: list[int] = []
    for step in (first, *rules.reduce(graph, Clock(), rules.RULE_SETS["all"])):
        picked += step.get("pick", ())
        recorder.add(step.pop("rule"), len(step.get("pick", ())), **step, clear=step is not first)
    order = topological_order(instance.n, instance.ends, picked)
    recorder.add("order", order=order, picked=len(picked))
    trace = recorder.trace(PROBLEM, instance, Settings())
    return Watch("The rule", f"> {text}", figure, steps=[trace.labelled(step) for step in trace])


BOW_TIE = "a 0 0; b 0 2; c 1.7 1; d 3.4 0; e 3.4 2"

EIGHT = _figure("ab bc ca cd de ec", BOW_TIE)
LOOPED = _figure("ab bc ca cc cd de ec", BOW_TIE)
PAIRED = _figure("ab bc ca c=d de ec", BOW_TIE)
SOURCE = _figure("va vb ab bc ca cw", "v 0 1; a 1.6 0; b 1.6 2; c 3.2 1; w 4.8 1")
BRIDGE = _figure("a=b bv vc c=d", "a 0 0; b 0.6 1.5; v 2.2 1.5; c 3.8 1.5; d 4.4 0")
FORK = _figure("uv va vb au bu", "u 0 1.2; v 1.7 1.2; a 3 0; b 3 2.4")
CROSSING = _figure("av vb ba cv vd dc", "a 0 0; b 0 2; v 1.7 1; c 3.4 0; d 3.4 2")
PIE_PLACES = "a 0 1; b 1.4 0; c 1.4 2; d 3.2 0; e 3.2 2"
PIE = _figure("ab bc ca bd d=e ec", PIE_PLACES)
NO_PIE = _figure("ab bc ca bd de ec", PIE_PLACES)
DOME = _figure("pu uv pv vs sp", "p 0 1.4; u 1.5 0; v 3 1.4; s 1.5 2.8")
NO_DOME = _figure("pu uv pv vs sp qu sq", "p 0.9 1.4; u 1.5 0; v 3 1.4; s 1 2.9; q -0.9 1")
DOMINATED = _figure("u=v u=p pv vs sp", "u 0 0; v 2 0; p 0.6 1.8; s 2.6 1.8")
NOT_DOMINATED = _figure("u=v pv vs sp", "u 0 0; v 2 0; p 0.6 1.8; s 2.6 1.8")
RING = "u 0.8 0; v 2.8 0; a 3.6 1.5; w 1.8 2.8; b 0 1.5"
CHORD = _figure("uv va aw wb bu uw", RING)
NO_CHORD = _figure("uv va aw wb bu wu", RING)

LESSONS = (
    Lesson(
        "feedback-cycles",
        "Breaking every cycle",
        (
            Look(
                "The problem",
                "Let an arc say that one module imports another. A cycle is a circular import: "
                "none of its modules can be loaded first. A **feedback vertex set** is a set of "
                "vertices whose removal leaves no cycle, and we want a smallest one.",
                EIGHT,
                [
                    Point("This graph has two cycles. Here is one.", lit="a b; b c; c a"),
                    Point(
                        "Picking `a` breaks it, and leaves the other.",
                        pick="a",
                        bad="c d; d e; e c",
                    ),
                    Point("`c` lies on both. An answer is a hitting set of the cycles.", pick="c"),
                    Point(
                        "In the order `a`, `b`, `d`, `e`, all arcs that are left point forward. "
                        "Such a **topological order** proves that no cycle is left.",
                        pick="c",
                        lit="a b; d e",
                    ),
                ],
            ),
            Watch(
                "A run",
                "Rules shrink the graph, and never lose the optimum. The last step shows the "
                "order.",
                EIGHT,
            ),
            exercise("Click a vertex that lies on every cycle.", judge.breaks_every_cycle),
        ),
    ),
    Lesson(
        "feedback-degree-0",
        "No way in or out",
        (
            _rule(
                "**IN0** erases a vertex that no arc enters, and **OUT0** one that no arc leaves.",
                SOURCE,
                rules.in0,
                "v",
            ),
            Look(
                "Why it is safe",
                "A vertex on no cycle is of no use to an answer.",
                SOURCE,
                [
                    Point("A cycle enters and leaves each of its vertices.", lit="a b; b c; c a"),
                    Point(
                        "Nothing enters `v`, so no cycle uses it or its arcs.",
                        ring="v",
                        lit="v a; v b",
                    ),
                    Point(
                        "Nothing leaves `w`. Both can go, and the cycles stay the same.",
                        ring="w",
                        lit="c w",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "The rules count arcs, and see no farther.",
                BRIDGE,
                [
                    Point("`v` lies on no cycle: nothing leads back from `c` to `b`.", ring="v"),
                    Point(
                        "But one arc enters it and one leaves, so neither rule applies. PIE will "
                        "drop those arcs.",
                        ring="v",
                        bad="b v; v c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN0 or OUT0 erases.", judge.degree_0),
        ),
        rule="in0",
    ),
    Lesson(
        "feedback-degree-1",
        "One way in or out",
        (
            _rule(
                "**IN1** merges a vertex into its only predecessor, which takes over its arcs. "
                "**OUT1** merges a vertex into its only successor.",
                FORK,
                rules.in1,
                "v",
            ),
            Look(
                "Why it is safe",
                "Some least answer does without `v`.",
                FORK,
                [
                    Point("The only way into `v` is from `u`.", ring="v", lit="u v"),
                    Point(
                        "So every cycle through `v` passes `u` too.",
                        ring="u v",
                        lit="u v; v a; a u",
                    ),
                    Point(
                        "An answer that holds `v` can take `u` in its place.", pick="u", ring="v"
                    ),
                    Point(
                        "The cycles through `v` must still be broken, so they stay: `u` gets arcs "
                        "to `a` and `b`.",
                        lit="v a; v b",
                        ring="v",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "Here `v` has two ways in, and two ways out.",
                CROSSING,
                [
                    Point("`v` alone breaks both cycles.", pick="v"),
                    Point(
                        "Its predecessor `a` cannot stand in for it: a cycle comes in from `c`.",
                        pick="a",
                        bad="c v; v d; d c",
                    ),
                ],
            ),
            exercise("Click a vertex that IN1 or OUT1 merges into another.", judge.degree_1),
        ),
        rule="in1",
    ),
    Lesson(
        "feedback-loop",
        "Loop",
        (
            _rule(
                "**LOOP** picks a vertex that has an arc to itself. Few inputs have loops, but "
                "merging makes them.",
                LOOPED,
                rules.loop,
                "c",
            ),
            Look(
                "Why it is safe",
                "A loop is a cycle of one vertex.",
                LOOPED,
                [
                    Point(
                        "Picking all the others does not break the loop at `c`.",
                        pick="a b d e",
                        bad="c c",
                    ),
                    Point(
                        "So every answer holds `c`. The answer and the lower bound both grow by "
                        "one.",
                        pick="c",
                    ),
                ],
            ),
            Look(
                "A near miss",
                "An arc is **two-way** when its reverse is there too, and otherwise **one-way**.",
                PAIRED,
                [
                    Point(
                        "`c` and `d` form a cycle of two. Either could break it, so LOOP does not "
                        "apply.",
                        bad="c d; d c",
                    ),
                    Point(
                        "But `c` is the only way into `d`. Merging `d` into `c` makes that cycle a "
                        "loop.",
                        ring="d",
                        lit="c d; d c",
                    ),
                ],
            ),
            exercise(
                "Which merge makes a loop? Click the vertex that goes, and then the one that it is "
                "merged into.",
                judge.gets_a_loop,
                2,
                0.3,
            ),
        ),
        rule="loop",
    ),
    Lesson(
        "feedback-pie",
        "No one-way cycle",
        (
            _rule(
                "Set the two-way arcs aside. Vertices that still reach one another form a "
                "**strongly connected component**. **PIE** drops the one-way arcs that lie inside "
                "none of these.",
                PIE,
                rules.pie,
            ),
            Look(
                "Why it is safe",
                "The dropped arcs lie only on cycles that get broken anyway.",
                PIE,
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
        rule="pie",
    ),
    Lesson(
        "feedback-dome",
        "Dominated arc",
        (
            _rule(
                "**DOME** drops a one-way arc `u` → `v` when every one-way predecessor of `u` also "
                "has an arc to `v`. It also does when `u` has an arc to every one-way successor of "
                "`v`.",
                DOME,
                rules.dome,
                "u",
            ),
            Look(
                "Why it is safe",
                "This is edge domination for cycles: a cycle that holds all vertices of a shorter "
                "one needs no care of its own.",
                DOME,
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
        rule="dome",
    ),
    Lesson(
        "feedback-domination",
        "Dominating vertex",
        (
            _rule(
                "`u` **dominates** `v` when it is joined both ways to `v` and to all other "
                "predecessors of `v`, or to all other successors. Then pick `u`.",
                DOMINATED,
                rules.domination,
                "v",
            ),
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
        rule="domination",
    ),
    Lesson(
        "feedback-chord",
        "Always a shortcut",
        (
            _rule(
                "**CHORD** drops a one-way arc `u` → `v` when every one-way path from `v` back to "
                "`u` passes another successor of `u` or predecessor of `v`.",
                CHORD,
                rules.chord,
                "u",
            ),
            Look(
                "Why it is safe",
                "DOME looks one arc far for a shortcut. This rule looks farther.",
                CHORD,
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
        rule="chord",
    ),
)
