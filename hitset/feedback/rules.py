"""The reduction rules. Each looks for a match, changes nothing, and returns its step or None.

No rule loses the optimum, and lifting is a union: the vertices that the rules picked, together
with any feedback vertex set of what is left, are a feedback vertex set of the input.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from hitset.feedback.residual import Residual
from hitset.model import Clock, Step

Rule = Callable[[Residual, int], Step | None]

MOST_VISITS = 40  # of one search for a chordless way back


def loop(graph: Residual, v: int) -> Step | None:
    """Pick v when it has an arc to itself: nothing else breaks that cycle."""
    if v in graph.succ[v]:
        return {"rule": "loop", "vertex": v, "pick": [v], "witness": [(v, v)]}
    return None


def in0(graph: Residual, v: int) -> Step | None:
    """Erase v when no arc enters it: it lies on no cycle."""
    return None if graph.pred[v] else {"rule": "in0", "vertex": v, "erase": [v]}


def out0(graph: Residual, v: int) -> Step | None:
    """Erase v when no arc leaves it."""
    return None if graph.succ[v] else {"rule": "out0", "vertex": v, "erase": [v]}


def in1(graph: Residual, v: int) -> Step | None:
    """Merge v into its only predecessor, which lies on every cycle that v lies on."""
    return _merge("in1", graph, v, graph.pred[v])


def out1(graph: Residual, v: int) -> Step | None:
    """Merge v into its only successor."""
    return _merge("out1", graph, v, graph.succ[v])


def _merge(rule: str, graph: Residual, v: int, side: set[int]) -> Step | None:
    if len(side) != 1 or v in side:
        return None
    (only,) = side
    return {"rule": rule, "vertex": v, "merge": [v], "into": only, "add": graph.shortcuts(v)}


def pie(graph: Residual) -> Step | None:
    """Drop the one-way arcs that lie on no cycle of one-way arcs.

    Any other cycle holds both ends of a two-way arc, and one of those is picked anyway.
    """
    components = graph.strong_components(one_way=True)
    home = {v: members for members in map(set, components) for v in members}
    nowhere: set[int] = set()
    drop = [
        (u, v) for u in graph.succ for v in sorted(graph.one_way_succ(u) - home.get(u, nowhere))
    ]
    return {"rule": "pie", "drop": drop, "groups": components} if drop else None


def dome(graph: Residual, u: int) -> Step | None:
    """Drop a one-way arc u → v when each cycle through it has a shortcut past u, or past v."""
    before = graph.one_way_pred(u)
    for v in sorted(graph.one_way_succ(u)):
        step = {"rule": "dome", "edge": (u, v), "drop": [(u, v)]}
        if before <= graph.pred[v]:
            return step | {"side": "in", "mark": sorted(before)}
        if (after := graph.one_way_succ(v)) <= graph.succ[u]:
            return step | {"side": "out", "mark": sorted(after)}
    return None


def domination(graph: Residual, v: int) -> Step | None:
    """Pick u ⇄ v when all other predecessors of v, or successors, are joined both ways to u.

    An answer without u holds v and all of those, so it may take u in place of v. This covers
    Lin and Jou's rule CORE, and is vertex cover's domination rule where all arcs are two-way.
    """
    if v in graph.succ[v]:
        return None
    for u in sorted(graph.two_way(v)):
        for side, near in (("in", graph.pred[v]), ("out", graph.succ[v])):
            if len(near) > len(graph.succ[u]):
                continue
            others = near - {u}
            if others <= graph.succ[u] and others <= graph.pred[u]:
                step = {"rule": "domination", "vertex": v, "by": u, "pick": [u]}
                return step | {"witness": [(u, v), (v, u)], "side": side}
    return None


def chord(graph: Residual, u: int) -> Step | None:
    """Drop a one-way arc u → v when every one-way path back from v to u meets a shortcut.

    A shortcut is another successor of u or predecessor of v. DOME looks one arc far for them.
    """
    for v in sorted(graph.one_way_succ(u)):
        seen, queue = {v}, [v]
        for w in queue:
            ahead = graph.one_way_succ(w) - seen
            if u in ahead or len(seen) > MOST_VISITS:
                break
            ahead = ahead - graph.succ[u] - graph.pred[v]
            seen |= ahead
            queue += ahead
        else:
            return {"rule": "chord", "edge": (u, v), "drop": [(u, v)], "mark": sorted(queue[1:])}
    return None


DEGREE_RULES: tuple[Rule, ...] = (loop, in0, out0, in1, out1)
RULE_SETS: dict[str, tuple[Rule, ...]] = {"all": (dome, domination, chord), "paper": (dome,)}


def by_degree(graph: Residual, vertices: Iterable[int], clock: Clock) -> Iterator[Step]:
    """Apply LOOP, IN0, OUT0, IN1 and OUT1 at these vertices, and wherever that changes arcs."""
    waiting = dict.fromkeys(sorted(vertices, reverse=True))
    while waiting and not clock.over:
        v, _ = waiting.popitem()
        if v not in graph.succ:
            continue
        if len(graph.succ[v]) > 1 < len(graph.pred[v]) and v not in graph.succ[v]:
            continue
        step = next(step for rule in DEGREE_RULES if (step := rule(graph, v)))
        for w in sorted(graph.apply(step), reverse=True):
            waiting.pop(w, None)  # it moves to the front, so the story stays in one place
            waiting[w] = None
        yield step


def reduce(graph: Residual, clock: Clock, rules: Sequence[Rule]) -> Iterator[Step]:
    """Apply the degree rules, PIE and `rules` until none applies or time is up; yield each step."""

    def applied(step: Step) -> Iterator[Step]:
        touched = graph.apply(step)
        yield step
        yield from by_degree(graph, touched, clock)

    yield from by_degree(graph, graph.succ, clock)
    changed = True
    while changed and not clock.over:
        changed = False
        if step := pie(graph):
            changed = True
            yield from applied(step)
        for rule in rules:
            for v in list(graph.succ):
                while v in graph.succ and not clock.over and (step := rule(graph, v)):
                    changed = True
                    yield from applied(step)
