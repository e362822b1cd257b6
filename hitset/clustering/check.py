"""The checker for correlation clustering. The hitting-set rules' steps go to their own."""

from collections import Counter
from functools import cached_property
from itertools import combinations

import numpy as np

from hitset.checking.bounds import Bounds
from hitset.checking.refusal import require
from hitset.checking.replay import by_rule, replay
from hitset.hitting.check.listing import induced_paths
from hitset.hitting.check.rule_steps import Replay
from hitset.hitting.check.shapes import DOMINATIONS, SHAPES
from hitset.model import Clock, Graph, Hypergraph, Step, Trace, Verdict, as_graph

Pair = tuple[int, int]


def check(trace: Trace, clock: Clock) -> Verdict:
    """Every step holds, and the last clustering has each vertex once."""
    graph = as_graph(trace.instance)
    state = _Clustering(graph, clock)
    replaces = "undo groups cut add missing score"
    own = {
        "pivot": (state.pivot, "vertex groups join cut add missing score"),
        "flipped-pivot": (state.found, "vertex groups join"),
        "tally": (state.tally, f"{replaces} flipped"),
        "local-search": (state.start_over, replaces),
        "solver-answer": (state.start_over, f"{replaces} solver"),
        "star": (state.stars, "rows witness bound"),
        "solver-bound": (state.bounds.add_trusted, "bound total trusted"),
        "many-rules": (state.many_rules, "cut add steps bound total trusted"),
    }
    borrowed = dict.fromkeys((*DOMINATIONS, *SHAPES), (state.rule, "rows mark cut add bound"))
    replay(trace, clock, by_rule(own | borrowed))
    if len(state.cluster) < graph.n:
        lost = next(v for v in range(graph.n) if v not in state.cluster)
        return Verdict(False, reason=f"the vertex {graph.labels[lost]} is in no cluster.")
    cut, missing = state.mistakes()
    return state.bounds.verdict(len(cut) + missing, bounded=trace.settings.method != "pivot")


def _pairs(listed: list[list[int]]) -> list[Pair]:
    return sorted((min(u, v), max(u, v)) for u, v in listed)


class _Clustering:
    def __init__(self, graph: Graph, clock: Clock) -> None:
        self.graph, self.clock = graph, clock
        self.edges = _pairs(graph.rows())
        self.adjacent: list[set[int]] = [set() for _ in range(graph.n)]  # with flips, if any
        self.flip(self.edges)
        self.flipped: list[Pair] = []
        self.cluster: dict[int, int] = {}
        self.score = 0
        self.bounds = Bounds(0.0)
        self.in_star: set[Pair] = set()
        self.rules_may_follow, self.summarised = True, False

    def flip(self, pairs: list[Pair]) -> None:
        for u, v in pairs:
            self.adjacent[u] ^= {v}
            self.adjacent[v] ^= {u}

    def mistakes(self) -> tuple[list[Pair], int]:
        """The edges between clusters, and the number of missing edges within them."""
        cut = [(u, v) for u, v in self.edges if self.cluster[u] != self.cluster[v]]
        within = sum(size * (size - 1) // 2 for size in Counter(self.cluster.values()).values())
        return cut, within - (len(self.edges) - len(cut))

    def found(self, step: Step) -> set[int]:
        """The pivot and its unclustered neighbours become a cluster."""
        v, (group,) = step["vertex"], step["groups"]
        require(v not in self.cluster, "the pivot is in a cluster already.")
        due = {v, *(u for u in self.adjacent[v] if u not in self.cluster)}
        require(sorted(group) == sorted(due), "that is not the pivot with its free neighbours.")
        require(step["join"] is True, "a new cluster joins the earlier ones.")
        self.cluster.update((u, v) for u in due)
        self.rules_may_follow = False
        return due

    def pivot(self, step: Step) -> None:
        require(not self.flipped, "Pivot's mistakes count on the graph as given.")
        group = self.found(step)
        cut = _pairs([[u, v] for u in group for v in self.adjacent[u] if v not in self.cluster])
        inside = sum(len(self.adjacent[u] & group) for u in group) // 2
        missing = len(group) * (len(group) - 1) // 2 - inside
        self.score += len(cut) + missing
        require(all(u in group for u, _ in step.get("add", [])), "an added edge lies elsewhere.")
        self.require_told(step, cut, missing)

    def tally(self, step: Step) -> None:
        require(step["flipped"] == len(self.flipped), "the count of flipped pairs is wrong.")
        require(self.summarised or not self.wedges[0].edges(), "an open wedge is not hit.")
        self.start_over(step)

    def start_over(self, step: Step) -> None:
        require(step["undo"] == 0, "a new answer starts from the whole graph.")
        self.flip(self.flipped)
        self.flipped, self.rules_may_follow = [], False
        groups = step.get("groups", [])
        listed = sorted(v for group in groups for v in group)
        require(listed == list(range(len(self.adjacent))), "each vertex needs just one cluster.")
        self.cluster = {v: group[0] for group in groups for v in group}
        cut, missing = self.mistakes()
        self.score = len(cut) + missing
        self.require_told(step, cut, missing)

    def require_told(self, step: Step, cut: list[Pair], missing: int) -> None:
        require(_pairs(step.get("cut", [])) == cut, "those are not the edges between clusters.")
        added = _pairs(step.get("add", []))
        require(
            len(set(added)) == len(added) in (0, missing)
            and all(u != v and v not in self.adjacent[u] for u, v in added)
            and all(self.cluster[u] == self.cluster[v] for u, v in added)
            and step.get("missing", missing) == missing,
            "those are not the edges that are missing within clusters.",
        )
        require(step.get("score", self.score) == self.score, "the score is not the mistakes.")

    def stars(self, step: Step) -> None:
        """A star with k leaves forces k - 1 mistakes on its own pairs."""
        require("wedges" not in vars(self), "stars cannot add to the bound of the rules.")
        self.rules_may_follow = False
        for centre, *leaves in step["rows"]:
            require(
                self.adjacent[centre].issuperset(leaves), "a leaf is not the centre's neighbour."
            )
            require(all(self.adjacent[v].isdisjoint(leaves) for v in leaves), "two leaves meet.")
            for pair in combinations(sorted([centre, *leaves]), 2):
                require(pair not in self.in_star, "a pair is counted twice.")
                self.in_star.add(pair)
        due = sum(len(star) - 2 for star in step["rows"])
        require(step.get("bound", 0) == due, f"these stars prove {due}.")
        self.bounds.add(step.get("bound", 0))

    @cached_property
    def wedges(self) -> tuple[Replay, dict[Pair, int]]:
        """The hitting-set checker on the open wedges, and the number of each pair there."""
        n, labels = self.graph.n, self.graph.labels
        paths = induced_paths(self.graph, self.clock)
        a, b, c = paths.members.reshape(-1, 3).T.astype(np.int64)
        keys = np.column_stack((a * n + b, a * n + c, b * n + c)).ravel()
        pairs, members = np.unique(keys, return_inverse=True)
        number = {divmod(key, n): p for p, key in enumerate(pairs.tolist())}
        names = [f"{labels[u]}–{labels[v]}" for u, v in number]
        return Replay(Hypergraph.from_arrays(names, paths.starts, members)), number

    def rule(self, step: Step) -> None:
        """Turn a step on pairs back into one on the open-wedge hypergraph."""
        hitting, number = self.wedges
        sets = [[number[p] for p in zip(row[::2], row[1::2], strict=True)] for row in step["rows"]]
        keys: Step = {"witness": sets}
        if step["rule"] == "vertex-domination":
            (x,), (y,) = sets
            keys = {"vertex": x, "by": y}
        elif step["rule"] == "edge-domination":
            keys = dict(zip(("edge", "by"), sets, strict=True))
        if pick := [number[pair] for pair in self.label(step)]:
            keys["pick"] = pick
        self.bounds.add(step.get("bound", 0))
        hitting.follow({"rule": step["rule"], "bound": step.get("bound", 0), **keys})

    def many_rules(self, step: Step) -> None:
        self.label(step)
        self.summarised = True
        self.bounds.add_trusted(step)

    def label(self, step: Step) -> list[Pair]:
        """Flip the pairs that a step of the rules picks."""
        require(self.rules_may_follow, "the rules come before all other steps.")
        cut, added = _pairs(step.get("cut", [])), _pairs(step.get("add", []))
        require(all(v in self.adjacent[u] for u, v in cut), "a cut pair is not an edge.")
        require(all(v not in self.adjacent[u] for u, v in added), "an added pair is an edge.")
        self.flip(cut + added)
        self.flipped += cut + added
        return cut + added
