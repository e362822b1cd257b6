"""The kernel rules by their definitions, for the checker. Nothing here looks for a match.

Each function gets the graph and a step. It raises `Wrong`, or returns by how much the step
lowers the minimum cover.
"""

from collections.abc import Callable, Iterable

from hitset.checking.refusal import require
from hitset.model import Step

Graph = dict[int, set[int]]


def around(graph: Graph, vertices: Iterable[int]) -> set[int]:
    """All neighbours of the vertices."""
    return set().union(*(graph[v] for v in vertices))


def is_clique(graph: Graph, vertices: set[int]) -> bool:
    """Whether every two of them are adjacent."""
    return all(vertices - graph[v] == {v} for v in vertices)


def _changes(step: Step, **expected: Iterable[object]) -> None:
    """The step makes these changes and no others."""
    for key in ("pick", "unpick", "erase", "merge", "add", "drop", "cut"):
        listed = [frozenset(item) if isinstance(item, list) else item for item in step.get(key, ())]
        wanted = set(expected.get(key, ()))
        right = len(listed) == len(wanted) and set(listed) == wanted
        require(right, f"its `{key}` is not what the rule gives.")
    require(("into" in step) == ("merge" in step), "`merge` and `into` go together.")


def _pendant(graph: Graph, step: Step) -> int:
    require(len(graph[step["vertex"]]) == 1, "the vertex does not have just one neighbour.")
    _changes(step, pick=graph[step["vertex"]])
    return 1


def _unconfined(graph: Graph, step: Step) -> int:
    out = {v := step["vertex"]}
    closed = graph[v] | out
    for (u, _), w in zip(step["witness"], [*step.get("mark", ()), None], strict=True):
        require(len(graph[u] & out) == 1, "a witness does not have just one neighbour in the set.")
        require(graph[u] - closed == {w} - {None}, "a witness has other neighbours than it claims.")
        if w is not None:
            out.add(w)
            closed |= graph[w] | {w}
    _changes(step, pick=[v])
    return 1


def _lp(graph: Graph, step: Step) -> int:
    zeros = set(step["mark"])
    ones = around(graph, zeros)
    require(ones.isdisjoint(zeros), "the vertices at 0 are not independent.")
    partners = {u: v for u, v in step["witness"] if v in zeros and v in graph[u]}
    matched = partners.keys() == ones and len(set(partners.values())) == len(ones)
    require(matched, "the witness does not match each picked vertex to its own vertex at 0.")
    _changes(step, pick=ones)
    return len(ones)


def _fold(graph: Graph, step: Step) -> int:
    require(len(graph[step["vertex"]]) == 2, "the vertex does not have just two neighbours.")
    return _merge(graph, step, {step["vertex"]})


def _twin(graph: Graph, step: Step) -> int:
    v, (u,) = step["vertex"], step["mark"]
    twins = u != v and len(graph[v]) == 3 and graph[u] == graph[v]
    require(twins, "the two vertices do not have the same three neighbours.")
    if "merge" in step:
        return _merge(graph, step, {u, v})
    require(any(graph[w] & graph[v] for w in graph[v]), "no two of the neighbours are adjacent.")
    _changes(step, pick=graph[v])
    return 3


def _merge(graph: Graph, step: Step, inner: set[int]) -> int:
    outer = around(graph, inner)
    require(not any(graph[v] & outer for v in outer), "two of the neighbours are adjacent.")
    into = step["into"]
    require(into in inner | outer, "it merges into a vertex that takes no part.")
    merged = (inner | outer) - {into}
    joined = [frozenset((into, v)) for v in around(graph, merged) - inner - outer - graph[into]]
    _changes(step, merge=merged, add=joined)
    return len(inner)


def _funnel(graph: Graph, step: Step) -> int:
    v, u = step["erase"]
    require(u in graph[v], "the two vertices are not adjacent.")
    require(is_clique(graph, graph[v] - {u}), "the other neighbours are not a clique.")
    return _alternatives(graph, step, {v}, {u})


def _desk(graph: Graph, step: Step) -> int:
    a, b = set(step["erase"][:2]), set(step["erase"][2:])
    cycle = all(graph[v] & (a | b) == other for side, other in ((a, b), (b, a)) for v in side)
    require(len(a | b) == 4 and cycle, "the vertices are not a chordless 4-cycle.")
    require(all(len(graph[v]) >= 3 for v in a | b), "a vertex has fewer than three neighbours.")
    of_a, of_b = around(graph, a), around(graph, b)
    require(max(len(of_a), len(of_b)) <= 4, "a pair has more than two neighbours off the cycle.")
    require(of_a.isdisjoint(of_b), "the two pairs share a neighbour.")
    return _alternatives(graph, step, a, b)


def _alternatives(graph: Graph, step: Step, a: set[int], b: set[int]) -> int:
    of_a, of_b = around(graph, a) - a - b, around(graph, b) - a - b
    joined = [frozenset((u, v)) for u in of_a - of_b for v in of_b - of_a - graph[u]]
    _changes(step, pick=of_a & of_b, erase=a | b, add=joined)
    return len(a) + len(of_a & of_b)


DEFINITIONS: dict[str, Callable[[Graph, Step], int]] = {
    "pendant": _pendant,
    "unconfined": _unconfined,
    "lp": _lp,
    "fold": _fold,
    "twin": _twin,
    "funnel": _funnel,
    "desk": _desk,
}
