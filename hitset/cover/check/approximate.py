"""The checker for the approximate vertex-cover methods.

Only payments prove a bound: an edge charges both its ends the same amount, and no vertex pays
more than it weighs. Every cover holds an end of each edge, so it weighs at least their sum.
"""

from hitset.checking.bounds import Bounds
from hitset.checking.payments import Payments
from hitset.checking.refusal import require
from hitset.checking.replay import by_rule, replay
from hitset.model import Clock, Graph, Step, Trace, Verdict, as_graph


def check(trace: Trace, clock: Clock) -> Verdict:
    """Replay the trace of NeighborCover, GreedyMIS, Pitt, LocalRatio or MatchingVC."""
    graph = as_graph(trace.instance)
    state = _Cover(graph)
    rules = {
        "neighbor-cover": (state.one_joins, "vertex pick erase"),
        "mis-round": (state.join, "pick erase round"),
        "pitt": (state.coin, "edge pick"),
        "local-ratio": (state.payment, "edge pick bound"),
        "matched-edge": (state.matched, "edge pick bound"),
    }
    replay(trace, clock, by_rule(rules))
    for u, v in graph.ends.tolist():
        if u not in state.cover and v not in state.cover:
            shown = f"{{{graph.labels[u]}, {graph.labels[v]}}}"
            return Verdict(False, reason=f"the edge {shown} is not covered at the end.")
    cost = sum(state.payments.wholes[v] for v in state.cover) * state.payments.unit
    pays = any(trace.counts.get(rule) is not None for rule in ("local-ratio", "matched-edge"))
    return Bounds(state.payments.total).verdict(cost, bounded=pays)


class _Cover:
    def __init__(self, graph: Graph) -> None:
        self.starts, self.adjacent = graph.adjacency
        self.n = graph.n
        self.edges = set((graph.ends[:, 0].astype(int) * graph.n + graph.ends[:, 1]).tolist())
        self.payments = Payments(graph.weights, graph.n)
        self.cover: set[int] = set()
        self.independent: set[int] = set()

    def one_joins(self, step: Step) -> None:
        require(step["erase"] == [step["vertex"]], "only the drawn vertex may join the set.")
        self.join(step)

    def join(self, step: Step) -> None:
        joining, around = set(step["erase"]), set()
        for v in joining:
            require(v not in self.cover and v not in self.independent, "a vertex is decided twice.")
            around.update(self.adjacent[self.starts[v] : self.starts[v + 1]].tolist())
        require(around.isdisjoint(joining), "two neighbours join the independent set.")
        require(
            sorted(step.get("pick", [])) == sorted(around - self.cover),
            "the picked vertices are not the undecided neighbours.",
        )
        self.independent |= joining
        self.cover |= around

    def coin(self, step: Step) -> None:
        require(len(step["pick"]) == 1, "Pitt's rule picks one end.")
        self.cover_edge(step)

    def matched(self, step: Step) -> None:
        require(len(set(step["pick"])) == 2, "both ends of a matched edge are picked.")
        self.payment(step)

    def payment(self, step: Step) -> None:
        self.cover_edge(step)
        u, v = step["edge"]
        self.payments.pay(u, v, step.get("bound", 0))
        for v in step["pick"]:
            require(self.payments.is_paid(v), "a picked vertex is not paid in full.")

    def cover_edge(self, step: Step) -> None:
        u, v = sorted(step["edge"])
        require(u * self.n + v in self.edges, "the graph has no such edge.")
        require(u not in self.cover and v not in self.cover, "the edge is covered already.")
        require({u, v}.issuperset(step["pick"]), "a picked vertex is not an end of the edge.")
        self.cover.update(step["pick"])
