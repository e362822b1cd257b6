"""For the checker: what makes each kind of step valid. It shares no code with the solver.

A definition raises `Wrong`, or returns the bound that the step proves.
"""

from collections.abc import Callable, Sequence
from itertools import permutations

import numpy as np

from hitset.checking.refusal import require
from hitset.model import Digraph, Step

Arc = tuple[int, int]


class Replay:
    """The digraph as the steps leave it, with a log of changes to undo them by."""

    def __init__(self, instance: Digraph) -> None:
        self.labels = instance.labels
        self.live = set(range(instance.n))
        self.succ: list[set[int]] = [set() for _ in range(instance.n)]
        self.pred: list[set[int]] = [set() for _ in range(instance.n)]
        self._log: list[int | Arc] = []
        for tail, head in zip(*instance.ends.T.tolist(), strict=True):
            self.succ[tail].add(head)
            self.pred[head].add(tail)

    @property
    def changes(self) -> int:
        """How many changes stand."""
        return len(self._log)

    def apply(self, step: Step) -> None:
        """Make the step's changes."""
        for v in (*step.get("pick", ()), *step.get("erase", ()), *step.get("merge", ())):
            self.require_live(v)
            arcs = {(v, head) for head in self.succ[v]} | {(tail, v) for tail in self.pred[v]}
            self._change([*arcs, v])
        self._change(list({*_arcs(step, "drop"), *_arcs(step, "add")}))

    def undo(self, changes: int) -> None:
        """Go back to when there were so many changes."""
        while len(self._log) > changes:
            self._flip(self._log.pop())

    def require_live(self, v: int) -> int:
        """v, if it is still in the graph."""
        require(v in self.live, f"{self.labels[v]} is no longer in the graph.")
        return v

    def one_way(self, u: int, v: int) -> bool:
        """Whether u → v is an arc and v → u is not."""
        return v in self.succ[u] and u not in self.succ[v]

    def is_cycle(self, cycle: Sequence[int]) -> bool:
        """Whether each of these distinct vertices has an arc to the next."""
        closed = all(v in self.succ[cycle[i - 1]] for i, v in enumerate(cycle))
        return closed and len(set(cycle)) == len(cycle) > 0

    def _change(self, items: list[int | Arc]) -> None:
        for item in items:
            self._flip(item)
        self._log += items

    def _flip(self, item: int | Arc) -> None:
        if isinstance(item, tuple):
            self.succ[item[0]] ^= {item[1]}
            self.pred[item[1]] ^= {item[0]}
        else:
            self.live ^= {item}


def _arcs(step: Step, key: str) -> set[Arc]:
    return {(tail, head) for tail, head in step.get(key, ())}


def _subject(graph: Replay, step: Step, key: str) -> int:
    v = graph.require_live(step["vertex"])
    require(list(step[key]) == [v], f"it must {key} {graph.labels[v]}, and nothing else.")
    return v


def _loop(graph: Replay, step: Step) -> int:
    v = _subject(graph, step, "pick")
    require(v in graph.succ[v], f"{graph.labels[v]} has no arc to itself.")
    return 1


def _degree_0(graph: Replay, step: Step) -> None:
    v = _subject(graph, step, "erase")
    near, verb = (graph.pred[v], "enters") if step["rule"] == "in0" else (graph.succ[v], "leaves")
    require(not near, f"an arc {verb} {graph.labels[v]}.")


def _degree_1(graph: Replay, step: Step) -> None:
    v, u = _subject(graph, step, "merge"), step["into"]
    near, noun = (graph.pred, "predecessor") if step["rule"] == "in1" else (graph.succ, "successor")
    require(near[v] == {u}, f"{graph.labels[u]} is not the only {noun} of {graph.labels[v]}.")
    _bypass(graph, step, v)


def _bypass(graph: Replay, step: Step, v: int) -> None:
    require(v not in graph.succ[v], f"{graph.labels[v]} has a loop, so it must be picked.")
    missing = {(p, s) for p in graph.pred[v] for s in graph.succ[v] if s not in graph.succ[p]}
    require(_arcs(step, "add") == missing, f"its new arcs are not the paths via {graph.labels[v]}.")


def _dropped(graph: Replay, step: Step) -> set[Arc]:
    arcs = _arcs(step, "drop")
    for u, v in arcs:
        require(graph.one_way(u, v), f"{graph.labels[u]} → {graph.labels[v]} is no one-way arc.")
    return arcs


def _components(graph: Replay, one_way: bool) -> dict[int, int]:
    """For each vertex, the number of its strongly connected component."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    number = {v: i for i, v in enumerate(graph.live)}
    heads = (graph.succ[u] - graph.pred[u] if one_way else graph.succ[u] for u in number)
    arcs = [(i, number[v]) for i, near in enumerate(heads) for v in near]
    ends = np.array(arcs, dtype=np.int32).reshape(-1, 2).T
    matrix = coo_array((np.ones(len(arcs)), ends), shape=(len(number), len(number)))
    home = connected_components(matrix, connection="strong")[1]
    return dict(zip(number, home.tolist(), strict=True))


def _pie(graph: Replay, step: Step) -> None:
    home = _components(graph, one_way=True)
    for u, v in _dropped(graph, step):
        arc = f"{graph.labels[u]} → {graph.labels[v]}"
        require(home[u] != home[v], f"{arc} lies on a cycle of one-way arcs.")


def _trim(graph: Replay, step: Step) -> None:
    home = _components(graph, one_way=False)
    for v in map(graph.require_live, step["erase"]):
        cyclic = any(home[w] == home[v] for w in graph.succ[v])
        require(not cyclic, f"{graph.labels[v]} lies on a cycle.")


def _dome(graph: Replay, step: Step) -> None:
    ((u, v),) = _dropped(graph, step)
    before = all(v in graph.succ[p] for p in graph.pred[u] if graph.one_way(p, u))
    after = all(s in graph.succ[u] for s in graph.succ[v] if graph.one_way(v, s))
    require(before or after, f"{graph.labels[u]} → {graph.labels[v]} is not dominated.")


def _chord(graph: Replay, step: Step) -> None:
    ((u, v),) = _dropped(graph, step)
    reached = {v, *step.get("mark", ())}
    for w in reached:
        for s in graph.succ[w] - graph.pred[w] - reached:
            shortcut = s != u and (s in graph.succ[u] or v in graph.succ[s])
            require(shortcut, f"a path goes on to {graph.labels[s]}, which gives no shortcut.")
    require(u not in reached, "a path with no shortcut leads back.")


def _domination(graph: Replay, step: Step) -> int:
    v, u = graph.require_live(step["vertex"]), step["by"]
    require(list(step["pick"]) == [u], f"it must pick {graph.labels[u]}, and nothing else.")
    joined = (graph.succ[u] & graph.pred[u]) - {u}
    require(v in joined, f"{graph.labels[u]} and {graph.labels[v]} are not joined both ways.")
    covered = any(near[v] - {u} <= joined - {v} for near in (graph.pred, graph.succ))
    require(covered, f"{graph.labels[u]} does not dominate {graph.labels[v]}.")
    return 1


def _packing(graph: Replay, step: Step) -> int:
    members = [v for group in step["groups"] for v in group]
    require(len(set(members)) == len(members), "the sets of a packing must be disjoint.")
    return sum(need_of(graph, group) for group in step["groups"])


def need_of(graph: Replay, group: list[int]) -> int:
    """How many picks a cycle needs, or a clique of two-way arcs."""
    require(graph.is_cycle(group), "a set of the packing is not a cycle.")
    clique = all(v in graph.succ[u] for u, v in permutations(group, 2))
    return max(1, len(group) - 1) if clique else 1


def _cycles(graph: Replay, step: Step) -> None:
    for cycle in [step["cycle"]] if step["rule"] == "cycle" else step.get("rows", ()):
        require(graph.is_cycle(cycle), "it names a cycle that is not in the graph.")


def _cover(graph: Replay, step: Step) -> None:
    """A search works on one part, so the cover is checked where it has vertices."""
    cover = set(step.get("pick", ()))
    for u in {u for v in cover for u in graph.succ[v] & graph.pred[v]} - cover:
        require(graph.succ[u] & graph.pred[u] <= cover, "the cover misses a two-way arc.")
    if "cycle" in step:
        left = graph.is_cycle(step["cycle"]) and cover.isdisjoint(step["cycle"])
        require(left, "it names a cycle that the cover does not leave.")


def _branch_pick(graph: Replay, step: Step) -> None:
    _subject(graph, step, "pick")


def _branch_keep(graph: Replay, step: Step) -> None:
    _bypass(graph, step, _subject(graph, step, "erase"))


def _free(graph: Replay, step: Step) -> None:
    """Any vertices may be tried: only the last answer counts."""


# For each rule: its definition, and the changes that it may make.
Kind = tuple[Callable[[Replay, Step], int | None], tuple[str, ...]]
REDUCTIONS: dict[str, Kind] = {
    "loop": (_loop, ("pick",)),
    "in0": (_degree_0, ("erase",)),
    "out0": (_degree_0, ("erase",)),
    "in1": (_degree_1, ("merge", "add")),
    "out1": (_degree_1, ("merge", "add")),
    "pie": (_pie, ("drop",)),
    "dome": (_dome, ("drop",)),
    "domination": (_domination, ("pick",)),
    "chord": (_chord, ("drop",)),
    "trim": (_trim, ("erase",)),
}
STEPS: dict[str, Kind] = {
    **REDUCTIONS,
    "packing": (_packing, ()),
    "short-cycles": (_cycles, ()),
    "as-cover": (_cycles, ()),
    "cycle": (_cycles, ()),
    **dict.fromkeys(("cover", "prune", "found"), (_cover, ("pick",))),
    "branch-pick": (_branch_pick, ("pick",)),
    "branch-keep": (_branch_keep, ("erase", "add")),
    **dict.fromkeys(
        ("greedy", "anneal", "swap", "hit", "repair", "settle", "keep"), (_free, ("pick",))
    ),
    **dict.fromkeys(("lemmas", "core"), (_free, ())),  # the replay verifies these
    **dict.fromkeys(("split", "too-large", "search", "meet", "unfinished", "order"), (_free, ())),
}
