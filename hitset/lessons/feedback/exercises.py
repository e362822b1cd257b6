"""Questions on small random digraphs.

A rule judges the answer itself where its finder can be asked about just that answer. For DOME and
domination the judge goes through the definition, and names the vertex at which it fails.
"""

import zlib
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise, permutations
from typing import Any

import networkx as nx

from hitset.feedback.residual import Residual
from hitset.feedback.rule import Rule, VertexRule
from hitset.feedback.rules.chord import at_arc
from hitset.feedback.rules.degree_0 import IN0, OUT0
from hitset.feedback.rules.degree_1 import IN1, OUT1
from hitset.feedback.rules.pie import PIE
from hitset.hitting.rules.move import Slot
from hitset.lessons.lesson import Exercise, Figure, Mark, Point, Question, stated
from hitset.model import Step
from hitset.runtime import rng

PROBLEM = "feedback-vertex-set"
VERTICES = "abcdef"
HEXAGON = "a 0.9 0; b 2.7 0; c 3.6 1.55; d 2.7 3.1; e 0.9 3.1; f 0 1.55"
ARC = Slot("vertex", "`u`, where the arc starts"), Slot("vertex", "`v`, where it ends")
_MIRRORED = {IN0.id: OUT0, IN1.id: OUT1}


def quoted(rule: Rule) -> str:
    """A rule's statement as a paragraph, with that of its mirror image if it has one."""
    rules = filter(None, (rule, _MIRRORED.get(rule.id)))
    return "> " + " ".join(f"**{one.short}:** {stated(one.statement)}" for one in rules)


def exercise(
    task: str,
    rule: Rule | None,
    judge: Callable[..., Mark],
    slots: Sequence[Slot] = (),
    two_way: float = 0,
    trivial: Callable[..., bool] = lambda *_: False,
) -> Exercise:
    """Digraphs are drawn until one has few right answers, of which none is `trivial`.

    An answer is one vertex, or one for each slot.
    """
    prompt, clicks = f"{task}\n\n{quoted(rule)}" if rule else task, len(slots) or 1
    # A dead end would give away a question about two vertices.
    connected = nx.is_weakly_connected if clicks == 1 else nx.is_strongly_connected

    def ask(seed: int) -> Question:
        random = rng.seeded(seed + zlib.crc32(judge.__name__.encode())).tolist()
        while True:
            graph = _digraph(random, two_way)
            if not connected(graph) or nx.is_directed_acyclic_graph(graph):
                continue
            right = []
            for chosen in sorted(graph.edges) if slots is ARC else permutations(VERTICES, clicks):
                if judge(graph, *chosen).right:
                    right.append(chosen)
                    if trivial(graph, *chosen):
                        break
            else:
                if 1 <= len(right) <= clicks:
                    break

        def mark(clicked: list[str]) -> Mark:
            if len(set(clicked)) != clicks or len(clicked) != clicks or set(clicked) - set(graph):
                return _no("Click one vertex." if clicks == 1 else "Click two different vertices.")
            return judge(graph, *clicked)

        figure = Figure("; ".join(f"{u} -> {v}" for u, v in graph.edges), HEXAGON, PROBLEM)
        return Question(prompt, figure, mark, right[0], clicks, slots=slots)

    return Exercise(ask)


def _digraph(random: list[int], two_way: float) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from(VERTICES)
    for pair in combinations(VERTICES, 2):
        if rng.random_share(random) < 0.62:
            u, v = pair if rng.random_below(random, 2) else pair[::-1]
            graph.add_edge(u, v)
            if rng.random_share(random) < two_way:
                graph.add_edge(v, u)
    return graph


def breaks_every_cycle(graph: nx.DiGraph, v: str) -> Mark:
    """Whether v alone is a feedback vertex set."""
    rest = nx.restricted_view(graph, [v], [])
    if not nx.is_directed_acyclic_graph(rest):
        return _no("The red cycle is left.", pick=v, bad=_arcs(nx.find_cycle(rest)))
    order = ", ".join(f"`{w}`" for w in nx.topological_sort(rest))
    return _yes(f"Without `{v}`, every arc points forward in the order {order}.", pick=v)


def gets_a_loop(graph: nx.DiGraph, v: str, u: str) -> Mark:
    """Whether v can be merged into u, and that gives u a loop."""
    merges = filter(None, (_match(rule, graph, v) for rule in (IN1, OUT1)))
    if all(list(graph)[step["into"]] != u for step in merges):
        return _no(f"`{u}` is neither the only way into `{v}` nor the only way out.", ring=v)
    if not _two_way(graph, u, v):
        return _no(f"They can be merged, but no path leads from `{u}` through `{v}` straight back.")
    return _yes(f"The lit cycle becomes a loop at `{u}`.", ring=u, lit=f"{u} {v}; {v} {u}")


def degree_0(graph: nx.DiGraph, v: str) -> Mark:
    """IN0 and OUT0."""
    for rule, way in ((IN0, "enters"), (OUT0, "leaves")):
        if _match(rule, graph, v):
            return _yes(f"No arc {way} `{v}`.", ring=v)
    through = _arcs(pairwise((min(graph.pred[v]), v, min(graph.succ[v]))))
    return _no(f"One arc enters `{v}`, and another leaves it.", bad=through)


def degree_1(graph: nx.DiGraph, v: str) -> Mark:
    """IN1 and OUT1."""
    for rule, arcs, way in ((IN1, graph.in_edges(v), "into"), (OUT1, graph.out_edges(v), "out of")):
        if _match(rule, graph, v):
            return _yes(f"The lit arc is the only way {way} `{v}`.", ring=v, lit=_arcs(arcs))
    ways = f"{graph.in_degree(v)} in and {graph.out_degree(v)} out"
    return _no(f"The arcs of `{v}` are {ways}. One of those numbers must be 1.", ring=v)


def pie(graph: nx.DiGraph, u: str, v: str) -> Mark:
    """PIE."""
    if fault := _not_one_way(graph, u, v):
        return fault
    residual, number = _numbered(graph)
    step = PIE.find(residual)
    if step is None or (number[u], number[v]) not in step["drop"]:
        back = _arcs(pairwise(nx.shortest_path(_one_way(graph), v, u)))
        return _no("The red one-way arcs close a cycle with it.", lit=f"{u} {v}", bad=back)
    return _yes(f"No path of one-way arcs leads from `{v}` back to `{u}`.", lit=f"{u} {v}")


def dome(graph: nx.DiGraph, u: str, v: str) -> Mark:
    """DOME."""
    if fault := _not_one_way(graph, u, v):
        return fault
    one_way = _one_way(graph)
    before = [(p, u) for p in one_way.pred[u] if not graph.has_edge(p, v)]
    after = [(v, s) for s in one_way.succ[v] if not graph.has_edge(u, s)]
    if before and after:
        why = f"`{before[0][0]}` has no arc to `{v}`, and `{u}` has none to `{after[0][1]}`."
        return _no(why, lit=f"{u} {v}", bad=_arcs([before[0], after[0]]))
    if before:
        text, others = f"`{u}` has an arc to every one-way successor of `{v}`.", one_way.succ[v]
    else:
        text, others = f"Every one-way predecessor of `{u}` has an arc to `{v}`.", one_way.pred[u]
    return _yes(text, lit=f"{u} {v}", ring=" ".join(sorted(others)))


def chord(graph: nx.DiGraph, u: str, v: str) -> Mark:
    """The chord rule."""
    if fault := _not_one_way(graph, u, v):
        return fault
    shortcuts = {*graph.succ[u], *graph.pred[v]} - {u, v}
    residual, number = _numbered(graph)
    if not at_arc(residual, number[u], number[v]):
        rest = nx.restricted_view(_one_way(graph), shortcuts, [])
        back = _arcs(pairwise(nx.shortest_path(rest, v, u)))
        return _no(
            f"The red path back passes no other successor of `{u}` or predecessor of `{v}`.",
            lit=f"{u} {v}",
            bad=back,
        )
    why = f"Every one-way path from `{v}` back to `{u}` passes a ringed vertex: another"
    return _yes(
        f"{why} successor of `{u}`, or predecessor of `{v}`.",
        lit=f"{u} {v}",
        ring=" ".join(sorted(shortcuts)),
    )


def domination(graph: nx.DiGraph, u: str, v: str) -> Mark:
    """Whether u dominates v."""
    if not _two_way(graph, u, v):
        return _no(f"`{u}` and `{v}` are not joined both ways.", ring=f"{u} {v}")
    spoilers = []
    for near, kind in ((graph.pred[v], "predecessor"), (graph.succ[v], "successor")):
        loose = [w for w in near if w != u and not _two_way(graph, u, w)]
        if not loose:
            return _yes(
                f"`{u}` is joined both ways to every other {kind} of `{v}`.", pick=u, ring=v
            )
        spoilers.append(loose[0])
    p, s = spoilers
    why = f"`{u}` is joined both ways to neither the predecessor `{p}` nor the successor `{s}`."
    return _no(why, ring=v, bad=_arcs([(p, v), (v, s)]))


def any_arc_will_do(graph: nx.DiGraph, *_: str) -> bool:
    """Whether PIE drops every one-way arc, since they form no cycle at all."""
    return nx.is_directed_acyclic_graph(_one_way(graph))


def pie_drops(graph: nx.DiGraph, u: str, v: str) -> bool:
    """Whether the arc can be dropped without looking at a shortcut."""
    return not nx.has_path(_one_way(graph), v, u)


def dome_drops(graph: nx.DiGraph, u: str, v: str) -> bool:
    """Whether the arc can be dropped without looking farther than one arc."""
    return pie_drops(graph, u, v) or dome(graph, u, v).right


def merge_will_do(graph: nx.DiGraph, u: str, v: str) -> bool:
    """Whether u dominates v just because v has no other predecessor, or no other successor."""
    return 1 in (graph.in_degree(v), graph.out_degree(v))


def _numbered(graph: nx.DiGraph) -> tuple[Residual, dict[str, int]]:
    """The graph as the rules read it, and each label's number."""
    number = {label: i for i, label in enumerate(graph)}
    succ, pred = (
        {number[v]: {number[w] for w in side[v]} for v in graph}
        for side in (graph.succ, graph.pred)
    )
    return Residual(succ, pred), number


def _match(rule: VertexRule, graph: nx.DiGraph, v: str) -> Step | None:
    residual, number = _numbered(graph)
    return rule.find(residual, number[v])


def _two_way(graph: nx.DiGraph, u: str, v: str) -> bool:
    return graph.has_edge(u, v) and graph.has_edge(v, u)


def _one_way(graph: nx.DiGraph) -> nx.DiGraph:
    return nx.restricted_view(graph, [], [arc for arc in graph.edges if _two_way(graph, *arc)])


def _not_one_way(graph: nx.DiGraph, u: str, v: str) -> Mark | None:
    if not graph.has_edge(u, v):
        return _no(f"There is no arc from `{u}` to `{v}`.", ring=f"{u} {v}")
    if graph.has_edge(v, u):
        return _no("That arc is two-way: a cycle that must stay.", bad=f"{u} {v}; {v} {u}")
    return None


def _arcs(arcs: Iterable[tuple[str, str]]) -> str:
    return "; ".join(f"{u} {v}" for u, v in arcs)


def _yes(text: str, **shown: Any) -> Mark:
    return Mark(True, Point(text, **shown))


def _no(text: str, **shown: Any) -> Mark:
    return Mark(False, Point(text, **shown))
